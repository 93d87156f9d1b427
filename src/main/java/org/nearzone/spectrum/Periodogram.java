package org.nearzone.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;

/** Internal: a scan's power spectrum, with the scan tapered so that its edges do not leak. */
public final class Periodogram {
  /** Past this fraction of the sampling limit an antenna puts least, so what is there is noise. */
  private static final double OUTER = 1.05;

  private final Grid grid;
  private final int columns;
  private final int rows;
  private final double[][] power;

  /** The periodogram of a grid, scaled so that white noise reads its variance. */
  public Periodogram(Grid grid) {
    this.grid = grid;
    int nx = grid.x().count();
    int ny = grid.y().count();
    columns = Fft.goodSize(nx);
    rows = Fft.goodSize(ny);
    power = new double[grid.components()][columns * rows];
    for (int c = 0; c < power.length; c++) {
      double[][] b = ZeroFilledGrid.of(grid.values()[c], nx, columns, rows);
      double weights = 0;
      for (int p = 0; p < grid.size(); p++) {
        int row = p / nx;
        double weight =
            Stencil.bell((2.0 * (p % nx) + 1) / nx - 1, 7)
                * Stencil.bell((2.0 * row + 1) / ny - 1, 7);
        Phasors.scale(b[row], p % nx, weight, 0);
        weights += weight * weight;
      }
      Fft.transform(b, 1, Workers.SERIAL);
      for (int p = 0; p < columns * rows; p++) {
        power[c][p] = Phasors.normSquared(b[p / columns], p % columns) / weights;
      }
    }
  }

  private double radius(int p, double stepX, double stepY) {
    return Math.hypot(
        2.0 * Fft.signed(p % columns, columns) / (columns * stepX),
        2.0 * Fft.signed(p / columns, rows) / (rows * stepY));
  }

  /** The rms noise of a sample, from the outer spectrum. A median ignores what signal is there. */
  public double noise() {
    int[] outer =
        IntStream.range(0, columns * rows).filter(p -> radius(p, 1, 1) >= OUTER).toArray();
    return Math.sqrt(
        Arrays.stream(power)
            .mapToDouble(
                c ->
                    Search.quantile(Arrays.stream(outer).mapToDouble(p -> c[p]).toArray(), 0.5)
                        / Math.log(2))
            .sum());
  }

  /** The largest |K| whose ring stands clear of a noise level, with the ring inside it. */
  double reach(double noise) {
    double width = 2 * Math.PI / Math.min(columns * grid.x().step(), rows * grid.y().step());
    int[] ring =
        IntStream.range(0, columns * rows)
            .map(
                p ->
                    (int) Math.round(Math.PI * radius(p, grid.x().step(), grid.y().step()) / width))
            .toArray();
    double[] excess = new double[Arrays.stream(ring).max().orElse(0) + 1];
    for (int p = 0; p < ring.length; p++) {
      excess[ring[p]] += power[0][p] + (power.length > 1 ? power[1][p] : 0) - 3 * noise * noise;
    }
    return width
        * IntStream.range(1, excess.length)
            .filter(r -> excess[r] > 0 && excess[r - 1] > 0)
            .max()
            .orElse(0);
  }
}

package org.nearzone.spectrum;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.BatchedFft;
import org.nearzone.numeric.DoubleRows;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Finds the envelope of a scan's spectrum, from one small FFT. */
final class EnvelopeSurvey {
  /** A little zero-fill keeps the scan's opposite edges apart. */
  private static final double ZERO_FILL = 1.125;

  /** Fewer bins than this would blur the envelope of a small scan. */
  private static final int FEWEST_BINS = 32;

  /** So many values of ky are transformed along x together. */
  private static final int TILE = 160;

  private EnvelopeSurvey() {}

  static SpectrumEnvelope of(Grid grid, Footprint footprint, double k) {
    Axis x = grid.x();
    Axis y = grid.y();
    int nx = Fft.goodSize(Math.max(FEWEST_BINS, ZERO_FILL * x.count()));
    int ny = Fft.goodSize(Math.max(FEWEST_BINS, ZERO_FILL * y.count()));
    double dkx = 2 * Math.PI / (nx * x.step());
    double dky = 2 * Math.PI / (ny * y.step());
    double spread = Math.hypot(dkx, dky);
    SpectrumEnvelope out =
        new SpectrumEnvelope(k, Math.hypot(Math.PI / x.step(), Math.PI / y.step()) + spread);
    double cell = x.step() * y.step() / (2 * Math.PI);
    double energy = 0;
    for (double[] component : grid.values()) {
      energy += Phasors.normSquared(component);
      double[][] powers = powers(component, x.count(), nx, ny, cell);
      for (int i = 0; i < nx; i++) {
        double[] line = powers[i];
        surveyLine(line, dky, Fft.signed(i, nx) * dkx, spread, out);
        out.addEdge(1, atSamplingLimit(ny, j -> line[j]));
      }
      for (int j = 0; j < ny; j++) {
        int row = j;
        out.addEdge(0, atSamplingLimit(nx, i -> powers[i][row]));
      }
    }
    double area = (footprint.x().width() / x.step() + 1) * (footprint.y().width() / y.step() + 1);
    return out.finish(Math.sqrt(energy / area));
  }

  /** |b|² by kx and then by ky, for rows of so many samples that are zero-filled to nx × ny. */
  private static double[][] powers(double[] values, int columns, int nx, int ny, double cell) {
    SizeLimits.requireMemory(24.0 * nx * ny, "The scan's spectrum");
    DoubleRows rows = DoubleRows.zeros(ny, columns);
    for (int j = 0, length = 2 * columns; j < values.length / length; j++) {
      rows.setRow(j, Arrays.copyOfRange(values, j * length, (j + 1) * length), cell);
    }
    BatchedFft.forward(rows, Workers.SERIAL);
    double[][] powers = new double[nx][ny];
    for (int first = 0; first < ny; first += TILE) {
      int[] bins = new int[Math.min(TILE, ny - first)];
      for (int j = 0; j < bins.length; j++) {
        bins[j] = BatchedFft.rowOf(first + j, ny);
      }
      DoubleRows tile = DoubleRows.zeros(nx, bins.length);
      tile.setTransposed(0, columns, 0, rows, bins, 0);
      BatchedFft.forward(tile, Workers.SERIAL);
      for (int i = 0; i < nx; i++) {
        int row = BatchedFft.rowOf(i, nx);
        square(tile.re()[row], tile.im()[row], powers[i], first);
      }
    }
    return powers;
  }

  private static void square(double[] re, double[] im, double[] out, int first) {
    for (int j = 0; j < re.length; j++) {
      out[first + j] = re[j] * re[j] + im[j] * im[j];
    }
  }

  /**
   * Bins on either side of zero lie at one radius, so only the stronger of each pair is handed on.
   */
  private static void surveyLine(
      double[] powers, double step, double across, double spread, SpectrumEnvelope out) {
    for (int j = 0; j <= powers.length / 2; j++) {
      double opposite = powers[j == 0 ? 0 : powers.length - j];
      out.add(
          Math.sqrt(j * step * j * step + across * across),
          spread,
          powers[j] > opposite ? powers[j] : opposite);
    }
  }

  /** A little over the mean power of the three bins round a line's sampling limit. */
  private static double atSamplingLimit(int bins, IntToDoubleFunction power) {
    return (power.applyAsDouble(bins / 2 - 1)
            + power.applyAsDouble(bins / 2)
            + power.applyAsDouble(bins / 2 + 1))
        / 2;
  }
}

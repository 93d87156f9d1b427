package org.nearzone.spectrum;

import java.util.function.IntToDoubleFunction;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Finds the envelope of a scan's spectrum, from one small FFT. */
final class EnvelopeSurvey {
  /** A little zero-fill keeps the scan's opposite edges apart. */
  private static final double ZERO_FILL = 1.125;

  /** Fewer bins than this would blur the envelope of a small scan. */
  private static final int FEWEST_BINS = 32;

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
      double[][] b = ZeroFilledGrid.of(component, x.count(), nx, ny);
      Fft.transform(b, 1, Workers.SERIAL);
      for (int j = 0; j < ny; j++) {
        double[] row = b[j];
        surveyRow(row, dkx, Fft.signed(j, ny) * dky, spread, cell * cell, out);
        out.addEdge(0, cell * cell * atSamplingLimit(nx, i -> Phasors.normSquared(row, i)));
      }
      for (int i = 0; i < nx; i++) {
        int column = i;
        out.addEdge(1, cell * cell * atSamplingLimit(ny, j -> Phasors.normSquared(b[j], column)));
      }
    }
    double area = (footprint.x().width() / x.step() + 1) * (footprint.y().width() / y.step() + 1);
    return out.finish(Math.sqrt(energy / area));
  }

  private static void surveyRow(
      double[] row, double dkx, double ky, double spread, double scale, SpectrumEnvelope out) {
    for (int i = 0; i < row.length / 2; i++) {
      double kx = Fft.signed(i, row.length / 2) * dkx;
      out.add(Math.sqrt(kx * kx + ky * ky), spread, scale * Phasors.normSquared(row, i));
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

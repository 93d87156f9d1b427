package org.nearzone.analysis;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/** A source's far field on a u–v grid fine enough to catch every lobe. */
final class Sky {
  private final Source source;
  private final double step;
  private final int halfU;
  private final int halfV;
  private final float[][] intensity;

  Sky(Source source) {
    this.source = source;
    Footprint footprint = source.spectrum().footprint();
    double wavelength = source.wavelength();
    step = Math.min(0.02, wavelength / (2 * footprint.width()));
    // A model's beam is on its axis, so its inner lobes are enough.
    double most = footprint.sampled() ? 1 : 200 * step;
    halfU = (int) (Math.min(Math.min(1, most), wavelength / (2 * footprint.stepX())) / step);
    halfV = (int) (Math.min(Math.min(1, most), wavelength / (2 * footprint.stepY())) / step);
    double k = source.spectrum().k();
    Spectrum.Rows rows =
        source
            .spectrum()
            .rows(new Spectrum.Lattice(k * step, halfU, halfV, false, 0, 0), Workers.SERIAL);
    intensity = new float[source.spectrum().components()][(2 * halfU + 1) * (2 * halfV + 1)];
    double scale = Math.pow(2 * Math.PI / (k * step * step), 2);
    double[] b = new double[4];
    for (int n = -halfV, p = 0; n <= halfV; n++) {
      double[][] row = rows.row(n, false);
      for (int m = 0; m <= 2 * halfU; m++, p++) {
        for (int c = 0; c < row.length; c++) {
          System.arraycopy(row[c], 2 * m, b, 2 * c, 2);
        }
        double w = w(p);
        Source.toLudwig(u(p), v(p), w, row.length, b);
        for (int c = 0; c < row.length && w > 0; c++) {
          intensity[c][p] = (float) (scale * Phasors.norm(b, c));
        }
      }
    }
  }

  double step() {
    return step;
  }

  int size() {
    return intensity[0].length;
  }

  double u(int point) {
    return (point % (2 * halfU + 1) - halfU) * step;
  }

  double v(int point) {
    int row = point / (2 * halfU + 1);
    return (row - halfV) * step;
  }

  double w(int point) {
    return Math.sqrt(1 - u(point) * u(point) - v(point) * v(point));
  }

  double intensity(int point) {
    return intensity[0][point] + (intensity.length > 1 ? intensity[1][point] : 0);
  }

  /** The highest |F|² of one component inside the valid angle. */
  double strongestValid(int component) {
    return IntStream.range(0, size())
        .filter(p -> source.validity().containsDirection(u(p), v(p), w(p)))
        .mapToDouble(p -> intensity[component][p])
        .max()
        .orElse(Double.NaN);
  }

  /** The u and v of the pattern's peak, refined from each lobe that could be the highest. */
  double[] strongest() {
    double top = IntStream.range(0, size()).mapToDouble(this::intensity).max().orElse(0);
    double[] best = {0, 0, 0};
    for (int p :
        IntStream.range(0, size())
            .filter(q -> intensity(q) >= 0.6 * top)
            .boxed()
            .sorted(Comparator.comparingDouble(q -> -intensity(q)))
            .limit(24)
            .toList()) {
      double[] at = {u(p), v(p), 0};
      for (int round = 0; round < 4; round++) {
        at[0] =
            Search.maximum(u -> source.farIntensity(u, at[1]), at[0] - step, at[0] + step, 1e-6);
        at[1] =
            Search.maximum(v -> source.farIntensity(at[0], v), at[1] - step, at[1] + step, 1e-6);
      }
      at[2] = source.farIntensity(at[0], at[1]);
      best = at[2] > best[2] ? at : best;
    }
    if (!(best[2] > 0)) {
      throw new InputException(
          "The source radiates no far field. Check its frequency and length unit.");
    }
    return best;
  }
}

package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * Internal: the level of a plane-wave spectrum over the direction cosines u = kx/k and v = ky/k.
 *
 * @param levelDb |b(K)| in dB from its highest value here, with u running fastest
 */
public record SpectrumMap(Axis u, Axis v, double[] levelDb) {
  /** A finely spaced scan is shown only this far out, which is well into its evanescent waves. */
  private static final double FURTHEST = 1.5;

  /** Each half of an axis has a point for each sample of the scan, within these bounds. */
  private static final int FEWEST = 80;

  private static final int MOST = 200;

  /** The map of a source, out to its sampling limit. */
  public static SpectrumMap of(Source source, Workers workers) {
    Spectrum spectrum = source.spectrum();
    Axis u = axis(spectrum, spectrum.footprint().stepX(), source.x().count());
    Axis v = axis(spectrum, spectrum.footprint().stepY(), source.y().count());
    double[] power = new double[u.count() * v.count()];
    workers.forEach(
        v.count(),
        j -> {
          double[] b = new double[4];
          for (int i = 0; i < u.count(); i++) {
            spectrum.at(spectrum.k() * u.at(i), spectrum.k() * v.at(j), b);
            power[j * u.count() + i] = Phasors.normSquared(b);
          }
        });
    double peak = Interval.of(power).high();
    return new SpectrumMap(
        u, v, Arrays.stream(power).map(p -> Physics.powerDb(p / peak)).toArray());
  }

  private static Axis axis(Spectrum spectrum, double step, int samples) {
    double reach = Math.min(FURTHEST, Math.PI / (spectrum.k() * step));
    int half = Math.max(FEWEST, Math.min(MOST, samples));
    return new Axis(-reach, reach / half, 2 * half + 1);
  }
}

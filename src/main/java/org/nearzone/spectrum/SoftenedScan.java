package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;

/**
 * Internal: a scan whose outermost samples are faded. A sharp edge sends a false wave in every
 * direction, which ripples the side lobes well inside the valid angle. A soft one keeps it near the
 * angle of the edge itself.
 */
public final class SoftenedScan {
  /**
   * The fade is at most this many wavelengths wide, which is enough for directions 30° inside the
   * edge's.
   */
  private static final double WIDEST = 4;

  /**
   * It takes at most this share of the margin between the antenna and the scan's edge, so the valid
   * angle hardly shrinks.
   */
  private static final double SHARE_OF_MARGIN = 0.3;

  private SoftenedScan() {}

  /** The source with its edge faded. Any but a plain scan is returned as it is. */
  public static Source of(Source source) {
    if (source.scan().isEmpty() || source.fit().isPresent()) {
      return source;
    }
    Grid whole = source.spectrum().samples().orElseThrow();
    Validity region = source.validity();
    double[] alongX = weights(whole.x(), region.centreX(), region.halfX(), source.wavelength());
    double[] alongY = weights(whole.y(), region.centreY(), region.halfY(), source.wavelength());
    Grid faded = whole.scaled(whole.components(), 1);
    for (double[] component : faded.values()) {
      for (int p = 0; p < faded.size(); p++) {
        Phasors.scale(component, p, alongX[p % alongX.length] * alongY[p / alongX.length], 0);
      }
    }
    Spectrum spectrum = new SampledSpectrum(source.frequency(), faded, source.spectrum().plane());
    return source.with(
        spectrum, Radiation.of(spectrum, source.radiated()::power), source.level().peak());
  }

  private static double[] weights(Axis axis, double centre, double half, double wavelength) {
    double[] weights = new double[axis.count()];
    double low = Math.min(WIDEST * wavelength, SHARE_OF_MARGIN * (centre - half - axis.start()));
    double high = Math.min(WIDEST * wavelength, SHARE_OF_MARGIN * (axis.end() - centre - half));
    Arrays.setAll(
        weights,
        i -> rise((i + 1) * axis.step(), low) * rise((axis.count() - i) * axis.step(), high));
    return weights;
  }

  /** A raised cosine over a width, at some distance inside the edge. */
  private static double rise(double inside, double width) {
    return inside >= width ? 1 : Math.pow(Math.sin(Math.PI / 2 * inside / width), 2);
  }
}

package org.nearzone.compare;

import java.util.function.IntPredicate;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;

/**
 * How well predicted values match measured ones.
 *
 * @param re the best complex gain
 * @param im its imaginary part; 0 if phase is ignored
 * @param fitted the norm of (gain × prediction − measurement) over the norm of the measurement, dB
 * @param unfitted the same with a gain of 1
 */
public record Agreement(double re, double im, double fitted, double unfitted) {

  /** An error is reported as at least this share of the power, which is rounding. */
  private static final double LEAST_ERROR = 1e-15;

  /** Compares re, im pairs at the indices that pass a test; with no phase, their magnitudes. */
  public static Agreement of(
      double[] predicted, double[] measured, boolean phase, IntPredicate use) {
    double pp = 0;
    double mm = 0;
    double re = 0;
    double im = 0;
    for (int i = 0; i < measured.length / 2; i++) {
      if (use.test(i)) {
        pp += Phasors.normSquared(predicted, i);
        mm += Phasors.normSquared(measured, i);
        re +=
            phase
                ? predicted[2 * i] * measured[2 * i] + predicted[2 * i + 1] * measured[2 * i + 1]
                : Math.sqrt(Phasors.normSquared(predicted, i) * Phasors.normSquared(measured, i));
        im +=
            phase
                ? predicted[2 * i] * measured[2 * i + 1] - predicted[2 * i + 1] * measured[2 * i]
                : 0;
      }
    }
    double left = pp > 0 ? 1 - (re * re + im * im) / (pp * mm) : 1;
    return new Agreement(
        pp > 0 ? re / pp : 0,
        pp > 0 ? im / pp : 0,
        Physics.powerDb(Math.max(left, LEAST_ERROR)),
        Physics.powerDb(Math.max(LEAST_ERROR, (pp + mm - 2 * re) / mm)));
  }

  /** The gain, dB. */
  public double gainDb() {
    return Physics.powerDb(re * re + im * im);
  }

  /** The gain's phase, degrees. */
  public double phaseDegrees() {
    return Math.toDegrees(Math.atan2(im, re));
  }
}

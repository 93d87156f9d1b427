package org.nearzone.propagation;

import java.util.List;
import org.nearzone.spectrum.Spectrum;

/**
 * Internal: plane spacings that divide the zero-filled period. With such a spacing each line is one
 * FFT, into which the spectrum folds. Any other takes the two longer FFTs of a chirp-z transform.
 */
public final class WholeSteps {
  /** A spacing is the scan's times a power of two, over one of these. */
  private static final int[] DIVISORS = {1, 3, 5};

  /** The FFT size holds its multiple at least this often, so that it grows by a quarter at most. */
  private static final int LEAST_REPEATS = 4;

  /** A ratio is whole if it is off by under this, which is rounding. */
  private static final double ROUNDING = 1e-9;

  private WholeSteps() {}

  /** The widest such spacing that is no wider than some other. It is at most a quarter narrower. */
  public static double atMost(double step, Spectrum spectrum) {
    double best = 0;
    for (int divisor : DIVISORS) {
      double unit = WindowDesign.sampleSpacing(spectrum) / divisor;
      best = Math.max(best, Math.scalb(unit, Math.getExponent(step / unit * (1 + ROUNDING))));
    }
    return best;
  }

  /** The power of two that an FFT size of some length should hold, to suit some sheets. */
  static int multiple(List<Sheet> sheets, double spacing, double size) {
    int multiple = 1;
    for (Sheet sheet : sheets) {
      multiple = Math.max(multiple, multiple(spacing / sheet.x().step(), size));
      multiple = Math.max(multiple, multiple(spacing / sheet.y().step(), size));
    }
    return multiple;
  }

  private static int multiple(double stepsPerSample, double size) {
    for (int multiple = 1; multiple <= size / LEAST_REPEATS; multiple *= 2) {
      double steps = multiple * stepsPerSample;
      if (Math.abs(steps - Math.rint(steps)) < ROUNDING * steps) {
        return multiple;
      }
    }
    return 1;
  }
}

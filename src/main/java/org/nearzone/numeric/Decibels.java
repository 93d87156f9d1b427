package org.nearzone.numeric;

/** 10 log₁₀ to 1e-9 dB from a table, for the millions of levels in a result. */
public final class Decibels {
  private static final int BITS = 9;
  private static final double FLOOR = 1e-30;
  private static final double PER_NEPER = 10 / Math.log(10);
  private static final double PER_OCTAVE = 10 * Math.log10(2);
  private static final double[] LEVELS = new double[1 << BITS];
  private static final double[] INVERSES = new double[1 << BITS];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      double middle = 1 + (i + 0.5) / LEVELS.length;
      LEVELS[i] = 10 * Math.log10(middle);
      INVERSES[i] = 1 / middle;
    }
  }

  private Decibels() {}

  /**
   * The levels of some powers times a factor, in the precision that a file holds. None is under
   * −300 dB.
   */
  public static float[] levels(double[] powers, double factor) {
    float[] levels = new float[powers.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (float) of(powers[i] * factor + FLOOR);
    }
    return levels;
  }

  /** The level of a power. */
  public static double of(double power) {
    if (!(power > 1e-300 && power < 1e300)) {
      return 10 * Math.log10(power);
    }
    long bits = Double.doubleToRawLongBits(power);
    int cell = (int) (bits >>> (52 - BITS)) & (LEVELS.length - 1);
    double x =
        Double.longBitsToDouble((bits & 0xFFFFFFFFFFFFFL) | 0x3FF0000000000000L) * INVERSES[cell]
            - 1;
    return ((int) (bits >>> 52) - 1023) * PER_OCTAVE
        + LEVELS[cell]
        + PER_NEPER * x * (1 - x * (0.5 - x * (1.0 / 3)));
  }
}

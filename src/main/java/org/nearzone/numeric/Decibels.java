package org.nearzone.numeric;

/** 10 log₁₀ to 2e-9 dB from a table, for the millions of levels in a result. */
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
      double power = powers[i] * factor + FLOOR;
      // The power is a whole number of octaves, times a cell's middle, times nearly 1.
      long bits = Double.doubleToRawLongBits(power);
      int cell = (int) (bits >>> (52 - BITS)) & (LEVELS.length - 1);
      double mantissa = Double.longBitsToDouble((bits & 0xFFFFFFFFFFFFFL) | 0x3FF0000000000000L);
      double x = mantissa * INVERSES[cell] - 1;
      double octaves = (int) (bits >>> 52) - 1023;
      double level = octaves * PER_OCTAVE + LEVELS[cell] + PER_NEPER * x * (1 - 0.5 * x);
      levels[i] = (float) (power < Double.POSITIVE_INFINITY ? level : power);
    }
    return levels;
  }
}

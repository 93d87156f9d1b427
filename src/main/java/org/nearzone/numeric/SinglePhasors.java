package org.nearzone.numeric;

/** The loops that make phase factors in single precision. Each is short enough to be vectorised. */
public final class SinglePhasors {
  /** Adding and then subtracting this rounds a float to a whole number without a branch. */
  static final float ROUND = 0x1.8p23f;

  /** Keeps the first 12 bits of a float's 24, so that the product of two such is exact. */
  private static final int LEADING_BITS = 0xFFFFF000;

  private SinglePhasors() {}

  /** The leading part of a value. What is left of it is 2,000 times smaller, or less. */
  public static float leading(double value) {
    return Float.intBitsToFloat(Float.floatToRawIntBits((float) value) & LEADING_BITS);
  }

  /**
   * Sets cos and sin of 2π(start + scale·x[i]), where x[i] is given as its {@link #leading} part
   * and the rest. They are good to 2e-6 while scale·x[i] stays under a thousand turns, and the
   * error grows in step with it from there.
   */
  public static void ofTurns(
      float[] leading,
      float[] rest,
      double start,
      double scale,
      int count,
      float[] cos,
      float[] sin) {
    float first = (float) (start - Math.rint(start));
    turns(leading, rest, first, leading(scale), (float) (scale - leading(scale)), count, sin);
    fromTurns(count, cos, sin);
  }

  /**
   * The whole turns are dropped from the exact product before the small ones are added. The first
   * phase joins the small ones, whose last bits are random, so that its rounding has no bias.
   */
  private static void turns(
      float[] leading, float[] rest, float first, float scale, float more, int count, float[] out) {
    float minusMore = -more;
    float minusAll = -(scale + more);
    for (int i = 0; i < count; i++) {
      float turns = leading[i] * scale;
      turns -= (turns + ROUND) - ROUND;
      turns += first - leading[i] * minusMore - rest[i] * minusAll;
      out[i] = turns - ((turns + ROUND) - ROUND);
    }
  }

  /**
   * Replaces some parts of a turn, which lie within a half, by their sines, and sets their cosines.
   * The method is that of {@link Phasors#ofTurns}. The coefficients leave no mean error over a
   * turn, since that would add up over all the waves while the waves themselves cancel.
   */
  static void fromTurns(int count, float[] cos, float[] sin) {
    for (int i = 0; i < count; i++) {
      float turns = sin[i];
      float square = turns * turns;
      float c = -1.331809f + square * 0.21956617f;
      c = 4.058399f + square * c;
      c = -4.934792f + square * c;
      c = 0.99999994f + square * c;
      float s = -0.5978982f + square * 0.07697657f;
      s = 2.5499995f + square * s;
      s = -5.167704f + square * s;
      s = turns * (3.1415925f + square * s);
      cos[i] = c * c - s * s;
      sin[i] = (c + c) * s;
    }
  }
}

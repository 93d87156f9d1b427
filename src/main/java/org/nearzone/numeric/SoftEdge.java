package org.nearzone.numeric;

/** The falling edge ½ erfc(x/√2), from a table good to about 1e-8. */
public final class SoftEdge {
  /** Beyond this many standard deviations the edge is exactly 1 or 0. */
  public static final double REACH = 8;

  private static final int PER_UNIT = 256;
  private static final int CELLS = (int) (2 * REACH * PER_UNIT);
  private static final double[] VALUE = new double[CELLS + 1];
  private static final double[] BOW = new double[CELLS + 1];

  static {
    double h = 1.0 / PER_UNIT;
    for (int i = CELLS - 1; i >= 0; i--) {
      double x = (i + 0.5) * h - REACH;
      double density = Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
      VALUE[i] = VALUE[i + 1] + h * density * (1 + h * h * (x * x - 1) / 24);
      BOW[i] = h * h * x * density / 2;
    }
  }

  private SoftEdge() {}

  /** The weight at x standard deviations past the middle of the edge. */
  public static double at(double x) {
    double position = (x + REACH) * PER_UNIT;
    if (position <= 0) {
      return 1;
    }
    if (!(position < CELLS)) {
      return 0;
    }
    int i = (int) position;
    double t = position - i;
    return VALUE[i] + t * (VALUE[i + 1] - VALUE[i] + (t - 1) * BOW[i]);
  }
}

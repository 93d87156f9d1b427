package org.nearzone.numeric;

/** Polynomial interpolation from the Chebyshev points of an interval. */
public final class Chebyshev {
  private final double[] nodes;
  private final double[] factors;

  /** So many points between two ends. */
  public Chebyshev(double low, double high, int count) {
    nodes = new double[count];
    factors = new double[count];
    for (int n = 0; n < count; n++) {
      double angle = Math.PI * (n + 0.5) / count;
      nodes[n] = low + (high - low) * (1 - Math.cos(angle)) / 2;
      factors[n] = (n % 2 == 0 ? 1 : -1) * Math.sin(angle);
    }
  }

  /**
   * How many points follow a wave that turns through some radians in half the interval. From n
   * points it errs by about 4 Jn of that angle.
   */
  public static int needed(double radians, double error) {
    double[] j = Bessel.sequence(radians, (int) (radians + 10 * Math.cbrt(radians)) + 30);
    int n = (int) radians + 1;
    while (n < j.length && 4 * j[n] > error) {
      n++;
    }
    return n;
  }

  /** The points, in increasing order. */
  public double[] nodes() {
    return nodes;
  }

  /** The barycentric weight of each point, for the value at x. */
  public double[] weights(double x) {
    double[] weights = new double[nodes.length];
    double sum = 0;
    for (int n = 0; n < nodes.length; n++) {
      weights[n] = factors[n] / (x == nodes[n] ? 1e-200 : x - nodes[n]);
      sum += weights[n];
    }
    for (int n = 0; n < nodes.length; n++) {
      weights[n] /= sum;
    }
    return weights;
  }
}

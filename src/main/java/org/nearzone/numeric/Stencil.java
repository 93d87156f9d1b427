package org.nearzone.numeric;

/** Weights for interpolating between evenly spaced samples. */
public final class Stencil {
  private Stencil() {}

  /** Sets the Lagrange weights of samples 0, 1, 2 and so on for the value at t. */
  public static void lagrange(double t, double[] weights) {
    int n = weights.length;
    double left = 1;
    for (int i = 0; i < n; i++) {
      weights[i] = left;
      left *= (t - i) / (i + 1);
    }
    double right = 1;
    for (int i = n - 1; i >= 0; i--) {
      weights[i] *= right;
      right *= (i - t) / (n - i);
    }
  }

  /** The "exponential of semicircle" window at x in [−1, 1], which is close to Kaiser's. */
  public static double bell(double x, double beta) {
    return x * x < 1 ? Math.exp(beta * (Math.sqrt(1 - x * x) - 1)) : 0;
  }

  /**
   * Sets windowed-sinc weights of samples 0, 1, 2 and so on for the value at t, near their middle.
   */
  public static void sinc(double t, double beta, double[] weights) {
    double sine = Math.sin(Math.PI * (t - Math.floor(t))) / Math.PI;
    int whole = (int) Math.floor(t);
    for (int i = 0; i < weights.length; i++) {
      double d = t - i;
      double sinc = Math.abs(d) < 1e-7 ? 1 : ((whole - i) % 2 == 0 ? sine : -sine) / d;
      weights[i] = sinc * bell(2 * d / weights.length, beta);
    }
  }
}

package org.nearzone.numeric;

import java.util.function.IntToDoubleFunction;

/** Weights for interpolating between evenly spaced samples. */
public final class Stencil {
  /** One over each whole number up to the longest stencil, since a division is slow. */
  private static final double[] INVERSES = new double[33];

  static {
    for (int i = 1; i < INVERSES.length; i++) {
      INVERSES[i] = 1.0 / i;
    }
  }

  private Stencil() {}

  /** Sets the Lagrange weights of samples 0, 1, 2 and so on for the value at t. */
  public static void lagrange(double t, double[] weights) {
    int n = weights.length;
    double left = 1;
    for (int i = 0; i < n; i++) {
      weights[i] = left;
      left *= (t - i) * INVERSES[i + 1];
    }
    double right = 1;
    for (int i = n - 1; i >= 0; i--) {
      weights[i] *= right;
      right *= (i - t) * INVERSES[n - i];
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

  /** The value at fractional indices inside a grid whose columns run fastest. */
  public static double bilinear(
      IntToDoubleFunction value, int columns, int rows, double s, double t) {
    int i = (int) s;
    int j = (int) t;
    int at = j * columns + i;
    int right = i + 1 < columns ? 1 : 0;
    int up = j + 1 < rows ? columns : 0;
    double across = s - i;
    return (1 - (t - j))
            * ((1 - across) * value.applyAsDouble(at) + across * value.applyAsDouble(at + right))
        + (t - j)
            * ((1 - across) * value.applyAsDouble(at + up)
                + across * value.applyAsDouble(at + up + right));
  }
}

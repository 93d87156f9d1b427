package org.nearzone.numeric;

import java.util.function.DoubleUnaryOperator;

/**
 * A composite 16-point Gauss–Legendre rule.
 *
 * @param nodes where to evaluate the integrand
 * @param weights what to multiply it by
 */
public record Quadrature(double[] nodes, double[] weights) {
  /**
   * The positive nodes of the rule on [−1, 1]; building them at each start costs more than the
   * work.
   */
  private static final double[] NODE = {
    0.09501250983763744, 0.2816035507792589, 0.45801677765722737, 0.6178762444026438,
    0.755404408355003, 0.8656312023878318, 0.9445750230732326, 0.9894009349916499
  };

  private static final double[] WEIGHT = {
    0.18945061045506864, 0.18260341504492364, 0.16915651939500265, 0.1495959888165767,
    0.12462897125553407, 0.0951585116824926, 0.062253523938647456, 0.027152459411754176
  };

  /** Cycles of oscillation that one panel integrates to about 1e-12. */
  private static final double CYCLES = 3;

  /**
   * A rule over increasing break points, between which the integrand is smooth.
   *
   * @param cyclesPerUnit the integrand's fastest oscillation
   */
  public static Quadrature over(double[] breaks, double cyclesPerUnit) {
    int[] panels = new int[breaks.length - 1];
    int total = 0;
    for (int i = 0; i < panels.length; i++) {
      panels[i] =
          (int) Math.max(1, Math.ceil((breaks[i + 1] - breaks[i]) * cyclesPerUnit / CYCLES));
      total += panels[i];
    }
    double[] nodes = new double[16 * total];
    double[] weights = new double[16 * total];
    int at = 0;
    for (int i = 0; i < panels.length; i++) {
      double half = (breaks[i + 1] - breaks[i]) / panels[i] / 2;
      for (int p = 0; p < panels[i]; p++) {
        for (int g = 0; g < 16; g++, at++) {
          nodes[at] = breaks[i] + half * (2 * p + 1 + (g < 8 ? -NODE[7 - g] : NODE[g - 8]));
          weights[at] = half * WEIGHT[g < 8 ? 7 - g : g - 8];
        }
      }
    }
    return new Quadrature(nodes, weights);
  }

  /** The integral of a real function. */
  public double of(DoubleUnaryOperator f) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * f.applyAsDouble(nodes[i]);
    }
    return sum;
  }
}

package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Phasors;

/**
 * Tikhonov's solutions for every damping at once, from the Lanczos process on AAᴴ. Samples may be
 * held out: they take no part in the fit, so what it predicts for them tests it.
 */
final class Lanczos {
  /** Up to this many samples, keeping the vectors orthogonal costs less than the steps it saves. */
  private static final int ORTHOGONAL = 5000;

  /** A new direction under this share of the first is rounding, so the space is exhausted. */
  private static final double EXHAUSTED = 1e-13;

  /** A solution has converged once its residual is under this share of the damping's own term. */
  private static final double CONVERGED = 1e-3;

  private final ForwardOperator operator;
  private final int[] held;
  private final double[] heldData;
  private final double size;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> heldImages = new ArrayList<>();
  private final List<Double> diagonal = new ArrayList<>();
  private final List<Double> beside = new ArrayList<>();
  private double[] next;

  Lanczos(ForwardOperator operator, double[] data, int[] held) {
    this.operator = operator;
    this.held = held;
    next = data.clone();
    heldData = take(next);
    size = Math.sqrt(Phasors.normSquared(next));
  }

  /** Removes the held-out values from a vector, and returns them. */
  private double[] take(double[] values) {
    double[] taken = new double[2 * held.length];
    for (int i = 0; i < held.length; i++) {
      System.arraycopy(values, 2 * held[i], taken, 2 * i, 2);
      Arrays.fill(values, 2 * held[i], 2 * held[i] + 2, 0);
    }
    return taken;
  }

  int steps() {
    return basis.size();
  }

  /** Takes further steps, until there are so many or nothing is left to fit. */
  void advance(int steps) {
    SizeLimits.requireMemory(
        8.0 * next.length * (steps - steps()),
        "Fitting sources to " + next.length / 2 + " samples");
    while (steps() < steps) {
      int m = steps();
      double length = m == 0 ? size : beside.get(m - 1);
      if (!(length > (m == 0 ? 0 : EXHAUSTED * diagonal.get(0)))) {
        return;
      }
      double[] u = Phasors.add(new double[next.length], 1 / length, next);
      basis.add(u);
      next = operator.forward(operator.adjoint(u));
      heldImages.add(take(next));
      diagonal.add(Phasors.inner(u, next));
      for (int j = m; j >= (next.length > 2 * ORTHOGONAL ? Math.max(0, m - 1) : 0); j--) {
        double[] g = Phasors.gain(basis.get(j), next);
        Phasors.add(next, -g[0], -g[1], basis.get(j));
      }
      beside.add(Math.sqrt(Phasors.normSquared(next)));
    }
  }

  /** The squared singular value that the data mostly meet, which damping is a share of. */
  double scale() {
    return diagonal.isEmpty() ? 0 : diagonal.get(0);
  }

  /** Solves (T + shift) y = size·e₁ for the tridiagonal T. */
  private double[] weights(double shift) {
    int m = steps();
    double[] pivot = new double[m];
    double[] y = new double[m];
    for (int j = 0; j < m; j++) {
      double ratio = j == 0 ? 0 : beside.get(j - 1) / pivot[j - 1];
      pivot[j] = diagonal.get(j) + shift - (j == 0 ? 0 : ratio * beside.get(j - 1));
      y[j] = j == 0 ? size : -ratio * y[j - 1];
    }
    for (int j = m - 1; j >= 0; j--) {
      y[j] = (y[j] - (j + 1 < m ? beside.get(j) * y[j + 1] : 0)) / pivot[j];
    }
    return y;
  }

  /** The squared error over all samples, fitted and held out, with a shift of AAᴴ. */
  double score(double shift) {
    double[] y = weights(shift);
    double[] miss = heldData.clone();
    double fitted = 0;
    for (int j = 0; j < y.length; j++) {
      Phasors.add(miss, -y[j], heldImages.get(j));
      fitted +=
          Math.pow(shift * y[j], 2) + (j + 1 == y.length ? Math.pow(beside.get(j) * y[j], 2) : 0);
    }
    return fitted + Phasors.normSquared(miss);
  }

  /** Whether further steps would change the solution for a shift but little. */
  boolean hasSettled(double shift) {
    double[] y = weights(shift);
    return y.length == 0
        || Math.pow(beside.get(y.length - 1) * y[y.length - 1], 2)
            < CONVERGED * shift * shift * Phasors.normSquared(y);
  }

  /** The sources for a shift. */
  double[] sources(double shift) {
    double[] y = weights(shift);
    double[] sum = new double[next.length];
    for (int j = 0; j < y.length; j++) {
      Phasors.add(sum, y[j], basis.get(j));
    }
    return operator.adjoint(sum);
  }
}

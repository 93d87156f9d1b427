package org.nearzone.inverse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;

/**
 * Elements' weights, each damped towards its command by a variance that is learned from the data.
 */
final class WeightFit {

  /** Each weight starts free to move by this share of the mean commanded power. */
  private static final double FIRST_VARIANCE = 0.1;

  /** The noise is taken as at least this share of the data's power, which is rounding. */
  private static final double NOISE_FLOOR = 1e-10;

  /** The noise starts at this share of what the commands leave unexplained. */
  private static final double FIRST_NOISE = 0.01;

  /** Keeps the division finite for a weight that the scan does not see. */
  private static final double LEAST_RESOLVED = 1e-9;

  /** Even a perfect array's weights stay free by this share of the mean power. */
  private static final double LEAST_VARIANCE = 1e-5;

  /** The most likely weights. */
  final double[] weights;

  /** Each weight when it alone is left undamped, which makes it unbiased. */
  final double[] freed;

  /** The standard uncertainty of each of those. */
  final double[] sigmas;

  /** The squared norm of the residual. */
  double left;

  WeightFit(ZMatrixRMaj a, double[] data, double[] commanded) {
    int n = a.numCols;
    ForwardOperator operator = new ForwardOperator.Dense(a);
    double[] miss = Phasors.add(data.clone(), -1, operator.forward(commanded));
    ZMatrixRMaj normal = ElementFields.product(a, a);
    ZMatrixRMaj right = new ZMatrixRMaj(n, 1, true, operator.adjoint(miss));
    double mean = Phasors.normSquared(commanded) / n;
    double[] variance = new double[n];
    Arrays.fill(variance, FIRST_VARIANCE * mean);
    double floor = NOISE_FLOOR * Phasors.normSquared(data);
    left = Math.max(floor, FIRST_NOISE * Phasors.normSquared(miss));
    ZMatrixRMaj change = new ZMatrixRMaj(n, 1);
    freed = commanded.clone();
    sigmas = new double[n];
    for (int round = 0; round < (n > 500 ? 5 : 15); round++) {
      double noise = left / (a.numRows - n);
      ZMatrixRMaj inverse = normal.copy();
      IntStream.range(0, n)
          .forEach(i -> inverse.setReal(i, i, inverse.getReal(i, i) + noise / variance[i]));
      CommonOps_ZDRM.invert(inverse);
      CommonOps_ZDRM.mult(inverse, right, change);
      left =
          Math.max(
              floor,
              Phasors.normSquared(Phasors.add(miss.clone(), -1, operator.forward(change.data))));
      for (int i = 0; i < n; i++) {
        double posterior = noise * inverse.getReal(i, i);
        double resolved = Math.max(LEAST_RESOLVED, 1 - posterior / variance[i]);
        freed[2 * i] = commanded[2 * i] + change.getReal(i, 0) / resolved;
        freed[2 * i + 1] = commanded[2 * i + 1] + change.getImag(i, 0) / resolved;
        sigmas[i] = Math.sqrt(posterior / resolved);
        variance[i] = Phasors.normSquared(change.data, i) / resolved;
      }
      // Sound elements scatter too, as coupling makes them: by as much as the median one does.
      double sound = Math.max(LEAST_VARIANCE * mean, Search.quantile(variance, 0.5));
      Arrays.setAll(variance, i -> Math.max(sound, variance[i]));
    }
    weights = Phasors.add(commanded.clone(), 1, change.data);
  }
}

package org.nearzone.compare;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * A least-squares problem as sums over its points.
 *
 * @param sums the normal matrix, with the residual as a last column
 * @param observations how many real numbers went into it
 */
record NormalEquations(DMatrixRMaj sums, double observations) {

  /**
   * These two keep the matrix positive where rounding would not: a floor, and a share of its
   * diagonal.
   */
  private static final double LEAST_RIDGE = 1e-12;

  /** See {@link #LEAST_RIDGE}. */
  private static final double RIDGE_SHARE = 1e-10;

  double cost() {
    return sums.get(sums.numRows - 1, sums.numRows - 1);
  }

  /** R such that RᵀR is the sums over some parameters and the residual. */
  RealMatrix root(int[] parameters) {
    int[] kept =
        IntStream.concat(Arrays.stream(parameters), IntStream.of(sums.numRows - 1)).toArray();
    RealMatrix part = MatrixUtils.createRealMatrix(kept.length, kept.length);
    for (int i = 0; i < kept.length; i++) {
      for (int j = 0; j < kept.length; j++) {
        part.setEntry(
            i,
            j,
            sums.get(kept[Math.min(i, j)], kept[Math.max(i, j)])
                + (i == j ? LEAST_RIDGE + RIDGE_SHARE * sums.get(kept[i], kept[i]) : 0));
      }
    }
    return new CholeskyDecomposition(part, 1, 0).getLT();
  }

  /** Projects one column out of all the others, in their matrix of inner products. */
  static void eliminate(DMatrixRMaj g, int column) {
    DMatrixRMaj v = CommonOps_DDRM.extractColumn(g, column, null);
    if (v.get(column) > 0) {
      CommonOps_DDRM.multAddTransB(-1 / v.get(column), v, v, g);
    }
  }
}

package org.nearzone.numeric;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small weighted linear fits. */
public final class LeastSquares {
  private LeastSquares() {}

  /**
   * Fits rows, each of which is its terms, then its value, then its weight. Returns the terms'
   * factors and then the weighted rms residual, or NaN for each if the rows do not fix them.
   */
  public static double[] of(List<double[]> rows) {
    int terms = rows.get(0).length - 2;
    DMatrixRMaj a = new DMatrixRMaj(rows.size(), terms);
    DMatrixRMaj b = new DMatrixRMaj(rows.size(), 1);
    double total = 0;
    for (int r = 0; r < rows.size(); r++) {
      double[] row = rows.get(r);
      double root = Math.sqrt(row[terms + 1]);
      for (int c = 0; c < terms; c++) {
        a.set(r, c, root * row[c]);
      }
      b.set(r, root * row[terms]);
      total += row[terms + 1];
    }
    DMatrixRMaj x = new DMatrixRMaj(terms, 1);
    if (rows.size() < terms || !CommonOps_DDRM.solve(a, b, x)) {
      x.fill(Double.NaN);
    }
    CommonOps_DDRM.multAdd(-1, a, x, b);
    double[] out = Arrays.copyOf(x.data, terms + 1);
    out[terms] = Math.sqrt(CommonOps_DDRM.dot(b, b) / total);
    return out;
  }
}

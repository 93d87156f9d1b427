package org.nearzone.numeric;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Small weighted linear fits. */
public final class LeastSquares {
  /** A singular value this far below 1, among terms of unit length, is only rounding. */
  private static final double ROUNDING = 1e-13;

  private LeastSquares() {}

  /** Whether no term is a combination of the others, whatever their units. */
  private static boolean independent(DMatrixRMaj terms) {
    double[] lengths = new double[terms.numCols];
    Arrays.setAll(lengths, c -> NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(terms, c, null)));
    if (!Arrays.stream(lengths).allMatch(length -> length > 0 && Double.isFinite(length))) {
      return false;
    }
    DMatrixRMaj unit = terms.copy();
    CommonOps_DDRM.divideCols(unit, lengths);
    return MatrixFeatures_DDRM.rank(unit, ROUNDING) == terms.numCols;
  }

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
    if (rows.size() < terms || !independent(a) || !CommonOps_DDRM.solve(a, b, x)) {
      x.fill(Double.NaN);
    }
    CommonOps_DDRM.multAdd(-1, a, x, b);
    double[] out = Arrays.copyOf(x.data, terms + 1);
    out[terms] = Math.sqrt(CommonOps_DDRM.dot(b, b) / total);
    return out;
  }
}

package org.nearzone.propagation;

import org.jspecify.annotations.Nullable;
import org.nearzone.numeric.EvenTable;

/**
 * One row of the transfer function, for m ≥ 0, as separate real and imaginary arrays. The plain
 * factor is exp(−jγh) with its window; the slanted one is that times k/γ, for Ez and H.
 */
final class TransferRow {
  final double[] re;
  final double[] im;
  final double[] slantRe;
  final double[] slantIm;
  final boolean slanted;

  /** γ/k along the row, and the walk-off per unit height; they serve every range. */
  final double[] cosine;

  final double[] slope;

  private EvenTable.@Nullable Ring ring;
  private final double[] index;
  private int row = -1;
  private int known;

  TransferRow(int most, boolean slanted) {
    this.slanted = slanted;
    re = new double[most + 1];
    im = new double[most + 1];
    slantRe = new double[slanted ? most + 1 : 0];
    slantIm = new double[slanted ? most + 1 : 0];
    cosine = new double[most + 1];
    slope = new double[most + 1];
    index = new double[most + 1];
    for (int m = 0; m <= most; m++) {
      index[m] = m;
    }
  }

  /** Works out the geometry of the first waves of row n, as far as it is not there already. */
  void select(int n, double du, int count) {
    known = row == n ? known : 0;
    row = n;
    if (count > known) {
      geometry(index, du, n * du, known, count, cosine, slope);
      known = count;
    }
  }

  private static void geometry(
      double[] index, double du, double v, int from, int to, double[] cosine, double[] slope) {
    double left = 1 - v * v;
    for (int m = from; m < to; m++) {
      double u = index[m] * du;
      double w = Math.sqrt(Math.abs(left - u * u));
      cosine[m] = w;
      slope[m] = (u + v) / w;
    }
  }

  /** Where the row falls in the kernels' tables. */
  EvenTable.Ring ring() {
    if (ring == null) {
      ring = new EvenTable.Ring(re.length);
    }
    return ring;
  }
}

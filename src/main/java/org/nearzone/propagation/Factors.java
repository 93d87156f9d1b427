package org.nearzone.propagation;

/**
 * One row of the transfer function, for m ≥ 0, as separate real and imaginary arrays. The plain
 * factor is exp(−jγh) with its window; the slanted one is that times k/γ, for Ez and H.
 */
final class Factors {
  final double[] re;
  final double[] im;
  final double[] slantRe;
  final double[] slantIm;
  final boolean slanted;

  /** γ/k along the row, and the walk-off per unit height; they serve every range. */
  final double[] cosine;

  final double[] slope;

  /** How many waves of the row propagate. */
  int visible;

  int row = -1;

  Factors(int most, boolean slanted) {
    this.slanted = slanted;
    re = new double[most + 1];
    im = new double[most + 1];
    slantRe = new double[slanted ? most + 1 : 0];
    slantIm = new double[slanted ? most + 1 : 0];
    cosine = new double[most + 1];
    slope = new double[most + 1];
  }

  /** Works out the geometry of row n, unless it is there already. */
  void select(int n, double du) {
    if (row == n) {
      return;
    }
    row = n;
    double left = 1 - n * du * n * du;
    int m = 0;
    for (double u = 0; m < cosine.length && left > u * u; m++, u = m * du) {
      cosine[m] = Math.sqrt(left - u * u);
      slope[m] = (u + n * du) / cosine[m];
    }
    visible = m;
  }
}

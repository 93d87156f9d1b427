package org.nearzone.propagation;

import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SinglePhasors;
import org.nearzone.numeric.SplitRows;

/**
 * The directions of the waves on one row of the spectrum, for m ≥ 0. They serve every range, so
 * they are kept until another row is asked for.
 */
final class RowGeometry {
  /** cos θ, which is γ/k. */
  final double[] cosine;

  /** The walk-off for each unit of height. */
  final double[] slope;

  /** One row of 1/cos θ in the precision of the sums. It has no columns unless Ez is wanted. */
  final SplitRows secant;

  // For sums in single precision: 1 − cos θ as its leading part and the rest, and the slope.
  final float[] sagLeading;
  final float[] sagRest;
  final float[] singleSlope;

  private final double[] index;
  private int row = -1;
  private int known;

  RowGeometry(int most, Precision precision, boolean slanted) {
    secant = precision.zeros(1, slanted ? most + 1 : 0);
    cosine = new double[most + 1];
    slope = new double[most + 1];
    int singles = precision == Precision.SINGLE ? most + 1 : 0;
    sagLeading = new float[singles];
    sagRest = new float[singles];
    singleSlope = new float[singles];
    index = new double[most + 1];
    for (int m = 0; m <= most; m++) {
      index[m] = m;
    }
  }

  /** Works out the first waves of row n, as far as they are not there already. */
  void select(int n, double du, int count) {
    known = row == n ? known : 0;
    row = n;
    if (count > known) {
      directions(index, du, n * du, known, count, cosine, slope);
      narrow(known, Math.min(count, singleSlope.length));
      setSecants(du, known, Math.min(count, secant.columns()));
      known = count;
    }
  }

  /** A bin on the rim takes about the mean of 1/γ over its cell. */
  private void setSecants(double du, int from, int to) {
    double least = Math.sqrt(du) / 2;
    if (from == 0) {
      secant.clear(0, 1);
    }
    for (int m = from; m < to; m++) {
      secant.addAt(0, m, 1 / (cosine[m] > least ? cosine[m] : least), 0);
    }
  }

  private static void directions(
      double[] index, double du, double v, int from, int to, double[] cosine, double[] slope) {
    double left = 1 - v * v;
    for (int m = from; m < to; m++) {
      double u = index[m] * du;
      double w = Math.sqrt(Math.abs(left - u * u));
      cosine[m] = w;
      slope[m] = (u + v) / w;
    }
  }

  private void narrow(int from, int to) {
    for (int m = from; m < to; m++) {
      double sag = 1 - cosine[m];
      float leading = SinglePhasors.leading(sag);
      sagLeading[m] = leading;
      sagRest[m] = (float) (sag - leading);
      singleSlope[m] = (float) slope[m];
    }
  }
}

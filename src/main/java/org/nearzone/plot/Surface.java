package org.nearzone.plot;

import java.util.Arrays;

/**
 * Values on a grid whose coordinates increase, evenly or not.
 *
 * @param x the columns
 * @param y the rows
 * @param values with x running fastest
 */
public record Surface(double[] x, double[] y, double[] values) {

  /** Where a value falls among coordinates, as a fractional index. */
  public static double index(double[] axis, double value) {
    int found = Arrays.binarySearch(axis, value);
    int i = found >= 0 ? found : -found - 2;
    return i < 0
        ? 0
        : i >= axis.length - 1 ? axis.length - 1 : i + (value - axis[i]) / (axis[i + 1] - axis[i]);
  }

  /** The value of the nearest sample. */
  public double nearest(double atX, double atY) {
    return values[(int) Math.round(index(y, atY)) * x.length + (int) Math.round(index(x, atX))];
  }

  /** The value between samples, by bilinear interpolation. */
  public double between(double atX, double atY) {
    double s = index(x, atX);
    double t = index(y, atY);
    int i = (int) s;
    int right = Math.min(i + 1, x.length - 1);
    int below = ((int) t) * x.length;
    int above = Math.min((int) t + 1, y.length - 1) * x.length;
    return (1 - t % 1) * ((1 - s % 1) * values[below + i] + s % 1 * values[below + right])
        + t % 1 * ((1 - s % 1) * values[above + i] + s % 1 * values[above + right]);
  }
}

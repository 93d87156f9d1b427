package org.nearzone.plot;

import org.nearzone.numeric.Search;
import org.nearzone.numeric.Stencil;

/**
 * Values on a grid whose coordinates increase, evenly or not.
 *
 * @param x the columns
 * @param y the rows
 * @param values with x running fastest
 */
public record Surface(double[] x, double[] y, double[] values) {

  /** The value of the nearest sample. */
  public double nearest(double atX, double atY) {
    return values[
        (int) Math.round(Search.index(y, atY)) * x.length + (int) Math.round(Search.index(x, atX))];
  }

  /** The value between samples, by bilinear interpolation. */
  public double between(double atX, double atY) {
    return Stencil.bilinear(
        p -> values[p], x.length, y.length, Search.index(x, atX), Search.index(y, atY));
  }
}

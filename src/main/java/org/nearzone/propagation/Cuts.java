package org.nearzone.propagation;

import org.nearzone.field.Axis;
import org.nearzone.spectrum.Source;

/**
 * Two cuts that cross: one along x and one along y.
 *
 * @param x the points of the cut along x, m
 * @param y the points of the cut along y, m
 * @param throughX the x of the cut along y
 * @param throughY the y of the cut along x
 */
public record Cuts(Axis x, Axis y, double throughX, double throughY) {
  /** Cuts over a source's own extent and spacing, through its centre. */
  public static Cuts of(Source source) {
    return new Cuts(source.x(), source.y(), source.x().centre(), source.y().centre());
  }

  /** Cuts of a full width and spacing, through a point. */
  public static Cuts through(double x, double y, double span, double step) {
    return new Cuts(Axis.centred(x, span, step), Axis.centred(y, span, step), x, y);
  }
}

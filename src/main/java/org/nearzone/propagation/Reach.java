package org.nearzone.propagation;

import org.nearzone.field.Interval;
import org.nearzone.spectrum.Footprint;

/**
 * Internal: the furthest that a wanted point lies, sideways, from a point that carries field.
 *
 * @param axial along x or along y
 * @param diamond as |x| + |y|
 * @param radial in a straight line
 */
public record Reach(double axial, double diamond, double radial) {
  static Reach of(Footprint footprint, Interval x, Interval y) {
    Reach most = new Reach(0, 0, 0);
    for (int i = 0; i < footprint.xs().length; i++) {
      double dx = x.furthest(footprint.xs()[i]);
      double dy = y.furthest(footprint.ys()[i]);
      most = most.or(new Reach(Math.max(dx, dy), dx + dy, Math.sqrt(dx * dx + dy * dy)));
    }
    return most;
  }

  Reach or(Reach other) {
    return new Reach(
        Math.max(axial, other.axial),
        Math.max(diamond, other.diamond),
        Math.max(radial, other.radial));
  }
}

package org.nearzone.propagation;

import org.nearzone.numeric.SoftEdge;

/**
 * How one range is reached from the source's plane.
 *
 * @param kind which transfer function to use
 * @param height from the plane; negative towards the antenna
 * @param start where the window begins to fall: a walk-off or a radius; for CLASSIC, (|kx| +
 *     |ky|)/k
 * @param width how far it takes to fall
 * @param sigma the standard deviation of its edge
 * @param period the distance at which the zero-filled source repeats
 * @param limit the largest |K| that passes
 * @param error an upper estimate of the window's error, in the field's units
 */
record RangeWindow(
    Kind kind,
    double height,
    double start,
    double width,
    double sigma,
    double period,
    double limit,
    double error) {
  enum Kind {
    DIAMOND,
    KERNEL,
    CLASSIC,
    NONE
  }

  /** The weight at a walk-off or radius. */
  double weight(double position) {
    return SoftEdge.at((position - start - width / 2) / sigma);
  }
}

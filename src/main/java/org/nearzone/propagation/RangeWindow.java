package org.nearzone.propagation;

import org.nearzone.numeric.SoftEdge;

/**
 * Internal: the window and the zero-fill with which one range is reached from the source's plane.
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
public record RangeWindow(
    Kind kind,
    double height,
    double start,
    double width,
    double sigma,
    double period,
    double limit,
    double error) {
  /** The kinds of window. */
  public enum Kind {
    /** The diamond with a soft edge. */
    DIAMOND,
    /** A soft circle on the kernel in space, for ranges too near for a diamond. */
    KERNEL,
    /** Lewis and Newell's diamond, with a hard edge. */
    CLASSIC,
    /** No window. */
    NONE
  }

  /** The weight at a walk-off or radius. */
  double weight(double position) {
    return SoftEdge.at((position - start - width / 2) / sigma);
  }

  /** By how many turns the widest wave of a diamond lags the one along the axis. */
  double lag(double wavelength) {
    return (Math.hypot(height, start + width) - Math.abs(height)) / wavelength;
  }
}

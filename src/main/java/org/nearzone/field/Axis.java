package org.nearzone.field;

import static org.nearzone.field.Text.fmt;

/**
 * Evenly spaced, increasing coordinates.
 *
 * <pre>{@code
 * Axis axis = Axis.centred(0, 1.4, 0.014); // 101 points, from −0.7 m to 0.7 m
 * }</pre>
 *
 * @param start the first coordinate
 * @param step the spacing, above zero
 * @param count how many coordinates there are
 */
public record Axis(double start, double step, int count) {

  /** A length that misses a whole number of steps by under this share of one is rounded. */
  private static final double ROUNDING = 1e-6;

  /** Checks that the axis is finite and not empty. */
  public Axis {
    if (!(Double.isFinite(start) && step > 0 && Double.isFinite(step) && count > 0)) {
      throw new InputException(
          "An axis needs a finite start, a step above zero and at least one point.");
    }
  }

  /**
   * An axis of one coordinate.
   *
   * @param at the coordinate, m
   * @return the axis
   */
  public static Axis point(double at) {
    return new Axis(at, 1, 1);
  }

  /**
   * The points {@code centre + i·step} that lie within half the span of the centre.
   *
   * @param centre m
   * @param span the full width, m
   * @param step the spacing, m
   * @return the axis, which has an odd number of points
   * @throws InputException if it would have more than a million
   */
  public static Axis centred(double centre, double span, double step) {
    double half = Math.floor(span / 2 / step + ROUNDING);
    if (2 * half >= SizeLimits.COUNT) {
      throw new InputException(
          fmt(
              "A span of %s in steps of %s has %.0f points, past the limit of %d. Use a smaller"
                  + " ‹span› or a larger ‹step›.",
              Text.length(span), Text.length(step), 2 * half + 1, SizeLimits.COUNT));
    }
    return new Axis(centre - half * step, step, 2 * (int) half + 1);
  }

  /**
   * The coordinate at an index.
   *
   * @param index counted from 0
   * @return the coordinate, m
   */
  public double at(int index) {
    return start + index * step;
  }

  /** {@return the last coordinate} */
  public double end() {
    return at(count - 1);
  }

  /** {@return halfway between the ends} */
  public double centre() {
    return start + width() / 2;
  }

  /** {@return from the first coordinate to the last} */
  public double width() {
    return (count - 1) * step;
  }

  /**
   * The index of the coordinate nearest to a position.
   *
   * @param position m
   * @return an index on the axis, even for a position beyond its ends
   */
  public int nearest(double position) {
    return (int) Math.max(0, Math.min(count - 1, Math.rint((position - start) / step)));
  }

  /** {@return all the coordinates} */
  public double[] values() {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = at(i);
    }
    return values;
  }

  /**
   * Internal: this axis with another span round a centre, or another step; NaN keeps its own.
   *
   * @hidden
   */
  public Axis relaid(double around, double span, double spacing) {
    if (!Double.isNaN(span) || Double.isNaN(spacing)) {
      return Double.isNaN(span)
          ? this
          : centred(around, span, Double.isNaN(spacing) ? step : spacing);
    }
    // A finer step over the axis's own width keeps its points.
    double parts = Math.rint(width() / spacing);
    return Math.abs(parts * spacing - width()) < ROUNDING * spacing && parts < SizeLimits.COUNT
        ? new Axis(start, spacing, (int) parts + 1)
        : centred(centre(), width(), spacing);
  }
}

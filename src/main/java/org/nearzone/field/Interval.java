package org.nearzone.field;

/**
 * Internal: a closed interval.
 *
 * @param low the lower end
 * @param high the upper end
 */
public record Interval(double low, double high) {
  /** The smallest interval that holds all the values, NaN aside. */
  public static Interval of(double... values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    return new Interval(low, high);
  }

  /** From one end of an axis to the other. */
  public static Interval of(Axis axis) {
    return new Interval(axis.start(), axis.end());
  }

  /** The distance between the ends. */
  public double width() {
    return high - low;
  }

  /** Halfway between the ends. */
  public double centre() {
    return (low + high) / 2;
  }

  /** The distance from a position to the further end. */
  public double furthest(double position) {
    return Math.max(Math.abs(high - position), Math.abs(low - position));
  }

  /** Whether a position lies inside. */
  public boolean contains(double position) {
    return position >= low && position <= high;
  }

  /** This interval, widened to hold a position. */
  public Interval with(double position) {
    return new Interval(Math.min(low, position), Math.max(high, position));
  }
}

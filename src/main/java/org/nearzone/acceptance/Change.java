package org.nearzone.acceptance;

import org.nearzone.farfield.Reading;

/**
 * How one figure changed between two scans.
 *
 * @param value after minus before, or NaN if either scan lacks the figure
 * @param band what the two scans' own errors could explain, at two standard uncertainties; NaN if
 *     that is not known
 */
public record Change(double value, double band) {
  /**
   * Internal: the change between two readings, each of which may err towards the other.
   *
   * @hidden
   */
  public static Change between(Reading before, Reading after) {
    Reading lower = before.value() <= after.value() ? before : after;
    Reading higher = before.value() <= after.value() ? after : before;
    return new Change(
        after.value() - before.value(),
        Math.hypot(lower.high() - lower.value(), higher.value() - higher.low()));
  }

  /** {@return whether the change is more than the scans' own errors explain} */
  public boolean isSignificant() {
    return Math.abs(value) > band;
  }
}

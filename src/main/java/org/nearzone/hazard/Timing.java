package org.nearzone.hazard;

import org.nearzone.field.InputException;

/**
 * When a transmitter is on.
 *
 * @param duty the share of the time, while it runs
 * @param onTime the longest that it runs within any averaging time, s
 * @param pulseWidth the length of one pulse, s, or NaN
 */
record Timing(double duty, double onTime, double pulseWidth) {
  static final Timing STEADY = new Timing(1, Double.POSITIVE_INFINITY, Double.NaN);

  Timing {
    if (!(duty > 0 && duty <= 1) || !(onTime > 0) || pulseWidth <= 0 || pulseWidth > onTime) {
      throw new InputException(
          "--duty must be above 0 and at most 1 (or 100%), and --pulse-width above zero and no"
              + " longer than --on-time, as in --duty 0.1% --pulse-width 2us.");
    }
  }

  /** The highest mean power over a span of time, as a share of the power while on. */
  double share(double seconds) {
    return Math.min(
        1,
        Math.max(duty * Math.min(onTime, seconds), Double.isNaN(pulseWidth) ? 0 : pulseWidth)
            / seconds);
  }
}

package org.nearzone.farfield;

/**
 * A figure, and the interval in which its true value lies at two standard uncertainties.
 *
 * @param value as it was found, or NaN if it does not exist
 * @param low the least that it may be, or NaN if that is not known
 * @param high the most that it may be, or NaN
 */
public record Reading(double value, double low, double high) {
  /**
   * A figure that may err equally either way.
   *
   * @param value the figure
   * @param band the half-width of its interval
   * @return the reading
   */
  public static Reading within(double value, double band) {
    return new Reading(value, value - band, value + band);
  }

  /** {@return how far the further end of the interval lies from the value} */
  public double band() {
    return Math.max(high - value, value - low);
  }
}

package org.nearzone.hazard;

import org.nearzone.field.InputException;

/**
 * When a transmitter is on: a train of equal pulses, which runs for a limited time.
 *
 * @param duty the share of the time, while it runs
 * @param onTime the longest that it runs within any averaging time, s
 * @param pulseWidth the length of one pulse as it was stated, s, or NaN
 */
record Timing(double duty, double onTime, double pulseWidth) {
  static final Timing STEADY = new Timing(1, Double.POSITIVE_INFINITY, Double.NaN);

  Timing {
    if (!(duty > 0 && duty <= 1) || !(onTime > 0) || pulseWidth <= 0 || pulseWidth > onTime) {
      throw new InputException(
          "‹duty› must be above 0 and at most 1 (or 100%), and ‹pulse-width› above zero and no"
              + " longer than ‹on-time›, as in ‹duty› 0.1% ‹pulse-width› 2us.");
    }
  }

  /**
   * The longest time for which the transmitter is on without a break, s, or NaN if that is not
   * known. At a duty cycle of 1 the pulses join up, so the whole run is one pulse.
   */
  double pulse() {
    return duty == 1 ? onTime : pulseWidth;
  }

  /**
   * The mean power in the worst window of some length, as a share of the power while on. That
   * window opens with a pulse. Pulses of unknown width are taken to be far shorter than it.
   */
  double share(double seconds) {
    double running = Math.min(onTime, seconds);
    if (duty == 1 || Double.isNaN(pulseWidth)) {
      return duty * running / seconds;
    }
    double period = pulseWidth / duty;
    double whole = Math.floor(running / period);
    return (whole * pulseWidth + Math.min(pulseWidth, running - whole * period)) / seconds;
  }

  /**
   * The longest window, within some length, that opens and closes with a whole pulse, s; or NaN.
   */
  double wholePulsesWithin(double seconds) {
    double period = pulse() / duty;
    double spare = Math.min(onTime, seconds) - pulse();
    return spare >= 0 ? pulse() + period * Math.floor(spare / period) : Double.NaN;
  }
}

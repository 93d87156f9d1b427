package org.nearzone.farfield;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import org.nearzone.field.Physics;

/**
 * An antenna's gain at the peak of its beam, and what follows from it. The source and the receiver
 * are taken as matched.
 *
 * @param gain for the power that the port accepts, dBi
 * @param realised for the power that is incident on the port, dBi
 * @param efficiency the gain over the directivity, as a share. Power that missed the scan counts as
 *     lost
 * @param eirp the equivalent isotropically radiated power, dBW; NaN unless the power is stated
 * @param mismatchLossDb the gain less the realised gain; NaN if the port's reflection is not given,
 *     and the two are then the same
 * @param budget the terms of their uncertainty
 */
public record Gain(
    Reading gain,
    Reading realised,
    Reading efficiency,
    Reading eirp,
    double mismatchLossDb,
    GainBudget budget) {
  /**
   * Internal: what is known of the power at the port.
   *
   * @param incident whether the source's level counts the incident power, as a measured gain does,
   *     or else the accepted power
   * @param watts that power, or NaN if it is only nominal
   * @param mismatchLossDb NaN if it is not known
   * @hidden
   */
  public record Port(boolean incident, double watts, double mismatchLossDb) {}

  /**
   * Internal: the gain of a pattern whose input power is known.
   *
   * @param unseenDb how much power may have missed the scan, as its edges show
   * @hidden
   */
  public static Gain of(Pattern pattern, Port port, GainBudget budget, double unseenDb) {
    Beam beam = pattern.beam();
    double loss = Double.isNaN(port.mismatchLossDb) ? 0 : port.mismatchLossDb;
    double gain = beam.gain() + (port.incident ? loss : 0);
    double band = budget.totalDb();
    double efficiencyDb =
        Physics.powerDb(beam.radiatedPower() / pattern.source().setup().meaning().gainPower())
            + gain
            - beam.gain();
    return new Gain(
        Reading.within(gain, band),
        Reading.within(gain - loss, band),
        new Reading(
            share(efficiencyDb), share(efficiencyDb - band), share(efficiencyDb + band + unseenDb)),
        Reading.within(
            Double.isNaN(port.watts) ? Double.NaN : beam.gain() + Physics.powerDb(port.watts),
            band),
        port.mismatchLossDb,
        budget);
  }

  private static double share(double db) {
    return Math.pow(10, db / 10);
  }

  /** {@return what the user should know} */
  public List<String> warnings() {
    return efficiency.low() > MOST_EFFICIENCY
        ? List.of(
            fmt(
                "The gain is %.1f dB above the directivity, which no passive antenna can give."
                    + " Check the gain of the standard or the probe, and that the receiver was not"
                    + " changed between the scans.",
                Physics.powerDb(efficiency.value())))
        : List.of();
  }

  /** The terms that were not assessed can raise a gain by about 0.3 dB. */
  private static final double MOST_EFFICIENCY = 1.07;
}

package org.nearzone.acceptance;

import java.util.Map;
import org.nearzone.farfield.Reading;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;

/**
 * One line of a specification: the limits of a figure over a band.
 *
 * <pre>{@code
 * Requirement gain = Requirement.between(BeamFigure.GAIN_DBI, 27, 29).over(9.5e9, 10.5e9);
 * }</pre>
 *
 * @param figure what is limited
 * @param min its least value, or minus infinity
 * @param max its greatest value, or infinity
 * @param fromHertz where the band starts, or 0
 * @param toHertz where it ends, or infinity
 */
public record Requirement(
    BeamFigure figure, double min, double max, double fromHertz, double toHertz) {
  /** Refuses limits or a band that are the wrong way round. */
  public Requirement {
    if (!(min <= max && fromHertz <= toHertz)) {
      throw new InputException(
          "The least value of "
              + figure.key()
              + " is above its greatest, or its band ends before it starts. Swap them.");
    }
  }

  /**
   * Limits that hold at every frequency.
   *
   * @param figure what is limited
   * @param min its least value, in the unit that its name ends in
   * @param max its greatest value
   * @return the requirement
   */
  public static Requirement between(BeamFigure figure, double min, double max) {
    return new Requirement(figure, min, max, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * The same limits over one band.
   *
   * @param from its lowest frequency, Hz
   * @param to its highest frequency, Hz
   * @return the new requirement
   */
  public Requirement over(double from, double to) {
    return new Requirement(figure, min, max, from, to);
  }

  /**
   * Whether a frequency lies in the band.
   *
   * @param hertz the frequency
   * @return true also at either end
   */
  public boolean appliesAt(double hertz) {
    return (hertz >= fromHertz || Physics.sameFrequency(hertz, fromHertz))
        && (hertz <= toHertz
            || (Double.isFinite(toHertz) && Physics.sameFrequency(hertz, toHertz)));
  }

  /**
   * Internal: holds a frequency's readings to these limits.
   *
   * @hidden
   */
  public Finding judge(double hertz, Map<BeamFigure, Reading> readings) {
    Reading reading = readings.get(figure);
    if (reading == null || Double.isNaN(reading.value())) {
      return unmet(hertz, figure.whyMissing());
    }
    double margin = Math.min(reading.value() - min, max - reading.value());
    if (reading.high() < min || reading.low() > max) {
      return new Finding(figure.key(), hertz, reading, min, max, margin, Outcome.FAIL, "");
    }
    if (reading.low() >= min && reading.high() <= max) {
      return new Finding(figure.key(), hertz, reading, min, max, margin, Outcome.PASS, "");
    }
    String reason =
        Double.isFinite(reading.band())
            ? "the limit lies inside the uncertainty"
            : "the valid angle does not hold enough of the beam";
    return new Finding(figure.key(), hertz, reading, min, max, margin, Outcome.UNDECIDED, reason);
  }

  /**
   * Internal: the finding where the figure is not there to be judged.
   *
   * @hidden
   */
  public Finding unmet(double hertz, String reason) {
    return new Finding(
        figure.key(),
        hertz,
        Reading.within(Double.NaN, 0),
        min,
        max,
        Double.NaN,
        Outcome.UNDECIDED,
        reason);
  }
}

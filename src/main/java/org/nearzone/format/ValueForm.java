package org.nearzone.format;

import java.util.Locale;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/** What the two columns of a complex value hold. */
public enum ValueForm {
  /** The user has not said, so the file must. */
  UNSTATED,
  /** The real and the imaginary part. */
  RE_IM,
  /** An amplitude in decibels, and a phase in degrees. */
  DB_DEG,
  /** An amplitude in decibels, and a phase in radians. */
  DB_RAD,
  /** A linear amplitude, and a phase in degrees. */
  MAG_DEG,
  /** A linear amplitude, and a phase in radians. */
  MAG_RAD,
  /** A linear power. The unit of any phase is left to the file. */
  POWER,
  /** A linear power, and a phase in degrees. */
  POWER_DEG,
  /** A linear power, and a phase in radians. */
  POWER_RAD;

  /**
   * The form that a word such as "db-deg" names.
   *
   * @param text the word, in any case
   * @param what names the option in an error
   * @return the form
   */
  public static ValueForm parse(String text, String what) {
    for (ValueForm form : values()) {
      if (form != UNSTATED && form.toString().equalsIgnoreCase(text)) {
        return form;
      }
    }
    throw new InputException(
        what
            + ": "
            + Text.quote(text)
            + " is unknown. Use re-im, db-deg, db-rad, mag-deg, mag-rad, power, power-deg or"
            + " power-rad.");
  }

  boolean statesAmplitude() {
    return this != UNSTATED && this != RE_IM;
  }

  boolean statesPhaseUnit() {
    return statesAmplitude() && this != POWER;
  }

  boolean isDecibels() {
    return this == DB_DEG || this == DB_RAD;
  }

  boolean isPower() {
    return this == POWER || this == POWER_DEG || this == POWER_RAD;
  }

  boolean isDegrees() {
    return this == DB_DEG || this == MAG_DEG || this == POWER_DEG;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

package org.nearzone.field;

/**
 * Internal: a length as a user gives it, in metres or in wavelengths.
 *
 * @param value the number
 * @param inWavelengths whether it counts wavelengths, and not metres
 */
public record Length(double value, boolean inWavelengths) {
  /** A length in metres. */
  public static Length ofMetres(double metres) {
    if (!Double.isFinite(metres)) {
      throw new InputException("A length must be a finite number of metres, not " + metres + ".");
    }
    return new Length(metres, false);
  }

  /** The length that a text such as 25cm or 20lambda gives. */
  public static Length parse(String text, String what) {
    return new Length(
        Units.length(text, 1, what), Units.isWavelengths(Units.split(text, what).unit()));
  }

  /**
   * The length in metres.
   *
   * @param wavelength in metres, or NaN where there is no single one
   * @param what names the option in an error
   */
  public double metres(double wavelength, String what) {
    return inWavelengths ? value * Units.requireOneWavelength(wavelength, what) : value;
  }

  /**
   * The length as it could be typed. A record's own text takes 20 ms to set up, and picocli asks
   * for it.
   */
  @Override
  public String toString() {
    return value + (inWavelengths ? "lambda" : "m");
  }
}

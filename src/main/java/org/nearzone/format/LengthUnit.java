package org.nearzone.format;

import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/**
 * The unit of a file's coordinates, as the user states it.
 *
 * @param name such as mm, in or lambda
 */
public record LengthUnit(String name) {
  /** The unit that a word names. */
  public static LengthUnit parse(String text, String what) {
    if (!Units.isWavelengths(text) && Double.isNaN(Units.metresIn(text))) {
      throw new InputException(
          what + ": unknown unit " + Text.quote(text) + ". Use m, cm, mm, um, in, ft or lambda.");
    }
    return new LengthUnit(text);
  }

  /** Metres in the unit at a frequency, or NaN if the name is not a unit's. */
  double metres(double frequency) {
    return Units.isWavelengths(name) ? Physics.C / frequency : Units.metresIn(name);
  }
}

package org.nearzone.field;

import java.util.Arrays;

/**
 * Internal: the values of a list or a range that a user gives, such as frequencies or angles.
 *
 * @param values in the user's order
 */
public record Numbers(double[] values) {
  /** Frequencies, in hertz. */
  public static Numbers parseFrequencies(String text, String what) {
    return new Numbers(Units.range(text, what, one -> Units.frequency(one, what)));
  }

  /** Angles, in degrees. */
  public static Numbers parseAngles(String text, String what) {
    return new Numbers(Units.range(text, what, one -> Units.degrees(one, what)));
  }

  /** Plain numbers or percentages. */
  public static Numbers parsePlain(String text, String what) {
    return new Numbers(Units.range(text, what, one -> Units.fraction(one, what)));
  }

  /** The values in increasing order, each once. */
  public double[] increasing() {
    return Arrays.stream(values).sorted().distinct().toArray();
  }
}

package org.nearzone.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/**
 * Internal: several lengths as a user gives them: listed, or spaced between two ends.
 *
 * @param stated the list, or the two ends
 * @param count how many are spaced between the ends, or 0 for a list
 * @param logarithmic whether they are spaced by a constant ratio
 */
public record Lengths(List<Length> stated, int count, boolean logarithmic) {
  /** A list of one or more lengths in metres. */
  public static Lengths ofMetres(double... metres) {
    if (metres.length == 0) {
      throw new InputException("Give at least one length.");
    }
    return new Lengths(Arrays.stream(metres).mapToObj(Length::ofMetres).toList(), 0, false);
  }

  /** The lengths of a, a,b,c, from:to:count or from:to:count:log. */
  public static Lengths parse(String text, String what) {
    int count = Units.range(text, what, one -> Units.length(one, 1, what)).length;
    boolean spaced = text.contains(":");
    String[] parts = text.split(spaced ? ":" : ",", -1);
    List<Length> stated = new ArrayList<>();
    for (int i = 0; i < (spaced ? 2 : parts.length); i++) {
      stated.add(Length.parse(parts[i], what));
    }
    return new Lengths(List.copyOf(stated), spaced ? count : 0, spaced && parts.length == 4);
  }

  /** The lengths in metres. The wavelength is NaN where there is no single one. */
  public double[] metres(double wavelength, String what) {
    double[] values = new double[stated.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = stated.get(i).metres(wavelength, what);
    }
    return count == 0 ? values : Units.spaced(values[0], values[1], count, logarithmic);
  }

  /** The same for an option that takes exactly an x and a y. */
  public double[] pair(double wavelength, String what) {
    double[] values = metres(wavelength, what);
    if (values.length != 2) {
      throw new InputException(what + " takes x,y, as in 0,25mm.");
    }
    return values;
  }

  /** Whether any of them counts wavelengths. */
  public boolean needsWavelength() {
    return stated.stream().anyMatch(Length::inWavelengths);
  }

  /** The stated length with the largest number. */
  public Length largest() {
    return Collections.max(stated, Comparator.comparingDouble(Length::value));
  }

  /**
   * The lengths as they could be typed, written out for the reason that {@link Length}'s text is.
   */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(count == 0 ? "," : ":");
    for (Length length : stated) {
      text.add(length.toString());
    }
    return count == 0 ? text.toString() : text + ":" + count + (logarithmic ? ":log" : "");
  }
}

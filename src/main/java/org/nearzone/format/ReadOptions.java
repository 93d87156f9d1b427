package org.nearzone.format;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/**
 * What the user says of a file. Numbers that are not given are NaN, and texts are empty.
 *
 * @param frequencies picks from the file's frequencies, or states the one that it lacks
 * @param distance aperture to scan plane; a z column adds to it
 * @param diameter the antenna's size
 * @param lengthUnit the unit of the coordinates
 * @param values re-im, db-deg, mag-deg or mag-rad
 * @param columns the meaning of each column, separated by commas
 * @param variables role=name pairs for files of named arrays
 * @param positions a file-name pattern or a position list, for a folder of Touchstone files
 * @param plane the z of the plane to take from a file that holds several
 * @param conjugate whether the file uses exp(−iωt)
 * @param irregular whether samples may be missing
 * @param primary false for a second file, whose own statements win over flags meant for the first
 * @param warn takes notes for the user
 */
public record ReadOptions(
    double[] frequencies,
    double distance,
    double diameter,
    String lengthUnit,
    String values,
    String columns,
    String variables,
    String positions,
    double plane,
    boolean conjugate,
    boolean irregular,
    boolean primary,
    Consumer<String> warn) {
  private static final Set<String> HINTS =
      Set.of(
          "freq",
          "distance",
          "diameter",
          "length-unit",
          "values",
          "columns",
          "variables",
          "positions",
          "plane",
          "conjugate",
          "irregular");

  /** Options for a file that describes itself. */
  public static ReadOptions plain(Consumer<String> warn) {
    return of(Map.of(), true, warn);
  }

  /**
   * Options from the values of flags, by their names without the dashes. Empty values are ignored.
   */
  public static ReadOptions of(Map<String, String> hints, boolean primary, Consumer<String> warn) {
    if (!HINTS.containsAll(hints.keySet())) {
      throw new InputException(
          "Unknown hint among " + hints.keySet() + ". Use " + new TreeSet<>(HINTS) + ".");
    }
    String freq = hints.getOrDefault("freq", "");
    double[] frequencies =
        freq.isEmpty()
            ? new double[0]
            : Units.range(freq, "--freq", f -> Units.frequency(f, "--freq"));
    double wavelength = frequencies.length == 1 ? Physics.C / frequencies[0] : Double.NaN;
    double[] lengths = new double[3];
    List<String> names = List.of("distance", "diameter", "plane");
    for (int i = 0; i < 3; i++) {
      String text = hints.getOrDefault(names.get(i), "");
      lengths[i] =
          text.isEmpty() ? Double.NaN : Units.length(text, wavelength, "--" + names.get(i));
    }
    if (lengths[0] < 0 || lengths[1] <= 0) {
      throw new InputException(
          "--distance cannot be negative, and --diameter must be above zero. Change it.");
    }
    String values = hints.getOrDefault("values", "").toLowerCase(Locale.ROOT);
    if (!Set.of("", "re-im", "db-deg", "mag-deg", "mag-rad").contains(values)) {
      throw new InputException(
          "--values: "
              + Text.quote(values)
              + " is unknown. Use re-im, db-deg, mag-deg or mag-rad.");
    }
    return new ReadOptions(
        frequencies,
        lengths[0],
        lengths[1],
        hints.getOrDefault("length-unit", ""),
        values,
        hints.getOrDefault("columns", ""),
        hints.getOrDefault("variables", ""),
        hints.getOrDefault("positions", ""),
        lengths[2],
        Boolean.parseBoolean(hints.get("conjugate")),
        Boolean.parseBoolean(hints.get("irregular")),
        primary,
        warn);
  }

  /** Metres in the unit of a coordinate; {@code stated} is the file's word for it, or nothing. */
  double metres(String stated, double frequency, String file, int line) {
    double own = scale(stated, frequency);
    double given = scale(lengthUnit, frequency);
    if (!lengthUnit.isEmpty() && Double.isNaN(given)) {
      throw new InputException(
          "--length-unit: unknown unit "
              + Text.quote(lengthUnit)
              + ". Use m, cm, mm, um, in, ft or lambda.");
    }
    if (primary && Math.abs(own / given - 1) > 1e-9) {
      throw InputException.at(
          file,
          line,
          "the file gives lengths in "
              + stated
              + " but --length-unit says "
              + lengthUnit
              + ". Drop the flag, or rename the columns with --columns.");
    }
    if (Double.isNaN(own) && Double.isNaN(given)) {
      throw InputException.at(
          file,
          line,
          (stated.isEmpty()
                  ? "the length unit is not stated"
                  : "the length unit " + Text.quote(stated) + " is unknown")
              + ". Give it with --length-unit, as in --length-unit mm.");
    }
    return Double.isNaN(own) ? given : own;
  }

  private static double scale(String unit, double frequency) {
    return Units.isWavelengths(unit) ? Physics.C / frequency : Units.metresIn(unit);
  }

  /** The frequency of a file that states none. */
  double statedFrequency(String file) {
    if (frequencies.length != 1) {
      throw InputException.at(
          file, 0, "the frequency is not stated. Give one with --freq, as in --freq 10GHz.");
    }
    return frequencies[0];
  }
}

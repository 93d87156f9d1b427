package org.nearzone.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.nearzone.field.InputException;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.field.Option;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;

/** The options that say what a file leaves unsaid. */
public final class FileOption {
  public static final Option<Numbers> FREQUENCIES = new Option<>("freq", Numbers::parseFrequencies);
  public static final Option<Length> DISTANCE = new Option<>("distance", Length::parse);
  public static final Option<Length> DIAMETER = new Option<>("diameter", Length::parse);
  public static final Option<Lengths> CENTRE = new Option<>("centre", Lengths::parse);
  public static final Option<LengthUnit> LENGTH_UNIT =
      new Option<>("length-unit", LengthUnit::parse);
  public static final Option<ValueForm> VALUES = new Option<>("values", ValueForm::parse);
  public static final Option<Numbers> VALUE_SCALE =
      new Option<>("value-scale", Numbers::parsePlain);
  public static final Option<Numbers> VALUE_OFFSET =
      new Option<>("value-offset", Numbers::parsePlain);
  public static final Option<Path> PHASE_FILE =
      new Option<>("phase", (text, what) -> Path.of(text));

  /** The columns' names with commas between them, as a header row would give them. */
  public static final Option<String> COLUMNS = new Option<>("columns", FileOption::asTyped);

  public static final Option<Variables> VARIABLES =
      new Option<>("variables", (text, what) -> Variables.parse(text));
  public static final Option<Lengths> SPACING = new Option<>("spacing", Lengths::parse);
  public static final Option<GridShape> SHAPE = new Option<>("shape", GridShape::parse);
  public static final Option<ScanOrder> ORDER = new Option<>("order", ScanOrder::parse);

  /** A pattern for the names of a folder's files, or the name of a list of them. */
  public static final Option<String> POSITIONS = new Option<>("positions", FileOption::asTyped);

  public static final Option<Length> PLANE = new Option<>("plane", Length::parse);
  public static final Option<Setup.Polarisation> POLARISATION =
      new Option<>("polarisation", FileOption::parsePolarisation);
  public static final Option<Boolean> CONJUGATE = new Option<>("conjugate", FileOption::parseTruth);
  public static final Option<Boolean> IRREGULAR = new Option<>("irregular", FileOption::parseTruth);
  public static final Option<Boolean> RMS = new Option<>("rms", FileOption::parseTruth);
  public static final Option<Boolean> PEAK = new Option<>("peak", FileOption::parseTruth);

  /** Every option that a user can give for a file. */
  public static final List<Option<?>> ALL =
      List.of(
          FREQUENCIES,
          DISTANCE,
          DIAMETER,
          CENTRE,
          LENGTH_UNIT,
          VALUES,
          VALUE_SCALE,
          VALUE_OFFSET,
          PHASE_FILE,
          COLUMNS,
          VARIABLES,
          SPACING,
          SHAPE,
          ORDER,
          POSITIONS,
          PLANE,
          POLARISATION,
          CONJUGATE,
          IRREGULAR,
          RMS,
          PEAK);

  /** Set by Nearzone when the length unit is for a list beside the scan, whose own may differ. */
  public static final Option<Boolean> UNIT_IS_FOR_A_LIST =
      new Option<>("unit-is-for-a-list", FileOption::parseTruth);

  private FileOption() {}

  /** The polarisation that x or y names. */
  public static Setup.Polarisation parsePolarisation(String text, String what) {
    if (!text.matches("(?i)x|y|unstated")) {
      throw new InputException(what + ": " + Text.quote(text) + " is unknown. Use x or y.");
    }
    return Setup.Polarisation.valueOf(text.toUpperCase(Locale.ROOT));
  }

  @SuppressWarnings("UnusedVariable") // Any text will do, so there is no error to name it in.
  private static String asTyped(String text, String what) {
    return text;
  }

  private static boolean parseTruth(String text, String what) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new InputException(what + " must be true or false, not " + Text.quote(text) + ".");
    }
    return Boolean.parseBoolean(text);
  }
}

package org.nearzone.format;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/**
 * What a column's name says of it.
 *
 * @param role a coordinate such as x, theta or frequency, or re, im, amplitude or phase; nothing if
 *     the name is not known
 * @param component for a value: ex, ey, ez, etheta, ephi, co, cross, h, hx, hy or hz; nothing if
 *     there is one
 * @param unit the unit as written, or nothing
 * @param frequency the one frequency that a value is for, Hz, or NaN
 */
public record Column(String role, String component, String unit, double frequency) {
  /** A column that is not used. */
  public static final Column IGNORED = new Column("", "", "");

  private static final Map<String, String> COORDINATES =
      aliases(
          "x xpos xposition posx positionx xcor xcoord xcoordinate xs xaxis xm probex",
          "y ypos yposition posy positiony ycor ycoord ycoordinate ys yaxis ym probey",
          "z zpos zposition posz positionz zcoord zcoordinate zaxis probez",
          "frequency freq f frequencies freqs cwfrequency stimulus",
          "theta th θ",
          "phi φ",
          "azimuth az",
          "elevation el",
          "alpha",
          "epsilon",
          "u",
          "v",
          "radius r rho ρ",
          "polarisation polarization pol polangle probeangle",
          "inputpower",
          "reference",
          "cartesian");

  private static final Map<String, String> PARTS =
      aliases(
          "re real realpart",
          "im imag imaginary imaginarypart",
          "amplitude amp ampl mag magnitude abs level db logmag logmagnitude linmag",
          "phase ph pha phs arg angle ang deg angdeg phasedeg angrad");

  private static final Map<String, String> COMPONENTS =
      aliases(
          "ex x pol1",
          "ey y pol2",
          "ez z",
          "etheta theta",
          "ephi phi",
          "retheta",
          "rephi",
          "co copol copolar",
          "cross xpol cx crosspol crosspolar",
          "hx",
          "hy",
          "hz",
          "h hfield",
          "power",
          "e s21 s12 field efield measure value signal");

  /** Names of a part that also give its unit. */
  private static final Map<String, String> IMPLIED =
      Map.of(
          "db",
          "db",
          "logmag",
          "db",
          "logmagnitude",
          "db",
          "linmag",
          "lin",
          "deg",
          "deg",
          "angdeg",
          "deg",
          "phasedeg",
          "deg",
          "angrad",
          "rad");

  /** Names of a level that a power meter or a spectrum analyser records. */
  private static final Set<String> POWERS =
      Set.of("power", "pwr", "p", "rxpower", "receivedpower", "intensity");

  /** A column for every frequency. */
  public Column(String role, String component, String unit) {
    this(role, component, unit, Double.NaN);
  }

  private static Map<String, String> aliases(String... groups) {
    Map<String, String> map = new HashMap<>();
    for (String group : groups) {
      String[] names = group.split(" ", -1);
      for (String name : names) {
        map.put(name, names[0]);
      }
    }
    return map;
  }

  /** Columns from names that commas divide. */
  public static List<Column> list(String names) {
    List<Column> columns = new ArrayList<>();
    for (String name : names.split(",", -1)) {
      columns.add(of(name));
    }
    return columns;
  }

  /** Reads names such as {@code x [mm]}, {@code x_mm}, {@code Re(Ex)} or {@code Amp 9 GHz [dB]}. */
  public static Column of(String name) {
    String text =
        name.chars().allMatch(c -> c < 0x2000)
            ? name.strip()
            : Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    if (text.length() > 80) {
      return IGNORED;
    }
    Column whole = named(text, "");
    if (!whole.role.isEmpty() && !text.matches("(?i)[xy]\\W+m\\W*|[xy]_m")) {
      return whole;
    }
    Matcher hertz =
        Pattern.compile(
                "(?i)[@(\\s_]*(?<![a-z0-9.])(\\d+(?:[.,]\\d+)?(?:e\\+?\\d+)?)[\\s_]*([kmgt]?hz)\\)?")
            .matcher(text);
    if (hertz.find()) {
      Column rest = of(text.substring(0, hertz.start()) + text.substring(hertz.end()));
      return rest.isValue()
          ? new Column(
              rest.role,
              rest.component,
              rest.unit,
              Double.parseDouble(hertz.group(1).replace(',', '.')) * Units.hertzIn(hertz.group(2)))
          : IGNORED;
    }
    // The unit starts at the first mark that leaves a known name before it.
    for (int cut = 1; cut < text.length(); cut++) {
      String unit =
          text.substring(cut + 1)
              .replaceFirst("[\\])]\\s*$", "")
              .strip()
              .replaceFirst("(?i)^in (?=.)", "");
      boolean bracketed =
          (text.charAt(cut) == '[' || text.charAt(cut) == '(')
              && !unit.contains("[")
              && unit.indexOf(')') >= unit.indexOf('(')
              && (unit.indexOf('(') >= 0 || unit.indexOf(')') < 0);
      Column column =
          bracketed || ("_ /".indexOf(text.charAt(cut)) >= 0 && isUnit(unit))
              ? named(text.substring(0, cut), unit)
              : IGNORED;
      if (!column.role.isEmpty()) {
        return column;
      }
    }
    return IGNORED;
  }

  /** Whether a word is a unit that a column could have. */
  public static boolean isUnit(String unit) {
    return !Double.isNaN(Units.metresIn(unit))
        || !Double.isNaN(Units.hertzIn(unit))
        || Units.isWavelengths(unit)
        || unit.toLowerCase(Locale.ROOT)
            .matches(
                "(db[im]?|deg|degrees|°|rad|radians|lin|linear|(db)?[kmuµμ]?([va]/m|v|w(/c?m\\^?[2²])?))(["
                    + " _]?(rms|peak))?");
  }

  private static Column named(String name, String unit) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = Character.toLowerCase(name.charAt(i));
      if (Character.isLetterOrDigit(c) && letters.length() < 40) {
        letters.append(c);
      }
    }
    String key = letters.toString();
    if (COORDINATES.containsKey(key)) {
      return new Column(COORDINATES.getOrDefault(key, ""), "", unit);
    }
    if (name.strip().matches("\\|.*\\|")) {
      key = "abs" + key;
    }
    String level = unit.toLowerCase(Locale.ROOT);
    if ((POWERS.contains(key) || COMPONENTS.containsKey(key))
        && !unit.isEmpty()
        && isUnit(unit)
        && Double.isNaN(Units.metresIn(unit))) {
      // The unit alone says which part it is, as in "S21 (dB)" or "Power [mW]".
      key =
          (level.matches("deg.*|°|rad.*") ? "phase" : "amplitude")
              + (POWERS.contains(key) ? "power" : key);
      unit = POWERS.contains(letters.toString()) && level.startsWith("lin") ? "W" : unit;
    }
    for (int i = 0; i <= key.length(); i++) {
      for (int order = 0; order < 2; order++) {
        String part = order == 0 ? key.substring(0, i) : key.substring(i);
        String rest = order == 0 ? key.substring(i) : key.substring(0, i);
        String component = rest.isEmpty() ? "e" : COMPONENTS.get(rest);
        if (PARTS.containsKey(part)
            && component != null
            && !(IMPLIED.containsKey(part) && COORDINATES.containsKey(rest))) {
          return new Column(
              PARTS.getOrDefault(part, ""),
              component.equals("e") ? "" : component,
              unit.isEmpty() ? IMPLIED.getOrDefault(part, "") : unit);
        }
      }
    }
    return IGNORED;
  }

  /** This column with a unit, if it has none of its own. */
  public Column orUnit(String other) {
    return unit.isEmpty() ? new Column(role, component, other, frequency) : this;
  }

  /** The column as ‹columns› would name it. */
  public String name() {
    return role.isEmpty()
        ? "-"
        : (component + " " + role).strip()
            + (frequency > 0 ? " " + Text.frequency(frequency) : "")
            + (unit.isEmpty() ? "" : " [" + unit + "]");
  }

  /** Whether it holds part of a field value. */
  public boolean isValue() {
    return PARTS.containsKey(role);
  }

  /** Whether it says where, or under what conditions, a value was taken. */
  public boolean isCoordinate() {
    return COORDINATES.containsKey(role);
  }
}

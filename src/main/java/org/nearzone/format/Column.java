package org.nearzone.format;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.nearzone.field.Units;

/**
 * What a column's name says of it.
 *
 * @param role x, y, z, frequency, theta, phi, azimuth, elevation, u, v, re, im, amplitude or phase;
 *     nothing if the name is not known
 * @param component for a value: ex, ey, ez, etheta, ephi, co or cross; nothing if there is only one
 * @param unit the unit as written, or nothing
 */
record Column(String role, String component, String unit) {
  static final Column IGNORED = new Column("", "", "");

  private static final Map<String, String> COORDINATES =
      aliases(
          "x xpos xposition posx xcor xcoord xs xaxis",
          "y ypos yposition posy ycor ycoord ys yaxis",
          "z zpos zposition posz zcoord zaxis",
          "frequency freq f frequencies freqs",
          "theta th θ",
          "phi φ",
          "azimuth az",
          "elevation el",
          "u",
          "v");
  private static final Map<String, String> PARTS =
      aliases(
          "re real realpart",
          "im imag imaginary imaginarypart",
          "amplitude amp ampl mag magnitude abs level db",
          "phase ph pha arg angle ang deg");
  private static final Map<String, String> COMPONENTS =
      aliases(
          "ex x pol1",
          "ey y pol2",
          "ez z",
          "etheta theta",
          "ephi phi",
          "co copol copolar",
          "cross xpol cx crosspol crosspolar",
          "e s21 s12 field measure value signal");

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
  static List<Column> list(String names) {
    List<Column> columns = new ArrayList<>();
    for (String name : names.split(",", -1)) {
      columns.add(of(name));
    }
    return columns;
  }

  /**
   * Reads names such as {@code x [mm]}, {@code X(mm)}, {@code x_mm}, {@code Re(Ex)} or {@code S21
   * dB}.
   */
  static Column of(String name) {
    String text =
        name.chars().allMatch(c -> c < 0x2000)
            ? name.strip()
            : Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    Column whole = named(text, "");
    if (!whole.role.isEmpty()) {
      return whole;
    }
    int cut = Math.max(text.lastIndexOf('['), text.lastIndexOf('('));
    if (cut < 0) {
      cut = Math.max(text.lastIndexOf('_'), Math.max(text.lastIndexOf(' '), text.lastIndexOf('/')));
    }
    if (cut <= 0 || text.length() > 80) {
      return IGNORED;
    }
    String unit = text.substring(cut + 1).replace("]", "").replace(")", "").strip();
    unit = unit.regionMatches(true, 0, "in ", 0, 3) ? unit.substring(3).strip() : unit;
    String stem = text.substring(0, cut).strip();
    Column column =
        named(
            stem.toLowerCase(Locale.ROOT).endsWith(" in")
                ? stem.substring(0, stem.length() - 3)
                : stem,
            unit);
    boolean bracketed = text.charAt(cut) == '[' || text.charAt(cut) == '(';
    return bracketed || isUnit(unit) ? column : IGNORED;
  }

  static boolean isUnit(String unit) {
    return !Double.isNaN(Units.metresIn(unit))
        || !Double.isNaN(Units.hertzIn(unit))
        || Units.isWavelengths(unit)
        || Set.of("db", "dbi", "deg", "degrees", "rad", "lin", "linear", "v/m")
            .contains(unit.toLowerCase(Locale.ROOT));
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
    for (int i = 0; i <= key.length(); i++) {
      for (int order = 0; order < 2; order++) {
        String part = order == 0 ? key.substring(0, i) : key.substring(i);
        String rest = order == 0 ? key.substring(i) : key.substring(0, i);
        String component = rest.isEmpty() ? "e" : COMPONENTS.get(rest);
        boolean unitLike = part.equals("db") || part.equals("deg");
        if (PARTS.containsKey(part)
            && component != null
            && !(unitLike && COORDINATES.containsKey(rest))) {
          return new Column(
              PARTS.getOrDefault(part, ""),
              component.equals("e") ? "" : component,
              unitLike ? part : unit);
        }
      }
    }
    return IGNORED;
  }

  boolean isValue() {
    return PARTS.containsKey(role);
  }

  boolean isCoordinate() {
    return COORDINATES.containsKey(role);
  }

  boolean isVoltsPerMetre() {
    return unit.toLowerCase(Locale.ROOT).replace(" ", "").endsWith("v/m");
  }
}

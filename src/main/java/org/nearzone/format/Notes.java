package org.nearzone.format;

import java.util.Locale;
import java.util.Set;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** The "name: value" lines of a table's header. */
final class Notes {
  double frequency = Double.NaN;
  Setup setup = Setup.UNKNOWN;
  double points = Double.NaN;

  /** Takes what a line says, and reports whether it said anything. */
  boolean read(Lines lines, int line) {
    String text = lines.text(line).replace("\"", "");
    int from = 0;
    while (from < text.length() && "#%!*/ \t".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    int cut = from;
    while (cut < text.length() && ":=,;\t0123456789-".indexOf(text.charAt(cut)) < 0) {
      cut++;
    }
    String key = text.substring(from, cut).strip().toLowerCase(Locale.ROOT);
    String unit = "";
    int bracket = Math.max(key.indexOf('['), key.indexOf('('));
    if (bracket > 0) {
      unit = key.substring(bracket + 1, Math.max(bracket + 1, key.length() - 1));
      key = key.substring(0, bracket).strip();
    }
    int end = text.length();
    while (cut < end && ":=,;\t ".indexOf(text.charAt(cut)) >= 0) {
      cut++;
    }
    while (end > cut && ",;\t ".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    String value = text.substring(cut, end);
    String where = lines.file + ", line " + (line + 1);
    if (key.equals("polarisation") || key.equals("polarization")) {
      setup =
          setup.withPolarisation(
              value.equalsIgnoreCase("x")
                  ? Setup.Polarisation.X
                  : value.equalsIgnoreCase("y") ? Setup.Polarisation.Y : setup.polarisation());
      return true;
    }
    boolean single =
        !value.isEmpty()
            && "0123456789-+.".indexOf(value.charAt(0)) >= 0
            && value.length() < 40
            && (unit.isEmpty() || Column.isUnit(unit));
    return single && take(key, value, unit, where);
  }

  private boolean take(String key, String written, String unit, String where) {
    if (!Set.of("frequency", "freq", "distance", "diameter", "input power", "points")
        .contains(key)) {
      return false;
    }
    String value = written;
    if (value.indexOf(',') >= 0) {
      if (value.matches("[1-9]\\d{0,2},\\d{3}(\\D.*)?")) {
        throw new InputException(
            where
                + ": the comma in "
                + Text.quote(value)
                + " could mark decimals or thousands. Write it with a point, or with no mark.");
      }
      value = value.replaceFirst("(\\d),(\\d)", "$1.$2").replace(',', ' ');
    }
    value = value.replace(';', ' ').replaceFirst("\\(.*", "").strip();
    if (!value.matches("[-+]?[0-9.]+([eE][-+]?\\d+)?\\s*[^\\s0-9]*")) {
      // A title, such as "Frequency 8 to 12 GHz", states no one value.
      return false;
    }
    Units.Quantity quantity = Units.split(value, where);
    String full = quantity.unit().isEmpty() ? value + unit : value;
    switch (key) {
      case "frequency", "freq" -> frequency = Units.frequency(full, where);
      case "distance" -> setup = setup.withDistance(length(full, where));
      case "diameter" -> setup = setup.withDiameter(length(full, where));
      case "input power" -> setup = setup.withInputPower(Units.power(full, where));
      default -> points = quantity.unit().isEmpty() ? quantity.value() : Double.NaN;
    }
    return true;
  }

  private double length(String text, String where) {
    double metres = Units.length(text, Physics.C / frequency, where);
    if (metres < 0 || (metres > 0 && Units.split(text, where).unit().isEmpty())) {
      throw new InputException(
          where
              + ": "
              + Text.quote(text)
              + " must be zero or more, with its unit. Write it as in 90 mm.");
    }
    return metres;
  }
}

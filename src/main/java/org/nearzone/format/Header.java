package org.nearzone.format;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/** The "name: value" lines of a header, or the attributes of a file of arrays. */
public final class Header {
  /** Each key, then the other words that labs use for it. */
  private static final List<List<String>> KEYS =
      List.of(
          List.of(
              "frequency",
              "freq",
              "cw frequency",
              "cw freq",
              "test frequency",
              "measurement frequency"),
          List.of(
              "distance",
              "probe distance",
              "scan distance",
              "aut distance",
              "probe to aut distance"),
          List.of("diameter", "antenna diameter"),
          List.of("input power"),
          List.of("points"),
          List.of("retrieved phase doubt"),
          List.of("antenna centre", "antenna center"),
          List.of("polarisation", "polarization"),
          List.of(
              "units",
              "unit",
              "field unit",
              "field units",
              "amplitude unit",
              "amplitude units",
              "length unit",
              "length units"),
          List.of("quantity", "field", "field type"),
          List.of("time convention", "time dependence", "time factor", "convention"));

  private final ContentBuilder out;

  /** What each key has said since the last row of numbers, and where. */
  private final Map<String, Map.Entry<Object, Integer>> said = new HashMap<>();

  private double frequency = Double.NaN;
  private double points = Double.NaN;
  private Setup setup = Setup.UNKNOWN;
  private String valueUnit = "";
  private String lengthUnit = "";
  private @Nullable Boolean minus;

  /** No notes yet, for the file that a collector is reading. */
  public Header(ContentBuilder out) {
    this.out = out;
  }

  /** The frequency, or NaN. */
  public double frequency() {
    return frequency;
  }

  /** How many rows there should be, or NaN. */
  public double points() {
    return points;
  }

  /** The rest of what was said. */
  public Setup setup() {
    return setup;
  }

  /** Columns, with the header's units where they have none of their own. */
  public List<Column> withUnits(List<Column> columns) {
    return columns.stream()
        .map(
            c ->
                c.orUnit(
                    c.isValue() && !c.role().equals("phase")
                        ? valueUnit
                        : c.role().matches("[xyz]") ? lengthUnit : ""))
        .toList();
  }

  /** Starts the header of another block, whose lines may say otherwise than the last one's. */
  public void nextBlock() {
    said.clear();
  }

  /** Takes what a line says; its number counts from 1, or is 0. */
  public void read(String line, int number) {
    String text = line.replace("\"", "");
    int from = 0;
    while (from < text.length() && "#%!*/ \t".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    int cut = from;
    while (cut < text.length()
        && ":=,;\t0123456789".indexOf(text.charAt(cut)) < 0
        && !text.startsWith(" -", cut)) {
      cut++;
    }
    String name =
        text.substring(from, cut)
            .strip()
            .toLowerCase(Locale.ROOT)
            .replace('_', ' ')
            .replace('-', ' ');
    int bracket = Math.max(name.indexOf('['), name.indexOf('('));
    String unit =
        bracket > 0
            ? text.substring(from, cut)
                .strip()
                .substring(bracket + 1, Math.max(bracket + 1, name.length() - 1))
            : "";
    String word = bracket > 0 ? name.substring(0, bracket).strip() : name;
    String key =
        KEYS.stream()
            .filter(words -> words.contains(word))
            .map(words -> words.get(0))
            .findFirst()
            .orElse("");
    String value =
        text.length() > 2000 ? "" : text.substring(cut).replaceAll("^[:=,;\t ]+|[,;\t ]+$", "");
    switch (key) {
      case "" -> title(text.length() > 2000 ? "" : text.toLowerCase(Locale.ROOT), number);
      case "polarisation" -> polarisation(value.toLowerCase(Locale.ROOT), number);
      case "units" -> units(value, number);
      case "quantity" -> {
        ValueUnit.otherQuantity(value)
            .ifPresent(other -> other.requireElectric(out.file(), number));
        title(text.toLowerCase(Locale.ROOT), number);
      }
      case "time convention" -> {
        if (!timeConvention(value.toLowerCase(Locale.ROOT), number) && word.startsWith("time")) {
          throw InputException.at(
              out.file(),
              number,
              "the time convention "
                  + Text.quote(value)
                  + " is not understood. Write exp(+jwt) or exp(-iwt).");
        }
      }
      case "antenna centre" -> centre(value, number);
      default -> number(key, value, unit, number);
    }
  }

  private String where(int number) {
    return out.file() + (number > 0 ? ", line " + number : "");
  }

  /** Refuses a second, different value of a key in one header. */
  private <T> T once(String key, T value, int number) {
    Map.Entry<Object, Integer> earlier = said.putIfAbsent(key, Map.entry(value, number));
    if (earlier != null
        && !earlier.getKey().equals(value)
        && !(value instanceof Double now
            && earlier.getKey() instanceof Double then
            && Physics.sameFrequency(now, then))) {
      throw InputException.at(
          out.file(),
          Math.max(number, earlier.getValue()),
          "the "
              + key
              + " is stated twice, differently"
              + (number > 0
                  ? ": on line "
                      + Math.min(number, earlier.getValue())
                      + " and on line "
                      + Math.max(number, earlier.getValue())
                  : "")
              + ". Remove the wrong one.");
    }
    return value;
  }

  /** A line with no known key may still name a time convention, rms values or another field. */
  private void title(String text, int number) {
    if (text.contains("t") && text.matches(".*(exp|e\\^).*")) {
      timeConvention(text, number);
    }
    if (text.contains("rms") || text.contains("peak")) {
      Matcher level =
          Pattern.compile(
                  "(?:field|value|level|amplitude|v/m)s?(?: are| is|"
                      + " in)?\\W+(rms|peak)\\W*$|\\b(rms|peak) (?:values|levels|v/m|fields?)\\W*$")
              .matcher(text);
      if (level.find()) {
        amplitude(
            level.group().contains("rms")
                ? SampleQuantity.Amplitude.RMS
                : SampleQuantity.Amplitude.PEAK,
            number);
      }
    }
    if ((text.contains("magnetic") || text.contains("poynting") || text.contains("field"))
        && ValueUnit.otherQuantity(text).isPresent()) {
      out.warn(
          where(number)
              + " speaks of a quantity other than E, but the values are taken as the electric"
              + " field. Check what was scanned.");
    }
  }

  private void amplitude(SampleQuantity.Amplitude amplitude, int number) {
    setup =
        setup.withMeaning(setup.meaning().withAmplitude(once("kind of level", amplitude, number)));
  }

  private boolean timeConvention(String text, int number) {
    Matcher sign =
        Pattern.compile(
                "([-+−–]?)\\s*(?<![a-z])[ij][\\s*·]*(?:w|ω|\\\\?omega|2[\\s*]*(?:pi|π)[\\s*]*f)[\\s*·]*t")
            .matcher(text);
    boolean named = text.startsWith("physics") || text.startsWith("engineering");
    if (!named && !sign.find()) {
      return false;
    }
    boolean stated =
        named ? text.startsWith("physics") : !sign.group(1).isEmpty() && !sign.group(1).equals("+");
    if (minus != null && minus != stated) {
      throw InputException.at(
          out.file(), number, "the file states both time conventions. Remove the wrong one.");
    }
    minus = stated;
    out.timeConvention(stated, where(number));
    return true;
  }

  private void polarisation(String value, int number) {
    if (value.matches("e?[xy]|9?0 ?(deg|°)")) {
      setup =
          setup.withPolarisation(
              once(
                  "polarisation",
                  value.contains("y") || value.startsWith("9")
                      ? Setup.Polarisation.Y
                      : Setup.Polarisation.X,
                  number));
    } else if (!said.containsKey("polarisation")) {
      // Other words name no axis, so the last block's no longer holds.
      setup = setup.withPolarisation(Setup.Polarisation.UNSTATED);
    }
  }

  private void units(String value, int number) {
    for (String unit : value.split("\\s*[,;]\\s*", -1)) {
      if (!Double.isNaN(Units.metresIn(unit))) {
        lengthUnit = once("length unit", unit, number);
      } else if (unit.matches("(?i)rms|peak")) {
        amplitude(SampleQuantity.Amplitude.valueOf(unit.toUpperCase(Locale.ROOT)), number);
      } else if (ValueUnit.of(unit, where(number)).meaning().quantity()
          != SampleQuantity.Quantity.PROBE_VOLTAGE) {
        valueUnit = once("field unit", unit, number);
      }
    }
  }

  private void centre(String value, int number) {
    Matcher pair =
        Pattern.compile(
                "([-+]?[0-9.]+(?:[eE][-+]?\\d+)? ?[a-z]+)[,; ]+([-+]?[0-9.]+(?:[eE][-+]?\\d+)?"
                    + " ?[a-z]+)")
            .matcher(value);
    if (pair.matches()) {
      double[] at =
          Units.position(
              once("centre", pair.group(1) + "," + pair.group(2), number),
              Physics.C / frequency,
              where(number));
      setup = setup.withCentre(at[0], at[1]);
    }
  }

  private void number(String key, String written, String unit, int number) {
    String where = where(number);
    if (written.isEmpty()
        || "0123456789-+.".indexOf(written.charAt(0)) < 0
        || written.length() >= 40
        || !(unit.isEmpty() || Column.isUnit(unit))) {
      return;
    }
    if (written.matches("[1-9]\\d{0,2},\\d{3}(\\D.*)?")) {
      throw new InputException(
          where
              + ": the comma in "
              + Text.quote(written)
              + " could mark decimals or thousands. Write it with a point, or with no mark.");
    }
    String value =
        written
            .replaceFirst("(\\d),(\\d)", "$1.$2")
            .replace(',', ' ')
            .replace(';', ' ')
            .replaceFirst("\\(.*", "")
            .strip();
    if (!value.matches("[-+]?[0-9.]+([eE][-+]?\\d+)?\\s*[^\\s0-9]*")) {
      // A title, such as "Frequency 8 to 12 GHz", states no one value.
      return;
    }
    Units.Quantity quantity = Units.split(value, where);
    String full = quantity.unit().isEmpty() ? value + unit : value;
    switch (key) {
      case "frequency" -> frequency = once(key, Units.frequency(full, where), number);
      case "distance" -> setup = setup.withDistance(once(key, length(full, where), number));
      case "diameter" -> setup = setup.withDiameter(once(key, length(full, where), number));
      case "input power" ->
          setup = setup.withInputPower(once(key, Units.power(full, where), number));
      case "retrieved phase doubt" ->
          setup =
              setup.withDoubt(
                  Math.min(1, Physics.ratio(once(key, Units.decibels(full, where), number))));
      default -> points = quantity.unit().isEmpty() ? quantity.value() : Double.NaN;
    }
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

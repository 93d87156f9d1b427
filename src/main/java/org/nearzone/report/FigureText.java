package org.nearzone.report;

import java.util.Locale;
import java.util.Map;
import org.nearzone.farfield.Reading;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;

/**
 * Figures as a customer reads them: by their full names, and to no more digits than a range can
 * measure.
 */
final class FigureText {
  private static final Map<String, String> WORDS =
      Map.of(
          "az",
          "in azimuth",
          "el",
          "in elevation",
          "eirp",
          "EIRP",
          "beamwidth",
          "half-power beamwidth",
          "cross polar",
          "cross-polar");

  private FigureText() {}

  /** A key's name, with a capital. */
  static String name(String key) {
    String name = Listing.name(key);
    for (Map.Entry<String, String> word : WORDS.entrySet()) {
      name = name.replaceAll("\\b" + word.getKey() + "\\b", word.getValue());
    }
    return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  /** A value with the unit of its key, or a dash. */
  static String value(String key, double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    String unit = Listing.unit(key);
    return switch (unit) {
      case "dB", "dBi", "dBW" -> Html.figure(value, 2) + "\u00A0" + unit;
      case "deg" -> Html.figure(value, Math.abs(value) < 1 ? 3 : 2) + "°";
      case "m" ->
          Math.abs(value) < 1
              ? Html.figure(1e3 * value, 1) + "\u00A0mm"
              : Html.figure(value, 2) + "\u00A0m";
      case "" -> Html.figure(100 * value, 1) + "%";
      default -> Text.number(value, 3) + "\u00A0" + unit;
    };
  }

  /** A value with its uncertainty, if it has one. */
  static String reading(String key, Reading reading) {
    String value = value(key, reading.value());
    if (!(reading.band() > 0) || !Double.isFinite(reading.value())) {
      return value;
    }
    boolean even = reading.high() - reading.low() > EVEN * reading.band();
    if (even) {
      return value + " ±\u00A0" + value(key.replaceFirst("_db[iw]$", "_db"), reading.band());
    }
    if (reading.low() <= Physics.FLOOR_DB / 2 || reading.high() >= -Physics.FLOOR_DB / 2) {
      return value
          + (reading.low() <= Physics.FLOOR_DB / 2
              ? " (at most " + value(key, reading.high())
              : " (at least " + value(key, reading.low()))
          + ")";
    }
    return value + " (" + value(key, reading.low()) + " to " + value(key, reading.high()) + ")";
  }

  /** An interval that is this many times its longer side is shown as plus or minus that side. */
  private static final double EVEN = 1.7;
}

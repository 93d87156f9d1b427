package org.nearzone.format;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nearzone.field.InputException;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Text;

/**
 * What the unit of a column of values says.
 *
 * @param meaning the quantity, its scale, and whether it is rms, as far as the unit states them
 * @param form how a number relates to the amplitude
 */
public record ValueUnit(SampleQuantity meaning, Form form) {
  /** How a number relates to an amplitude. */
  public enum Form {
    UNSTATED,
    LINEAR,
    DECIBELS,
    POWER
  }

  private static final Pattern PREFIXED = Pattern.compile("([nuµμmk]?)(v/m|a/m|t|w/c?m2|v|w)");

  /** Reads units such as dBµV/m, V m^-1 rms, mV or dBm. One that is not known says nothing. */
  public static ValueUnit of(String unit, String file) {
    // The normaliser's tables take tens of milliseconds to load, and ASCII has no need of them.
    String lower =
        (unit.chars().allMatch(c -> c < 0x80)
                ? unit
                : Normalizer.normalize(unit, Normalizer.Form.NFKC))
            .toLowerCase(Locale.ROOT)
            .replace('−', '-');
    SampleQuantity.Amplitude amplitude =
        lower.matches(".*(rms|r\\.m\\.s|eff).*")
            ? SampleQuantity.Amplitude.RMS
            : lower.matches(".*(peak|pk).*")
                ? SampleQuantity.Amplitude.PEAK
                : SampleQuantity.Amplitude.UNSTATED;
    String key =
        lower
            .replaceAll("rms|r\\.m\\.s\\.?|eff|peak|pk|\\bre 1?|[\\s()\\[\\],_^*·.{}]", "")
            .replaceAll("volts?", "v")
            .replaceAll("met(er|re)s?", "m")
            .replace("per", "/")
            .replaceFirst("(c?m)-1$", "/$1")
            .replaceFirst("(c?m)-2$", "/$12");
    boolean decibels = key.startsWith("db") || key.startsWith("decibel");
    Matcher parts = PREFIXED.matcher(key.replaceFirst("^(db|decibels?)", ""));
    SampleQuantity relative = SampleQuantity.RELATIVE.withAmplitude(amplitude);
    if (!parts.matches()) {
      if (key.matches(".*[vaw]/.*")) {
        throw InputException.at(
            file,
            0,
            "the field unit "
                + Text.quote(unit)
                + " is unknown. Use V/m or dBuV/m, with rms after it if it is not a peak value.");
      }
      return new ValueUnit(
          relative,
          decibels
              ? Form.DECIBELS
              : key.matches("lin|linear|au|1|u") ? Form.LINEAR : Form.UNSTATED);
    }
    double scale = scale(unit, parts.group(1), file);
    SampleQuantity.Quantity quantity =
        switch (parts.group(2)) {
          case "v/m" -> SampleQuantity.Quantity.ELECTRIC_FIELD;
          case "a/m", "t" -> SampleQuantity.Quantity.MAGNETIC_FIELD;
          case "v", "w" -> SampleQuantity.Quantity.PROBE_VOLTAGE;
          default -> SampleQuantity.Quantity.POYNTING_VECTOR;
        };
    boolean power = parts.group(2).equals("w");
    return new ValueUnit(
        relative.withUnit(quantity, power ? Math.sqrt(scale) : scale),
        decibels ? Form.DECIBELS : power ? Form.POWER : Form.LINEAR);
  }

  /** What a unit's prefix multiplies by. Only its case as written tells milli from mega. */
  private static double scale(String unit, String prefix, String file) {
    if (unit.contains("MV/M")) {
      throw InputException.at(
          file, 0, Text.quote(unit) + " could be millivolts or megavolts. Write mV/m or MV/m.");
    }
    return unit.contains("MV/m")
        ? 1e6
        : switch (prefix) {
          case "" -> 1;
          case "k" -> 1e3;
          case "m" -> 1e-3;
          case "n" -> 1e-9;
          default -> 1e-6;
        };
  }

  /** The quantity that a title, a name or an expression speaks of, if it is not E. */
  public static Optional<SampleQuantity.Quantity> otherQuantity(String words) {
    String lower = words.toLowerCase(Locale.ROOT);
    return lower.matches("(?s).*(poynting|power.?(density|flow|flux)).*")
        ? Optional.of(SampleQuantity.Quantity.POYNTING_VECTOR)
        : lower.matches("(?s)h|.*(magnetic|\\bh.?field|\\bh[xyz]\\b|vector_h).*")
                && !lower.contains("electromagnetic")
            ? Optional.of(SampleQuantity.Quantity.MAGNETIC_FIELD)
            : Optional.empty();
  }
}

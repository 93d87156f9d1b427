package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.nearzone.field.Text;

/** Results as text for people, from the same keys as the JSON, each of which ends in its unit. */
public final class Listing {
  private static final Map<String, String> UNITS =
      new TreeMap<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  static {
    UNITS.putAll(
        Map.of(
            "_hz", "Hz", "_m", "m", "_db", "dB", "_dbi", "dBi", "_deg", "deg", "_w_m2", "W/m²",
            "_m2", "m²", "_w", "W", "_lambda", "λ"));
  }

  private Listing() {}

  /** With many frequencies, the first, middle and last are listed. */
  public static List<String> of(Map<String, Object> summary, List<Map<String, Object>> results) {
    List<String> lines = new ArrayList<>();
    summary.forEach((key, value) -> add(key, value, lines));
    int n = results.size();
    for (int i = 0; i < n; i++) {
      if (n <= 3 || i == 0 || i == n / 2 || i == n - 1) {
        lines.add("");
        results.get(i).forEach((key, value) -> add(key, value, lines));
      }
    }
    if (n > 3) {
      lines.add("\n(3 of " + n + " frequencies; pick one with --freq, or see all with --json)");
    }
    return lines.isEmpty() || !lines.get(0).isEmpty() ? lines : lines.subList(1, lines.size());
  }

  private static void add(String key, Object value, List<String> lines) {
    String suffix = UNITS.keySet().stream().filter(key::endsWith).findFirst().orElse("");
    String text = value.toString();
    if (value instanceof Double number) {
      text =
          !Double.isFinite(number)
              ? ""
              : switch (suffix) {
                case "_hz" -> Text.frequency(number);
                case "_m" -> Text.length(number);
                case "_db", "_dbi" -> fmt("%.2f %s", number, UNITS.getOrDefault(suffix, ""));
                case "_deg" -> Text.number(Math.rint(number * 1e4) / 1e4, 4) + " deg";
                default -> Text.number(number, 5) + " " + UNITS.getOrDefault(suffix, "");
              };
    }
    if (!text.isEmpty() && !(value instanceof double[]) && !(value instanceof List<?>)) {
      lines.add(
          fmt(
              "%-30s %s",
              key.substring(0, key.length() - suffix.length()).replace('_', ' '), text.strip()));
    }
  }
}

package org.nearzone.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.nearzone.field.Check;

/** The checks of a file's physics, as JSON keys and in words. */
public final class CheckResults {
  private CheckResults() {}

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  /** The list of checks, under its key. */
  public static Map<String, Object> keys(List<Check> checks) {
    return Map.of(
        "checks",
        checks.stream()
            .map(
                check ->
                    Results.keys(
                        "name",
                        lower(check.kind()),
                        "outcome",
                        lower(check.outcome()),
                        "finding",
                        check.finding()))
            .toList());
  }

  /** A line for each. */
  public static Map<String, Object> words(List<Check> checks) {
    Map<String, Object> lines = new LinkedHashMap<>();
    for (Check check : checks) {
      lines.put(
          "check: " + lower(check.kind()).replace('_', ' '),
          lower(check.outcome()).replace('_', ' ') + ". " + check.finding());
    }
    return lines;
  }
}

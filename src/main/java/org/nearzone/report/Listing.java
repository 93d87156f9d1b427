package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nearzone.field.Text;

/** Results as text for people, from the same keys as the JSON, each of which ends in its unit. */
final class Listing {
  private static final Map<String, String> UNITS =
      new TreeMap<>(
          Comparator.comparingInt(String::length)
              .reversed()
              .thenComparing(Comparator.naturalOrder()));

  static {
    UNITS.putAll(
        Map.of(
            "_hz", "Hz", "_m", "m", "_db", "dB", "_dbi", "dBi", "_deg", "deg", "_w_m2", "W/m²",
            "_m2", "m²", "_w", "W", "_lambda", "λ", "_dbw", "dBW"));
  }

  private Listing() {}

  /** The figures that a sweep's table and plots show, of those that its results have. */
  static final List<String> SWEPT =
      List.of(
          "peak_db",
          "edge_level_db",
          "noise_floor_db",
          "uncertainty_db",
          "directivity_dbi",
          "gain_dbi",
          "gain_band_db",
          "eirp_dbw",
          "mask_margin_db",
          "gain_change_db",
          "azimuth_change_deg",
          "elevation_change_deg",
          "insertion_phase_deg",
          "azimuth_deg",
          "elevation_deg",
          "beamwidth_az_deg",
          "beamwidth_el_deg",
          "highest_side_lobe_db",
          "cross_polar_db",
          "axial_ratio_db",
          "error_db",
          "aligned_error_db",
          "gain_db",
          "band_db",
          "outcome",
          "safe_distance_m",
          "peak_density_w_m2",
          "limit_w_m2",
          "valid_angle_deg",
          "residual_db",
          "drift_change_db",
          "backlash_change_db",
          "gate_change_db",
          "combine_change_db",
          "filter_scatter_change_db",
          "reconstruct_change_db",
          "amplitude_misfit_db",
          "spread_db",
          "doubt_db",
          "leading_term");

  /** One frequency is listed in full, and a sweep as a row for each. */
  static List<String> of(Row summary, List<Row> results) {
    List<String> lines = new ArrayList<>();
    add(summary, lines);
    if (results.size() > 1 && !swept(results).isEmpty()) {
      lines.add("");
      lines.addAll(table(sweep(results)));
      lines.add("(Pick a frequency with ‹freq› for all its figures, or use ‹csv› or ‹json›.)");
    } else {
      for (Row result : results) {
        lines.add("");
        add(result, lines);
      }
    }
    return lines.isEmpty() || !lines.get(0).isEmpty() ? lines : lines.subList(1, lines.size());
  }

  /** Those of the swept figures that some result has a value for. */
  static List<String> swept(List<Row> results) {
    return SWEPT.stream()
        .filter(key -> results.stream().anyMatch(row -> !text(row, key).isEmpty()))
        .toList();
  }

  /**
   * The results, cut down to their frequency, their file if they differ in it, and the swept
   * figures.
   */
  static List<Row> sweep(List<Row> results) {
    List<String> keys = new ArrayList<>(List.of(Row.FREQUENCY));
    keys.addAll(swept(results));
    if (results.stream().map(row -> row.text("file")).distinct().count() > 1) {
      keys.add("file");
    }
    return results.stream().map(row -> row.only(keys)).toList();
  }

  /** Rows with the same keys as aligned columns, under their names. */
  static List<String> table(List<Row> rows) {
    return inColumns(cells(rows), false);
  }

  /** Rows of words as columns that start in line. */
  static List<String> aligned(List<List<String>> cells) {
    return inColumns(cells, true);
  }

  private static List<String> inColumns(List<List<String>> cells, boolean toLeft) {
    int[] widths =
        IntStream.range(0, cells.get(0).size())
            .map(c -> cells.stream().mapToInt(row -> row.get(c).length()).max().orElse(1))
            .toArray();
    return cells.stream()
        .filter(row -> !row.isEmpty())
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        c ->
                            fmt(
                                (toLeft ? "%-" : "%") + Math.max(1, widths[c]) + "s",
                                row.get(c).replace('\u00A0', ' ')))
                    .collect(Collectors.joining("  "))
                    .stripTrailing())
        .toList();
  }

  /** The names, and then each row's values with their units. */
  private static List<List<String>> cells(List<Row> rows) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(rows.isEmpty() ? List.of() : rows.get(0).keys().stream().map(Listing::name).toList());
    for (Row row : rows) {
      cells.add(
          row.keys().stream()
              .map(key -> text(row, key))
              .map(text -> text.isEmpty() ? "–" : text)
              .toList());
    }
    return cells;
  }

  private static String suffix(String key) {
    return UNITS.keySet().stream().filter(key::endsWith).findFirst().orElse("");
  }

  static String name(String key) {
    return key.substring(0, key.length() - suffix(key).length()).replace('_', ' ');
  }

  static String unit(String key) {
    return UNITS.getOrDefault(suffix(key), "");
  }

  /** A value with its unit, or nothing if it has no place in a listing. */
  static String text(Row row, String key) {
    if (!(row.get(key) instanceof Value.Real)) {
      return plain(row.get(key)).strip();
    }
    double number = row.number(key);
    return !Double.isFinite(number)
        ? ""
        : switch (suffix(key)) {
          case "_hz" -> Text.frequency(number);
          case "_m" ->
              key.endsWith("safe_distance_m") ? Text.lengthUp(number) : Text.length(number);
          case "_db", "_dbi", "_dbw" -> fmt("%.2f %s", number, unit(key));
          case "_deg" -> Text.number(Math.rint(number * 1e4) / 1e4, 4) + " deg";
          default -> (Text.number(number, 5) + " " + unit(key)).strip();
        };
  }

  /** A count, a yes or no, or a text as it is written; nothing for any other value. */
  static String plain(Value value) {
    if (value instanceof Value.Count count) {
      return Long.toString(count.count());
    }
    if (value instanceof Value.Truth truth) {
      return Boolean.toString(truth.holds());
    }
    return value instanceof Value.Words words ? words.text() : "";
  }

  private static void add(Row row, List<String> lines) {
    for (String key : row.keys()) {
      String text = text(row, key);
      if (!text.isEmpty()) {
        lines.add(fmt("%-30s %s", name(key), text));
      }
    }
  }
}

package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;

/** A sweep's figures against frequency, with a line for each file. */
public final class SweepPlot {
  private SweepPlot() {}

  /** The figure for the rows of a {@link ResultView}. */
  public static Figure of(List<Row> results) {
    double[] all = values(results, Row.FREQUENCY, 1e-9);
    if (Arrays.stream(all).distinct().count() < 2) {
      throw new InputException(
          "‹sweep-plot› needs two or more frequencies. Drop it, or drop ‹freq›.");
    }
    Map<String, List<Row>> files =
        results.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.text("file"), LinkedHashMap::new, Collectors.toList()));
    List<Panel> panels = new ArrayList<>();
    for (String key : Listing.swept(results)) {
      double[] finite = Arrays.stream(values(results, key, 1)).filter(Double::isFinite).toArray();
      if (finite.length > 0) {
        Interval range = Interval.of(finite);
        double margin =
            Math.max(0.08 * range.width(), key.endsWith("_m") ? 0.01 * range.high() + 1e-6 : 0.05);
        String name = Listing.name(key);
        Panel panel =
            new Panel(
                name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1),
                Scale.over("frequency [GHz]", all),
                Scale.over(Listing.unit(key), range.low() - margin, range.high() + margin));
        int colour = 0;
        for (Map.Entry<String, List<Row>> file : files.entrySet()) {
          panel.line(
              files.size() > 1 ? file.getKey().replaceFirst(".*[/\\\\]", "") : "",
              values(file.getValue(), Row.FREQUENCY, 1e-9),
              values(file.getValue(), key, 1),
              colour++,
              false);
        }
        panels.add(panel);
      }
    }
    return new Figure("Against frequency", panels, Math.min(2, panels.size()), 260);
  }

  private static double[] values(List<Row> results, String key, double scale) {
    return results.stream().mapToDouble(row -> scale * row.number(key)).toArray();
  }
}

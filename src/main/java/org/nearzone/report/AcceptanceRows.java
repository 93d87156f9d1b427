package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nearzone.acceptance.Finding;
import org.nearzone.acceptance.Outcome;
import org.nearzone.farfield.Gain;
import org.nearzone.farfield.GainBudget;
import org.nearzone.field.Text;

/** The keys and the tables of a verdict, and of a gain's uncertainty. */
final class AcceptanceRows {
  private AcceptanceRows() {}

  /** The outcome at one frequency, its masks' margins, and each check. */
  static Row of(List<Finding> findings) {
    Row row = new Row();
    if (findings.isEmpty()) {
      return row;
    }
    findings.stream()
        .filter(finding -> finding.figure().endsWith("mask_margin_db"))
        .forEach(mask -> row.put(mask.figure(), mask.margin()));
    return row.putName("outcome", Outcome.worst(findings.stream().map(Finding::outcome)))
        .putRows("checks", findings.stream().map(AcceptanceRows::of).toList());
  }

  static Row of(Finding finding) {
    return Row.at(finding.hertz())
        .put("figure", finding.figure())
        .put("value", finding.reading().value())
        .put("low", finding.reading().low())
        .put("high", finding.reading().high())
        .put("min", finding.min())
        .put("max", finding.max())
        .put("margin", finding.margin())
        .putName("outcome", finding.outcome())
        .put("reason", finding.reason());
  }

  static Row of(Gain gain) {
    List<Row> terms =
        gain.budget().lines().stream()
            .map(
                line ->
                    new Row()
                        .putName("term", line.term())
                        .put("heading", line.term().heading())
                        .put("band_db", line.db())
                        .putName("basis", line.basis()))
            .toList();
    boolean assessed = gain.budget().notAssessed() < terms.size();
    return new Row()
        .put("gain_dbi", gain.gain().value())
        .put("realised_gain_dbi", gain.realised().value())
        .put("mismatch_loss_db", gain.mismatchLossDb())
        .put("radiation_efficiency", gain.efficiency().value())
        .put("eirp_dbw", gain.eirp().value())
        .put("gain_band_db", assessed ? gain.budget().totalDb() : Double.NaN)
        .putRows("gain_budget", terms);
  }

  /** The header and then a row for each check, as people read them. */
  static List<List<String>> cells(List<Finding> findings) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("Check", "Frequency", "Measured", "Limit", "Margin", "Outcome", "Note"));
    for (Finding one : findings) {
      String key = one.figure();
      String limit =
          Double.isInfinite(one.min())
              ? "at most " + FigureText.value(key, one.max())
              : Double.isInfinite(one.max())
                  ? "at least " + FigureText.value(key, one.min())
                  : FigureText.value(key, one.min()) + " to " + FigureText.value(key, one.max());
      cells.add(
          List.of(
              FigureText.name(key),
              Double.isNaN(one.hertz()) ? "–" : Text.frequency(one.hertz()),
              FigureText.reading(key, one.reading()),
              limit,
              FigureText.value(key.replaceFirst("_db[iw]$", "_db"), one.margin()),
              one.outcome().name().toLowerCase(Locale.ROOT),
              one.reason()));
    }
    return cells;
  }

  /** The header and then a row for each term, with their total. */
  static List<List<String>> cells(GainBudget budget) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("Term", "± dB", "Basis"));
    for (GainBudget.Line line : budget.lines()) {
      cells.add(
          List.of(
              cells.size() + ". " + line.term().heading(),
              Double.isInfinite(line.db()) ? "unbounded" : Html.figure(line.db(), 3),
              line.basis().name().toLowerCase(Locale.ROOT).replace('_', ' ')));
    }
    cells.add(
        List.of(
            "Root sum of squares",
            Html.figure(budget.totalDb(), 2),
            "leaves out " + budget.notAssessed() + " terms"));
    return cells;
  }
}

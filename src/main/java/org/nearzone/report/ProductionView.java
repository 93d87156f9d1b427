package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.acceptance.Outcome;
import org.nearzone.acceptance.ProductionRun;

/** A batch's counts, and for far fields the yield and each figure's spread. */
public record ProductionView(Row counts, ProductionRun run) implements ResultView {
  @Override
  public Row summary() {
    Row summary = new Row().putAll(counts);
    if (!run.units().isEmpty()) {
      summary
          .put("units_passed", run.count(Outcome.PASS))
          .put("units_undecided", run.count(Outcome.UNDECIDED))
          .put("units_failed", run.count(Outcome.FAIL))
          .put("yield_fraction", run.passedShare());
    }
    return run.spreads().isEmpty() ? summary : summary.putRows("spread", spread());
  }

  @Override
  public List<Row> rows() {
    return List.of();
  }

  /** A row for each figure at each frequency. */
  public List<Row> spread() {
    return run.spreads().stream()
        .map(
            one ->
                Row.at(one.hertz())
                    .put("figure", one.figure())
                    .put("units", one.count())
                    .put("mean", one.mean())
                    .put("standard_deviation", one.deviation())
                    .put("min", one.range().low())
                    .put("max", one.range().high()))
        .toList();
  }

  @Override
  public List<String> listing() {
    List<String> lines = new ArrayList<>(Listing.of(summary(), List.of()));
    if (run.spreads().stream().map(ProductionRun.Spread::hertz).distinct().count() == 1) {
      lines.add("");
      lines.addAll(Listing.table(spread()));
    }
    return lines;
  }
}

package org.nearzone.report;

import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.analysis.ConvertedScans;
import org.nearzone.analysis.RetrievalResult;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.inverse.Retrieval;
import org.nearzone.plot.Figure;
import org.nearzone.scan.GateChoice;
import org.nearzone.scan.ScanChecks;

/**
 * Scans that were converted, simulated or retrieved.
 *
 * @param result the scans
 * @param rows what is said of each
 */
public record ScansView(ConvertedScans result, List<Row> rows) implements ResultView {
  /** Scans with what their corrections did. */
  public static ScansView of(ConvertedScans result) {
    return new ScansView(
        result,
        IntStream.range(0, result.scans().size())
            .mapToObj(
                f ->
                    Row.at(result.scans().get(f).frequency())
                        .putAll(SourceRows.of(result.logs().get(f))))
            .toList());
  }

  /** Scans with how sure their retrieved phase is. */
  public static ScansView of(RetrievalResult result) {
    return new ScansView(result.scans(), result.retrievals().stream().map(ScansView::row).toList());
  }

  private static Row row(Retrieval found) {
    return Row.at(found.scan().frequency())
        .put("amplitude_misfit_db", found.misfitDb())
        .put("spread_db", found.spreadDb())
        .put("doubt_db", found.doubtDb())
        .put("further_plane_m", found.furtherPlane());
  }

  @Override
  public Row summary() {
    return result
        .sweep()
        .map(SourceRows::of)
        .orElseGet(Row::new)
        .put("grid", ScanChecks.describe(result.scans().get(0)));
  }

  @Override
  public Figure figure() {
    Scan middle = SourceRows.middle(result.scans());
    return ScanPlots.of(
        result.label() + ", " + Text.frequency(middle.frequency()),
        middle,
        true,
        SourceRows.middle(result.logs()).gate().map(GateChoice::gate));
  }
}

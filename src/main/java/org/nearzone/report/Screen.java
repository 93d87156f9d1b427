package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.acceptance.Acceptance;
import org.nearzone.analysis.HazardResult;
import org.nearzone.analysis.SourceResult;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.MeasuredCut;
import org.nearzone.field.Axis;
import org.nearzone.field.Check;
import org.nearzone.field.Correction;
import org.nearzone.hazard.Assessment;
import org.nearzone.spectrum.Source;

/**
 * A result as one card of the workbench shows it.
 *
 * @param outcome pass, fail or undecided, which colours the headline; plain if nothing is judged
 * @param details what the page's controls need to know of the result, if anything
 */
public record Screen(
    String outcome,
    String headline,
    List<String> findings,
    List<Listed> tables,
    @Nullable ChartData figure,
    @Nullable Object details) {
  /** A table, whose first row is its header. */
  record Listed(String title, List<List<String>> cells) {}

  /** Where a source lies, in m, and what each correction did to it. */
  record Layout(
      double plane,
      double furthest,
      Axis x,
      Axis y,
      double step,
      boolean scanned,
      List<Change> corrections) {}

  /** What the correction that an option asks for did. */
  record Change(String option, boolean held, String size, String finding) {}

  /** The positions at which a measured file has points, m. */
  record Stops(String file, double[] x, double[] y, double[] z) {}

  /** The card for a result. */
  public static Screen of(ResultView view) {
    if (view instanceof SourceView source) {
      return new Screen("plain", "", List.of(), List.of(), null, layout(source.result()));
    }
    if (view instanceof ComparisonView comparison) {
      return of(comparison);
    }
    ChartData figure = ChartData.of(view.figure(), ChartData.FULL_NODES);
    if (view instanceof HazardView hazard) {
      return of(hazard.result(), figure);
    }
    if (view instanceof SiteView site) {
      return of(site, figure);
    }
    if (view instanceof FarFieldView far) {
      return of(far, figure);
    }
    if (view instanceof InspectionView inspection) {
      return of(inspection, figure);
    }
    Row row = SourceRows.middle(view.rows());
    if (view instanceof HologramView) {
      return new Screen("plain", "", List.of(), List.of(figures("Figures", row)), figure, null);
    }
    return new Screen(
        "plain", "", List.of(inALine(row.without(Row.FREQUENCY))), List.of(), figure, null);
  }

  private static Layout layout(SourceResult result) {
    Source source = result.summary().source();
    return new Layout(
        source.spectrum().plane(),
        result.furthest(),
        source.x(),
        source.y(),
        result.step(),
        source.scan().isPresent(),
        result.summary().log().corrections().stream().map(Screen::change).toList());
  }

  private static Change change(Correction done) {
    String size =
        Double.isFinite(done.changeDb())
            ? "The change is " + Html.figure(done.changeDb(), 1) + " dB of the field"
            : "Nothing was changed";
    return new Change(done.name(), done.assumptionHeld(), size, done.finding());
  }

  private static Screen of(ComparisonView view) {
    Comparison comparison = view.result().comparison();
    List<Stops> stops =
        comparison.near().stream()
            .map(
                file ->
                    new Stops(
                        file.file(),
                        MeasuredCut.stops(file, 0),
                        MeasuredCut.stops(file, 1),
                        MeasuredCut.stops(file, 2)))
            .toList();
    return new Screen(
        CompareReport.outcome(comparison),
        comparison.headline(),
        Stream.concat(comparison.findings().stream(), comparison.notes().stream()).toList(),
        comparison.near().isEmpty()
            ? List.of()
            : List.of(
                new Listed("What explains the difference", CompareReport.fits(comparison.near()))),
        ChartData.of(Overlay.maps(view.overlays()), ChartData.FULL_NODES),
        stops);
  }

  private static Screen of(HazardResult result, ChartData figure) {
    Assessment worst = result.worst();
    List<Listed> tables = new ArrayList<>();
    if (!result.placeNames().isEmpty()) {
      tables.add(new Listed("Listed places", HazardReport.places(result)));
    }
    tables.add(new Listed("Beside the OET-65 estimate", HazardReport.estimate(worst)));
    tables.add(assumptions(worst.assumptions()));
    return new Screen(
        HazardReport.outcome(worst.verdict()),
        result.headline(),
        HazardReport.findings(worst),
        tables,
        figure,
        null);
  }

  private static Screen of(SiteView site, ChartData figure) {
    List<Listed> tables = new ArrayList<>();
    SiteReport.tables(site).forEach((title, cells) -> tables.add(new Listed(title, cells)));
    tables.add(assumptions(site.found.assumptions()));
    return new Screen(
        HazardReport.outcome(site.found.verdict()),
        site.found.headline(),
        SiteReport.findings(site),
        tables,
        figure,
        null);
  }

  private static Listed assumptions(List<String> all) {
    return new Listed(
        "Assumptions", Stream.concat(Stream.of(""), all.stream()).map(List::of).toList());
  }

  private static Screen of(FarFieldView view, ChartData figure) {
    Optional<Acceptance> verdict = view.result().acceptance();
    List<Listed> tables = new ArrayList<>();
    verdict.ifPresent(
        found -> tables.add(new Listed("Acceptance", AcceptanceRows.cells(found.findings()))));
    tables.add(new Listed("Figures", FarFieldReport.figures(view.shown())));
    return new Screen(
        verdict.map(found -> found.outcome().name().toLowerCase(Locale.ROOT)).orElse("plain"),
        verdict.map(Acceptance::headline).orElse(FarFieldReport.beam(view.shown())),
        verdict.isPresent() ? FarFieldReport.notes(view) : List.of(),
        tables,
        figure,
        null);
  }

  private static Screen of(InspectionView view, ChartData figure) {
    List<List<String>> checks = new ArrayList<>(List.of(List.of("Check", "Outcome", "Finding")));
    for (Check check : view.result().checks()) {
      checks.add(
          List.of(
              InspectionView.inWords(check.kind()),
              InspectionView.inWords(check.outcome()),
              check.finding()));
    }
    Row row = SourceRows.middle(view.rows());
    return new Screen(
        "plain",
        view.summary().text("grid").isEmpty() ? "A far-field pattern" : view.summary().text("grid"),
        row.text("next_scan").isEmpty()
            ? List.of()
            : List.of("For the next scan: " + row.text("next_scan") + "."),
        List.of(
            new Listed("Checks", checks),
            figures("Figures", view.summary().putAll(row).without("next_scan", "file", "grid"))),
        figure,
        null);
  }

  private static Listed figures(String title, Row row) {
    return new Listed(
        title,
        Stream.concat(
                Stream.of(List.of("Figure", "Value")),
                row.keys().stream().map(key -> List.of(Listing.name(key), Listing.text(row, key))))
            .filter(cells -> !cells.get(1).isEmpty())
            .toList());
  }

  private static String inALine(Row row) {
    return row.keys().stream()
        .map(key -> Listing.name(key) + " " + Listing.text(row, key))
        .collect(Collectors.joining(", "));
  }
}

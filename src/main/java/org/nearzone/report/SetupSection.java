package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.nearzone.analysis.SourceSummary;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/** The part of a page that says how the antenna was measured, and what was corrected. */
final class SetupSection {
  private SetupSection() {}

  static void add(Html page, String title, SourceSummary summary, Sweep sweep) {
    Source source = summary.source();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Source", SourceRows.shortName(sweep)));
    rows.add(List.of("Frequencies", Text.frequencies(sweep.frequencies())));
    source.scan().ifPresent(scan -> rows.addAll(ofScan(scan, summary, sweep)));
    rows.add(List.of("Field", source.describeField()));
    sweep
        .standard()
        .ifPresent(standard -> rows.add(List.of("Gain standard", SourceRows.shortName(standard))));
    rows.add(List.of("Level", SourceRows.level(sweep, source)));
    page.markup("<section class=\"setup\">").table(List.of(title, ""), rows).markup("</section>");
  }

  private static List<List<String>> ofScan(Scan scan, SourceSummary summary, Sweep sweep) {
    Source source = summary.source();
    Grid grid = scan.grid();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Planar scan",
            grid.x().count()
                + " × "
                + grid.y().count()
                + " points over "
                + Text.length(grid.x().width())
                + " × "
                + Text.length(grid.y().width())
                + (scan.setup().distance() >= 0
                    ? ", " + Text.length(scan.setup().distance()) + " from the aperture"
                    : ", at an unstated distance")));
    rows.add(
        List.of(
            "Edge level and valid angle",
            Html.figure(Physics.db(scan.edgeLevel()), 1)
                + " dB, and "
                + Html.figure(source.validity().degrees(), 1)
                + "°"));
    rows.add(
        List.of(
            "Probe correction",
            sweep
                .options()
                .values()
                .get(ScanOption.PROBE)
                .map(Object::toString)
                .orElse("none: the probe is taken as ideal")));
    rows.add(
        List.of(
            "Other corrections",
            summary.log().corrections().isEmpty()
                ? "none"
                : summary.log().corrections().stream()
                    .map(
                        done ->
                            done.name().replace('-', ' ')
                                + " ("
                                + done.outcome().name().toLowerCase(Locale.ROOT).replace('_', ' ')
                                + ")")
                    .collect(Collectors.joining(", "))));
    return rows;
  }
}

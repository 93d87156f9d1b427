package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.analysis.HazardResult;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Oet65;
import org.nearzone.hazard.Outline;
import org.nearzone.hazard.SweepAssessment;

/** A hazard assessment as one page and as a table of its outline. */
final class HazardReport {
  /** The columns of {@link #outline}. */
  static final List<String> OUTLINE =
      List.of(
          "frequency [Hz]",
          "plane",
          "z [m]",
          "from [m]",
          "to [m]",
          "projected from [m]",
          "projected to [m]",
          "supported from [m]",
          "supported to [m]");

  /** The columns of {@link #polygon}. */
  static final List<String> POLYGON =
      List.of("frequency [Hz]", "view", "loop", "z [m]", "across [m]");

  private HazardReport() {}

  /** The page, with the worst frequency first and in full, and the listed places of each. */
  static Html of(HazardResult result) {
    SweepAssessment sweep = result.assessments();

    List<Assessment> all = sweep.all();

    Assessment worst = sweep.worst();
    Html page =
        new Html("RF exposure assessment")
            .verdict(outcome(worst.verdict()), sweep.headline(), findings(worst));
    SetupSection.add(page, "Set-up", result.summaries().get(all.indexOf(worst)), result.sweep());
    FrequencyFigures.add(
            page.tag("h2", "Keep-out zone"),
            result.sweep().frequencies(),
            all.indexOf(worst),
            f -> HazardPlot.of(all.get(f)),
            f ->
                all.get(f) == worst
                    ? worst.headline()
                    : "At this frequency alone: " + all.get(f).headline())
        .tag(
            "p",
            "White areas of the maps were not searched, because the far field in their directions"
                + " is at least 6 dB under the limit.");
    if (!result.placeNames().isEmpty()) {
      page.tag("h2", "Listed places").table(places(result));
    }
    page.tag("h2", "Clauses checked")
        .table(
            List.of("Clause", "Limit", "Share of the power counted", ""),
            worst.clauses().stream()
                .map(
                    c ->
                        List.of(
                            c.name(),
                            density(c.limit()),
                            Text.number(c.share(), 4),
                            c.equals(worst.clause()) ? "decides" : ""))
                .toList());
    page.tag("h2", "Beside the OET-65 estimate").table(estimate(worst));
    page.sweep(all.stream().map(HazardView::row).toList(), true);
    return page.tag("h2", "Assumptions").list(worst.assumptions());
  }

  /** The word that colours a verdict. None is green, since some of space is never assessed. */
  static String outcome(Assessment.Verdict verdict) {
    return verdict == Assessment.Verdict.WITHIN ? "plain" : "fail";
  }

  /** A header, and each listed place at each frequency. */
  static List<List<String>> places(HazardResult result) {
    List<List<String>> cells = new ArrayList<>();
    cells.add(List.of("Place", "Frequency", "x", "y", "z", "Density", "Of the limit", "Status"));
    SweepAssessment sweep = result.assessments();
    for (int f = 0; f < sweep.all().size(); f++) {
      for (int p = 0; p < result.placeNames().size(); p++) {
        String name = result.placeNames().get(p);
        cells.add(
            place(
                name.isEmpty() ? String.valueOf(p + 1) : name,
                sweep.all().get(f),
                sweep.exposures().get(f).get(p)));
      }
    }
    return cells;
  }

  static List<String> findings(Assessment a) {
    Place peak = a.peak().place();
    return List.of(
        "The clause that decides is " + a.clause().name() + ".",
        "Peak density "
            + density(a.peak().density())
            + ", at x = "
            + FigureText.value("x_m", peak.x())
            + ", y = "
            + FigureText.value("y_m", peak.y())
            + ", z = "
            + FigureText.value("z_m", peak.z())
            + ".",
        (a.axisDistance() > 0
                ? "On the z axis the limit is last exceeded at " + Text.lengthUp(a.axisDistance())
                : "No crossing was found on the z axis")
            + ". The beam points to azimuth "
            + Html.figure(a.beam().azimuth(), 1)
            + "°, elevation "
            + Html.figure(a.beam().elevation(), 1)
            + "°. Distances count from "
            + a.source().describeCentre()
            + ".",
        "Hatched regions, and everything beside or behind the antenna, could not be assessed. They"
            + " are not shown to be safe.");
  }

  private static List<String> place(String name, Assessment a, Assessment.Exposure at) {
    return List.of(
        name,
        Text.frequency(a.source().frequency()),
        Text.length(at.place().x()),
        Text.length(at.place().y()),
        Text.length(at.place().z()),
        Double.isNaN(at.density()) ? "–" : density(at.density()),
        Double.isNaN(at.density())
            ? "–"
            : Text.number(100 * at.density() / a.clause().limit(), 3) + "%",
        HazardView.status(at));
  }

  static List<List<String>> estimate(Assessment a) {
    Oet65 o = a.estimate();
    return List.of(
        List.of("Figure", "Computed", "OET-65"),
        List.of(
            "Safe distance",
            Text.lengthUp(a.safeDistance()),
            Text.lengthUp(o.safeDistance(a.clause().limit()))),
        List.of(
            "Highest density in front of the antenna",
            density(a.peak().density()),
            density(o.nearDensity())),
        List.of("Density on the surface, 4P/A", "–", density(o.surface())),
        List.of(
            "Near field ends, far field starts",
            "–",
            Text.length(o.nearEnd()) + ", " + Text.length(o.farStart())),
        List.of(
            "Diameter and efficiency used",
            "–",
            Text.length(o.diameter()) + ", " + Html.figure(o.efficiency(), 3)));
  }

  static String density(double wattsPerSquareMetre) {
    return Text.number(wattsPerSquareMetre, 4)
        + " W/m² ("
        + Text.number(wattsPerSquareMetre / 10, 4)
        + " mW/cm²)";
  }

  /**
   * At each range and in each plane: the keep-out interval, its projection, and what is supported.
   */
  static Stream<List<Object>> outline(Assessment a) {
    Interval none = new Interval(Double.NaN, Double.NaN);
    return Stream.of(0, 1)
        .flatMap(
            axis ->
                a.layers().stream()
                    .map(
                        layer -> {
                          Interval in =
                              layer.cuts().get(axis).keepOut(a.clause().limit()).orElse(none);
                          Interval any =
                              layer.shadows().get(axis).keepOut(a.clause().limit()).orElse(none);
                          Interval valid = a.source().validity().extent(axis, layer.z());
                          return List.of(
                              a.source().frequency(),
                              axis == 0 ? "xz" : "yz",
                              layer.z(),
                              in.low(),
                              in.high(),
                              any.low(),
                              any.high(),
                              valid.width() < 0 ? Double.NaN : valid.low(),
                              valid.width() < 0 ? Double.NaN : valid.high());
                        }));
  }

  /** The vertices of the closed loops, in order, for a site plan. */
  static Stream<List<Object>> polygon(Assessment a) {
    return Stream.of(0, 1)
        .flatMap(
            axis -> {
              List<Outline> loops = Outline.of(a, axis, false);
              return IntStream.range(0, loops.size())
                  .boxed()
                  .flatMap(
                      n ->
                          IntStream.range(0, loops.get(n).z().length)
                              .mapToObj(
                                  p ->
                                      List.of(
                                          a.source().frequency(),
                                          axis == 0 ? "xz" : "yz",
                                          n + 1,
                                          loops.get(n).z()[p],
                                          loops.get(n).across()[p])));
            });
  }
}

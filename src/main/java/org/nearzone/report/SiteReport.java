package org.nearzone.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.SiteAssessment;
import org.nearzone.hazard.ZonePart;

/** A site's assessment as one page. */
final class SiteReport {
  private SiteReport() {}

  static Html of(SiteView site) {
    SiteAssessment found = site.found;
    Html page =
        new Html("RF exposure assessment")
            .verdict(HazardReport.outcome(found.verdict()), found.headline(), findings(site));
    FrequencyFigures.addOne(page.tag("h2", "Keep-out zone"), site.figure());
    tables(site).forEach((title, cells) -> page.tag("h2", title).table(cells));
    if (!found.worst().doubts().isEmpty()) {
      page.tag("h2", "Doubts").list(found.worst().doubts());
    }
    return page.tag("h2", "Assumptions").list(found.assumptions());
  }

  static List<String> findings(SiteView site) {
    SiteAssessment found = site.found;
    ZonePart worst = found.worst();
    List<String> findings = new ArrayList<>();
    if (found.site().isMounted()) {
      findings.add(elevation(worst.lowestSafeElevation()));
    }
    if (worst.safeDistance() > 0) {
      findings.add(
          "The zone reaches furthest at "
              + where(worst.tip())
              + (site.hasSeveralBeams()
                  ? ", where " + numbered(site, worst.beam()) + " decides."
                  : "."));
    }
    findings.add(
        "Peak density "
            + HazardReport.density(worst.peak().density())
            + ", which is "
            + Text.number(100 * worst.peakShare(), 3)
            + "% of the limit, at "
            + where(worst.peak().place())
            + ".");
    findings.add(
        "Hatched regions, and everything beside or behind the antenna, could not be assessed. They"
            + " are not shown to be safe.");
    return findings;
  }

  private static String elevation(double degrees) {
    if (Double.isNaN(degrees)) {
      return "At this height, no elevation keeps the zone clear of a standing person.";
    }
    return degrees <= -90
        ? "No elevation brings the zone down to a standing person."
        : "The lowest safe elevation is "
            + Html.figure(degrees, 1)
            + "°. From there up, no standing person is over the limit in the region that could be"
            + " assessed.";
  }

  private static String where(Place at) {
    return "x = "
        + FigureText.value("x_m", at.x())
        + ", y = "
        + FigureText.value("y_m", at.y())
        + ", z = "
        + FigureText.value("z_m", at.z());
  }

  private static String numbered(SiteView site, int beam) {
    return "beam " + (beam + 1) + " (" + site.name(beam) + ")";
  }

  /** The tables by their titles. The first row of each is its header. */
  static Map<String, List<List<String>>> tables(SiteView site) {
    Map<String, List<List<String>>> tables = new LinkedHashMap<>();
    if (!site.result.places().isEmpty()) {
      tables.put("Listed places", places(site));
    }
    ZonePart worst = site.found.worst();
    List<List<String>> beside = new ArrayList<>(List.of(List.of("Figure", "Computed", "OET-65")));
    beside.add(
        List.of(
            "Safe distance",
            Text.lengthUp(worst.safeDistance()),
            Text.lengthUp(site.estimate().safeDistance())));
    if (site.found.site().isMounted()) {
      beside.add(
          List.of(
              "Lowest safe elevation",
              degrees(worst.lowestSafeElevation()),
              degrees(site.estimate().lowestElevation())));
    }
    tables.put("Beside the OET-65 estimate", beside);
    if (site.hasSeveralBeams()) {
      tables.put("Beams", site.found.parts().size() > 1 ? parts(site) : together(site));
    }
    return tables;
  }

  private static String degrees(double elevation) {
    return Double.isNaN(elevation)
        ? "none"
        : elevation <= -90 ? "any" : Html.figure(elevation, 1) + "°";
  }

  /** Each beam's own part of the zone, the furthest first. */
  static List<List<String>> parts(SiteView site) {
    List<List<String>> cells =
        new ArrayList<>(
            List.of(
                List.of(
                    "Beam", "Frequency", "Safe distance", "Furthest at", "Peak, of the limit")));
    site.found.parts().stream()
        .sorted(Comparator.comparingDouble(part -> -part.safeDistance()))
        .forEach(
            part ->
                cells.add(
                    List.of(
                        (part.beam() + 1) + ": " + site.name(part.beam()),
                        Text.frequency(site.found.source(part.beam()).frequency()),
                        part.verdict() == Assessment.Verdict.NOT_ASSESSED
                            ? "no verdict"
                            : Text.lengthUp(part.safeDistance()),
                        part.safeDistance() > 0 ? where(part.tip()) : "–",
                        Text.number(100 * part.peakShare(), 3) + "%")));
    return cells;
  }

  private static List<List<String>> together(SiteView site) {
    List<List<String>> cells =
        new ArrayList<>(List.of(List.of("Beam", "Frequency", "Its own limit")));
    for (int beam = 0; beam < site.result.names().size(); beam++) {
      cells.add(
          List.of(
              (beam + 1) + ": " + site.name(beam),
              Text.frequency(site.found.source(beam).frequency()),
              HazardReport.density(site.found.clause(beam).limit())));
    }
    return cells;
  }

  private static List<List<String>> places(SiteView site) {
    List<List<String>> cells =
        new ArrayList<>(
            List.of(List.of("Place", "Where", "Density", "Of the limit", "Most from", "Status")));
    for (SiteAssessment.AtPlace at : site.result.places()) {
      String name = site.result.placeNames().get(cells.size() - 1);
      boolean known = !Double.isNaN(at.share());
      cells.add(
          List.of(
              name.isEmpty() ? String.valueOf(cells.size()) : name,
              where(at.exposure().place()),
              known ? HazardReport.density(at.exposure().density()) : "–",
              known ? Text.number(100 * at.share(), 3) + "%" : "–",
              known ? site.name(at.beam()) : "–",
              HazardView.status(at.exposure())));
    }
    return cells;
  }
}

package org.nearzone.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.analysis.SiteResult;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.hazard.SiteAssessment;
import org.nearzone.hazard.SiteEstimate;
import org.nearzone.hazard.SiteMap;
import org.nearzone.hazard.ZonePart;
import org.nearzone.plot.Figure;
import org.nearzone.site.Ground;
import org.nearzone.site.Site;

/** A site's verdict, its distances, the beams that decide them, and its listed places. */
public final class SiteView implements ResultView {
  /** A listing names this many beams at most. The JSON and the report have them all. */
  private static final int MOST_LISTED = 12;

  final SiteResult result;
  final SiteAssessment found;
  private final Map<SiteMap.View, SiteMap> maps = new EnumMap<>(SiteMap.View.class);
  private final List<SiteEstimate> estimates;

  /** The view of a result. */
  public SiteView(SiteResult result) {
    this.result = result;
    found = result.assessment();
    estimates = IntStream.range(0, found.parts().size()).mapToObj(found::estimate).toList();
  }

  synchronized SiteMap map(SiteMap.View view) {
    return maps.computeIfAbsent(view, found::map);
  }

  /** The views that show this zone. */
  List<SiteMap.View> views() {
    return List.of(
        SiteMap.View.SIDE, found.site().isMounted() ? SiteMap.View.PERSON : SiteMap.View.TOP);
  }

  boolean hasSeveralBeams() {
    return result.names().size() > 1;
  }

  String name(int beam) {
    return SourceRows.shortName(result.names().get(beam));
  }

  /** The bulletin's estimate for the whole zone, which is the worst of its parts'. */
  SiteEstimate estimate() {
    return new SiteEstimate(
        estimates.stream().mapToDouble(SiteEstimate::safeDistance).max().orElseThrow(),
        estimates.stream().mapToDouble(SiteEstimate::lowestElevation).max().orElseThrow());
  }

  @Override
  public Row summary() {
    Site site = found.site();
    Row summary =
        result.sweeps().size() == 1
            ? SourceRows.of(result.sweeps().get(0))
            : new Row().put("sources", result.sweeps().size());
    if (site.isMounted()) {
      summary
          .put("mount_height_m", site.height())
          .put("mount_elevation_deg", site.elevation())
          .put("ground", site.ground().orElse(Ground.PERFECT).toString());
    }
    if (hasSeveralBeams()) {
      summary.putName("combination", found.beams()).putRows("beams", beams());
    }
    return summary.put("verdict", found.headline()).putRows("worst_places", places());
  }

  /** A row for each part of the zone. Beams that are on together make one. */
  List<Row> beams() {
    return IntStream.range(0, estimates.size())
        .mapToObj(p -> row(found.parts().get(p), estimates.get(p)))
        .toList();
  }

  /** The same result with a row for each part, as a table or a plot against frequency needs it. */
  public ResultView byBeam() {
    return ResultView.plain(new Row(), beams(), List.of());
  }

  /** One row for the whole zone; or, for one antenna's sweep, a row for each frequency. */
  @Override
  public List<Row> rows() {
    if (result.sweeps().size() == 1 && estimates.size() > 1) {
      return beams();
    }
    return List.of(row(found.worst(), estimate()).putRows("places", places()));
  }

  private Row row(ZonePart part, SiteEstimate estimate) {
    Row row = Row.at(found.source(part.beam()).frequency());
    if (hasSeveralBeams()) {
      row.put("beam", result.names().get(part.beam())).put("beam_number", part.beam() + 1);
    }
    row.putName("outcome", part.verdict())
        .put("clause", found.clause(part.beam()).name())
        .put("limit_w_m2", found.clause(part.beam()).limit())
        .put("safe_distance_m", part.safeDistance())
        .putAll(
            place(
                "furthest_",
                part.safeDistance() > 0
                    ? part.tip()
                    : new Place(Double.NaN, Double.NaN, Double.NaN)))
        .put("peak_density_w_m2", part.peak().density())
        .put("peak_share_of_limit", part.peakShare())
        .putAll(place("peak_", part.peak().place()))
        .put("oet65_safe_distance_m", estimate.safeDistance());
    if (found.site().isMounted()) {
      row.put("person_over_limit", !Double.isNaN(part.personTo()))
          .put("person_from_m", part.personFrom())
          .put("person_safe_distance_m", Double.isNaN(part.personTo()) ? 0 : part.personTo())
          .put("lowest_safe_elevation_deg", part.lowestSafeElevation())
          .put("oet65_lowest_safe_elevation_deg", estimate.lowestElevation());
    }
    return row.putTexts("doubts", part.doubts());
  }

  private static Row place(String start, Place at) {
    return new Row()
        .put(start + "x_m", at.x())
        .put(start + "y_m", at.y())
        .put(start + "z_m", at.z());
  }

  private List<Row> places() {
    List<Row> rows = new ArrayList<>();
    for (SiteAssessment.AtPlace at : result.places()) {
      Row row =
          Row.named(result.placeNames().get(rows.size()))
              .put(Row.FREQUENCY, found.source(at.beam()).frequency());
      row.putAll(HazardView.row(at.exposure())).put("share_of_limit", at.share());
      rows.add(
          hasSeveralBeams() && !Double.isNaN(at.share())
              ? row.put("beam", result.names().get(at.beam())).put("beam_number", at.beam() + 1)
              : row);
    }
    return rows;
  }

  @Override
  public List<String> listing() {
    Row summary = summary();
    for (int p = 0; p < result.places().size(); p++) {
      SiteAssessment.AtPlace at = result.places().get(p);
      String name = result.placeNames().get(p);
      String level =
          Double.isNaN(at.share())
              ? ""
              : Text.number(at.exposure().density(), 4)
                  + " W/m²"
                  + (hasSeveralBeams() ? ", most from " + name(at.beam()) : "")
                  + ", ";
      summary.put(
          "place " + (p + 1),
          (name.isEmpty() ? "" : name + ": ") + level + HazardView.status(at.exposure()));
    }
    List<String> lines =
        new ArrayList<>(Listing.of(summary, List.of(row(found.worst(), estimate()))));
    if (estimates.size() > 1) {
      lines.add("");
      List<List<String>> cells = SiteReport.parts(this);
      lines.addAll(Listing.aligned(cells.subList(0, Math.min(cells.size(), 1 + MOST_LISTED))));
    }
    return lines;
  }

  @Override
  public Figure figure() {
    return SitePlot.of(this);
  }

  @Override
  public Html page() {
    return SiteReport.of(this);
  }

  /** Stages the zone as closed loops, as CSV, with the beam that decides each point. */
  public void writePolygon(Outputs outputs, Path file) {
    List<List<Object>> rows = new ArrayList<>();
    for (SiteMap.View view : SiteMap.View.values()) {
      List<SiteMap.Loop> loops =
          view != SiteMap.View.PERSON || found.site().isMounted() ? map(view).loops() : List.of();
      String name = view == SiteMap.View.SIDE ? "yz" : view == SiteMap.View.TOP ? "xz" : "person";
      for (int n = 0; n < loops.size(); n++) {
        SiteMap.Loop loop = loops.get(n);
        for (int p = 0; p < loop.z().length; p++) {
          int beam = loop.beams()[p];
          rows.add(
              List.of(
                  found.source(beam).frequency(),
                  name,
                  n + 1,
                  loop.z()[p],
                  loop.across()[p],
                  result.names().get(beam)));
        }
      }
    }
    Csv.write(
        outputs,
        file,
        List.of(),
        Stream.concat(HazardReport.POLYGON.stream(), Stream.of("beam")).toList(),
        rows.stream());
  }
}

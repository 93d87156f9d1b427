package org.nearzone.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.analysis.HazardResult;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Oet65;
import org.nearzone.hazard.SweepAssessment;
import org.nearzone.plot.Figure;

/** A hazard's verdict, distances and listed places. */
public record HazardView(HazardResult result) implements ResultView {
  @Override
  public Row summary() {
    List<SweepAssessment.Worst> worst = result.assessments().places();
    List<Row> places = new ArrayList<>();
    for (int p = 0; p < worst.size(); p++) {
      places.add(
          Row.named(result.placeNames().get(p))
              .put(Row.FREQUENCY, worst.get(p).frequency())
              .putAll(row(worst.get(p).exposure())));
    }
    return SourceRows.of(result.sweep())
        .put("verdict", result.headline())
        .putRows("worst_places", places);
  }

  @Override
  public List<Row> rows() {
    SweepAssessment sweep = result.assessments();
    List<Row> rows = new ArrayList<>();
    for (int f = 0; f < sweep.all().size(); f++) {
      List<Assessment.Exposure> exposures = sweep.exposures().get(f);
      List<Row> places =
          IntStream.range(0, exposures.size())
              .mapToObj(p -> Row.named(result.placeNames().get(p)).putAll(row(exposures.get(p))))
              .toList();
      rows.add(
          SourceRows.of(result.summaries().get(f))
              .putAll(row(sweep.all().get(f)))
              .putRows("places", places));
    }
    return rows;
  }

  /** One frequency's figures. */
  static Row row(Assessment found) {
    Place peak = found.peak().place();
    Oet65 estimate = found.estimate();
    return Row.at(found.source().frequency())
        .putName("outcome", found.verdict())
        .put("clause", found.clause().name())
        .put("limit_w_m2", found.clause().limit())
        .put("safe_distance_m", found.safeDistance())
        .put("on_axis_safe_distance_m", found.axisDistance())
        .put("distances_from", found.source().describeCentre())
        .put("centre_x_m", found.source().centre().x())
        .put("centre_y_m", found.source().centre().y())
        .put("peak_density_w_m2", found.peak().density())
        .put("peak_x_m", peak.x())
        .put("peak_y_m", peak.y())
        .put("peak_z_m", peak.z())
        .put("nearest_assessed_m", found.nearest())
        .put("oet65_safe_distance_m", estimate.safeDistance(found.clause().limit()))
        .put("oet65_surface_density_w_m2", estimate.surface())
        .put("oet65_near_density_w_m2", estimate.nearDensity())
        .put("oet65_near_end_m", estimate.nearEnd())
        .put("oet65_far_start_m", estimate.farStart())
        .putTexts("doubts", found.doubts());
  }

  static Row row(Assessment.Exposure at) {
    return new Row()
        .put("x_m", at.place().x())
        .put("y_m", at.place().y())
        .put("z_m", at.place().z())
        .put("density_w_m2", at.density())
        .put("status", at.status().toString())
        .put("reason", at.reason());
  }

  @Override
  public List<String> listing() {
    Row summary = summary();
    List<SweepAssessment.Worst> places = result.assessments().places();
    for (int p = 0; p < places.size(); p++) {
      String name = result.placeNames().get(p);
      summary.put("place " + (p + 1), (name.isEmpty() ? "" : name + ": ") + inWords(places.get(p)));
    }
    return Listing.of(summary, rows());
  }

  /** A place at its worst frequency, which is named if it is one of several. */
  private String inWords(SweepAssessment.Worst worst) {
    Assessment.Exposure at = worst.exposure();
    if (Double.isNaN(at.density())) {
      return status(at);
    }
    String frequency =
        result.summaries().size() > 1 ? " at " + Text.frequency(worst.frequency()) : "";
    return Text.number(at.density(), 4) + " W/m²" + frequency + ", " + status(at);
  }

  /** A place's status, with its reason if it has one. */
  static String status(Assessment.Exposure at) {
    return at.status() + (at.reason().isEmpty() ? "" : ": " + at.reason());
  }

  @Override
  public Figure figure() {
    return HazardPlot.of(result.worst());
  }

  @Override
  public Html page() {
    return HazardReport.of(result);
  }

  /** Stages the keep-out interval at each range, as CSV. */
  public void writeOutline(Outputs outputs, Path file) {
    Csv.write(
        outputs,
        file,
        List.of(),
        HazardReport.OUTLINE,
        result.assessments().all().stream().flatMap(HazardReport::outline));
  }

  /** Stages the keep-out zone as closed loops, as CSV. */
  public void writePolygon(Outputs outputs, Path file) {
    Csv.write(
        outputs,
        file,
        List.of(),
        HazardReport.POLYGON,
        result.assessments().all().stream().flatMap(HazardReport::polygon));
  }
}

package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.analysis.InspectionResult;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Check;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.format.FileContent;
import org.nearzone.plot.Figure;
import org.nearzone.scan.Gate;
import org.nearzone.scan.GateChoice;
import org.nearzone.scan.Inspection;
import org.nearzone.scan.ScanChecks;

/** What a file holds, the checks that it passed and failed, and what limits it. */
public record InspectionView(InspectionResult result) implements ResultView {
  /** An error term this close to the floor of the dB scale is absent, and not merely small. */
  private static final double ABSENT_DB = Physics.FLOOR_DB + 50;

  @Override
  public Row summary() {
    Row summary = file();
    if (!result.scans().isEmpty()) {
      Grid grid = result.scans().get(0).grid();
      summary.put("nx", grid.x().count()).put("ny", grid.y().count());
    }
    return summary.putRows(
        "checks",
        result.checks().stream()
            .map(
                check ->
                    new Row()
                        .putName("name", check.kind())
                        .putName("outcome", check.outcome())
                        .put("finding", check.finding()))
            .toList());
  }

  private Row file() {
    Row row =
        new Row().put("file", result.content().name()).put("format", result.content().format());
    if (result.scans().isEmpty()) {
      return row;
    }
    Scan first = result.scans().get(0);
    Grid grid = first.grid();
    row.put("grid", ScanChecks.describe(first)).put("polarisations", grid.components());
    if (grid.components() == 1) {
      row.putName("polarisation", first.setup().polarisation());
    }
    return row.put("units", first.setup().absolute() ? "V/m" : "the scan's own")
        .put("distance_m", first.setup().distance())
        .put("step_x_m", grid.x().step())
        .put("step_y_m", grid.y().step());
  }

  @Override
  public List<String> listing() {
    Row summary = file();
    for (Check check : result.checks()) {
      summary.put(
          "check: " + inWords(check.kind()), inWords(check.outcome()) + ". " + check.finding());
    }
    return Listing.of(summary, rows());
  }

  static String inWords(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  @Override
  public List<Row> rows() {
    if (result.scans().isEmpty()) {
      return result.content().patterns().stream().map(InspectionView::row).toList();
    }
    if (result.frequencies().isEmpty()) {
      return result.scans().stream()
          .map(
              plane ->
                  Row.at(plane.frequency())
                      .put("holds", "amplitudes only, for retrieve or compare")
                      .putAll(sampling(plane))
                      .put("edge_level_db", Physics.db(plane.edgeLevel())))
          .toList();
    }
    return result.frequencies().stream()
        .map(one -> row(one.inspection()).putAll(SourceRows.of(one.log())))
        .toList();
  }

  private static Row sampling(Scan scan) {
    return new Row()
        .put("step_x_lambda", scan.grid().x().step() / scan.wavelength())
        .put("step_y_lambda", scan.grid().y().step() / scan.wavelength())
        .put("peak_db", Physics.db(scan.grid().peak()));
  }

  private Row row(Inspection found) {
    Scan scan = found.scan();
    Row row =
        Row.at(scan.frequency())
            .putAll(sampling(scan))
            .put("edge_level_db", found.edgeDb())
            .put(
                scan.setup().diameter() > 0 ? "diameter_m" : "estimated_diameter_m",
                found.diameter())
            .put("valid_angle_deg", found.validAngle())
            .put("residual_db", Double.NaN)
            .put(
                "backlash_m",
                result.backlash().isPresent()
                    ? Math.abs(result.backlash().get().offset())
                    : Double.NaN)
            .put(
                "retrieved_phase_doubt_db",
                scan.setup().doubt() > 0 ? Physics.db(scan.setup().doubt()) : Double.NaN)
            .put("noise_floor_db", found.noiseDb());
    found
        .termsDb()
        .forEach(
            (term, db) -> row.put("uncertainty_" + term + "_db", db > ABSENT_DB ? db : Double.NaN));
    return row.put("uncertainty_db", found.totalDb())
        .put("leading_term", found.leading().toString())
        .put("next_scan", found.advice());
  }

  private static Row row(FarField pattern) {
    Directions grid = pattern.directions();
    return Row.at(pattern.frequency())
        .put("holds", "a far-field pattern, for ‹pattern›, ‹probe› or compare")
        .put("components", pattern.values().length)
        .put(grid.kind().first, span(grid.first(), grid.kind().unit))
        .put(grid.kind().second, span(grid.second(), grid.kind().unit))
        .put(
            "peak_db",
            Physics.powerDb(
                IntStream.range(0, grid.size()).mapToDouble(pattern::intensity).max().orElse(0)));
  }

  private static String span(double[] axis, String unit) {
    return fmt(
        "%d values from %s to %s %s",
        axis.length, Text.number(axis[0], 5), Text.number(axis[axis.length - 1], 5), unit);
  }

  @Override
  public Figure figure() {
    FileContent content = result.content();
    if (result.scans().isEmpty()) {
      return PatternPlot.of(
          content.name(), Pattern.Sampled.of(SourceRows.middle(content.patterns())));
    }
    boolean hasPhase = !result.frequencies().isEmpty();
    Optional<Gate> gate =
        hasPhase
            ? SourceRows.middle(result.frequencies()).log().gate().map(GateChoice::gate)
            : Optional.empty();
    return ScanPlots.of(content, SourceRows.middle(result.scans()), hasPhase, gate);
  }
}

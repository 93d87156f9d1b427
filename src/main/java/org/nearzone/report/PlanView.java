package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.analysis.PlanResult;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.plan.ExpectedAccuracy;
import org.nearzone.plan.ScanPlan;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;

/** A plan's figures, its drawing and its positions. */
public record PlanView(PlanResult result) implements ResultView {
  /** The drawing shows the probe's path on this many rows at most, since more would fill it. */
  private static final int DRAWN_ROWS = 60;

  @Override
  public Row summary() {
    return new Row().put("source", result.antenna()).putAll(figures());
  }

  private Row figures() {
    ScanPlan plan = result.plan();
    return new Row()
        .put("distance_m", plan.distance())
        .put("span_m", Math.max(plan.x().width(), plan.y().width()))
        .put("span_x_m", plan.x().width())
        .put("span_y_m", plan.y().width())
        .put("step_m", plan.x().step())
        .put("points", plan.points())
        .put("points_x", plan.x().count())
        .put("points_y", plan.y().count())
        .put("valid_angle_deg", Math.min(plan.validAngle(0), plan.validAngle(1)))
        .put("angle_round_beam_deg", plan.angleRoundBeam())
        .put("time_s", plan.seconds());
  }

  private static Row row(ExpectedAccuracy expected) {
    return Row.at(expected.frequency())
        .put("edge_level_db", expected.edgeLevelDb())
        .put("pattern_error_db", expected.patternErrorDb())
        .put("gain_error_db", expected.gainErrorDb())
        .put("directivity_error_db", expected.directivityErrorDb());
  }

  @Override
  public List<Row> rows() {
    return result.accuracy().isEmpty()
        ? List.of(figures())
        : result.accuracy().stream().map(expected -> row(expected).putAll(figures())).toList();
  }

  @Override
  public List<String> listing() {
    Row summary = summary().without("span_m", "time_s");
    if (!Double.isNaN(result.plan().seconds())) {
      long seconds = (long) Math.ceil(result.plan().seconds());
      summary.put(
          "time for each polarisation",
          fmt("%d h %02d min %02d s", seconds / 3600, seconds / 60 % 60, seconds % 60));
    }
    List<String> lines = new ArrayList<>(Listing.of(summary, List.of()));
    if (!result.accuracy().isEmpty()) {
      lines.addAll(List.of("", "Simulated errors from truncation and sampling alone:"));
      lines.addAll(Listing.table(result.accuracy().stream().map(PlanView::row).toList()));
    }
    return lines;
  }

  @Override
  public Figure figure() {
    ScanPlan plan = result.plan();
    String title =
        fmt(
            "%d × %d points, %s apart and %s from the aperture",
            plan.x().count(),
            plan.y().count(),
            Text.length(plan.x().step()),
            Text.length(plan.distance()));
    return new Figure(title, List.of(front(plan), side(plan)), 2, 520);
  }

  private static Panel front(ScanPlan plan) {
    int rows = Math.min(DRAWN_ROWS, plan.y().count());
    List<Place> turns =
        IntStream.range(0, 2 * rows)
            .mapToObj(i -> plan.position(i / 2 * plan.x().count() + i % 2 * (plan.x().count() - 1)))
            .toList();
    double a = plan.x().end();
    double b = plan.y().end();
    double reach = 1.1 * Math.max(a, b);
    double[] round = IntStream.rangeClosed(0, 90).mapToDouble(i -> Math.PI * i / 45).toArray();
    return new Panel(
            "From the front",
            Scale.over("x [m]", -reach, reach),
            Scale.over("y [m]", -reach, reach))
        .square()
        .line(
            rows < plan.y().count() ? "first rows" : "probe",
            turns.stream().mapToDouble(Place::x).toArray(),
            turns.stream().mapToDouble(Place::y).toArray(),
            5,
            false)
        .line("scan", new double[] {-a, a, a, -a, -a}, new double[] {-b, -b, b, b, -b}, 0, true)
        .line("start", new double[] {-a}, new double[] {-b}, 2, false)
        .line(
            "antenna's size",
            Arrays.stream(round).map(t -> plan.size() / 2 * Math.cos(t)).toArray(),
            Arrays.stream(round).map(t -> plan.size() / 2 * Math.sin(t)).toArray(),
            1,
            false);
  }

  private static Panel side(ScanPlan plan) {
    double half = plan.size() / 2;
    double reach = 1.5 * plan.x().end();
    double rise = reach * Math.tan(Math.toRadians(plan.validAngle(0)));
    double beam = Math.toRadians(plan.request().azimuth());
    return new Panel(
            fmt("From above: valid to %.1f° from the axis", plan.validAngle(0)),
            Scale.over("x [m]", -reach, reach),
            Scale.over("z [m]", -0.1 * reach, Math.max(reach, 1.2 * plan.distance())))
        .square()
        .line("antenna", new double[] {-half, half}, new double[2], 1, false)
        .line(
            "scan",
            new double[] {plan.x().start(), plan.x().end()},
            new double[] {plan.distance(), plan.distance()},
            0,
            false)
        .line(
            "valid angle",
            new double[] {-half - rise, -half, Double.NaN, half, half + rise},
            new double[] {reach, 0, Double.NaN, 0, reach},
            2,
            true)
        .line(
            "beam",
            new double[] {0, reach * Math.sin(beam)},
            new double[] {0, reach * Math.cos(beam)},
            6,
            true);
  }

  /** Stages the positions as CSV, in the order of the scan. */
  public void writePositions(Outputs outputs, Path file) {
    Csv.write(
        outputs,
        file,
        List.of(),
        List.of("x [m]", "y [m]", "z [m]"),
        IntStream.range(0, (int) result.plan().points())
            .mapToObj(result.plan()::position)
            .map(at -> List.of(tidy(at.x()), tidy(at.y()), tidy(at.z()))));
  }

  /** A position to a nanometre, so that the axis reads as 0 and not as its rounding. */
  private static double tidy(double metres) {
    return Math.rint(metres * 1e9) / 1e9 + 0.0;
  }
}

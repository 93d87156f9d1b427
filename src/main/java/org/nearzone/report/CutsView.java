package org.nearzone.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nearzone.analysis.CutsResult;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.MeasuredCut;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;
import org.nearzone.propagation.Slice;

/**
 * Cuts that are held in memory: as lines at one range, or as sections over several.
 *
 * @param measured a comparison, whose points are drawn where they lie on a cut
 * @param uncorrected the same cuts from the scan as it was measured
 */
public record CutsView(
    CutsResult result, Optional<Comparison> measured, Optional<CutsResult> uncorrected)
    implements ResultView {
  /** The levels reach down to the far side lobes, dB. */
  private static final double DEPTH_DB = 60;

  private static final String LEVEL = "dB from source peak";

  /** Just the prediction. */
  public CutsView(CutsResult result) {
    this(result, Optional.empty(), Optional.empty());
  }

  @Override
  public Row summary() {
    return SourceRows.of(result.sweep());
  }

  @Override
  public List<Row> rows() {
    return List.of(
        Row.at(result.source().frequency())
            .put("valid_angle_deg", result.source().validity().degrees())
            .put(
                "numerical_error_db",
                result.slices().stream().mapToDouble(Slice::errorDb).max().orElseThrow()));
  }

  @Override
  public Figure figure() {
    String title = SourceRows.title(result.sweep(), result.source().frequency());
    if (result.slices().size() > 1) {
      return new Figure(title, List.of(section(0), section(1)), 2, 340);
    }
    Cut x = cut(0);
    Cut y = cut(1);
    // The scale starts at the scan's peak, so that it stands still while the range moves.
    Scale scale =
        Scale.decibels(
            LEVEL,
            DEPTH_DB + 10,
            1,
            Interval.of(x.levels()).high(),
            Interval.of(y.levels()).high());
    return new Figure(
        title, List.of(amplitude(x, scale), amplitude(y, scale), phase(x), phase(y)), 2, 340);
  }

  /**
   * One cut at the first range.
   *
   * @param component the one that the measured points hold, or −1 for the whole field
   */
  private record Cut(
      int axis,
      double[] at,
      Grid field,
      Optional<MeasuredCut> points,
      int component,
      double[] levels) {}

  private Cut cut(int axis) {
    Slice slice = result.slices().get(0);
    Optional<MeasuredCut> points =
        measured.flatMap(
            comparison ->
                MeasuredCut.of(
                    comparison, result.source().frequency(), axis, across(axis), slice.z()));
    int component = points.map(MeasuredCut::component).orElse(-1);
    return new Cut(
        axis,
        along(result, axis),
        slice.grids().get(axis),
        points,
        component,
        levels(result, slice, axis, component));
  }

  private static double[] along(CutsResult from, int axis) {
    return (axis == 0 ? from.cuts().x() : from.cuts().y()).values();
  }

  private double across(int axis) {
    return axis == 0 ? result.cuts().throughY() : result.cuts().throughX();
  }

  private static double[] levels(CutsResult from, Slice slice, int axis, int component) {
    Grid grid = slice.grids().get(axis);
    double peak = Physics.db(from.source().level().peak());
    boolean whole = component < 0 || grid.components() == 1;
    double[] levels = new double[grid.size()];
    Arrays.setAll(
        levels,
        p ->
            Physics.powerDb(
                    whole ? grid.intensity(p) : Phasors.normSquared(grid.values()[component], p))
                - peak);
    return levels;
  }

  private boolean supports(int axis, double at, double z) {
    Validity region = result.source().validity();
    return axis == 0 ? region.contains(at, across(axis), z) : region.contains(across(axis), at, z);
  }

  private Panel axes(Cut cut, String title, Scale scale) {
    double z = result.slices().get(0).z();
    return new Panel(title, Scale.over("xy".charAt(cut.axis) + " [m]", cut.at), scale)
        .valid((at, level) -> supports(cut.axis, at, z) ? 1 : 0);
  }

  private String where(int axis) {
    return "yx".charAt(axis) + " = " + Text.length(across(axis));
  }

  private static String name(Grid field, int component) {
    return field.components() == 1 ? "" : component < 0 ? " |E|" : " E" + "xyz".charAt(component);
  }

  private Panel amplitude(Cut cut, Scale scale) {
    double peak = result.source().level().peak();
    Panel panel =
        axes(
            cut,
            where(cut.axis)
                + ", z = "
                + Text.length(result.slices().get(0).z())
                + (measured.isPresent() && cut.points.isEmpty() ? ", not measured" : ""),
            scale);
    if (!result.bands().isEmpty()) {
      double[] band = result.bands().get(0).get(cut.axis).total();
      IntFunction<double[]> edge =
          side ->
              IntStream.range(0, band.length)
                  .mapToDouble(
                      p ->
                          Physics.db(
                              Math.max(0, Physics.ratio(cut.levels[p]) + side * band[p] / peak)))
                  .toArray();
      panel.band("error band", cut.at, edge.apply(-1), edge.apply(1), 5);
    }
    uncorrected.ifPresent(
        before ->
            panel.line(
                "uncorrected",
                along(before, cut.axis),
                levels(before, before.slices().get(0), cut.axis, cut.component),
                3,
                true));
    panel.line("predicted" + name(cut.field, cut.component), cut.at, cut.levels, 0, false);
    if (cut.points.isPresent()) {
      MeasuredCut points = cut.points.get();
      double[] levels = new double[points.at().length];
      Arrays.setAll(
          levels, p -> Physics.powerDb(Phasors.normSquared(points.field(), p)) - Physics.db(peak));
      panel
          .dots("measured", points.at(), levels, 1)
          .line(
              "difference",
              points.at(),
              Arrays.stream(points.difference()).map(d -> Physics.db(d / peak)).toArray(),
              2,
              false);
    }
    return panel;
  }

  private Panel phase(Cut cut) {
    int component = cut.component < 0 ? Phasors.stronger(cut.field.values()) : cut.component;
    Panel panel = axes(cut, "Phase", Scale.over("phase [deg]", -180, 180));
    Overlay.wrapped(
        panel,
        "predicted" + name(cut.field, component),
        cut.at,
        ResultPlots.phases(cut.field.values()[component]),
        0);
    cut.points
        .filter(MeasuredCut::hasPhase)
        .ifPresent(
            points -> panel.dots("measured", points.at(), ResultPlots.phases(points.field()), 1));
    return panel;
  }

  private Panel section(int axis) {
    double[] z = result.slices().stream().mapToDouble(Slice::z).toArray();
    Surface level =
        new Surface(
            along(result, axis),
            z,
            result.slices().stream()
                .flatMapToDouble(slice -> Arrays.stream(levels(result, slice, axis, -1)))
                .toArray());
    String origin = Double.isNaN(result.source().setup().distance()) ? "scan" : "aperture";
    return new Panel(
            "Section at " + where(axis),
            Scale.over("z from the " + origin + " [m]", z),
            Scale.over("xy".charAt(axis) + " [m]", level.x()))
        .nodes(z.length, level.x().length)
        .map(
            (range, at) -> level.between(at, range),
            Scale.decibels(LEVEL, DEPTH_DB, level.values()),
            Colours.SMOOTH)
        .valid((range, at) -> supports(axis, at, range) ? 1 : 0);
  }
}

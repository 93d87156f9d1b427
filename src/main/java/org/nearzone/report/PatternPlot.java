package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** A far field as cuts, or as maps with the cuts through their peak. */
public final class PatternPlot {
  private PatternPlot() {}

  /** The figure for a computed pattern. */
  public static Figure of(String title, Pattern.Sampled pattern) {
    int size = pattern.field().directions().size();
    return of(
        title,
        pattern.field(),
        IntStream.range(0, size).mapToDouble(pattern::directivity).toArray(),
        IntStream.range(0, size).mapToDouble(p -> pattern.isValid(p) ? 1 : 0).toArray(),
        70);
  }

  /** The figure for a pattern with the directivity at each point, which may be NaN. */
  public static Figure of(
      String title, FarField field, double[] directivities, double[] valid, double depth) {
    double directivity = Interval.of(directivities).high();
    Directions grid = field.directions();
    int n = grid.size();
    int peak =
        IntStream.range(0, n).boxed().max(Comparator.comparingDouble(field::intensity)).orElse(0);
    double top = Double.isFinite(directivity) ? directivity : 0;
    // One polarisation's directivity includes its Ez, which the field does not hold.
    List<double[]> levels =
        field.values().length == 1 && Double.isFinite(directivity)
            ? List.of(directivities)
            : levels(field, peak, top);
    Scale scale =
        Scale.decibels(
            Double.isFinite(directivity) ? "directivity [dBi]" : "dB from the peak", depth, top);
    if (grid.kind() == Directions.Kind.THETA_PHI && PolarGridPlot.suits(grid)) {
      return new Figure(
          "Far field of " + title, new PolarGridPlot(grid, valid).panels(levels, scale), 2, 470);
    }
    String unit = grid.kind().unit.isEmpty() ? " (direction cosine)" : " [deg]";
    Scale first = Scale.over(grid.kind().first + unit, grid.first());
    Scale second = Scale.over(grid.kind().second + unit, grid.second());
    int nx = grid.first().length;
    List<Panel> panels = new ArrayList<>();
    boolean map = grid.second().length > 8 && nx > 8;
    for (int c = 0; c < 2 && map; c++) {
      panels.add(map(field, levels, c, List.of(first, second, scale), valid));
    }
    for (int row :
        map
            ? new int[] {peak / nx}
            : IntStream.range(0, nx > 1 ? Math.min(8, grid.second().length) : 0).toArray()) {
      panels.add(
          cut(
              grid.kind().second + " = " + Text.number(grid.second()[row], 4),
              first,
              grid.first(),
              i -> row * nx + i,
              levels,
              valid,
              scale));
    }
    if (map || nx == 1) {
      panels.add(
          cut(
              grid.kind().first + " = " + Text.number(grid.first()[peak % nx], 4),
              second,
              grid.second(),
              j -> j * nx + peak % nx,
              levels,
              valid,
              scale));
    }
    return new Figure("Far field of " + title, panels, Math.min(2, panels.size()), map ? 430 : 340);
  }

  /**
   * The map of one component, or of the phase if there is no second. The scales are those of its
   * two axes and its level.
   */
  private static Panel map(
      FarField field, List<double[]> levels, int c, List<Scale> scales, double[] valid) {
    Directions grid = field.directions();
    int n = grid.size();
    double[] values =
        c < levels.size()
            ? levels.get(c)
            : IntStream.range(0, n)
                .mapToDouble(p -> Phasors.degrees(field.values()[0], p))
                .toArray();
    Surface surface = new Surface(grid.first(), grid.second(), values);
    Panel panel =
        new Panel(
                c == 0 ? "Co-polar" : c < levels.size() ? "Cross-polar (Ludwig 3)" : "Phase",
                scales.get(0),
                scales.get(1))
            .square()
            .valid(new Surface(grid.first(), grid.second(), valid)::nearest);
    return c < levels.size()
        ? panel.map(surface::between, scales.get(2), Colours.SMOOTH)
        : panel.map(surface::nearest, Scale.over("phase [deg]", -180, 180), Colours.CYCLIC);
  }

  /** Each component in dB, the co-polar one first, with the whole field's peak at a level. */
  private static List<double[]> levels(FarField field, int peak, double top) {
    int n = field.directions().size();
    double offset = top - Physics.powerDb(field.intensity(peak));
    return Arrays.stream(field.values())
        .sorted(Comparator.comparingDouble(c -> -Phasors.normSquared(c, peak)))
        .map(
            c ->
                IntStream.range(0, n)
                    .mapToDouble(p -> offset + Physics.powerDb(Phasors.normSquared(c, p)))
                    .toArray())
        .toList();
  }

  private static Panel cut(
      String where,
      Scale axis,
      double[] x,
      IntUnaryOperator point,
      List<double[]> levels,
      double[] valid,
      Scale scale) {
    Function<double[], double[]> along =
        values ->
            IntStream.range(0, x.length).mapToDouble(i -> values[point.applyAsInt(i)]).toArray();
    Panel panel =
        new Panel("Cut at " + where, axis, scale)
            .valid(new Surface(x, new double[1], along.apply(valid))::nearest);
    for (int c = 0; c < levels.size(); c++) {
      panel.line(c == 0 ? "co-polar" : "cross-polar", x, along.apply(levels.get(c)), c, c > 0);
    }
    return panel;
  }
}

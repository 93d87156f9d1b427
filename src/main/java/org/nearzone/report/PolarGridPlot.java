package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.Directions;
import org.nearzone.field.Text;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** A pattern on whole polar cuts all round the axis, as u–v maps and the cuts at φ = 0° and 90°. */
final class PolarGridPlot {
  /** A map needs cuts no further apart than this, degrees. */
  private static final double WIDEST_GAP = 20;

  private final double[] theta;
  private final double[] phi;
  private final double[] valid;

  PolarGridPlot(Directions grid, double[] valid) {
    theta = grid.first();
    phi = grid.second();
    this.valid = valid;
  }

  /**
   * Whether the cuts run through the axis, and are evenly spread from φ = 0° to just short of 180°.
   */
  static boolean suits(Directions grid) {
    double[] theta = grid.first();
    double[] phi = grid.second();
    double gap = 180.0 / phi.length;
    return gap <= WIDEST_GAP
        && theta[0] < 0
        && Math.abs(theta[0] + theta[theta.length - 1]) < 1e-6
        && IntStream.range(0, phi.length).allMatch(i -> Math.abs(phi[i] - i * gap) < 1e-6);
  }

  /** Values over θ and φ, with the first cut again, reversed, at φ = 180°. */
  private Surface closed(double[] values) {
    double[] all = Arrays.copyOf(values, values.length + theta.length);
    for (int i = 0; i < theta.length; i++) {
      all[values.length + i] = values[theta.length - 1 - i];
    }
    return new Surface(
        theta, DoubleStream.concat(Arrays.stream(phi), DoubleStream.of(180)).toArray(), all);
  }

  private double at(Surface surface, double u, double v) {
    double polar = Math.toDegrees(Math.asin(Math.hypot(u, v)));
    double round = Math.toDegrees(Math.atan2(v, u));
    return polar <= theta[theta.length - 1]
        ? surface.between(round < 0 ? -polar : polar, round < 0 ? round + 180 : round)
        : Double.NaN;
  }

  /** The panels for a co-polar level, and perhaps a cross-polar one. */
  List<Panel> panels(List<double[]> levels, Scale scale) {
    List<Surface> surfaces = levels.stream().map(this::closed).toList();
    Surface inside = closed(valid);
    List<Panel> panels = new ArrayList<>();
    for (double plane : new double[] {0, 90}) {
      double[] shown =
          Arrays.stream(theta).filter(angle -> inside.nearest(angle, plane) > 0).toArray();
      double[] angles = shown.length > 1 ? shown : theta;
      Panel cut =
          new Panel(
                  "Cut at φ = " + Text.number(plane, 2) + "°", Scale.over("θ [deg]", angles), scale)
              .valid((angle, level) -> inside.nearest(angle, plane));
      for (int c = 0; c < surfaces.size(); c++) {
        Surface surface = surfaces.get(c);
        cut.line(
            c == 0 ? "co-polar" : "cross-polar",
            angles,
            Arrays.stream(angles).map(angle -> surface.between(angle, plane)).toArray(),
            c,
            c > 0);
      }
      panels.add(cut);
    }
    double reach = Math.sin(Math.toRadians(Math.min(90, -theta[0])));
    for (Surface surface : surfaces) {
      panels.add(
          new Panel(
                  panels.size() == 2 ? "Co-polar" : "Cross-polar (Ludwig 3)",
                  Scale.over("u", -reach, reach),
                  Scale.over("v", -reach, reach))
              .square()
              .map((u, v) -> at(surface, u, v), scale, Colours.SMOOTH)
              .valid((u, v) -> at(inside, u, v)));
    }
    return panels;
  }
}

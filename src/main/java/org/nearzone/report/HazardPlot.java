package org.nearzone.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Validity;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Layer;
import org.nearzone.hazard.Outline;
import org.nearzone.numeric.Search;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** A hazard assessment's two maps, and its density against range. */
final class HazardPlot {
  private HazardPlot() {}

  /** The figure for one frequency. */
  static Figure of(Assessment a) {
    double[] z = a.layers().stream().mapToDouble(Layer::z).toArray();
    double[] highest = a.layers().stream().mapToDouble(Layer::highest).toArray();
    double limit = a.clause().limit();
    double top = 2 * Math.max(Math.max(a.peak().density(), limit), a.estimate().nearDensity());
    Panel profile =
        new Panel(
                "Power density against range",
                new Scale("z from the aperture [m]", z[0], z[z.length - 1], true),
                new Scale(
                    "W/m²",
                    Math.max(top / 1e7, Math.min(limit, highest[z.length - 1]) / 5),
                    top,
                    true))
            .line("highest in the plane", z, highest, 0, false)
            .line(
                "on the z axis",
                z,
                a.layers().stream().mapToDouble(Layer::onAxis).toArray(),
                2,
                true)
            .line("OET-65", z, Arrays.stream(z).map(a.estimate()::density).toArray(), 3, false)
            .line(
                "limit",
                new double[] {z[0], z[z.length - 1]},
                new double[] {limit, limit},
                1,
                false);
    return new Figure(
        "Power density at " + Text.frequency(a.source().frequency()) + ": " + a.clause().name(),
        List.of(map(a, 0, z), map(a, 1, z), profile),
        1,
        330);
  }

  private static Panel map(Assessment a, int axis, double[] z) {
    Validity valid = a.source().validity();
    double limit = a.clause().limit();
    double centre = axis == 0 ? a.source().centre().x() : a.source().centre().y();
    double last =
        a.layers().stream()
            .filter(l -> l.highest() > limit)
            .mapToDouble(Layer::z)
            .max()
            .orElse(z[z.length - 1]);
    double end = Math.min(z[z.length - 1], Math.max(1.15 * last, 3 * z[0]));
    double half =
        1.4
            * Math.max(
                1.5 * (axis == 0 ? valid.halfX() : valid.halfY()),
                a.layers().stream()
                    .flatMap(l -> l.shadows().get(axis).keepOut(limit).stream())
                    .mapToDouble(i -> i.furthest(centre))
                    .max()
                    .orElse(0));
    DoubleBinaryOperator level =
        (range, at) -> {
          double t = Search.index(z, range);
          double value =
              (1 - t % 1) * shadow(a.layers().get((int) t), axis, at)
                  + t % 1 * shadow(a.layers().get(Math.min(z.length - 1, (int) t + 1)), axis, at);
          return range < z[0] ? Double.NaN : Math.max(-60, Physics.powerDb(value / limit));
        };
    String name = axis == 0 ? "x" : "y";
    double over = Physics.powerDb(a.peak().density() / limit);
    Panel panel =
        new Panel(
                name
                    + "–z view: the highest density at any "
                    + (axis == 0 ? "y" : "x")
                    + " (white: far under the limit, and not searched)",
                Scale.over("z from the aperture [m]", 0, end),
                Scale.over(name + " [m]", centre - half, centre + half))
            .map(
                level,
                Scale.decibels(
                    "dB from the limit", Math.max(30, 5 * Math.ceil(over / 5) + 15), over),
                Colours.SMOOTH)
            .valid((range, at) -> range >= z[0] && valid.extent(axis, range).contains(at) ? 1 : 0);
    if (a.safeDistance() > 0) {
      outline(panel, "keep out, anywhere", Outline.of(a, axis, false), false);
      outline(panel, "keep out, in the " + name + "–z plane", Outline.of(a, axis, true), true);
    }
    return panel;
  }

  private static void outline(Panel panel, String name, List<Outline> loops, boolean inPlane) {
    Function<Function<Outline, double[]>, double[]> joined =
        part ->
            loops.stream()
                .flatMapToDouble(
                    loop ->
                        DoubleStream.concat(
                            Arrays.stream(part.apply(loop)), DoubleStream.of(Double.NaN)))
                .toArray();
    panel.line(
        name, joined.apply(Outline::z), joined.apply(Outline::across), inPlane ? 6 : 1, inPlane);
  }

  /**
   * Outside the searched width the far field is at least 6 dB under the limit, and is left blank.
   */
  private static double shadow(Layer layer, int axis, double at) {
    Layer.Trace trace = layer.shadows().get(axis);
    boolean searched = at >= trace.at()[0] && at <= trace.at()[trace.at().length - 1];
    return searched
        ? new Surface(trace.at(), new double[1], trace.values()).between(at, 0)
        : Double.NaN;
  }
}

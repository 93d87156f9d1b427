package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.nearzone.analysis.Hazard;
import org.nearzone.analysis.Oet65;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Validity;
import org.nearzone.spectrum.Source;

/** The hazard assessment as one page: the verdict, maps, assumptions and the OET-65 estimate. */
public final class HazardReport {
  private HazardReport() {}

  /**
   * The assessment at one frequency.
   *
   * @param places rows of x, y, z and density
   */
  public record Case(
      Source source,
      Hazard hazard,
      Oet65 estimate,
      List<double[]> places,
      List<String> assumptions) {
    /** The outcome in one sentence. */
    public String headline() {
      String limit =
          Text.number(hazard.limit(), 4) + " W/m² at " + Text.frequency(source.frequency());
      return hazard.distance() > 0
          ? "Keep out to "
              + Text.length(hazard.distance())
              + " from the antenna: the limit of "
              + limit
              + " is exceeded."
          : "The limit of " + limit + " is not exceeded in the region that could be assessed.";
    }

    /** What can be said of a place. Only a supported place can be within the limit. */
    public String status(double[] place) {
      boolean supported =
          source.validity().contains(place[0], place[1], place[2])
              && place[2] >= hazard.layers().get(0).z();
      return place[3] > hazard.limit()
          ? "over the limit"
          : supported ? "within the limit" : "not supported";
    }
  }

  /** The page, with the worst frequency first and in full. */
  public static String html(List<Case> cases, Provenance provenance) {
    Case worst = worst(cases);
    Hazard h = worst.hazard();
    Oet65 o = worst.estimate();
    Html page =
        new Html("RF exposure assessment")
            .verdict(
                h.distance() > 0 ? "fail" : "plain",
                worst.headline(),
                List.of(
                    "Peak density "
                        + density(h.peak())
                        + ", at x = "
                        + Text.length(h.peakAt()[0])
                        + ", y = "
                        + Text.length(h.peakAt()[1])
                        + ", z = "
                        + Text.length(h.peakAt()[2])
                        + ".",
                    fmt(
                            "On the z axis the limit is last exceeded at %s. The beam points to"
                                + " azimuth %s°, elevation %s°.",
                            Text.length(h.axisDistance()),
                            Html.figure(h.beam().azimuth(), 1),
                            Html.figure(h.beam().elevation(), 1))
                        .replace("last exceeded at 0 m", "not exceeded"),
                    "Hatched regions, and everything beside or behind the antenna, could not be"
                        + " assessed. They are not shown to be safe."));
    page.tag("h2", "Keep-out zone")
        .markup(figure(worst).svg())
        .tag(
            "p",
            "White areas of the maps were not searched, because the far field in their directions"
                + " is at least 6 dB under the limit.");
    if (!worst.places().isEmpty()) {
      page.tag("h2", "Listed places")
          .table(
              List.of("Frequency", "x", "y", "z", "Density", "Of the limit", "Status"),
              cases.stream()
                  .flatMap(
                      c ->
                          c.places().stream()
                              .map(
                                  p ->
                                      List.of(
                                          Text.frequency(c.source().frequency()),
                                          Text.length(p[0]),
                                          Text.length(p[1]),
                                          Text.length(p[2]),
                                          density(p[3]),
                                          Text.number(100 * p[3] / c.hazard().limit(), 3) + "%",
                                          c.status(p))))
                  .toList());
    }
    page.tag("h2", "Beside the OET-65 estimate")
        .table(
            List.of("Figure", "Computed", "OET-65"),
            List.of(
                List.of(
                    "Safe distance",
                    Text.length(h.distance()),
                    Text.length(o.safeDistance(h.limit()))),
                List.of(
                    "Highest density in front of the antenna",
                    density(h.peak()),
                    density(o.nearDensity())),
                List.of("Density on the surface, 4P/A", "–", density(o.surface())),
                List.of(
                    "Near field ends, far field starts",
                    "–",
                    Text.length(o.nearEnd()) + ", " + Text.length(o.farStart())),
                List.of(
                    "Diameter and efficiency used",
                    "–",
                    Text.length(o.diameter()) + ", " + Html.figure(o.efficiency(), 3))));
    if (cases.size() > 1) {
      page.tag("h2", "Each frequency, at the full power")
          .table(
              List.of("Frequency", "Limit", "Peak density", "Safe distance"),
              cases.stream()
                  .map(
                      c ->
                          List.of(
                              Text.frequency(c.source().frequency()),
                              density(c.hazard().limit()),
                              density(c.hazard().peak()),
                              Text.length(c.hazard().distance())))
                  .toList());
    }
    return page.tag("h2", "Assumptions").list(worst.assumptions()).finish(provenance);
  }

  /** The case with the longest keep-out distance. */
  public static Case worst(List<Case> cases) {
    return Collections.max(
        cases,
        Comparator.<Case>comparingDouble(c -> c.hazard().distance())
            .thenComparingDouble(c -> c.hazard().peak() / c.hazard().limit()));
  }

  private static String density(double wattsPerSquareMetre) {
    return Text.number(wattsPerSquareMetre, 4)
        + " W/m² ("
        + Text.number(wattsPerSquareMetre / 10, 4)
        + " mW/cm²)";
  }

  /** The two maps, and the density against range. */
  public static Figure figure(Case c) {
    Hazard h = c.hazard();
    double[] z = h.layers().stream().mapToDouble(Hazard.Layer::z).toArray();
    Scale range = new Scale("z from the aperture [m]", z[0], z[z.length - 1], true);
    double[] highest = h.layers().stream().mapToDouble(l -> l.peak()[0]).toArray();
    double top = 2 * Math.max(Math.max(h.peak(), h.limit()), c.estimate().nearDensity());
    Panel profile =
        new Panel(
                "Power density against range",
                range,
                new Scale(
                    "W/m²",
                    Math.max(top / 1e7, Math.min(h.limit(), highest[z.length - 1]) / 5),
                    top,
                    true))
            .line("highest in the plane", z, highest, 0, false)
            .line(
                "on the z axis",
                z,
                h.layers().stream().mapToDouble(Hazard.Layer::onAxis).toArray(),
                2,
                true)
            .line("OET-65", z, Arrays.stream(z).map(c.estimate()::density).toArray(), 3, false)
            .line(
                "limit",
                new double[] {z[0], z[z.length - 1]},
                new double[] {h.limit(), h.limit()},
                1,
                false);
    return new Figure(
        "Mean power density at " + Text.frequency(c.source().frequency()),
        List.of(map(c, 0, z), map(c, 1, z), profile),
        1,
        330);
  }

  private static Panel map(Case c, int axis, double[] z) {
    Hazard h = c.hazard();
    Validity v = c.source().validity();
    double centre = axis == 0 ? v.centreX() : v.centreY();
    double end =
        h.distance() > 0
            ? Math.min(z[z.length - 1], Math.max(1.15 * h.distance(), 3 * z[0]))
            : z[z.length - 1];
    double half =
        1.4
            * Math.max(
                1.5 * (axis == 0 ? v.halfX() : v.halfY()),
                h.layers().stream()
                    .flatMap(l -> l.keepOut(axis, false, h.limit()).stream())
                    .mapToDouble(i -> i.furthest(centre))
                    .max()
                    .orElse(0));
    DoubleBinaryOperator level =
        (range, at) -> {
          double t = Surface.index(z, range);
          double value =
              (1 - t % 1) * shadow(h.layers().get((int) t), axis, at)
                  + t % 1 * shadow(h.layers().get(Math.min(z.length - 1, (int) t + 1)), axis, at);
          return range < z[0] ? Double.NaN : Math.max(-60, 10 * Math.log10(value / h.limit()));
        };
    String name = axis == 0 ? "x" : "y";
    Panel panel =
        new Panel(
                name + "–z view: the highest density at any " + (axis == 0 ? "y" : "x"),
                Scale.over("z from the aperture [m]", 0, end),
                Scale.over(name + " [m]", centre - half, centre + half))
            .map(
                level,
                Scale.decibels(
                    "dB from the limit",
                    Math.max(30, 5 * Math.ceil(Physics.powerDb(h.peak() / h.limit()) / 5) + 15),
                    Physics.powerDb(h.peak() / h.limit())),
                Colours.SMOOTH)
            .valid(
                (range, at) ->
                    range >= z[0]
                            && Math.abs(at - centre)
                                <= (axis == 0 ? v.reachX(range) : v.reachY(range))
                        ? 1
                        : 0);
    for (int side = 0; side < 4 && h.distance() > 0; side++) {
      boolean inPlane = side >= 2;
      boolean low = side % 2 == 0;
      double[] edge =
          h.layers().stream()
              .mapToDouble(
                  l ->
                      l.keepOut(axis, inPlane, h.limit())
                          .map(i -> low ? i.low() : i.high())
                          .orElse(Double.NaN))
              .toArray();
      panel.line(
          !low ? "" : inPlane ? "keep out, in the " + name + "–z plane" : "keep out, anywhere",
          z,
          edge,
          inPlane ? 6 : 1,
          inPlane);
    }
    return panel;
  }

  /**
   * Outside the searched width the far field is at least 6 dB under the limit, and is left blank.
   */
  private static double shadow(Hazard.Layer layer, int axis, double at) {
    Axis along = layer.axes()[axis];
    double t = (at - along.start()) / along.step();
    double[] values = layer.shadow()[axis];
    return t < 0 || t >= values.length - 1
        ? Double.NaN
        : (1 - t % 1) * values[(int) t] + t % 1 * values[(int) t + 1];
  }
}

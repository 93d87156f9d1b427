package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Phasors;
import org.nearzone.pipeline.Provenance;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** A far field as a u–v map with cuts through its peak, and as one page. */
final class PatternReport {
  private PatternReport() {}

  /** The maps and the two cuts. */
  static Figure figure(String title, Pattern pattern, FarField.Basis basis) {
    boolean circular = basis == FarField.Basis.CIRCULAR;
    FarField.Basis shown = circular ? basis : FarField.Basis.LUDWIG3;
    Directions grid = pattern.map();
    Pattern.Sampled sampled = pattern.on(grid);
    double[][] levels = sampled.levels(shown);
    int co =
        levels.length > 1
                && Interval.of(Arrays.stream(levels[1]).filter(Double::isFinite).toArray()).high()
                    > Interval.of(Arrays.stream(levels[0]).filter(Double::isFinite).toArray())
                        .high()
            ? 1
            : 0;
    IntFunction<String> name =
        c ->
            levels.length == 1
                ? "directivity"
                : circular
                    ? (c == 0 ? "right-hand" : "left-hand")
                    : c == co ? "co-polar" : "cross-polar";
    Scale scale = Scale.decibels("directivity [dBi]", 60, pattern.beam().directivity());
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < levels.length; i++) {
      String heading = "Map of " + name.apply((co + i) % 2) + (levels.length > 1 ? " level" : "");
      panels.add(levelMap(heading, sampled, levels[(co + i) % 2], scale));
    }
    if (levels.length == 1) {
      panels.add(phaseMap(sampled, levels[0], scale.high()));
    }
    for (int axis = 0; axis < 2; axis++) {
      Pattern.Cut cut = pattern.cut(axis, shown);
      Panel panel =
          new Panel(
                  "Through the peak, across " + (axis == 0 ? "azimuth" : "elevation"),
                  Scale.over("angle from the peak [deg]", cut.degrees()),
                  scale)
              .valid(new Surface(cut.degrees(), new double[1], cut.valid())::nearest);
      for (int i = 0; i < levels.length; i++) {
        panel.line(name.apply((co + i) % 2), cut.degrees(), cut.levels()[(co + i) % 2], i, i > 0);
      }
      panels.add(panel);
    }
    return new Figure("Far field of " + title, panels, 2, 470);
  }

  /** One level over u and v, hatched outside the valid angle. */
  private static Panel levelMap(
      String heading, Pattern.Sampled sampled, double[] level, Scale scale) {
    Directions grid = sampled.field().directions();
    Surface surface = new Surface(grid.first(), grid.second(), level);
    return new Panel(heading, Scale.over("u", grid.first()), Scale.over("v", grid.second()))
        .square()
        .map(
            (u, v) -> u * u + v * v < 1 ? surface.between(u, v) : Double.NaN, scale, Colours.SMOOTH)
        .valid(
            (u, v) ->
                u * u + v * v >= 1
                        || sampled.region().containsDirection(u, v, Math.sqrt(1 - u * u - v * v))
                    ? 1
                    : 0);
  }

  /** The phase wherever the level is within 40 dB of the top. */
  private static Panel phaseMap(Pattern.Sampled sampled, double[] level, double top) {
    Directions grid = sampled.field().directions();
    Surface phase =
        new Surface(
            grid.first(),
            grid.second(),
            IntStream.range(0, grid.size())
                .mapToDouble(
                    p ->
                        level[p] > top - 40
                            ? Phasors.degrees(sampled.field().values()[0], p)
                            : Double.NaN)
                .toArray());
    return new Panel(
            "Phase, down to 40 dB", Scale.over("u", grid.first()), Scale.over("v", grid.second()))
        .square()
        .map(phase::nearest, Scale.over("phase [deg]", -180, 180), Colours.CYCLIC);
  }

  /** The page: one frequency's figure and results in full, and then the sweep. */
  static String html(Figure figure, Row summary, List<Row> all, Provenance provenance) {

    Row shown = SourceRows.middle(all);
    Function<String, String> text = key -> Listing.text(shown, key);
    return new Html("Far field")
        .verdict(
            "plain",
            "Directivity "
                + text.apply("directivity_dbi")
                + " at "
                + text.apply(Row.FREQUENCY)
                + ", towards azimuth "
                + text.apply("azimuth_deg")
                + " and elevation "
                + text.apply("elevation_deg")
                + ".",
            summary.keys().stream()
                .map(key -> "The " + key + " is " + summary.text(key) + ".")
                .toList())
        .markup(figure.svg())
        .tag("h2", "Figures")
        .table(
            List.of("Figure", "Value"),
            shown.keys().stream()
                .filter(key -> !text.apply(key).isEmpty())
                .map(key -> List.of(Listing.name(key), text.apply(key)))
                .toList())
        .tag(
            "p",
            "Directivity and beam efficiency count the power that the source sends forwards, so"
                + " power that missed a scan makes both read high. The beam efficiency is the share"
                + " inside the first nulls. The phase centre is fitted down to 10 dB under the"
                + " peak. A band is a half-width at two standard uncertainties.")
        .sweep(all, true)
        .finish(provenance);
  }
}

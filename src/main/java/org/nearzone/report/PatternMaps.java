package org.nearzone.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Phasors;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;

/** A far field as u–v maps. */
final class PatternMaps {
  private PatternMaps() {}

  /** The map of each component, or of the level and the phase. */
  static List<Panel> maps(Pattern pattern, FarField.Basis basis) {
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
    return panels;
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
}

package org.nearzone.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.compare.Agreement;
import org.nearzone.compare.FileComparison;
import org.nearzone.compare.Pairing;
import org.nearzone.compare.PatternComparison;
import org.nearzone.field.Directions;
import org.nearzone.field.Gridding;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;

/**
 * Measured points laid out on two axes, with their values at each frequency.
 *
 * @param title the file, and the range if it holds several
 * @param xLabel the first axis and its unit
 * @param yLabel the second
 * @param x the columns
 * @param y the rows
 * @param reference what 0 dB is
 * @param frames one for each frequency
 */
public record OverlayData(
    String title,
    String xLabel,
    String yLabel,
    double[] x,
    double[] y,
    String reference,
    List<Frame> frames) {
  /**
   * One frequency. Fields are re, im pairs relative to the reference, and NaN where there is no
   * point.
   *
   * @param measured the measurement
   * @param predicted the prediction
   * @param aligned the prediction at the fitted positions
   * @param gains the fitted gain for the prediction, then that for the aligned one
   * @param valid 1 where the source supports the point
   * @param band the half-width of the error band, or nothing
   */
  public record Frame(
      double frequency,
      boolean hasPhase,
      double[] measured,
      double[] predicted,
      double[] aligned,
      List<Agreement> gains,
      double[] valid,
      double[] band) {}

  /** The views of a file: one for a plane, section or cut, and one for each plane of a stack. */
  public static List<OverlayData> of(FileComparison comparison, int mostPoints) {
    Samples s = comparison.pairs().get(0).samples();
    double[][] at = {s.x(), s.y(), s.z()};
    double[][] levels =
        Arrays.stream(at)
            .map(v -> Gridding.distinct(v, s.wavelength() / 50))
            .toArray(double[][]::new);
    int[] varying = IntStream.range(0, 3).filter(a -> levels[a].length > 1).toArray();
    String name = String.valueOf(Path.of(comparison.file()).getFileName());
    boolean alike =
        comparison.pairs().stream()
            .allMatch(
                p ->
                    Arrays.equals(p.samples().x(), s.x()) && Arrays.equals(p.samples().y(), s.y()));
    if (!alike
        || (double) levels[0].length * levels[1].length * levels[2].length > 3.0 * s.size()
        || varying.length == 0
        || (varying.length == 3 && levels[2].length > 24)) {
      int most = comparison.pairs().stream().mapToInt(p -> p.samples().size()).max().orElse(0);
      int[] index =
          IntStream.range(0, most).filter(i -> i % ((most - 1) / mostPoints + 1) == 0).toArray();
      return List.of(
          view(
              comparison,
              name + ", listed points",
              "point number",
              "",
              Arrays.stream(index).mapToDouble(i -> i + 1).toArray(),
              new double[1],
              index));
    }
    return gridded(comparison, name, levels, varying, mostPoints);
  }

  /**
   * An overlay for each plane of points that lie on a grid, given the levels of each axis and the
   * axes that vary.
   */
  private static List<OverlayData> gridded(
      FileComparison comparison, String name, double[][] levels, int[] varying, int mostPoints) {
    Samples s = comparison.pairs().get(0).samples();
    double[][] at = {s.x(), s.y(), s.z()};
    int first = varying[0];
    int second = varying.length > 1 ? varying[1] : first == 0 ? 1 : 0;
    int fixed = 3 - first - second;
    int stride =
        (int) Math.ceil(Math.pow((double) s.size() / mostPoints, varying.length > 1 ? 0.5 : 1));
    double[] x =
        IntStream.range(0, levels[first].length)
            .filter(i -> i % stride == 0)
            .mapToDouble(i -> levels[first][i])
            .toArray();
    double[] y =
        IntStream.range(0, levels[second].length)
            .filter(i -> i % stride == 0)
            .mapToDouble(i -> levels[second][i])
            .toArray();
    int[][] index = new int[levels[fixed].length][x.length * y.length];
    Arrays.stream(index).forEach(plane -> Arrays.fill(plane, -1));
    for (int p = 0; p < s.size(); p++) {
      int i = (int) Math.round(Search.index(levels[first], at[first][p]));
      int j = (int) Math.round(Search.index(levels[second], at[second][p]));
      if (i % stride == 0 && j % stride == 0) {
        index[(int) Math.round(Search.index(levels[fixed], at[fixed][p]))][
                j / stride * x.length + i / stride] =
            p;
      }
    }
    double unit = Math.max(Interval.of(x).furthest(0), Interval.of(y).furthest(0)) < 1 ? 1e3 : 1;
    String suffix = unit == 1 ? " [m]" : " [mm]";
    return IntStream.range(0, index.length)
        .mapToObj(
            k ->
                view(
                    comparison,
                    name + ", " + "xyz".charAt(fixed) + " = " + Text.length(levels[fixed][k]),
                    "xyz".charAt(first) + suffix,
                    "xyz".charAt(second) + suffix,
                    Arrays.stream(x).map(v -> v * unit).toArray(),
                    Arrays.stream(y).map(v -> v * unit).toArray(),
                    index[k]))
        .toList();
  }

  /** The view of a far field. */
  public static OverlayData of(List<PatternComparison> all, int mostPoints) {
    PatternComparison first = all.get(0);
    Directions grid = first.directions();
    int stride = (int) Math.ceil(Math.sqrt((double) grid.size() / mostPoints));
    int[] columns = IntStream.range(0, grid.first().length).filter(i -> i % stride == 0).toArray();
    int[] rows = IntStream.range(0, grid.second().length).filter(i -> i % stride == 0).toArray();
    int[] index =
        Arrays.stream(rows)
            .flatMap(j -> Arrays.stream(columns).map(i -> j * grid.first().length + i))
            .toArray();
    List<Frame> frames =
        all.stream()
            .map(
                c -> {
                  double peak =
                      Math.sqrt(
                          IntStream.range(0, c.valid().length)
                              .mapToDouble(i -> Phasors.normSquared(c.predicted(), i))
                              .max()
                              .orElse(1));
                  double[] predicted = pick(c.predicted(), 2, 0, c.valid().length, index, peak);
                  return new Frame(
                      c.frequency(),
                      c.hasPhase(),
                      pick(c.measured(), 2, 0, c.valid().length, index, peak),
                      predicted,
                      predicted,
                      List.of(c.all(), c.all()),
                      flags(c.valid(), index),
                      new double[0]);
                })
            .toList();
    String unit = grid.kind().unit.isEmpty() ? "" : " [deg]";
    return new OverlayData(
        Path.of(first.file()).getFileName() + ", far field",
        grid.kind().first + unit,
        grid.kind().second + unit,
        Arrays.stream(columns).mapToDouble(i -> grid.first()[i]).toArray(),
        Arrays.stream(rows).mapToDouble(i -> grid.second()[i]).toArray(),
        "dB from the beam's peak",
        frames);
  }

  private static OverlayData view(
      FileComparison c,
      String title,
      String xLabel,
      String yLabel,
      double[] x,
      double[] y,
      int[] index) {
    List<Frame> frames = new ArrayList<>();
    for (int f = 0; f < c.pairs().size(); f++) {
      Pairing p = c.pairs().get(f);
      int n = p.valid().length;
      int from = p.strongest() * n;
      double peak = p.source().level().peak();
      frames.add(
          new Frame(
              p.samples().frequency(),
              p.samples().hasPhase(),
              pick(p.measured(), 2, from, n, index, peak),
              pick(p.predicted(), 2, from, n, index, peak),
              pick(c.alignment().fitted().get(f), 2, from, n, index, peak),
              List.of(p.agreement(false), c.alignment().gains().get(f)),
              flags(p.valid(), index),
              p.band().length == 0 ? p.band() : pick(p.band(), 1, 0, n, index, peak)));
    }
    return new OverlayData(title, xLabel, yLabel, x, y, "dB from the scan's peak", frames);
  }

  private static double[] pick(
      double[] values, int width, int from, int count, int[] index, double peak) {
    double[] out = new double[width * index.length];
    Arrays.setAll(
        out,
        i ->
            index[i / width] < 0 || index[i / width] >= count
                ? Double.NaN
                : values[width * (from + index[i / width]) + i % width] / peak);
    return out;
  }

  private static double[] flags(boolean[] valid, int[] index) {
    return Arrays.stream(index)
        .mapToDouble(i -> i < 0 || i >= valid.length || valid[i] ? 1 : 0)
        .toArray();
  }
}

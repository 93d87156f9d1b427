package org.nearzone.field;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.numeric.Search;

/** Internal: finds the regular plane that listed samples lie on, or says why there is none. */
public final class Gridding {
  /** Positions may miss the grid by this fraction of a step, as rounded ones do. */
  private static final double JITTER = 0.03;

  private static final String IRREGULAR =
      " If the true positions are as listed, or a few samples are lost, solve for the spectrum with"
          + " ‹irregular›.";

  /** A peak under this is no field at all. */
  private static final double NO_FIELD = 1e-18;

  /** Samples within this many wavelengths of a range lie on its plane. */
  private static final double SAME_PLANE = 2e-3;

  /** A range that is below zero by under this many metres is zero. */
  private static final double ROUNDING = 1e-9;

  /** The user is told if positions were moved by more than this share of a step. */
  private static final double WORTH_TELLING = 2e-3;

  /** The step is refined to this share of the search. */
  private static final double STEP_PRECISION = 1e-9;

  private Gridding() {}

  /** The scan that the samples make. Notes for the user go to {@code warn}. */
  public static Scan toScan(Samples listed, Consumer<String> warn) {
    listed.requireSound("Mend the sample, or bridge it with ‹irregular›.");
    Samples s = facingZ(listed, warn);
    requirePhase(s);
    double z = plane(s);
    Axis x = axis(s, s.x(), "x", warn);
    Axis y = axis(s, s.y(), "y", warn);
    if ((double) x.count() * y.count() > 4.0 * s.size()) {
      throw InputException.at(
              s.file(), 0, "its " + s.size() + " points do not fill an x–y grid." + IRREGULAR)
          .needing("irregular", "true");
    }
    Grid grid = Grid.zeros(x, y, Math.min(2, s.values().length));
    int[] owner = new int[grid.size()];
    for (int i = 0; i < s.size(); i++) {
      int p = y.nearest(s.y()[i]) * x.count() + x.nearest(s.x()[i]);
      if (owner[p] != 0) {
        int first = s.lines()[owner[p] - 1];
        throw InputException.at(
            s.file(),
            s.lines()[i],
            "the point "
                + place(grid, p)
                + " is repeated"
                + (first > 0 ? " from line " + first : "")
                + ". If a column tells them apart, such as a polarisation or a frequency, name it"
                + " with ‹columns›. Otherwise remove the duplicate, or average them with"
                + " ‹irregular›.");
      }
      owner[p] = i + 1;
      for (int c = 0; c < grid.components(); c++) {
        grid.values()[c][2 * p] = s.values()[c][2 * i];
        grid.values()[c][2 * p + 1] = s.values()[c][2 * i + 1];
      }
    }
    requireFull(s, grid, owner);
    if (!(grid.peak() > NO_FIELD)) {
      throw InputException.at(
          s.file(), 0, "every sample is zero. Check that the right columns were exported.");
    }
    Setup setup = Double.isNaN(s.setup().distance()) ? s.setup() : s.setup().withDistance(z);
    return new Scan(s.frequency(), grid, setup);
  }

  /** Refuses samples that have amplitudes only. */
  public static void requirePhase(Samples s) {
    if (!s.hasPhase()) {
      throw InputException.at(
          s.file(),
          0,
          "it has amplitudes but no phase, so no spectrum follows from it. If the phases are in"
              + " another file, give that as ‹phase›. With planes at two or more ranges, recover"
              + " the phase: nearzone retrieve PLANE PLANE... ‹output› scan.csv. As it is, it can"
              + " be a MEASURED file of compare.");
    }
  }

  private static void requireFull(Samples s, Grid grid, int[] owner) {
    for (int p = 0; p < owner.length; p++) {
      if (owner[p] == 0) {
        int neighbour = p > 0 ? s.lines()[owner[p - 1] - 1] : 0;
        throw InputException.at(
                s.file(),
                0,
                fmt(
                    "%d of the %d × %d grid's points are missing, the first at %s%s. If the file"
                        + " was cut short, export it again; a few gaps can be bridged with"
                        + " ‹irregular›.",
                    grid.size() - s.size(),
                    grid.x().count(),
                    grid.y().count(),
                    place(grid, p),
                    neighbour > 0 ? ", next to the point on line " + neighbour : ""))
            .needing("irregular", "true");
      }
    }
  }

  private static String place(Grid grid, int point) {
    return "x = " + Text.length(grid.xOf(point)) + ", y = " + Text.length(grid.yOf(point));
  }

  /** Turns a y–z or z–x plane of vector samples so that its normal is z. */
  private static Samples facingZ(Samples s, Consumer<String> warn) {
    double flat = Physics.SAME_POSITION * s.wavelength();
    boolean flatX = Interval.of(s.x()).width() < flat;
    boolean flatY = Interval.of(s.y()).width() < flat;
    boolean flatZ = Interval.of(s.z()).width() < flat;
    if (!flatX && !flatY) {
      return s;
    }
    double[][] v = s.values();
    if (flatZ || (flatX && flatY) || v.length != 3) {
      throw InputException.at(
          s.file(),
          0,
          "its points lie on a line or a section, not on an x–y plane, so it is not a planar scan."
              + " Use it as a MEASURED file of compare.");
    }
    warn.accept(
        s.file()
            + (flatX
                ? " is a y–z plane: its y, z and x are taken as x, y and z."
                : " is a z–x plane: its z, x and y are taken as x, y and z."));
    Setup setup = s.setup().withDistance(0);
    return flatX
        ? s.at(s.y(), s.z(), s.x()).with(new double[][] {v[1], v[2], v[0]}, setup)
        : s.at(s.z(), s.x(), s.y()).with(new double[][] {v[2], v[0], v[1]}, setup);
  }

  /** The distinct heights of samples that lie on a few planes, or nothing if they do not. */
  public static double[] planes(Samples s) {
    double[] sorted = s.z().clone();
    Arrays.sort(sorted);
    double[] levels = levels(sorted, SAME_PLANE * s.wavelength());
    boolean few = levels.length * 9L <= sorted.length;
    for (int i = 0, level = 0; few && i < sorted.length; i++) {
      if (level + 1 < levels.length && sorted[i] > (levels[level] + levels[level + 1]) / 2) {
        level++;
      }
      few = Math.abs(sorted[i] - levels[level]) <= SAME_PLANE * s.wavelength();
    }
    return few ? levels : new double[0];
  }

  private static double plane(Samples s) {
    Interval z = Interval.of(s.z());
    if (z.width() <= 2 * SAME_PLANE * s.wavelength()) {
      if (z.centre() < -ROUNDING) {
        throw InputException.at(
            s.file(),
            0,
            "the scan lies at z = "
                + Text.length(z.centre())
                + ", behind the aperture. z must grow away from the antenna: give the aperture's"
                + " offset with ‹distance›.");
      }
      return Math.max(0, z.centre());
    }
    CurvedScan.requireNot(s);
    double[] planes = planes(s);
    if (planes.length > 1) {
      StringJoiner list = new StringJoiner(", ");
      Arrays.stream(planes).limit(8).forEach(p -> list.add(Text.length(p)));
      throw InputException.at(
              s.file(),
              0,
              "it holds "
                  + planes.length
                  + " planes, at z = "
                  + list
                  + (planes.length > 8 ? ", ..." : "")
                  + ". Pick one with ‹plane› Z, or solve from all the points with ‹irregular›.")
          .needing("plane", Text.number(planes[0], 6) + "m");
    }
    throw InputException.at(
            s.file(),
            0,
            "z varies by "
                + Text.length(z.width())
                + ", so the points are not on one plane."
                + IRREGULAR)
        .needing("irregular", "true");
  }

  /** The medians of runs of sorted values that no gap wider than {@code gap} divides. */
  private static double[] levels(double[] sorted, double gap) {
    double[] levels = new double[sorted.length];
    int count = 0;
    for (int i = 1, first = 0; i <= sorted.length; i++) {
      if (i == sorted.length || sorted[i] - sorted[i - 1] > gap) {
        levels[count++] = (sorted[(first + i - 1) / 2] + sorted[(first + i) / 2]) / 2;
        first = i;
      }
    }
    return Arrays.copyOf(levels, count);
  }

  /** The values in order, less those that repeat the one before or a recent one exactly. */
  private static double[] thinned(double[] values) {
    double[] seen = new double[4096];
    Arrays.fill(seen, Double.NaN);
    double[] kept = new double[values.length];
    int count = 0;
    for (double value : values) {
      int slot = (int) ((Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L) >>> 52);
      if (seen[slot] != value) {
        seen[slot] = value;
        kept[count++] = value;
      }
    }
    kept = Arrays.copyOf(kept, count);
    Arrays.sort(kept);
    return kept;
  }

  private static Axis axis(Samples s, double[] values, String name, Consumer<String> warn) {
    double[] sorted = thinned(values);
    double widest = 0;
    for (int i = 1; i < sorted.length; i++) {
      widest = Math.max(widest, sorted[i] - sorted[i - 1]);
    }
    double[] levels = levels(sorted, widest / 5);
    if (levels(sorted, 0).length > levels.length) {
      // With jitter every sample has a vote, so that a few strays do not move the grid.
      levels = levels(Arrays.stream(values).sorted().toArray(), widest / 5);
    }
    if (levels.length < 2) {
      throw InputException.at(s.file(), 0, name + " does not vary, so this is not a planar scan.");
    }
    Axis axis = fit(levels);
    double worst = miss(sorted[furthest(sorted, axis)], axis);
    if (worst > JITTER * axis.step()) {
      // Least squares is pulled over by rounding that leans one way, so the tightest grid is tried.
      Axis tight = tightest(sorted, axis);
      double least = miss(sorted[furthest(sorted, tight)], tight);
      if (least <= JITTER * tight.step()) {
        axis = tight;
        worst = least;
      }
    }
    if (worst > JITTER * axis.step()) {
      int where = furthest(values, axis);
      throw InputException.at(
              s.file(),
              s.lines()[where],
              fmt(
                  "the grid is uneven: %s = %s is %s from a grid of step %s.%s",
                  name,
                  Text.length(values[where]),
                  Text.length(worst),
                  Text.length(axis.step()),
                  IRREGULAR))
          .needing("irregular", "true");
    }
    if (worst > WORTH_TELLING * axis.step()) {
      warn.accept(
          fmt(
              "%s: %s misses an even grid by up to %s. This is taken as rounding; if the positions"
                  + " are true, use ‹irregular›.",
              s.file(), name, Text.length(worst)));
    }
    return axis;
  }

  /** The least-squares even axis through levels, some of which may be missing. */
  private static Axis fit(double[] levels) {
    int n = levels.length;
    double[] gaps = new double[n - 1];
    for (int i = 1; i < n; i++) {
      gaps[i - 1] = levels[i] - levels[i - 1];
    }
    double[] sorted = gaps.clone();
    Arrays.sort(sorted);
    double[] index = new double[n];
    double meanIndex = 0;
    double meanLevel = levels[0] / n;
    for (int i = 1; i < n; i++) {
      index[i] = index[i - 1] + Math.max(1, Math.rint(gaps[i - 1] / sorted[(n - 2) / 2]));
      meanIndex += index[i] / n;
      meanLevel += levels[i] / n;
    }
    double across = 0;
    double square = 0;
    for (int i = 0; i < n; i++) {
      across += (index[i] - meanIndex) * (levels[i] - meanLevel);
      square += (index[i] - meanIndex) * (index[i] - meanIndex);
    }
    double step = across / square;
    return new Axis(meanLevel - step * meanIndex, step, (int) index[n - 1] + 1);
  }

  private static double miss(double value, Axis axis) {
    return Math.abs(value - axis.at(axis.nearest(value)));
  }

  private static int furthest(double[] values, Axis axis) {
    int where = 0;
    double worst = 0;
    for (int i = 0; i < values.length; i++) {
      double miss = miss(values[i], axis);
      if (miss > worst) {
        worst = miss;
        where = i;
      }
    }
    return where;
  }

  /** The even axis, near a given one, whose worst miss is least. */
  private static Axis tightest(double[] values, Axis near) {
    DoubleFunction<Interval> starts =
        step -> Interval.of(Arrays.stream(values).map(v -> v - near.nearest(v) * step).toArray());
    double slack = 4 * JITTER * near.step() / near.count();
    double step =
        Search.maximum(
            s -> -starts.apply(s).width(),
            near.step() - slack,
            near.step() + slack,
            STEP_PRECISION);
    return new Axis(starts.apply(step).centre(), step, near.count());
  }

  /** The scan that samples would make if their phase were zero, to show their amplitudes by. */
  public static Scan amplitudes(Samples s, Consumer<String> warn) {
    return toScan(s.phased(), warn);
  }

  /**
   * The distinct values among some coordinates, in order. Those within a gap of the last count as
   * the same.
   */
  public static double[] distinct(double[] values, double gap) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(i -> i == 0 || sorted[i] - sorted[i - 1] > gap)
        .mapToDouble(i -> sorted[i])
        .toArray();
  }
}

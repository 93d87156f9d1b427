package org.nearzone.plot;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Interval;

/**
 * Cuts a line off at the sides of the unit square, so that what lies outside leaves a gap and not a
 * false flat stretch.
 */
final class Clipping {
  /**
   * A point further out than this, such as a null at minus infinity, is drawn as if it were here.
   */
  private static final double FAR = 1e3;

  private Clipping() {}

  /** The parts of a line that lie inside, as x and then y. A NaN parts them. */
  static double[][] inside(double[] x, double[] y) {
    List<double[]> points = new ArrayList<>();
    boolean joined = false;
    for (int i = 0; i < x.length; i++) {
      double[] from = {near(x[Math.max(0, i - 1)]), near(y[Math.max(0, i - 1)])};
      double[] to = {near(x[i]), near(y[i])};
      Interval part = part(from, to);
      if (!(part.width() >= 0)) {
        joined = false;
        continue;
      }
      if (!joined || part.low() > 0) {
        points.add(new double[] {Double.NaN, Double.NaN});
        points.add(between(from, to, part.low()));
      }
      points.add(between(from, to, part.high()));
      joined = part.high() == 1;
    }
    return new double[][] {
      points.stream().mapToDouble(p -> p[0]).toArray(),
      points.stream().mapToDouble(p -> p[1]).toArray()
    };
  }

  private static double near(double value) {
    return Math.max(-FAR, Math.min(FAR, value));
  }

  private static double[] between(double[] from, double[] to, double share) {
    return new double[] {from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])};
  }

  /**
   * The shares of a segment at which it enters and leaves the square. They are out of order, or
   * NaN, if it misses.
   */
  private static Interval part(double[] from, double[] to) {
    double enters = 0;
    double leaves = 1;
    for (int axis = 0; axis < 2; axis++) {
      double run = to[axis] - from[axis];
      if (run != 0) {
        enters = Math.max(enters, Math.min(-from[axis] / run, (1 - from[axis]) / run));
        leaves = Math.min(leaves, Math.max(-from[axis] / run, (1 - from[axis]) / run));
      } else if (from[axis] < 0 || from[axis] > 1) {
        leaves = -1;
      }
    }
    return new Interval(enters, leaves);
  }
}

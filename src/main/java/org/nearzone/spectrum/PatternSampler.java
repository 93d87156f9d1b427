package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Stencil;

/** Internal: a far-field pattern between its samples. */
public final class PatternSampler {
  private static final int TAPS = 12;

  /** Cuts span a full turn from this many degrees, which allows for a file's rounding. */
  private static final double FULL_TURN = 359.99;

  /** A turn holds a whole number of cuts if it is within this of one. */
  private static final double WHOLE_CUTS = 0.01;

  /** An angle within this of zero is the axis: in degrees, or as a share of a step. */
  private static final double ON_THE_AXIS = 1e-3;

  /** Angles are evenly spaced if each is within this share of a step of its place. */
  private static final double EVEN = 0.02;

  /**
   * Cuts further apart than 15°, with rounding, are too few to follow an antenna that is not round.
   */
  private static final double FEW_CUTS_STEP = 15.01;

  /** A direction that is outside the grid by under this share of a step is on its edge. */
  private static final double ON_THE_EDGE = 1e-6;

  /** Nearer to a sample than this, the interpolating sinc is 1. */
  private static final double ON_A_SAMPLE = 1e-9;

  private final FarField pattern;
  private final Directions.Kind kind;
  private final Axis first;
  private final Axis second;
  private final double turn;

  /** Prepares to interpolate an evenly sampled, complex pattern read from a file. */
  public PatternSampler(FarField pattern, String file) {
    this.pattern = pattern;
    kind = pattern.directions().kind();
    if (!pattern.hasPhase()) {
      throw InputException.at(file, 0, "the pattern has no phase. Export amplitude and phase.");
    }
    if (pattern.directions().first().length == 1 || pattern.directions().second().length == 1) {
      throw InputException.at(
          file,
          0,
          "it is a single cut, which cannot be a source or a probe. Export cuts all the way round;"
              + " as it is, it can be a MEASURED file of compare.");
    }
    first = even(pattern.directions().first(), kind.first, file);
    second = even(pattern.directions().second(), kind.second, file);
    turn =
        first.start() < -first.step() / 2 && second.width() < FULL_TURN - second.step() ? 180 : 360;
    double cuts = turn / second.step();
    if (kind == Directions.Kind.THETA_PHI
        && (second.count() < cuts - WHOLE_CUTS
            || Math.abs(cuts - Math.rint(cuts)) > WHOLE_CUTS
            || first.start() > ON_THE_AXIS)) {
      throw InputException.at(
          file,
          0,
          "its cuts do not go all the way round the axis. Export θ from 0 with φ evenly over 360°,"
              + " or ±θ with φ evenly over 180°.");
    }
  }

  private static Axis even(double[] values, String name, String file) {
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    for (int i = 0; i < values.length; i++) {
      if (!(step > 0) || Math.abs(values[i] - values[0] - i * step) > EVEN * step) {
        throw InputException.at(
            file,
            0,
            "the pattern needs at least two evenly spaced values of "
                + name
                + ". Export it on an even grid.");
      }
    }
    return new Axis(values[0], step, values.length);
  }

  /** The pattern's spacing in direction cosine, near the axis. */
  double resolution() {
    double step =
        kind == Directions.Kind.THETA_PHI ? first.step() : Math.max(first.step(), second.step());
    return kind == Directions.Kind.U_V ? step : Math.toRadians(step);
  }

  /** Whether the pattern is a few polar cuts, too few to follow an antenna that is not round. */
  boolean hasFewCuts() {
    return kind == Directions.Kind.THETA_PHI && second.step() > FEW_CUTS_STEP;
  }

  /** An angle from the axis past which the pattern holds nothing, radians. */
  double widest() {
    return Math.asin(
        Math.min(1, reach(false) * (kind == Directions.Kind.THETA_PHI ? 1 : Math.sqrt(2))));
  }

  /** The sine of the widest angle that the pattern covers, on every side or on any. */
  double reach(boolean everySide) {
    double most;
    if (kind == Directions.Kind.THETA_PHI) {
      most = first.end();
    } else if (everySide) {
      most =
          Math.max(
              0,
              Math.min(
                  Math.min(-first.start(), first.end()), Math.min(-second.start(), second.end())));
    } else {
      most = Math.max(Interval.of(first).furthest(0), Interval.of(second).furthest(0));
    }
    return kind == Directions.Kind.U_V
        ? Math.min(1, most)
        : Math.sin(Math.toRadians(Math.min(90, most)));
  }

  /** Sets each component's re, im pair in a forward direction; zero where the pattern ends. */
  public void at(double u, double v, double w, double[] out) {
    Arrays.fill(out, 0);
    boolean polar = kind == Directions.Kind.THETA_PHI;
    double[] at = kind.coordinates(u, v, w);
    double s = (at[0] - first.start()) / first.step();
    double t = (at[1] - second.start()) / second.step();
    if (s < -ON_THE_EDGE
        || s > first.count() - 1 + ON_THE_EDGE
        || (!polar && (t < -ON_THE_EDGE || t > second.count() - 1 + ON_THE_EDGE))) {
      return;
    }
    int zero = (int) Math.rint(-first.start() / first.step());
    boolean mirrored =
        polar
            && Math.abs(first.at(zero)) < ON_THE_AXIS * first.step()
            && Math.rint(360 / second.step()) % 2 == 0;
    double[] along = weights(s, mirrored ? 2 * zero - first.count() + 1 : 0, first.count());
    int i0 = firstTap(s, along);
    double[] round = polar ? periodic(t) : weights(t, 0, second.count());
    int j0 = firstTap(t, round);
    for (int j = 0; j < round.length; j++) {
      for (int i = 0; i < along.length; i++) {
        int point = polar ? polarPoint(i0 + i, j0 + j) : (j0 + j) * first.count() + i0 + i;
        for (int c = 0; point >= 0 && c < pattern.values().length; c++) {
          out[2 * c] += along[i] * round[j] * pattern.values()[c][2 * point];
          out[2 * c + 1] += along[i] * round[j] * pattern.values()[c][2 * point + 1];
        }
      }
    }
  }

  private int polarPoint(int index, int cut) {
    int all = (int) Math.rint(360 / second.step());
    int i = index;
    int j = Math.floorMod(cut, all);
    if (i < 0 || (turn == 180 && j >= all / 2)) {
      i = (int) Math.rint(-2 * first.start() / first.step()) - i;
      j = (j + all / 2) % all;
    }
    return i >= 0 && i < first.count() && j < second.count() ? j * first.count() + i : -1;
  }

  private static int firstTap(double position, double[] weights) {
    return weights.length == 1
        ? (int) Math.rint(position)
        : (int) Math.floor(position) - (weights.length - 1) / 2;
  }

  /** Lagrange weights, on fewer taps near the ends, where a lopsided stencil would ring. */
  private static double[] weights(double position, int lowest, int count) {
    int cell = (int) Math.floor(position);
    int half = Math.min(TAPS / 2, Math.min(cell - lowest + 1, count - 1 - cell));
    if (half < 1) {
      return new double[] {1};
    }
    double[] weights = new double[2 * half];
    Stencil.lagrange(position - cell + half - 1, weights);
    return weights;
  }

  /** Trigonometric interpolation, which is exact for the few harmonics that a few cuts carry. */
  private double[] periodic(double position) {
    int all = (int) Math.rint(360 / second.step());
    if (all > 36) {
      return weights(position, Integer.MIN_VALUE / 2, Integer.MAX_VALUE / 2);
    }
    double[] weights = new double[all];
    int from = firstTap(position, weights);
    for (int j = 0; j < all; j++) {
      double d = Math.PI * (position - from - j);
      weights[j] =
          Math.abs(d) < ON_A_SAMPLE
              ? 1
              : Math.sin(d) / (all * (all % 2 == 0 ? Math.tan(d / all) : Math.sin(d / all)));
    }
    return weights;
  }
}

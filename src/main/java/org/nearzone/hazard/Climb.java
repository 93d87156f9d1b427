package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Place;

/**
 * Local searches on a site, for a quantity that is cheapest to compute at several places at once.
 */
record Climb(Function<List<Place>, double[]> shares) {
  /** A climb ends after this many moves, or once its step is this share of the first. */
  private static final int MOST_MOVES = 40;

  private static final double FINEST = 0.06;

  /**
   * A ray is tried from this many steps inwards to as many outwards, each this many times as far as
   * the last.
   */
  private static final int RAY_STEPS = 5;

  private static final double RAY_STEP = 1.04;

  /** The last crossing is then placed among this many parts of its step. */
  private static final int PARTS = 4;

  /** A place and its share of the limit. */
  record Top(Place place, double share) {}

  /** A climb on a function of one place. */
  static Climb on(ToDoubleFunction<Place> share) {
    return new Climb(places -> places.stream().mapToDouble(share).toArray());
  }

  /**
   * The top that the share rises to from a place, by steps along the axes that a rule keeps in
   * bounds.
   */
  Top from(Place start, double firstStep, UnaryOperator<Place> kept) {
    Top best = new Top(kept.apply(start), shares.apply(List.of(kept.apply(start)))[0]);
    double step = firstStep;
    for (int move = 0; move < MOST_MOVES && step > FINEST * firstStep; move++) {
      Place at = best.place;
      List<Place> around = new ArrayList<>();
      for (double by : new double[] {step, -step}) {
        around.add(kept.apply(new Place(at.x() + by, at.y(), at.z())));
        around.add(kept.apply(new Place(at.x(), at.y() + by, at.z())));
        around.add(kept.apply(new Place(at.x(), at.y(), at.z() + by)));
      }
      double[] found = shares.apply(around);
      Top before = best;
      for (int i = 0; i < found.length; i++) {
        best = found[i] > best.share ? new Top(around.get(i), found[i]) : best;
      }
      step /= best.share > (1 + FINEST * FINEST) * before.share ? 1 : 2;
    }
    return best;
  }

  /**
   * The distance at which a ray last passes the limit, near some distance or beyond it; NaN if it
   * does not.
   */
  double lastCrossing(DoubleFunction<Place> ray, double near) {
    double[] at =
        IntStream.rangeClosed(-RAY_STEPS, RAY_STEPS)
            .mapToDouble(i -> near * Math.pow(RAY_STEP, i))
            .toArray();
    int last = lastOver(along(ray, at));
    if (last < 0 || last == at.length - 1) {
      return last < 0 ? Double.NaN : lastCrossing(ray, at[last]);
    }
    double[] parts = new Axis(at[last], (at[last + 1] - at[last]) / PARTS, PARTS + 1).values();
    double[] found = along(ray, parts);
    int inside = Math.max(0, Math.min(PARTS - 1, lastOver(found)));
    double part = (found[inside] - 1) / (found[inside] - found[inside + 1]);
    return parts[inside] + (parts[1] - parts[0]) * (part >= 0 && part < 1 ? part : 1);
  }

  private double[] along(DoubleFunction<Place> ray, double[] distances) {
    return shares.apply(Arrays.stream(distances).mapToObj(ray).toList());
  }

  private static int lastOver(double[] shares) {
    return IntStream.range(0, shares.length).filter(i -> shares[i] > 1).max().orElse(-1);
  }
}

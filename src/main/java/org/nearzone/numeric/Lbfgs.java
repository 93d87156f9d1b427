package org.nearzone.numeric;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;

/** Limited-memory BFGS, which Hipparchus lacks. It can be paused and carried on. */
public final class Lbfgs {
  private static final int MEMORY = 8;

  private final Cost cost;
  private final Deque<Pair> history = new ArrayDeque<>();
  private double[] point;
  private double[] slope;
  private double value;

  /** A function to be made small. */
  public interface Cost {
    /** The value at a point; fills in the gradient. */
    double at(double[] point, double[] gradient);
  }

  private record Pair(double[] step, double[] change, double curvature) {}

  /** Starts at a point, with an even number of unknowns whose curvature is near 1. */
  public Lbfgs(Cost cost, double[] start) {
    this.cost = cost;
    point = start;
    slope = new double[start.length];
    value = cost.at(point, slope);
  }

  /** The best point so far. */
  public double[] point() {
    return point;
  }

  /** The value there. */
  public double value() {
    return value;
  }

  /** Takes steps, until twenty of them gain less than a share of the value. */
  public void advance(int steps, double share) {
    double before = value;
    for (int i = 1; i <= steps && step(); i++) {
      if (i % 20 == 0) {
        if (value > (1 - share) * before) {
          return;
        }
        before = value;
      }
    }
  }

  private double[] direction() {
    double[] d = slope.clone();
    double[] weights = new double[history.size()];
    int i = 0;
    for (Pair pair : history) {
      weights[i] = Phasors.inner(pair.step, d) / pair.curvature;
      Phasors.add(d, -weights[i++], pair.change);
    }
    Pair last = history.peekFirst();
    d =
        Phasors.add(
            new double[d.length],
            last == null ? 0.5 : last.curvature / Phasors.normSquared(last.change),
            d);
    for (Iterator<Pair> older = history.descendingIterator(); older.hasNext(); ) {
      Pair pair = older.next();
      Phasors.add(d, weights[--i] - Phasors.inner(pair.change, d) / pair.curvature, pair.step);
    }
    return d;
  }

  private boolean step() {
    double[] d = direction();
    double fall = Phasors.inner(d, slope);
    for (double length = 1; length > 1e-4 && fall > 0; length /= 3) {
      double[] next = Phasors.add(point.clone(), -length, d);
      double[] gradient = new double[d.length];
      double there = cost.at(next, gradient);
      if (there <= value - 1e-4 * length * fall) {
        double[] step = Phasors.add(next.clone(), -1, point);
        double[] change = Phasors.add(gradient.clone(), -1, slope);
        if (Phasors.inner(step, change) > 0) {
          history.addFirst(new Pair(step, change, Phasors.inner(step, change)));
        }
        if (history.size() > MEMORY) {
          history.removeLast();
        }
        point = next;
        slope = gradient;
        value = there;
        return true;
      }
    }
    return false;
  }
}

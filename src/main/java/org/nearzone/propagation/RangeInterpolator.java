package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Chebyshev;
import org.nearzone.numeric.Phasors;

/**
 * A run of closely spaced ranges that is interpolated from a few computed ones.
 *
 * <p>The waves that reach the cuts have γ between k cosθ and k, so with their mean carrier taken
 * out the field varies slowly along z, and a Chebyshev polynomial follows it to a known error.
 *
 * @param from the index of the first range
 * @param to one past the last
 * @param rule gives the ranges to compute, and their weights
 * @param carrier the γ that is taken out
 */
record RangeInterpolator(int from, int to, Chebyshev rule, double carrier) {
  /** The part of the tolerance that interpolation may use. */
  static final double SHARE = 0.03;

  /**
   * The most phase, in radians, that a wave may turn in half a stretch. Longer ones need hardly
   * fewer nodes.
   */
  private static final double LONGEST = 48;

  /** Further nodes, for the field's fall with range, since a stretch at most doubles it. */
  private static final int SPARE = 6;

  /** The stretches of increasing ranges in which interpolation saves work. */
  static List<RangeInterpolator> find(double[] z, double plane, double reach, WindowDesign design) {
    List<RangeInterpolator> found = new ArrayList<>();
    for (int from = 0; from + 2 * SPARE < z.length; from++) {
      double h = z[from] - plane;
      double spread = design.k * (1 - h / Math.sqrt(h * h + reach * reach)) / 2;
      double end = z[from] + Math.min(h, 2 * LONGEST / spread);
      int to = from + 1;
      while (h > 20 * Math.PI / design.k && to < z.length && z[to] > z[to - 1] && z[to] <= end) {
        to++;
      }
      int count =
          to - from > 2 * SPARE
              ? needed(spread * (z[to - 1] - z[from]) / 2, SHARE * design.tolerance)
              : to;
      if (to - from > 1.1 * count) {
        found.add(
            new RangeInterpolator(
                from, to, new Chebyshev(z[from], z[to - 1], count), design.k - spread));
        from = to - 1;
      }
    }
    return found;
  }

  private static int needed(double radians, double error) {
    return (int)
        Math.max(Chebyshev.needed(radians, error) + SPARE / 2.0, SPARE - Math.log10(error));
  }

  /** The ranges to compute, in increasing order. */
  double[] nodes() {
    return rule.nodes();
  }

  /** The slice at a range, from the demodulated nodes that start at an index. */
  Slice at(double z, Slice[] known, int first, double tolerance) {
    double[] weights = rule.weights(z);
    double errorDb = Physics.FLOOR_DB;
    for (int n = 0; n < weights.length; n++) {
      errorDb = Math.max(errorDb, known[first + n].errorDb());
    }
    List<Grid> grids = new ArrayList<>();
    for (Grid like : known[first].grids()) {
      double[][] sums = new double[like.components()][];
      double[][] parts = new double[weights.length][];
      for (int c = 0; c < sums.length; c++) {
        for (int n = 0; n < parts.length; n++) {
          parts[n] = known[first + n].grids().get(grids.size()).values()[c];
        }
        sums[c] = Phasors.combine(weights, parts);
      }
      grids.add(new Grid(like.x(), like.y(), sums));
    }
    turn(grids, -carrier * (z - nodes()[0]));
    return new Slice(
        z,
        grids,
        Physics.db(1.35 * Physics.ratio(errorDb) + SHARE * tolerance),
        known[first].size());
  }

  /** Takes the carrier out of a computed node, in place. */
  void demodulate(Slice node) {
    turn(node.grids(), carrier * (node.z() - nodes()[0]));
  }

  private static void turn(List<Grid> grids, double phase) {
    for (Grid grid : grids) {
      for (double[] component : grid.values()) {
        Phasors.rotate(component, phase);
      }
    }
  }
}

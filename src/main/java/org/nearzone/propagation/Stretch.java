package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;

/**
 * A run of closely spaced ranges that is interpolated from a few computed ones.
 *
 * <p>The waves that reach the cuts have γ between k cosθ and k, so with their mean carrier taken
 * out the field varies slowly along z, and a Chebyshev polynomial follows it to a known error.
 *
 * @param from the index of the first range
 * @param to one past the last
 * @param nodes the ranges to compute, in increasing order
 * @param carrier the γ that is taken out
 */
record Stretch(int from, int to, double[] nodes, double carrier) {
  /** The part of the tolerance that interpolation may use. */
  static final double SHARE = 0.03;

  static final int NODES = 32;

  /** The stretches of increasing ranges in which interpolation saves work. */
  static List<Stretch> find(double[] z, double plane, double reach, ErrorModel model) {
    // Interpolating exp(jxt) on [−1, 1] errs by 2(x/2)^n/n!, with n! by Stirling's formula.
    double most =
        2
            * NODES
            / Math.E
            * Math.pow(SHARE * model.tolerance * Math.sqrt(Math.PI * NODES / 2), 1.0 / NODES);
    List<Stretch> found = new ArrayList<>();
    for (int from = 0; from + NODES < z.length; from++) {
      double h = z[from] - plane;
      double spread = model.k * (1 - h / Math.sqrt(h * h + reach * reach)) / 2;
      double end = z[from] + Math.min(h, 2 * most / spread);
      int to = from + 1;
      while (h > 20 * Math.PI / model.k && to < z.length && z[to] > z[to - 1] && z[to] <= end) {
        to++;
      }
      if (to - from > 1.1 * NODES) {
        double[] nodes = new double[NODES];
        for (int n = 0; n < NODES; n++) {
          nodes[n] =
              z[from] + (z[to - 1] - z[from]) * (1 - Math.cos(Math.PI * (n + 0.5) / NODES)) / 2;
        }
        found.add(new Stretch(from, to, nodes, model.k - spread));
        from = to - 1;
      }
    }
    return found;
  }

  /** Takes the carrier out of a computed node, in place. */
  void demodulate(Slice node) {
    turn(node.grids(), carrier * (node.z() - nodes[0]));
  }

  private static void turn(List<Grid> grids, double phase) {
    for (Grid grid : grids) {
      for (double[] component : grid.values()) {
        Phasors.rotate(component, phase);
      }
    }
  }

  /** The slice at a range, from the demodulated nodes that start at an index. */
  Slice at(double z, Slice[] known, int first, double tolerance) {
    double[] weights = new double[NODES];
    double errorDb = Physics.FLOOR_DB;
    for (int n = 0; n < NODES; n++) {
      weights[n] = 1;
      for (int m = 0; m < NODES; m++) {
        weights[n] *= m == n ? 1 : (z - nodes[m]) / (nodes[n] - nodes[m]);
      }
      errorDb = Math.max(errorDb, known[first + n].errorDb());
    }
    List<Grid> grids = new ArrayList<>();
    for (Grid like : known[first].grids()) {
      Grid sum = Grid.zeros(like.x(), like.y(), like.components());
      for (int n = 0; n < NODES; n++) {
        for (int c = 0; c < sum.components(); c++) {
          addScaled(
              weights[n], known[first + n].grids().get(grids.size()).values()[c], sum.values()[c]);
        }
      }
      grids.add(sum);
    }
    turn(grids, -carrier * (z - nodes[0]));
    return new Slice(
        z,
        grids,
        Physics.db(1.35 * Physics.ratio(errorDb) + SHARE * tolerance),
        known[first].size());
  }

  private static void addScaled(double weight, double[] values, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }
}

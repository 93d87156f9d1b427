package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Bessel;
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

  /**
   * The most phase, in radians, that a wave may turn in half a stretch. Longer ones need hardly
   * fewer nodes.
   */
  private static final double LONGEST = 48;

  /** Further nodes, for the field's fall with range, since a stretch at most doubles it. */
  private static final int SPARE = 6;

  /** The stretches of increasing ranges in which interpolation saves work. */
  static List<Stretch> find(double[] z, double plane, double reach, ErrorModel model) {
    List<Stretch> found = new ArrayList<>();
    for (int from = 0; from + 2 * SPARE < z.length; from++) {
      double h = z[from] - plane;
      double spread = model.k * (1 - h / Math.sqrt(h * h + reach * reach)) / 2;
      double end = z[from] + Math.min(h, 2 * LONGEST / spread);
      int to = from + 1;
      while (h > 20 * Math.PI / model.k && to < z.length && z[to] > z[to - 1] && z[to] <= end) {
        to++;
      }
      int count =
          to - from > 2 * SPARE
              ? needed(spread * (z[to - 1] - z[from]) / 2, SHARE * model.tolerance)
              : to;
      if (to - from > 1.1 * count) {
        double[] nodes = new double[count];
        for (int n = 0; n < count; n++) {
          nodes[n] =
              z[from] + (z[to - 1] - z[from]) * (1 - Math.cos(Math.PI * (n + 0.5) / count)) / 2;
        }
        found.add(new Stretch(from, to, nodes, model.k - spread));
        from = to - 1;
      }
    }
    return found;
  }

  /** Interpolating exp(jxt) on [−1, 1] from n nodes errs by about 4 Jn(x). */
  private static int needed(double x, double error) {
    double[] j = Bessel.sequence(x, (int) x + 60);
    int n = (int) x + 1;
    while (n < j.length && 4 * j[n] > error) {
      n++;
    }
    return (int) Math.max(n + SPARE / 2.0, SPARE - Math.log10(error));
  }

  /** The barycentric weights of the nodes at a range. */
  private double[] weights(double z) {
    double[] weights = new double[nodes.length];
    double[] sines =
        Phasors.ramp(Math.PI / (2 * nodes.length), Math.PI / nodes.length + Math.PI, nodes.length);
    double sum = 0;
    for (int n = 0; n < nodes.length; n++) {
      weights[n] = sines[2 * n + 1] / (z == nodes[n] ? 1e-200 : z - nodes[n]);
      sum += weights[n];
    }
    for (int n = 0; n < nodes.length; n++) {
      weights[n] /= sum;
    }
    return weights;
  }

  /** The slice at a range, from the demodulated nodes that start at an index. */
  Slice at(double z, Slice[] known, int first, double tolerance) {
    double[] weights = weights(z);
    double errorDb = Physics.FLOOR_DB;
    for (int n = 0; n < nodes.length; n++) {
      errorDb = Math.max(errorDb, known[first + n].errorDb());
    }
    List<Grid> grids = new ArrayList<>();
    for (Grid like : known[first].grids()) {
      Grid sum = Grid.zeros(like.x(), like.y(), like.components());
      for (int n = 0; n < nodes.length; n++) {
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

  private static void addScaled(double weight, double[] values, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }
}

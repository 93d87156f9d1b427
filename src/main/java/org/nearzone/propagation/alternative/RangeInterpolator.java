package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Chebyshev;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Engine;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.Slice;
import org.nearzone.propagation.Summation;
import org.nearzone.propagation.WindowDesign;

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
public record RangeInterpolator(int from, int to, Chebyshev rule, double carrier) {
  /** The part of the tolerance that interpolation may use. */
  static final double SHARE = 0.03;

  /**
   * The most phase, in radians, that a wave may turn in half a run. Longer ones need hardly fewer
   * nodes.
   */
  private static final double LONGEST = 48;

  /** Further nodes, for the field's fall with range, since a run at most doubles it. */
  private static final int SPARE = 6;

  /**
   * The computed ranges are all held in memory: no more than so many bytes, or this share of what
   * is free.
   */
  private static final double MOST_BYTES = 2e8;

  private static final double SHARE_OF_MEMORY = 0.2;

  /**
   * Interpolation pays only if it replaces at least this many times as many ranges as it computes.
   */
  private static final double LEAST_SAVING = 1.1;

  /**
   * Nearer than this many wavelengths, the field changes too fast with range to be interpolated.
   */
  private static final double NEAREST = 10;

  /** Interpolation can enlarge the errors of its nodes, which are unrelated, by about this much. */
  private static final double ERROR_GROWTH = 1.35;

  /**
   * Hands over the same cuts at many ranges. Where ranges lie close together, a few nodes are
   * computed and the rest are interpolated.
   *
   * @param compute computes some requests in the usual way
   */
  public static void cuts(
      RangeRequest cuts,
      double[] ranges,
      Engine engine,
      BiConsumer<List<RangeRequest>, Propagator.Sink> compute,
      Propagator.Sink sink) {
    List<RangeInterpolator> runs = affordable(cuts, ranges, engine.design());
    // A node's index is the complement of its place among the nodes, which tells it from a range's.
    List<RangeRequest> requests = new ArrayList<>();
    List<RangeInterpolator> owners = new ArrayList<>();
    for (int r = 0, next = 0; r < ranges.length; ) {
      if (next < runs.size() && runs.get(next).from == r) {
        for (double node : runs.get(next).nodes()) {
          requests.add(cuts.at(~owners.size(), node));
          owners.add(runs.get(next));
        }
        r = runs.get(next++).to;
      } else {
        requests.add(cuts.at(r, ranges[r]));
        r++;
      }
    }
    Slice[] nodes = new Slice[owners.size()];
    compute.accept(
        requests,
        (index, slice) -> {
          if (index >= 0) {
            sink.accept(index, slice);
          } else {
            owners.get(~index).demodulate(slice);
            nodes[~index] = slice;
          }
        });
    int firstNode = 0;
    for (RangeInterpolator run : runs) {
      run.interpolate(ranges, nodes, firstNode, engine, sink);
      firstNode += run.nodes().length;
    }
  }

  private void interpolate(
      double[] ranges, Slice[] nodes, int firstNode, Engine engine, Propagator.Sink sink) {
    engine
        .workers()
        .forChunks(
            to - from,
            16,
            (start, end) -> {
              for (int r = from + start; r < from + end; r++) {
                sink.accept(r, at(ranges[r], nodes, firstNode, engine.design().tolerance));
              }
            });
  }

  /** The runs that save work, or none if their nodes would not fit in memory. */
  private static List<RangeInterpolator> affordable(
      RangeRequest cuts, double[] ranges, WindowDesign design) {
    List<RangeInterpolator> runs =
        find(ranges, design.spectrum.plane(), cuts.reach().radial(), design);
    double bytes = 0;
    for (RangeInterpolator run : runs) {
      bytes += 16.0 * design.components.count() * cuts.size() * run.nodes().length;
    }
    return bytes <= Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory())
        ? runs
        : List.of();
  }

  /** The runs of increasing ranges in which interpolation saves work. */
  private static List<RangeInterpolator> find(
      double[] z, double plane, double reach, WindowDesign design) {
    List<RangeInterpolator> found = new ArrayList<>();
    for (int from = 0; from + 2 * SPARE < z.length; from++) {
      double h = z[from] - plane;
      double spread = design.k * (1 - h / Math.sqrt(h * h + reach * reach)) / 2;
      double end = z[from] + Math.min(h, 2 * LONGEST / spread);
      int to = from + 1;
      while (h > NEAREST * 2 * Math.PI / design.k
          && to < z.length
          && z[to] > z[to - 1]
          && z[to] <= end) {
        to++;
      }
      int count =
          to - from > 2 * SPARE
              ? needed(spread * (z[to - 1] - z[from]) / 2, SHARE * design.tolerance)
              : to;
      if (to - from > LEAST_SAVING * count) {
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
        Physics.db(ERROR_GROWTH * Physics.ratio(errorDb) + SHARE * tolerance),
        known[first].size(),
        Summation.INTERPOLATED);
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

package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.numeric.ComplexMatrix;
import org.nearzone.numeric.Workers;

/**
 * The variances of a large array's weights, patch by patch. An element's weight is confused only
 * with its neighbours', so each small core of the array is inverted together with a margin of them.
 */
final class ElementPatches {
  /** A core holds up to so many elements. */
  private static final int CORE = 100;

  /** A patch holds so many, which leaves a margin of about four round its core. */
  private static final int PATCH = 320;

  /**
   * Seen from a distance r, two of a patch's elements make fringes no finer than λr over its width.
   * The samples that stand for the others lie up to this share of that apart.
   */
  private static final double OF_A_FRINGE = 0.8;

  /** But at least so many are kept along each axis. */
  private static final int FEWEST_PARTS = 8;

  private final List<Patch> patches;
  private final Workers workers;

  /**
   * One patch.
   *
   * @param members its elements, of which the last few are the core
   * @param gram AᴴA for them
   */
  private record Patch(int[] members, int core, ComplexMatrix gram) {}

  /** The patches of a layout whose elements have some pattern, for the samples of a grid. */
  ElementPatches(
      Samples samples, Grid grid, Samples layout, ElementPattern pattern, Workers workers) {
    this.workers = workers;
    List<int[]> cores = new ArrayList<>();
    divide(layout, IntStream.range(0, layout.size()).toArray(), cores);
    patches = workers.map(cores.size(), i -> patch(samples, grid, layout, cores.get(i), pattern));
  }

  /** The most memory that the patches of so many elements take. A core can be half full. */
  static double bytes(int elements) {
    return 16.0 * PATCH * PATCH * (2.0 * elements / CORE + 1);
  }

  /**
   * Halves some elements across their longer extent, until each part is small enough for a core.
   */
  private static void divide(Samples layout, int[] elements, List<int[]> cores) {
    if (elements.length <= CORE) {
      cores.add(elements);
      return;
    }
    Samples part = layout.pick(elements);
    double[] along =
        Interval.of(part.x()).width() > Interval.of(part.y()).width() ? layout.x() : layout.y();
    int[] sorted = sortedBy(elements, n -> along[n]);
    divide(layout, Arrays.copyOf(sorted, sorted.length / 2), cores);
    divide(layout, Arrays.copyOfRange(sorted, sorted.length / 2, sorted.length), cores);
  }

  private static int[] sortedBy(int[] elements, IntToDoubleFunction key) {
    return Arrays.stream(elements)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(n -> n)
        .toArray();
  }

  /** How far each of some places lies outside the rectangle that holds some elements. */
  private static double[] outside(Samples elements, Samples places) {
    Interval x = Interval.of(elements.x());
    Interval y = Interval.of(elements.y());
    double[] distances = new double[places.size()];
    for (int p = 0; p < distances.length; p++) {
      double along = Math.max(0, Math.abs(places.x()[p] - x.centre()) - x.width() / 2);
      double across = Math.max(0, Math.abs(places.y()[p] - y.centre()) - y.width() / 2);
      distances[p] = Math.sqrt(along * along + across * across);
    }
    return distances;
  }

  private static Patch patch(
      Samples samples, Grid grid, Samples layout, int[] core, ElementPattern pattern) {
    double[] distances = outside(layout.pick(core), layout);
    for (int n : core) {
      distances[n] = -1;
    }
    int[] sorted = sortedBy(IntStream.range(0, layout.size()).toArray(), n -> -distances[n]);
    int[] members = Arrays.copyOfRange(sorted, Math.max(0, sorted.length - PATCH), sorted.length);
    Samples elements = layout.pick(members);
    double[] shares = shares(samples, grid, elements);
    int[] kept = IntStream.range(0, shares.length).filter(p -> shares[p] > 0).toArray();
    ComplexMatrix a =
        new DenseElements(samples.pick(kept), elements, Workers.SERIAL).matrix(pattern);
    for (int row = 0; row < kept.length; row++) {
      a.scale(row, Math.sqrt(shares[kept[row]]), 0, members.length);
    }
    return new Patch(members, core.length, a.gram(Workers.SERIAL));
  }

  /** For each sample, how many samples it stands for; 0 if another stands for it. */
  private static double[] shares(Samples samples, Grid grid, Samples elements) {
    int columns = grid.x().count();
    int rows = grid.y().count();
    double step = Math.max(grid.x().step(), grid.y().step());
    double width = Math.max(Interval.of(elements.x()).width(), Interval.of(elements.y()).width());
    double[] distances = outside(elements, samples);

    double[] shares = new double[samples.size()];
    for (int p = 0; p < shares.length; p++) {
      double r = Math.sqrt(distances[p] * distances[p] + samples.z()[p] * samples.z()[p]);
      double apart = samples.wavelength() * Math.max(0.5, OF_A_FRINGE * r / width);
      int stride = Math.max(1, (int) (apart / step));
      shares[p] = share(p % columns, columns, stride) * share(p / columns, rows, stride);
    }
    return shares;
  }

  /**
   * A line is cut into equal parts of about a stride, and the middle sample of each stands for it.
   */
  private static double share(int index, int count, int stride) {
    int parts = Math.min(count, Math.max(FEWEST_PARTS, (count + stride - 1) / stride));
    double each = (double) count / parts;
    return index == (int) ((Math.floor((index + 0.5) / each) + 0.5) * each) ? each : 0;
  }

  /** The diagonal of (gain·AᴴA + D)⁻¹, given that of D. */
  double[] inverseDiagonal(double gain, double[] damping) {
    double[] diagonal = new double[damping.length];
    workers.forEach(
        patches.size(),
        i -> {
          Patch patch = patches.get(i);
          int margin = patch.members.length - patch.core;
          double[] own = Arrays.stream(patch.members).mapToDouble(n -> damping[n] / gain).toArray();
          double[] powers = patch.gram.inverseRoot(own, margin, Workers.SERIAL).rowPowers();
          for (int n = 0; n < powers.length; n++) {
            diagonal[patch.members[margin + n]] = powers[n] / gain;
          }
        });
    return diagonal;
  }
}

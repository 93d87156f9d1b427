package org.nearzone.propagation;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/**
 * Step 4 of the method: Lewis and Newell's one-dimensional collapse.
 *
 * <p>The field is E(x, y, z) = (1/2π) ∬ b(K) W(K) exp(−jγh) exp(−j(kx x + ky y)) dK, where W is the
 * window. On the cut y = 0 nothing but the spectrum and its factor depends on ky. So those are
 * summed over ky first, and one FFT along kx then gives the whole cut. A range costs one pass over
 * the spectrum and two one-dimensional FFTs, in place of a two-dimensional one.
 *
 * <p>The factors are even in kx and in ky. So rows n and −n are added beforehand, which is called
 * folding, and both cuts share each row of factors.
 */
final class Collapse {
  /** Ranges that pass over the spectrum together, so that each row is fetched once for them all. */
  private static final int TILE = 8;

  /** A block of rows holds about this many complex values, so that it stays in the cache. */
  private static final double BLOCK_VALUES = 6e4;

  /** It has at least so many rows, for the threads to share, and at most so many. */
  private static final int FEWEST_ROWS = 8;

  private static final int MOST_ROWS = 128;

  /** The ranges' sums take at most so many bytes, or this share of the free memory. */
  private static final double MOST_BYTES = 2e7;

  private static final double SHARE_OF_MEMORY = 0.05;

  private final Components kinds;
  private final int components;
  private final Workers workers;
  private final LongAdder points;

  // Each of these arrays holds one entry for the cut along x, and one for the cut along y.
  private final Axis[] axes;
  private final Axis[] crossing;
  private final int[] along;
  private final ComponentRows[] spectra = new ComponentRows[2];
  private final LineTransform[] synthesis = new LineTransform[2];

  /**
   * Prepares the spectrum, zero-filled as a group says, with its phase referred to the cuts'
   * crossing.
   */
  Collapse(Engine engine, FftGroup group, Cuts cuts) {
    kinds = engine.design().components;
    components = kinds.count();
    points = engine.visited();
    workers = engine.workers();
    axes = new Axis[] {cuts.x(), cuts.y()};
    crossing = new Axis[] {Axis.point(cuts.throughX()), Axis.point(cuts.throughY())};
    along = new int[] {group.columns(), group.rows()};
    double dk = group.dk();
    for (int cut = 0; cut < 2; cut++) {
      int most = along[cut];
      Spectrum.Lattice lattice =
          new Spectrum.Lattice(
              dk, most, along[1 - cut], cut == 1, cuts.throughX(), cuts.throughY());
      spectra[cut] = new ComponentRows(engine.design(), group, lattice, workers);
      double start = axes[cut].start() - crossing[cut].start();
      synthesis[cut] =
          new LineTransform(
              most * dk, -dk, 2 * most + 1, start, axes[cut].step(), axes[cut].count());
    }
  }

  /** For each component, four arrays over |m|: re and im for +m, then for −m. */
  static double[][] split(double[][] row, int most, int count) {
    double[][] out = new double[4 * row.length][count];
    for (int c = 0; c < row.length; c++) {
      for (int part = 0; part < 4; part++) {
        double[] from = row[c];
        double[] to = out[4 * c + part];
        for (int m = 0, i = 2 * most + (part & 1), stride = part < 2 ? 2 : -2;
            m < count;
            m++, i += stride) {
          to[m] = from[i];
        }
      }
    }
    return out;
  }

  /** Undoes the split, for one component's sums. */
  static double[] joined(double[][] sums, int component, int most) {
    double[] line = new double[2 * (2 * most + 1)];
    for (int m = 0; m <= most; m++) {
      line[2 * (most - m)] = sums[4 * component + 2][m];
      line[2 * (most - m) + 1] = sums[4 * component + 3][m];
      line[2 * (most + m)] = sums[4 * component][m];
      line[2 * (most + m) + 1] = sums[4 * component + 1][m];
    }
    return line;
  }

  /** How many ranges can pass over the spectrum together. */
  int capacity() {
    return (int)
        Math.max(
            workers.threads(),
            Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory())
                / (64.0 * components * (Math.max(along[0], along[1]) + 1)));
  }

  /**
   * Hands over the two cuts for each of some ranges. The spectrum is never held whole: a block of
   * its rows is made, used for every range while it is in the cache, and dropped.
   */
  void cuts(List<TransferFunction> transfers, BiConsumer<Integer, List<Grid>> finish) {
    int most = Math.max(along[0], along[1]);
    // The collapsed spectra, by range, cut, part of a component, and wave along the cut.
    double[][][][] sums = new double[transfers.size()][2][4 * components][most + 1];
    int tile = Math.max(1, Math.min(TILE, transfers.size() / workers.threads()));
    int block =
        (int)
            Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, BLOCK_VALUES / (components * (most + 1.0))));

    for (int first = 0; first <= most; first += block) {
      int start = first;
      int count = 0;
      for (TransferFunction transfer : transfers) {
        count = Math.max(count, transfer.count(first, most));
      }
      if (count == 0) {
        break;
      }
      int width = count;
      List<double[][]> rows =
          workers.map(
              2 * Math.min(block, most + 1 - first), i -> foldedRow(i % 2, start + i / 2, width));
      workers.forChunks(
          transfers.size(),
          tile,
          (from, to) -> addWindowed(rows, start, transfers, from, to, sums));
    }
    workers.forEach(
        sums.length,
        t -> finish.accept(t, List.of(transformed(0, sums[t][0]), transformed(1, sums[t][1]))));
  }

  /** Rows n and −n of one cut's spectrum, added together and split for the sums. */
  private double[][] foldedRow(int cut, int n, int width) {
    return n > along[1 - cut]
        ? new double[1][0]
        : split(spectra[cut].row(n, true), along[cut], Math.min(along[cut] + 1, width));
  }

  /**
   * Multiplies a block of rows by the windows of some ranges, and adds them to those ranges' sums.
   */
  private void addWindowed(
      List<double[][]> rows,
      int first,
      List<TransferFunction> transfers,
      int from,
      int to,
      double[][][][] sums) {
    TransferRow factors = new TransferRow(Math.max(along[0], along[1]), components > 1);
    long visited = 0;
    for (int i = 0; i < rows.size(); i += 2) {
      for (int t = from; t < to; t++) {
        int count = transfers.get(t).row(first + i / 2, factors);
        accumulate(kinds, rows.get(i), factors, Math.min(count, rows.get(i)[0].length), sums[t][0]);
        accumulate(
            kinds,
            rows.get(i + 1),
            factors,
            Math.min(count, rows.get(i + 1)[0].length),
            sums[t][1]);
        visited += count;
      }
    }
    points.add(visited);
  }

  /** Adds the first waves of a split row, times their factors, to the sums. */
  static void accumulate(
      Components kinds, double[][] row, TransferRow f, int count, double[][] sums) {
    for (int i = 0; i < row.length && count > 0; i += 2) {
      boolean slanted = kinds.isSlanted(i / 4);
      Phasors.multiplyAdd(
          row[i],
          row[i + 1],
          slanted ? f.slantRe : f.re,
          slanted ? f.slantIm : f.im,
          count,
          sums[i],
          sums[i + 1]);
    }
  }

  /** The field along a cut, by one FFT of its collapsed spectrum. */
  private Grid transformed(int cut, double[][] sums) {
    Grid grid =
        cut == 0
            ? Grid.zeros(axes[0], crossing[1], components)
            : Grid.zeros(crossing[0], axes[1], components);
    double[] buffer = synthesis[cut].newBuffer();
    for (int c = 0; c < components; c++) {
      synthesis[cut].apply(joined(sums, c, along[cut]), grid.values()[c], buffer);
    }
    return grid;
  }
}

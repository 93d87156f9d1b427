package org.nearzone.propagation;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/**
 * The two principal cuts at the ranges of one period, by Lewis and Newell's one-dimensional
 * collapse.
 *
 * <p>For the cut along x the spectrum is summed over ky and then transformed once. The factors are
 * even, so the spectrum is folded beforehand, and both cuts share each row of factors.
 */
final class Collapse {
  /** Ranges that pass over the spectrum together, so that each row is fetched once for them all. */
  private static final int TILE = 8;

  private final Components kinds;
  private final int components;
  private final Axis[] axes;
  private final Axis[] crossing;
  private final int[] along;
  private final ComponentRows[] sources = new ComponentRows[2];
  private final Workers workers;
  private final LineTransform[] synthesis = new LineTransform[2];
  private final LongAdder points;

  Collapse(WindowDesign design, FftGroup period, Cuts cuts, Workers workers, LongAdder points) {
    kinds = design.components;
    components = kinds.count();
    this.points = points;
    this.workers = workers;
    axes = new Axis[] {cuts.x(), cuts.y()};
    crossing = new Axis[] {Axis.point(cuts.throughX()), Axis.point(cuts.throughY())};
    along = new int[] {period.columns(), period.rows()};
    for (int cut = 0; cut < 2; cut++) {
      int most = along[cut];
      int across = along[1 - cut];
      sources[cut] =
          new ComponentRows(
              design,
              period,
              new Spectrum.Lattice(
                  period.dk(), most, across, cut == 1, cuts.throughX(), cuts.throughY()),
              workers);
      synthesis[cut] =
          new LineTransform(
              most * period.dk(),
              -period.dk(),
              2 * most + 1,
              axes[cut].start() - crossing[cut].start(),
              axes[cut].step(),
              axes[cut].count());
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
            Math.min(2e7, 0.05 * SizeLimits.freeMemory())
                / (64.0 * components * (Math.max(along[0], along[1]) + 1)));
  }

  /**
   * Hands over the two cuts for each of some ranges. The spectrum is never held whole: a block of
   * its rows is made, used for every range while it is in the cache, and dropped.
   */
  void cuts(List<TransferFunction> transfers, BiConsumer<Integer, List<Grid>> finish) {
    int most = Math.max(along[0], along[1]);
    double[][][][] sums = new double[transfers.size()][2][4 * components][most + 1];
    int tile = Math.max(1, Math.min(TILE, transfers.size() / workers.threads()));
    int block = (int) Math.max(8, Math.min(128, 6e4 / (components * (most + 1.0))));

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
          workers.map(2 * Math.min(block, most + 1 - first), i -> row(i % 2, start + i / 2, width));
      workers.forChunks(
          transfers.size(), tile, (from, to) -> pass(rows, start, transfers, from, to, sums));
    }
    workers.forEach(
        sums.length, t -> finish.accept(t, List.of(line(0, sums[t][0]), line(1, sums[t][1]))));
  }

  private double[][] row(int cut, int n, int width) {
    return n > along[1 - cut]
        ? new double[1][0]
        : split(sources[cut].row(n, true), along[cut], Math.min(along[cut] + 1, width));
  }

  private void pass(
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
      multiplyAdd(
          row[i],
          row[i + 1],
          slanted ? f.slantRe : f.re,
          slanted ? f.slantIm : f.im,
          count,
          sums[i],
          sums[i + 1]);
    }
  }

  /** Sums run down columns, not along rows, because the JIT vectorises those and not reductions. */
  private static void multiplyAdd(
      double[] re,
      double[] im,
      double[] cos,
      double[] sin,
      int count,
      double[] sumRe,
      double[] sumIm) {
    for (int m = 0; m < count; m++) {
      double a = re[m];
      double b = im[m];
      double c = cos[m];
      double s = sin[m];
      sumRe[m] += a * c - b * s;
      sumIm[m] += a * s + b * c;
    }
  }

  private Grid line(int cut, double[][] sums) {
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

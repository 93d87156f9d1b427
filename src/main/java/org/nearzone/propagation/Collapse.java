package org.nearzone.propagation;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Spectrum;

/**
 * Step 4 of the method: Lewis and Newell's one-dimensional collapse.
 *
 * <p>The field is E(x, y, z) = (1/2π) ∬ b(K) W(K) exp(−jγh) exp(−j(kx x + ky y)) dK, where W is the
 * window. On the cut y = 0 nothing but the spectrum and its factor depends on ky. So those are
 * summed over ky first, and one FFT along kx then gives the whole cut. A range costs one pass over
 * the spectrum and two one-dimensional FFTs, in place of a two-dimensional one.
 *
 * <p>Both cuts share each row of factors, and take the spectrum as {@link FoldedRows}. Their sums
 * are {@link CollapsedSpectra}.
 */
final class Collapse {
  /** Ranges that pass over the spectrum together, so that each row is fetched once for them all. */
  private static final int TILE = 8;

  /** The spectrum is made up to so many rows at a time. */
  private static final int MOST_ROWS = 40;

  /** Its components together have no more rows than this, which bounds the memory. */
  private static final int MOST_IN_ALL = 120;

  /** The ranges' sums take at most so many bytes, or this share of the free memory. */
  private static final double MOST_BYTES = 2e7;

  private static final double SHARE_OF_MEMORY = 0.05;

  private final WindowDesign design;
  private final Workers workers;
  private final LongAdder points;

  /** The largest index of a wave along either cut. */
  private final int most;

  // Each of these arrays holds one entry for the cut along x, and one for the cut along y.
  private final Axis[] axes;
  private final Axis[] crossing;
  private final int[] along;
  private final ComponentRows[] spectra = new ComponentRows[2];
  private final CutTransform[] synthesis = new CutTransform[2];

  /**
   * Prepares the spectrum, zero-filled as a group says, with its phase referred to the cuts'
   * crossing, for so many ranges in all.
   */
  Collapse(Engine engine, FftGroup group, Cuts cuts, int ranges) {
    design = engine.design();
    points = engine.visited();
    workers = engine.workers();
    axes = new Axis[] {cuts.x(), cuts.y()};
    crossing = new Axis[] {Axis.point(cuts.throughX()), Axis.point(cuts.throughY())};
    along = new int[] {group.columns(), group.rows()};
    most = Math.max(along[0], along[1]);
    double dk = group.dk();
    for (int cut = 0; cut < 2; cut++) {
      int last = along[cut];
      Spectrum.Lattice lattice =
          new Spectrum.Lattice(
              dk, last, along[1 - cut], cut == 1, cuts.throughX(), cuts.throughY());
      spectra[cut] = new ComponentRows(design, group, lattice, workers);
      double start = axes[cut].start() - crossing[cut].start();
      Axis places = new Axis(start, axes[cut].step(), axes[cut].count());
      synthesis[cut] = new CutTransform(design, last, dk, places, ranges);
    }
  }

  /** How many ranges can pass over the spectrum together. */
  int capacity() {
    double bytes = 4.0 * design.precision.bytes() * design.components.count() * (most + 1);
    double room = Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory());
    return (int) Math.max(workers.threads(), room / bytes);
  }

  /**
   * Hands over the two cuts for each of some ranges. The spectrum is never held whole: a block of
   * its rows is made, used for every range, and dropped.
   */
  void cuts(List<TransferFunction> transfers, BiConsumer<Integer, List<Grid>> finish) {
    CollapsedSpectra[] sums = {
      new CollapsedSpectra(design, transfers.size(), along[0]),
      new CollapsedSpectra(design, transfers.size(), along[1])
    };
    int tile = Math.max(1, Math.min(TILE, transfers.size() / workers.threads()));
    int affordable = Math.min(MOST_IN_ALL / design.components.count(), ComponentRows.widest(most));
    int depth = Math.min(MOST_ROWS, affordable);
    for (int next = 0; next <= most; next += depth) {
      int first = next;
      int count = Math.min(depth, most + 1 - first);
      int width = TransferFunction.longest(transfers, first, most);
      if (width == 0) {
        break;
      }
      List<FoldedRows> rows =
          workers.map(2, cut -> new FoldedRows(design, spectra[cut], first, count, width));
      workers.forChunks(
          transfers.size(),
          tile,
          (from, to) -> addWindowed(rows, first, count, transfers, from, to, sums));
    }
    int together = Math.min(synthesis[0].bestRanges(), synthesis[1].bestRanges());
    int share = Math.min(together, transfers.size() / workers.threads());
    workers.forChunks(
        transfers.size(), Math.max(1, share), (from, to) -> transform(sums, from, to, finish));
  }

  /**
   * Multiplies a block of rows by the windows of some ranges, and adds them to those ranges' sums.
   */
  private void addWindowed(
      List<FoldedRows> rows,
      int first,
      int count,
      List<TransferFunction> transfers,
      int from,
      int to,
      CollapsedSpectra[] sums) {
    TransferRow factors = new TransferRow(design, most);
    long visited = 0;
    for (int row = 0; row < count; row++) {
      for (int t = from; t < to; t++) {
        int waves = transfers.get(t).row(first + row, factors);
        sums[0].add(t, rows.get(0), row, factors, waves);
        sums[1].add(t, rows.get(1), row, factors, waves);
        visited += waves;
      }
    }
    points.add(visited);
  }

  /** Hands over the cuts of some ranges, each by one FFT of its collapsed spectrum. */
  private void transform(
      CollapsedSpectra[] sums, int from, int to, BiConsumer<Integer, List<Grid>> finish) {
    double[][][] alongX = synthesis[0].fields(sums[0], from, to);
    double[][][] alongY = synthesis[1].fields(sums[1], from, to);
    for (int i = 0; i < to - from; i++) {
      finish.accept(
          from + i,
          List.of(
              new Grid(axes[0], crossing[1], alongX[i]),
              new Grid(crossing[0], axes[1], alongY[i])));
    }
  }
}

package org.nearzone.inverse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Stencil;

/**
 * Where one plane's samples lie in the rows of a {@link Convolution}, which hold every plane's
 * columns side by side. Samples between the lattice's points are interpolated.
 */
final class PlaneSamples {
  private static final int TAPS = 12;

  /**
   * A sample is on the lattice if it is off by under this share of a step, which is rounding in a
   * file.
   */
  private static final double ON_LATTICE = 1e-3;

  /** The index of its first sample, among those of all planes. */
  private final int first;

  /** Where its columns start, among those of all planes. */
  final int column;

  /** Those columns, which are the ones of the convolution's output that its samples need. */
  final int[] columns;

  private final Taps x;
  private final Taps y;

  /** The samples themselves if they lie on the lattice, and otherwise null. */
  private final @Nullable RowRuns onLattice;

  /** Where samples fall along one axis of the convolution's output. */
  private record Taps(Axis axis, int[] from, double[][] weights) {
    static Taps of(double[] at, double step, boolean exact) {
      Interval extent = Interval.of(at);
      int margin = exact ? 0 : TAPS / 2;
      Axis axis =
          new Axis(
              extent.low() - margin * step,
              step,
              (int) Math.rint(extent.width() / step) + 2 * margin + 1);
      Taps taps = new Taps(axis, new int[at.length], new double[at.length][]);
      double[] one = {1};
      for (int p = 0; p < at.length; p++) {
        double t = (at[p] - axis.start()) / step;
        taps.from[p] = exact ? (int) Math.rint(t) : (int) t - margin + 1;
        taps.weights[p] = exact ? one : new double[TAPS];
        if (!exact) {
          Stencil.lagrange(t - taps.from[p], taps.weights[p]);
        }
      }
      return taps;
    }

    /** Lists the points of the axis that are used, and makes the taps count in those alone. */
    int[] compact() {
      BitSet used = new BitSet();
      for (int p = 0; p < from.length; p++) {
        used.set(from[p], from[p] + weights[p].length);
      }
      int[] points = used.stream().toArray();
      Arrays.setAll(from, p -> Arrays.binarySearch(points, from[p]));
      return points;
    }
  }

  PlaneSamples(Samples s, SourceLattice lattice, int first, int column) {
    this.first = first;
    this.column = column;
    boolean exact = areOnLattice(lattice.x().step(), lattice.y().step(), s);
    x = Taps.of(s.x(), lattice.x().step(), exact);
    y = Taps.of(s.y(), lattice.y().step(), exact);
    columns = x.compact();
    onLattice =
        exact
            ? new RowRuns(first, y.from, Arrays.stream(x.from).map(at -> column + at).toArray())
            : null;
  }

  /** The points along x at which the convolution's output is needed. */
  Axis x() {
    return x.axis;
  }

  /** The same along y. */
  Axis y() {
    return y.axis;
  }

  /** Whether samples are whole steps apart. */
  static boolean areOnLattice(double stepX, double stepY, Samples s) {
    return IntStream.range(0, s.size())
        .allMatch(
            p ->
                Math.abs(Math.IEEEremainder(s.x()[p] - s.x()[0], stepX)) < ON_LATTICE * stepX
                    && Math.abs(Math.IEEEremainder(s.y()[p] - s.y()[0], stepY))
                        < ON_LATTICE * stepY);
  }

  /** Sets the samples from the rows. */
  void gather(SplitRows rows, double factor, double[] values) {
    if (onLattice != null) {
      onLattice.gather(rows, factor, values);
      return;
    }
    for (int p = 0, q = 2 * first; p < x.from.length; p++, q += 2) {
      int at = column + x.from[p];
      double re = 0;
      double im = 0;
      for (int j = 0; j < TAPS; j++) {
        for (int i = 0; i < TAPS; i++) {
          double weight = x.weights[p][i] * y.weights[p][j];
          re += weight * rows.real(y.from[p] + j, at + i);
          im += weight * rows.imaginary(y.from[p] + j, at + i);
        }
      }
      values[q] = factor * re;
      values[q + 1] = factor * im;
    }
  }

  /** The adjoint of {@link #gather}, which adds the samples to the rows. */
  void scatter(double[] values, double factor, SplitRows rows) {
    if (onLattice != null) {
      onLattice.scatter(values, factor, rows);
      return;
    }
    for (int p = 0, q = 2 * first; p < x.from.length; p++, q += 2) {
      int at = column + x.from[p];

      for (int j = 0; j < TAPS; j++) {
        for (int i = 0; i < TAPS; i++) {
          double weight = factor * x.weights[p][i] * y.weights[p][j];
          rows.addAt(y.from[p] + j, at + i, weight * values[q], weight * values[q + 1]);
        }
      }
    }
  }
}

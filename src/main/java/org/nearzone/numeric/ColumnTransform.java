package org.nearzone.numeric;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sum out[j] = Σ in[i] exp(i·p[i]·q[j]) down every column of some {@link SplitRows}, for evenly
 * spaced p. It is a {@link LineTransform} of many lines at once.
 *
 * <p>The caller clears a buffer of {@link #size} rows, adds the input rows to it, finishes it, and
 * then finds each output in its row. An instance can be shared between threads.
 */
public final class ColumnTransform {
  /** Up to this many outputs, a direct sum is quicker than one FFT. */
  private static final int FEW_FOR_FFT = 6;

  /** Up to this many it is quicker than the two FFTs of a chirp-z transform. */
  private static final int FEW_FOR_CHIRP = 20;

  /** The length of the FFT. */
  private final int size;

  private final int[] rows;

  /** For a direct sum, each output's factors on the inputs. Otherwise it is empty. */
  private final double[][] direct;

  private final double[] before;
  private final double[] after;

  /**
   * For a chirp-z transform, the chirp's spectrum in the order of the rows. Otherwise it is empty.
   */
  private final double[] chirp;

  private ColumnTransform(
      int size, int[] rows, double[][] direct, double[] before, double[] after, double[] chirp) {
    this.size = size;
    this.rows = rows;
    this.direct = direct;
    this.before = before;
    this.after = after;
    this.chirp = chirp;
  }

  /** For p[i] = p0 + i·dp, and any q. */
  public static ColumnTransform to(double p0, double dp, int inputs, double[] q) {
    double[][] factors = new double[q.length][];
    int[] rows = new int[q.length];
    for (int j = 0; j < q.length; j++) {
      factors[j] = Phasors.ramp(p0 * q[j], dp * q[j], inputs);
      rows[j] = j;
    }
    double[] none = {};
    return new ColumnTransform(q.length, rows, factors, none, none, none);
  }

  /** For q[j] = q0 + j·dq, by a zero-filled FFT, a chirp-z transform or a direct sum. */
  public static ColumnTransform to(
      double p0, double dp, int inputs, double q0, double dq, int outputs) {
    double alpha = dp * dq;
    int chirpSize = BatchedFft.goodSize(inputs + outputs - 1);
    int period = Fft.wholePeriod(alpha, 3 * chirpSize);
    boolean whole = period > 0;
    if (outputs <= (whole ? FEW_FOR_FFT : FEW_FOR_CHIRP)) {
      double[] q = new double[outputs];
      Arrays.setAll(q, j -> q0 + j * dq);
      return to(p0, dp, inputs, q);
    }
    int size = whole ? period : chirpSize;
    double bend = whole ? 0 : alpha / 2;
    int[] rows = new int[outputs];
    for (int j = 0; j < outputs; j++) {
      rows[j] = whole && j < size ? BatchedFft.rowOf(alpha < 0 ? j : (size - j) % size, size) : j;
    }
    return new ColumnTransform(
        size,
        rows,
        new double[0][],
        Phasors.chirp(0, dp * q0, bend, inputs),
        Phasors.chirp(p0 * q0, p0 * dq, bend, outputs),
        whole ? new double[0] : chirpSpectrum(bend, inputs, outputs, size));
  }

  private static double[] chirpSpectrum(double bend, int inputs, int outputs, int size) {
    double[] byBin = LineTransform.chirpSpectrum(bend, inputs, outputs, size);
    double[] byRow = new double[byBin.length];
    for (int bin = 0; bin < size; bin++) {
      System.arraycopy(byBin, 2 * bin, byRow, 2 * BatchedFft.rowOf(bin, size), 2);
    }
    return byRow;
  }

  /** How many rows a buffer has. */
  public int size() {
    return Math.max(size, rows.length);
  }

  /** The row of a finished buffer that holds each output. The array is shared. */
  public int[] rows() {
    return rows;
  }

  /** Adds one input, which is a row of some rows, to a buffer of their width. */
  public void add(int input, SplitRows values, int row, SplitRows buffer) {
    int width = buffer.columns();
    for (int j = 0; j < direct.length; j++) {
      buffer.add(j, direct[j][2 * input], direct[j][2 * input + 1], values, row, 0, width);
    }
    if (direct.length == 0) {
      buffer.add(input % size, before[2 * input], before[2 * input + 1], values, row, 0, width);
    }
  }

  /** Turns the inputs in a buffer into the outputs. */
  public void finish(SplitRows buffer) {
    if (direct.length > 0) {
      return;
    }
    BatchedFft.forward(
        rows.length > size ? buffer.selected(IntStream.range(0, size).toArray()) : buffer,
        Workers.SERIAL);
    // Outputs past one period of the FFT repeat earlier ones.
    for (int j = size; j < rows.length; j++) {
      buffer.add(j, 1, 0, buffer, rows[j % size], 0, buffer.columns());
    }
    if (chirp.length > 0) {
      for (int row = 0; row < size; row++) {
        buffer.turn(row, chirp[2 * row], chirp[2 * row + 1], 0, buffer.columns());
      }
      BatchedFft.backward(buffer, Workers.SERIAL);
    }
    for (int j = 0; j < rows.length; j++) {
      buffer.turn(rows[j], after[2 * j], after[2 * j + 1], 0, buffer.columns());
    }
  }
}

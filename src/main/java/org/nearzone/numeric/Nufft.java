package org.nearzone.numeric;

import java.util.Arrays;

/**
 * The 2-D Fourier sum f(p, q) = Σ a[j][i] exp(i·sign·(ip + jq)) at arbitrary p and q, with i and j
 * counted from the middle of the array, by an oversampled FFT and a local kernel.
 */
public final class Nufft {
  private final int columns;
  private final int rows;
  private final int fineColumns;
  private final int fineRows;
  private final int width;
  private final double beta;
  private final double[] columnGain;
  private final double[] rowGain;

  /** For an array of this shape. At twofold oversampling the error is about 10^(1−width). */
  public Nufft(int columns, int rows, double oversampling, int width) {
    this.columns = columns;
    this.rows = rows;
    this.width = width;
    fineColumns = Fft.goodSize(Math.max(oversampling * columns, 2 * width));
    fineRows = Fft.goodSize(Math.max(oversampling * rows, 2 * width));
    beta = 0.976 * Math.PI * width * (1 - 0.5 / oversampling);
    columnGain = gains(columns, fineColumns);
    rowGain = gains(rows, fineRows);
  }

  private double[] gains(int count, int fine) {
    Quadrature rule = Quadrature.over(new double[] {0, 0.5, 0.9, 1}, 1);
    double[] gains = new double[count];
    int middle = count / 2;
    for (int i = 0; i < count; i++) {
      double rate = Math.PI * width * (i - middle) / fine;
      gains[i] = 1 / (width * rule.of(x -> Stencil.bell(x, beta) * Math.cos(rate * x)));
    }
    return gains;
  }

  /** The fine grid's size in bytes. */
  public double bytes() {
    return 16.0 * fineColumns * fineRows;
  }

  /** An empty fine grid. */
  public double[][] newFine() {
    return new double[fineRows][2 * fineColumns];
  }

  /** Fills a fine grid from coefficients, which are re, im pairs with i running fastest. */
  public void toFine(double[] a, int sign, double[][] fine, Workers workers) {
    for (double[] row : fine) {
      Arrays.fill(row, 0);
    }
    exchange(a, fine, true);
    Fft.transform(fine, sign, workers);
  }

  /** The adjoint of {@link #toFine}. The fine grid is overwritten. */
  public void fromFine(double[][] fine, int sign, double[] a, Workers workers) {
    Fft.transform(fine, -sign, workers);
    exchange(a, fine, false);
  }

  private void exchange(double[] a, double[][] fine, boolean intoFine) {
    for (int j = 0; j < rows; j++) {
      double[] row = fine[Math.floorMod(j - rows / 2, fineRows)];
      for (int i = 0; i < columns; i++) {
        int there = 2 * (i < columns / 2 ? i - columns / 2 + fineColumns : i - columns / 2);
        int here = 2 * (j * columns + i);
        double gain = rowGain[j] * columnGain[i];
        if (intoFine) {
          row[there] = gain * a[here];
          row[there + 1] = gain * a[here + 1];
        } else {
          a[here] = gain * row[there];
          a[here + 1] = gain * row[there + 1];
        }
      }
    }
  }

  /** The kernel's weights for one (p, q). */
  public final class Taps {
    private final int column;
    private final int row;
    private final double[] weights = new double[2 * width];

    private Taps(double p, double q) {
      column = place(p, fineColumns, 0);
      row = place(q, fineRows, width);
    }

    private int place(double angle, int fine, int offset) {
      double position = angle * fine / (2 * Math.PI);
      double first = Math.ceil(position - width / 2.0);
      for (int t = 0; t < width; t++) {
        weights[offset + t] = Stencil.bell(2 * (first + t - position) / width, beta);
      }
      return Math.floorMod((long) first, fine);
    }

    /** Sets out[at] to the sum's value. */
    public void gather(double[][] fine, double[] out, int at) {
      double re = 0;
      double im = 0;
      for (int v = 0; v < width; v++) {
        double[] line = fine[row + v < fineRows ? row + v : row + v - fineRows];
        double lineRe = 0;
        double lineIm = 0;
        for (int u = 0; u < width; u++) {
          int i = 2 * (column + u < fineColumns ? column + u : column + u - fineColumns);
          lineRe += weights[u] * line[i];
          lineIm += weights[u] * line[i + 1];
        }
        re += weights[width + v] * lineRe;
        im += weights[width + v] * lineIm;
      }
      out[2 * at] = re;
      out[2 * at + 1] = im;
    }

    /** The adjoint of {@link #gather}: adds a value to the fine grid. */
    public void scatter(double re, double im, double[][] fine) {
      for (int v = 0; v < width; v++) {
        double[] line = fine[row + v < fineRows ? row + v : row + v - fineRows];
        double lineRe = re * weights[width + v];
        double lineIm = im * weights[width + v];
        for (int u = 0; u < width; u++) {
          int i = 2 * (column + u < fineColumns ? column + u : column + u - fineColumns);
          line[i] += weights[u] * lineRe;
          line[i + 1] += weights[u] * lineIm;
        }
      }
    }
  }

  /** The weights for one (p, q), in radians per index. */
  public Taps taps(double p, double q) {
    return new Taps(p, q);
  }
}

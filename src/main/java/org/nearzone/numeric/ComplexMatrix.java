package org.nearzone.numeric;

import java.util.Arrays;

/**
 * A complex matrix whose rows are split into real and imaginary arrays, for the dense algebra of a
 * large fit. Every step adds multiples of whole rows to another, which the JIT vectorises. It runs
 * in blocks that stay in the cache.
 *
 * @param re the real parts, row by row
 * @param im the imaginary parts
 */
public record ComplexMatrix(double[][] re, double[][] im) {
  /** So many rows of so many columns fill about half of a second-level cache. */
  private static final int BLOCK_ROWS = 32;

  private static final int BLOCK_COLUMNS = 512;

  /** A pivot that rounding has eaten is raised to this share of its diagonal entry. */
  private static final double LEAST_PIVOT = 1e-15;

  /** A matrix of zeros. */
  public static ComplexMatrix zeros(int rows, int columns) {
    return new ComplexMatrix(new double[rows][columns], new double[rows][columns]);
  }

  /** How many rows it has. */
  public int rows() {
    return re.length;
  }

  /** How many columns it has. */
  public int columns() {
    return re[0].length;
  }

  /** Ax, for re, im pairs. */
  public double[] times(double[] x) {
    double[] out = new double[2 * rows()];
    for (int i = 0; i < rows(); i++) {
      dot(re[i], im[i], x, out, i);
    }
    return out;
  }

  /** Sets out[at] to the sum of a split row's values times some re, im pairs. */
  public static void dot(double[] re, double[] im, double[] x, double[] out, int at) {
    double a = 0;
    double b = 0;
    for (int j = 0; j < re.length; j++) {
      a += re[j] * x[2 * j] - im[j] * x[2 * j + 1];
      b += re[j] * x[2 * j + 1] + im[j] * x[2 * j];
    }
    out[2 * at] = a;
    out[2 * at + 1] = b;
  }

  /** Aᴴy, for re, im pairs. */
  public double[] adjointTimes(double[] y) {
    double[] a = new double[columns()];
    double[] b = new double[columns()];
    for (int i = 0; i < rows(); i++) {
      DoubleRows.add(a, b, y[2 * i], -y[2 * i + 1], re[i], im[i], 0, a.length);
    }
    double[] out = new double[2 * a.length];
    Arrays.setAll(out, j -> j % 2 == 0 ? a[j / 2] : -b[j / 2]);
    return out;
  }

  /** The upper triangle of AᴴA. */
  public ComplexMatrix gram(Workers workers) {
    ComplexMatrix out = zeros(columns(), columns());
    workers.forChunks(
        columns(), 2 * BLOCK_ROWS, (from, to) -> out.addGram(from, to, 1, this, 0, rows()));
    return out;
  }

  /** Adds sign·conj(A[k][i])·A[k] to the upper part of each row i, for some rows k of A. */
  private void addGram(int from, int to, int sign, ComplexMatrix a, int first, int last) {
    for (int left = from; left < columns(); left += BLOCK_COLUMNS) {
      int right = Math.min(columns(), left + BLOCK_COLUMNS);
      for (int top = first; top < last; top += BLOCK_ROWS) {
        for (int i = from; i < to; i++) {
          addGram(i, sign, a, top, Math.min(last, top + BLOCK_ROWS), left, right);
        }
      }
    }
  }

  private void addGram(int i, int sign, ComplexMatrix a, int first, int last, int left, int right) {
    int k = first;
    for (; k + 1 < last; k += 2) {
      addTwo(
          re[i],
          im[i],
          sign * a.re[k][i],
          -sign * a.im[k][i],
          sign * a.re[k + 1][i],
          -sign * a.im[k + 1][i],
          a,
          k,
          left,
          right);
    }
    if (k < last) {
      DoubleRows.add(
          re[i], im[i], sign * a.re[k][i], -sign * a.im[k][i], a.re[k], a.im[k], left, right);
    }
  }

  /**
   * For the upper triangle of a Hermitian G, the upper triangular V with VVᴴ = (G + D)⁻¹. It is the
   * inverse of Cholesky's factor.
   *
   * @param damping the diagonal of D, which is positive
   * @param skipped so many of the first rows and columns of V are left out
   */
  public ComplexMatrix inverseRoot(double[] damping, int skipped, Workers workers) {
    int n = rows();
    ComplexMatrix u = new ComplexMatrix(corner(re, 0), corner(im, 0));
    for (int first = 0; first < n; first += BLOCK_ROWS) {
      int top = first;
      int last = Math.min(n, first + BLOCK_ROWS);
      for (int i = top; i < last; i++) {
        u.addGram(i, -1, u, top, i, i, n);
        double pivot = Math.max(u.re[i][i] + damping[i], LEAST_PIVOT * (re[i][i] + damping[i]));
        u.re[i][i] = pivot;
        u.im[i][i] = 0;
        u.scale(i, 1 / Math.sqrt(pivot), i, n);
      }
      workers.forChunks(
          n - last, BLOCK_ROWS, (from, to) -> u.addGram(last + from, last + to, -1, u, top, last));
    }
    return new ComplexMatrix(corner(u.re, skipped), corner(u.im, skipped)).inverseOfUpper(workers);
  }

  /** Row i of V is (eᵢ − Σ U[i][k]·V[k])/U[i][i] over k > i. Its columns do not mix. */
  private ComplexMatrix inverseOfUpper(Workers workers) {
    int n = rows();
    ComplexMatrix v = zeros(n, n);
    int width = BLOCK_COLUMNS / 2;
    int blocks = (n + width - 1) / width;
    workers.forEach(
        blocks,
        block -> {
          // The last columns are the dearest, so they start first.
          int right = n - block * width;
          int left = Math.max(0, right - width);
          for (int last = right; last > 0; last -= BLOCK_ROWS) {
            int top = Math.max(0, last - BLOCK_ROWS);
            for (int i = last - 1; i >= top; i--) {
              if (i >= left) {
                v.re[i][i] = 1;
              }
              v.subtract(i, this, i + 1, last, left, right);
              v.scale(i, 1 / re[i][i], Math.max(i, left), right);
            }
            for (int i = 0; i < top; i++) {
              v.subtract(i, this, top, last, left, right);
            }
          }
        });
    return v;
  }

  /** Subtracts U[i][k] times its own row k from row i, over some columns. */
  private void subtract(int i, ComplexMatrix u, int first, int last, int left, int right) {
    double[] a = u.re[i];
    double[] b = u.im[i];
    int k = first;
    for (; k + 1 < last; k += 2) {
      addTwo(
          re[i], im[i], -a[k], -b[k], -a[k + 1], -b[k + 1], this, k, Math.max(left, first), right);
    }
    if (k < last) {
      DoubleRows.add(re[i], im[i], -a[k], -b[k], re[k], im[k], Math.max(left, first), right);
    }
  }

  /** A copy of the rows and columns from some index on. */
  private static double[][] corner(double[][] rows, int first) {
    return Arrays.stream(rows, first, rows.length)
        .map(row -> Arrays.copyOfRange(row, first, row.length))
        .toArray(double[][]::new);
  }

  /** Each row's squared norm. */
  public double[] rowPowers() {
    double[] powers = new double[rows()];
    Arrays.setAll(powers, i -> Phasors.normSquared(re[i]) + Phasors.normSquared(im[i]));
    return powers;
  }

  /** Multiplies some columns of a row by a real factor. */
  public void scale(int row, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      re[row][j] *= factor;
      im[row][j] *= factor;
    }
  }

  /** The same for rows k and k + 1 at once, which halves the loads and stores of the sum. */
  private static void addTwo(
      double[] re,
      double[] im,
      double c,
      double s,
      double d,
      double t,
      ComplexMatrix rows,
      int k,
      int from,
      int to) {
    double[] p = rows.re[k];
    double[] q = rows.im[k];
    double[] u = rows.re[k + 1];
    double[] v = rows.im[k + 1];
    for (int j = from; j < to; j++) {
      double a = p[j];
      double b = q[j];
      double e = u[j];
      double f = v[j];
      re[j] += (c * a - s * b) + (d * e - t * f);
      im[j] += (c * b + s * a) + (d * f + t * e);
    }
  }
}

package org.nearzone.numeric;

/**
 * {@link SplitRows} in double precision.
 *
 * <p>The loops subtract a product with a negated sine where they could add one. The JIT of Java 17
 * often fails to vectorise a sum of two products, and such a loop then takes five times as long.
 *
 * @param re the real parts, row by row
 * @param im the imaginary parts
 */
public record DoubleRows(double[][] re, double[][] im) implements SplitRows {
  /**
   * Rows are cleared by a copy, which is at full speed from the start, while a fill waits for the
   * JIT.
   */
  private static final double[] ZEROS = new double[1024];

  /** Rows of zeros. */
  public static DoubleRows zeros(int rows, int columns) {
    DoubleRows made = new DoubleRows(new double[rows][], new double[rows][]);
    for (int j = 0; j < rows; j++) {
      made.re[j] = new double[columns];
      made.im[j] = new double[columns];
    }
    return made;
  }

  @Override
  public int rows() {
    return re.length;
  }

  @Override
  public int columns() {
    return re[0].length;
  }

  @Override
  public void clear(int first, int last) {
    for (int j = first; j < last; j++) {
      clear(re[j]);
      clear(im[j]);
    }
  }

  private static void clear(double[] values) {
    for (int i = 0; i < values.length; i += ZEROS.length) {
      System.arraycopy(ZEROS, 0, values, i, Math.min(ZEROS.length, values.length - i));
    }
  }

  @Override
  public void setRow(int row, double[] real, double[] imaginary, int count) {
    System.arraycopy(real, 0, re[row], 0, count);
    System.arraycopy(imaginary, 0, im[row], 0, count);
  }

  @Override
  public void setRow(int row, double[] pairs, double factor) {
    double[] a = re[row];
    double[] b = im[row];
    for (int i = 0; i < a.length; i++) {
      a[i] = factor * pairs[2 * i];
      b[i] = factor * pairs[2 * i + 1];
    }
  }

  @Override
  public void copyRun(int row, int column, int count, double factor, double[] pairs, int first) {
    double[] a = re[row];
    double[] b = im[row];
    for (int i = 0; i < count; i++) {
      pairs[2 * (first + i)] = factor * a[column + i];
      pairs[2 * (first + i) + 1] = factor * b[column + i];
    }
  }

  @Override
  public void addRun(int row, int column, int count, double factor, double[] pairs, int first) {
    double[] a = re[row];
    double[] b = im[row];
    for (int i = 0; i < count; i++) {
      a[column + i] += factor * pairs[2 * (first + i)];
      b[column + i] += factor * pairs[2 * (first + i) + 1];
    }
  }

  @Override
  public void addColumnTo(int column, double[] pairs) {
    for (int j = 0; j < re.length; j++) {
      pairs[2 * j] += re[j][column];
      pairs[2 * j + 1] += im[j][column];
    }
  }

  @Override
  public void setTransposed(
      int row, int count, int column, SplitRows other, int[] otherRows, int otherColumn) {
    transpose(re, row, count, column, ((DoubleRows) other).re, otherRows, otherColumn);
    transpose(im, row, count, column, ((DoubleRows) other).im, otherRows, otherColumn);
  }

  /** Four rows go at a time, so that each line of the cache is fetched less often. */
  private static void transpose(
      double[][] out, int row, int count, int column, double[][] in, int[] rows, int first) {
    int i = 0;
    for (; i < rows.length - 3; i += 4) {
      double[] a = in[rows[i]];
      double[] b = in[rows[i + 1]];
      double[] c = in[rows[i + 2]];
      double[] d = in[rows[i + 3]];
      for (int j = 0, at = column + i; j < count; j++) {
        double[] line = out[row + j];
        line[at] = a[first + j];
        line[at + 1] = b[first + j];
        line[at + 2] = c[first + j];
        line[at + 3] = d[first + j];
      }
    }
    for (; i < rows.length; i++) {
      for (int j = 0; j < count; j++) {
        out[row + j][column + i] = in[rows[i]][first + j];
      }
    }
  }

  @Override
  public void turn(int row, double c, double s, int from, int to) {
    turn(re[row], im[row], c, s, from, to);
  }

  private static void turn(double[] re, double[] im, double c, double s, int from, int to) {
    double minusS = -s;
    for (int i = from; i < to; i++) {
      double p = re[i];
      double q = im[i];
      re[i] = p * c - q * s;
      im[i] = q * c - p * minusS;
    }
  }

  @Override
  public void add(int row, double c, double s, SplitRows other, int otherRow, int from, int to) {
    DoubleRows rows = (DoubleRows) other;
    add(re[row], im[row], c, s, rows.re[otherRow], rows.im[otherRow], from, to);
  }

  /** Adds c + js times one split row to another, over some columns. */
  public static void add(
      double[] re, double[] im, double c, double s, double[] p, double[] q, int from, int to) {
    double minusS = -s;
    for (int i = from; i < to; i++) {
      double a = p[i];
      double b = q[i];
      re[i] += a * c - b * s;
      im[i] += b * c - a * minusS;
    }
  }

  @Override
  public void addProduct(int row, SplitRows a, int rowA, SplitRows b, int rowB, int count) {
    DoubleRows first = (DoubleRows) a;
    DoubleRows second = (DoubleRows) b;
    Phasors.multiplyAdd(
        first.re[rowA], first.im[rowA], second.re[rowB], second.im[rowB], count, re[row], im[row]);
  }

  @Override
  public void down(int a, int b, double c, double s, int from, int to) {
    down(re[a], im[a], re[b], im[b], c, s, from, to);
  }

  private static void down(
      double[] ar, double[] ai, double[] br, double[] bi, double c, double s, int from, int to) {
    double minusS = -s;
    for (int i = from; i < to; i++) {
      double p = ar[i];
      double q = ai[i];
      double u = br[i];
      double v = bi[i];
      ar[i] = p + u;
      ai[i] = q + v;
      br[i] = (p - u) * c - (q - v) * s;
      bi[i] = (q - v) * c - (p - u) * minusS;
    }
  }

  @Override
  public void up(int a, int b, double c, double s, int from, int to) {
    up(re[a], im[a], re[b], im[b], c, s, from, to);
  }

  private static void up(
      double[] ar, double[] ai, double[] br, double[] bi, double c, double s, int from, int to) {
    double minusS = -s;
    for (int i = from; i < to; i++) {
      double p = ar[i];
      double q = ai[i];
      double u = br[i] * c - bi[i] * s;
      double v = bi[i] * c - br[i] * minusS;
      ar[i] = p + u;
      ai[i] = q + v;
      br[i] = p - u;
      bi[i] = q - v;
    }
  }

  @Override
  public void spread(int a, int b, int d, double share, int from, int to) {
    spread(re[a], re[b], re[d], share, from, to);
    spread(im[a], im[b], im[d], share, from, to);
  }

  private static void spread(
      double[] first, double[] sum, double[] difference, double share, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = first[i];
      double s = sum[i];
      double d = difference[i];
      first[i] = a + s;
      sum[i] = a - share * s + d;
      difference[i] = a - share * s - d;
    }
  }

  @Override
  public double real(int row, int column) {
    return re[row][column];
  }

  @Override
  public double imaginary(int row, int column) {
    return im[row][column];
  }

  @Override
  public void addAt(int row, int column, double real, double imaginary) {
    re[row][column] += real;
    im[row][column] += imaginary;
  }

  @Override
  public DoubleRows selected(int[] rows) {
    DoubleRows some = new DoubleRows(new double[rows.length][], new double[rows.length][]);
    for (int j = 0; j < rows.length; j++) {
      some.re[j] = re[rows[j]];
      some.im[j] = im[rows[j]];
    }
    return some;
  }

  @Override
  public DoubleRows exchanged() {
    return new DoubleRows(im, re);
  }
}

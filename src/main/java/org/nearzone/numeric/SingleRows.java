package org.nearzone.numeric;

/**
 * {@link SplitRows} in single precision, whose transforms are good to about −130 dB of the peak.
 *
 * <p>Java has no generics over numbers, so this mirrors {@link DoubleRows} loop for loop.
 *
 * @param re the real parts, row by row
 * @param im the imaginary parts
 */
public record SingleRows(float[][] re, float[][] im) implements SplitRows {
  /**
   * Rows are cleared by a copy, which is at full speed from the start, while a fill waits for the
   * JIT.
   */
  private static final float[] ZEROS = new float[1024];

  /** Rows of zeros. */
  public static SingleRows zeros(int rows, int columns) {
    SingleRows made = new SingleRows(new float[rows][], new float[rows][]);
    for (int j = 0; j < rows; j++) {
      made.re[j] = new float[columns];
      made.im[j] = new float[columns];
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

  private static void clear(float[] values) {
    for (int i = 0; i < values.length; i += ZEROS.length) {
      System.arraycopy(ZEROS, 0, values, i, Math.min(ZEROS.length, values.length - i));
    }
  }

  @Override
  public void setRow(int row, double[] real, double[] imaginary, int count) {
    float[] a = re[row];
    float[] b = im[row];
    for (int i = 0; i < count; i++) {
      a[i] = (float) real[i];
      b[i] = (float) imaginary[i];
    }
  }

  @Override
  public void setRow(int row, double[] pairs, double factor) {
    float[] a = re[row];
    float[] b = im[row];
    for (int i = 0; i < a.length; i++) {
      a[i] = (float) (factor * pairs[2 * i]);
      b[i] = (float) (factor * pairs[2 * i + 1]);
    }
  }

  @Override
  public void copyRun(int row, int column, int count, double factor, double[] pairs, int first) {
    float[] a = re[row];
    float[] b = im[row];
    for (int i = 0; i < count; i++) {
      pairs[2 * (first + i)] = factor * a[column + i];
      pairs[2 * (first + i) + 1] = factor * b[column + i];
    }
  }

  @Override
  public void addRun(int row, int column, int count, double factor, double[] pairs, int first) {
    float[] a = re[row];
    float[] b = im[row];
    for (int i = 0; i < count; i++) {
      a[column + i] += (float) (factor * pairs[2 * (first + i)]);
      b[column + i] += (float) (factor * pairs[2 * (first + i) + 1]);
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
    transpose(re, row, count, column, ((SingleRows) other).re, otherRows, otherColumn);
    transpose(im, row, count, column, ((SingleRows) other).im, otherRows, otherColumn);
  }

  /** Four rows go at a time, so that each line of the cache is fetched less often. */
  private static void transpose(
      float[][] out, int row, int count, int column, float[][] in, int[] rows, int first) {
    int i = 0;
    for (; i < rows.length - 3; i += 4) {
      float[] a = in[rows[i]];
      float[] b = in[rows[i + 1]];
      float[] c = in[rows[i + 2]];
      float[] d = in[rows[i + 3]];
      for (int j = 0, at = column + i; j < count; j++) {
        float[] line = out[row + j];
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
    turn(re[row], im[row], (float) c, (float) s, from, to);
  }

  private static void turn(float[] re, float[] im, float c, float s, int from, int to) {
    float minusS = -s;
    for (int i = from; i < to; i++) {
      float p = re[i];
      float q = im[i];
      re[i] = p * c - q * s;
      im[i] = q * c - p * minusS;
    }
  }

  @Override
  public void add(int row, double c, double s, SplitRows other, int otherRow, int from, int to) {
    SingleRows rows = (SingleRows) other;
    add(re[row], im[row], (float) c, (float) s, rows.re[otherRow], rows.im[otherRow], from, to);
  }

  private static void add(
      float[] re, float[] im, float c, float s, float[] p, float[] q, int from, int to) {
    float minusS = -s;
    for (int i = from; i < to; i++) {
      float a = p[i];
      float b = q[i];
      re[i] += a * c - b * s;
      im[i] += b * c - a * minusS;
    }
  }

  @Override
  public void addProduct(int row, SplitRows a, int rowA, SplitRows b, int rowB, int count) {
    SingleRows first = (SingleRows) a;
    SingleRows second = (SingleRows) b;
    multiplyAdd(
        first.re[rowA], first.im[rowA], second.re[rowB], second.im[rowB], count, re[row], im[row]);
  }

  private static void multiplyAdd(
      float[] re, float[] im, float[] cos, float[] sin, int count, float[] sumRe, float[] sumIm) {
    for (int i = 0; i < count; i++) {
      float a = re[i];
      float b = im[i];
      float c = cos[i];
      float s = sin[i];
      sumRe[i] += a * c - b * s;
      sumIm[i] = sumIm[i] + a * s + b * c;
    }
  }

  @Override
  public void down(int a, int b, double c, double s, int from, int to) {
    down(re[a], im[a], re[b], im[b], (float) c, (float) s, from, to);
  }

  private static void down(
      float[] ar, float[] ai, float[] br, float[] bi, float c, float s, int from, int to) {
    float minusS = -s;
    for (int i = from; i < to; i++) {
      float p = ar[i];
      float q = ai[i];
      float u = br[i];
      float v = bi[i];
      ar[i] = p + u;
      ai[i] = q + v;
      br[i] = (p - u) * c - (q - v) * s;
      bi[i] = (q - v) * c - (p - u) * minusS;
    }
  }

  @Override
  public void up(int a, int b, double c, double s, int from, int to) {
    up(re[a], im[a], re[b], im[b], (float) c, (float) s, from, to);
  }

  private static void up(
      float[] ar, float[] ai, float[] br, float[] bi, float c, float s, int from, int to) {
    float minusS = -s;
    for (int i = from; i < to; i++) {
      float p = ar[i];
      float q = ai[i];
      float u = br[i] * c - bi[i] * s;
      float v = bi[i] * c - br[i] * minusS;
      ar[i] = p + u;
      ai[i] = q + v;
      br[i] = p - u;
      bi[i] = q - v;
    }
  }

  @Override
  public void spread(int a, int b, int d, double share, int from, int to) {
    spread(re[a], re[b], re[d], (float) share, from, to);
    spread(im[a], im[b], im[d], (float) share, from, to);
  }

  private static void spread(
      float[] first, float[] sum, float[] difference, float share, int from, int to) {
    for (int i = from; i < to; i++) {
      float a = first[i];
      float s = sum[i];
      float d = difference[i];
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
    re[row][column] += (float) real;
    im[row][column] += (float) imaginary;
  }

  @Override
  public SingleRows selected(int[] rows) {
    SingleRows some = new SingleRows(new float[rows.length][], new float[rows.length][]);
    for (int j = 0; j < rows.length; j++) {
      some.re[j] = re[rows[j]];
      some.im[j] = im[rows[j]];
    }
    return some;
  }

  @Override
  public SingleRows exchanged() {
    return new SingleRows(im, re);
  }
}

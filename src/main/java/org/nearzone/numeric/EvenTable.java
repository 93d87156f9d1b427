package org.nearzone.numeric;

import java.util.function.DoubleUnaryOperator;

/** An even complex function, tabulated densely enough for cubic interpolation. */
public final class EvenTable {
  private final double perUnit;
  private final double[] values;
  private final int last;

  /** From the re, im pairs at 0, step, 2·step and so on. Past the last two the function is 0. */
  public EvenTable(double step, double[] pairs) {
    this(step, pairs.length / 2);
    System.arraycopy(pairs, 0, values, 2, pairs.length);
    values[0] = pairs[2];
    values[1] = pairs[3];
  }

  /** So many zeros, after one more entry for the function at −step. */
  private EvenTable(double step, int count) {
    perUnit = 1 / step;
    last = count - 2;
    values = new double[2 * count + 2];
  }

  /** A real function at so many multiples of a step. No copy is made, which suits a large table. */
  public static EvenTable ofReal(double step, int count, DoubleUnaryOperator function) {
    EvenTable table = new EvenTable(step, count);
    for (int i = -1; i < count; i++) {
      table.values[2 * i + 2] = function.applyAsDouble(Math.abs(i) * step);
    }
    return table;
  }

  /** The argument up to which the table holds the function. */
  public double reach() {
    return last / perUnit;
  }

  /** Sets re[at] and im[at] to the function at x ≥ 0. */
  public void get(double x, double[] re, double[] im, int at) {
    re[at] = x * perUnit;
    interpolate(re, im, at, at + 1);
  }

  /** Sets re[i] and im[i] to the function at scale·x[first + i], for i below the count. */
  public void get(double[] x, double scale, int first, int count, double[] re, double[] im) {
    double cells = scale * perUnit;
    for (int i = 0; i < count; i++) {
      re[i] = cells * x[first + i];
    }
    interpolate(re, im, 0, count);
  }

  /** Sets re[m] and im[m] to the function at step·sqrt(m² + n²), for m below the count. */
  public void ring(double step, int n, int count, double[] re, double[] im) {
    double scale = step * perUnit;
    double across = (double) n * n;
    double along = 0;
    for (int m = 0; m < count; m++, along++) {
      re[m] = scale * Math.sqrt(along * along + across);
    }
    interpolate(re, im, 0, count);
  }

  /** Replaces some places in the table, which the real parts hold, by the function there. */
  private void interpolate(double[] re, double[] im, int from, int to) {
    double[] v = values;
    for (int at = from; at < to; at++) {
      int cell = (int) re[at];
      if (cell >= last) {
        re[at] = 0;
        im[at] = 0;
        continue;
      }
      double t = re[at] - cell;
      double inner = t * (t - 1) * (1.0 / 6);
      double outer = (t + 1) * (t - 2) * 0.5;
      double a = inner * (2 - t);
      double b = outer * (t - 1);
      double c = -outer * t;
      double d = inner * (t + 1);
      int i = 2 * cell;
      re[at] = a * v[i] + b * v[i + 2] + c * v[i + 4] + d * v[i + 6];
      im[at] = a * v[i + 1] + b * v[i + 3] + c * v[i + 5] + d * v[i + 7];
    }
  }

  /**
   * Where one row of a lattice falls in a table. Tables with the same step share it. One thread may
   * use it.
   */
  public static final class Ring {
    private final int[] cells;
    private final double[] weights;
    private double scale;
    private int row;
    private int known;

    /** For rows of up to so many points. */
    public Ring(int most) {
      cells = new int[most];
      weights = new double[4 * most];
    }

    private void select(double perStep, int n, int count) {
      known = perStep == scale && n == row ? known : 0;
      scale = perStep;
      row = n;
      for (int m = known; m < count; m++) {
        double position = perStep * Math.sqrt((double) m * m + (double) n * n);
        int cell = (int) position;
        double t = position - cell;
        double inner = t * (t - 1) * (1.0 / 6);
        double outer = (t + 1) * (t - 2) * 0.5;
        cells[m] = 2 * cell;
        weights[4 * m] = inner * (2 - t);
        weights[4 * m + 1] = outer * (t - 1);
        weights[4 * m + 2] = -outer * t;
        weights[4 * m + 3] = inner * (t + 1);
      }
      known = Math.max(known, count);
    }
  }

  /**
   * The same as {@link #ring(double, int, int, double[], double[])}, for a row that lies inside the
   * table.
   */
  public void ring(double step, int n, int count, double[] re, double[] im, Ring ring) {
    ring.select(step * perUnit, n, count);
    double[] v = values;
    double[] w = ring.weights;
    int[] cells = ring.cells;
    for (int m = 0; m < count; m++) {
      int i = cells[m];
      double a = w[4 * m];
      double b = w[4 * m + 1];
      double c = w[4 * m + 2];
      double d = w[4 * m + 3];
      double high = d * v[i + 7];
      re[m] = (a * v[i] + b * v[i + 2]) + (c * v[i + 4] + d * v[i + 6]);
      im[m] = (a * v[i + 1] + b * v[i + 3]) + (c * v[i + 5] + high);
    }
  }
}

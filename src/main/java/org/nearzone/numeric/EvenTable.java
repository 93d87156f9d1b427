package org.nearzone.numeric;

/** An even complex function, tabulated densely enough for cubic interpolation. */
public final class EvenTable {
  private final double perUnit;
  private final double[] values;
  private final int last;

  /** From the re, im pairs at 0, step, 2·step and so on. Past the last two the function is 0. */
  public EvenTable(double step, double[] pairs) {
    perUnit = 1 / step;
    last = pairs.length / 2 - 2;
    values = new double[pairs.length + 2];
    System.arraycopy(pairs, 0, values, 2, pairs.length);
    values[0] = pairs[2];
    values[1] = pairs[3];
  }

  /** The argument up to which the table holds the function. */
  public double reach() {
    return last / perUnit;
  }

  /** Sets re[at] and im[at] to the function at x ≥ 0. */
  public void get(double x, double[] re, double[] im, int at) {
    double position = x * perUnit;
    int cell = (int) position;
    if (cell >= last) {
      re[at] = 0;
      im[at] = 0;
      return;
    }
    double t = position - cell;
    double inner = t * (t - 1) * (1.0 / 6);
    double outer = (t + 1) * (t - 2) * 0.5;
    double a = inner * (2 - t);
    double b = outer * (t - 1);
    double c = -outer * t;
    double d = inner * (t + 1);
    double[] v = values;
    int i = 2 * cell;
    re[at] = a * v[i] + b * v[i + 2] + c * v[i + 4] + d * v[i + 6];
    im[at] = a * v[i + 1] + b * v[i + 3] + c * v[i + 5] + d * v[i + 7];
  }

  /** Sets re[m] and im[m] to the function at step·sqrt(m² + n²), for m below the count. */
  public void ring(double step, int n, int count, double[] re, double[] im) {
    double across = (double) n * n;
    double along = 0;
    for (int m = 0; m < count; m++, along++) {
      get(step * Math.sqrt(along * along + across), re, im, m);
    }
  }
}

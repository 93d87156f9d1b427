package org.nearzone.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.DoubleFFT_1D;

/** JTransforms' complex FFT, with shared plans. Arrays hold re, im pairs. */
public final class Fft {
  private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

  /**
   * JTransforms starts threads of its own for a power of two above this, unless told globally not
   * to.
   */
  private static final int THREADED = 4096;

  private Fft() {}

  /** The smallest even length, at least {@code least}, with no prime factor above 5. */
  public static int goodSize(double least) {
    int n = (int) Math.max(2, Math.ceil(least - 1e-9));
    while (n % 2 != 0 || !isSmooth(n)) {
      n++;
    }
    return n;
  }

  /**
   * The length of the FFT whose phase moves by some step, if there is one below a limit; otherwise
   * 0.
   */
  static int wholePeriod(double step, int limit) {
    double period = 2 * Math.PI / Math.abs(step);
    boolean whole =
        period >= 1.5 && period < limit && Math.abs(period - Math.rint(period)) < 1e-12 * period;
    return whole && isSmooth((int) Math.rint(period)) ? (int) Math.rint(period) : 0;
  }

  private static boolean isSmooth(int length) {
    int n = length;
    for (int prime = 2; prime <= 5; prime++) {
      while (n % prime == 0) {
        n /= prime;
      }
    }
    return n == 1;
  }

  /** Replaces a[i] by Σ a[j] exp(sign·2πi·ij/n), without scaling. */
  public static void transform(double[] a, int n, int sign) {
    if (n > THREADED && Integer.bitCount(n) == 1) {
      byHalves(a, n, sign);
      return;
    }
    DoubleFFT_1D plan = PLANS.get(n);
    if (plan == null) {
      if (PLANS.size() > 64) {
        PLANS.clear();
      }
      plan = new DoubleFFT_1D(n);
      PLANS.put(n, plan);
    }
    // One direction serves both, so that the JIT compiles half as much.
    plan.complexForward(a);
    if (sign > 0) {
      reverse(a, n);
    }
  }

  /** One step of decimation in time. */
  private static void byHalves(double[] a, int n, int sign) {
    double[][] halves = new double[2][n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(a, 2 * i, halves[i % 2], i / 2 * 2, 2);
    }
    transform(halves[0], n / 2, sign);
    transform(halves[1], n / 2, sign);
    Phasors.multiply(
        halves[1], 0, Phasors.ramp(0, sign * 2 * Math.PI / n, n / 2), 0, halves[1], 0, n / 2);
    for (int i = 0; i < n; i++) {
      a[i] = halves[0][i] + halves[1][i];
      a[n + i] = halves[0][i] - halves[1][i];
    }
  }

  private static void reverse(double[] a, int n) {
    for (int i = 2, j = 2 * n - 2; i < j; i += 2, j -= 2) {
      double re = a[i];
      double im = a[i + 1];
      a[i] = a[j];
      a[i + 1] = a[j + 1];
      a[j] = re;
      a[j + 1] = im;
    }
  }

  /** The 2-D transform, in place, of {@code rows} arrays of {@code columns} values each. */
  public static void transform(double[][] a, int sign, Workers workers) {
    int rows = a.length;
    int columns = a[0].length / 2;
    workers.forChunks(
        rows,
        16,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            if (!isZero(a[j])) {
              transform(a[j], columns, sign);
            }
          }
        });
    workers.forChunks(
        columns,
        8,
        (from, to) -> {
          double[][] block = new double[to - from][2 * rows];
          for (int j = 0; j < rows; j++) {
            for (int i = from; i < to; i++) {
              block[i - from][2 * j] = a[j][2 * i];
              block[i - from][2 * j + 1] = a[j][2 * i + 1];
            }
          }
          for (double[] column : block) {
            transform(column, rows, sign);
          }
          for (int j = 0; j < rows; j++) {
            for (int i = from; i < to; i++) {
              a[j][2 * i] = block[i - from][2 * j];
              a[j][2 * i + 1] = block[i - from][2 * j + 1];
            }
          }
        });
  }

  /** Whether every value is zero. */
  public static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** The signed frequency of bin {@code i} of {@code n}. */
  public static int signed(int i, int n) {
    return 2 * i < n ? i : i - n;
  }
}

package org.nearzone.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Complex rows, with an FFT down all their columns at once. Each butterfly runs along two whole
 * rows, which the JIT vectorises. That makes the fits about 1.5 times as fast as JTransforms line
 * by line does. The spectrum's rows stay in a scrambled order, which a convolution does not mind.
 *
 * @param re the real parts; the number of rows has no prime factor above 3
 * @param im the imaginary parts
 */
public record BatchedFft(double[][] re, double[][] im) {
  private static final Map<Integer, double[]> TURNS = new ConcurrentHashMap<>();

  /** Rows of zeros. */
  public static BatchedFft zeros(int rows, int width) {
    BatchedFft made = new BatchedFft(new double[rows][], new double[rows][]);
    for (int j = 0; j < rows; j++) {
      made.re[j] = new double[width];
      made.im[j] = new double[width];
    }
    return made;
  }

  /** The smallest number of rows, at least so many, that can be transformed. */
  public static int goodSize(int least) {
    int best = Integer.MAX_VALUE;
    for (int odd = 1; odd <= 27; odd *= 3) {
      int size = odd;
      while (size < least) {
        size *= 2;
      }
      best = Math.min(best, size);
    }
    return best;
  }

  /** Replaces each column by its spectrum. */
  public void forward(Workers workers) {
    transform(true, workers);
  }

  /** Undoes that, without dividing by the number of rows. */
  public void backward(Workers workers) {
    transform(false, workers);
  }

  private void transform(boolean forward, Workers workers) {
    double[] turns = TURNS.computeIfAbsent(re.length, n -> Phasors.ramp(0, -2 * Math.PI / n, n));
    int width = re[0].length;
    workers.forChunks(
        width,
        (width + workers.threads() - 1) / workers.threads(),
        (from, to) -> stages(0, re.length, turns, forward, from, to));
  }

  /** Decimation in frequency on the way there, and its mirror image on the way back. */
  private void stages(int first, int length, double[] turns, boolean forward, int from, int to) {
    int radix = length % 2 == 0 ? 2 : 3;
    int part = length / radix;
    for (int r = 0; !forward && part > 1 && r < radix; r++) {
      stages(first + r * part, part, turns, false, from, to);
    }
    for (int j = 0, a = first, b = first + part; j < part; j++, a++, b++) {
      int t = 2 * j * (re.length / length);
      if (radix == 3) {
        three(a, part, turns, t, forward, from, to);
      } else if (forward) {
        down(re[a], im[a], re[b], im[b], turns[t], turns[t + 1], from, to);
      } else {
        up(re[a], im[a], re[b], im[b], turns[t], -turns[t + 1], from, to);
      }
    }
    for (int r = 0; forward && part > 1 && r < radix; r++) {
      stages(first + r * part, part, turns, true, from, to);
    }
  }

  private static void down(
      double[] ar, double[] ai, double[] br, double[] bi, double c, double s, int from, int to) {
    for (int i = from; i < to; i++) {
      double p = ar[i];
      double q = ai[i];
      double u = br[i];
      double v = bi[i];
      ar[i] = p + u;
      ai[i] = q + v;
      br[i] = (p - u) * c - (q - v) * s;
      bi[i] = (p - u) * s + (q - v) * c;
    }
  }

  private static void up(
      double[] ar, double[] ai, double[] br, double[] bi, double c, double s, int from, int to) {
    for (int i = from; i < to; i++) {
      double p = ar[i];
      double q = ai[i];
      double u = br[i] * c - bi[i] * s;
      double v = br[i] * s + bi[i] * c;
      ar[i] = p + u;
      ai[i] = q + v;
      br[i] = p - u;
      bi[i] = q - v;
    }
  }

  private void three(int a, int part, double[] turns, int t, boolean forward, int from, int to) {
    int b = a + part;
    int c = b + part;
    if (!forward && t > 0) {
      turn(re[b], im[b], turns[t], -turns[t + 1], from, to);
      turn(re[c], im[c], turns[2 * t], -turns[2 * t + 1], from, to);
    }
    down(re[b], im[b], re[c], im[c], 0, (forward ? -0.5 : 0.5) * Math.sqrt(3), from, to);
    thirds(re[a], re[b], re[c], from, to);
    thirds(im[a], im[b], im[c], from, to);
    if (forward && t > 0) {
      turn(re[b], im[b], turns[t], turns[t + 1], from, to);
      turn(re[c], im[c], turns[2 * t], turns[2 * t + 1], from, to);
    }
  }

  private static void thirds(double[] first, double[] sum, double[] difference, int from, int to) {
    for (int i = from; i < to; i++) {
      double a = first[i];
      double s = sum[i];
      double d = difference[i];
      first[i] = a + s;
      sum[i] = a - 0.5 * s + d;
      difference[i] = a - 0.5 * s - d;
    }
  }

  private static void turn(double[] re, double[] im, double c, double s, int from, int to) {
    for (int i = from; i < to; i++) {
      double p = re[i];
      double q = im[i];
      re[i] = p * c - q * s;
      im[i] = p * s + q * c;
    }
  }

  /** The columns of the first few rows, as rows, with zeros below them up to a count. */
  public BatchedFft transposed(int kept, int rows) {
    BatchedFft out = zeros(rows, kept);
    for (int first = 0; first < kept; first += 32) {
      for (int i = 0; i < re[0].length; i++) {
        double[] r = out.re[i];
        double[] m = out.im[i];
        for (int j = first; j < Math.min(kept, first + 32); j++) {
          r[j] = re[j][i];
          m[j] = im[j][i];
        }
      }
    }
    return out;
  }

  /**
   * Adds the product of two others, value by value, with the second conjugated if the sign is −1.
   */
  public void addProduct(BatchedFft a, BatchedFft b, int sign) {
    for (int j = 0; j < re.length; j++) {
      addProduct(re[j], 1, a.re[j], b.re[j], -sign, a.im[j], b.im[j]);
      addProduct(im[j], sign, a.re[j], b.im[j], 1, a.im[j], b.re[j]);
    }
  }

  private static void addProduct(
      double[] out, double f, double[] a, double[] b, double g, double[] c, double[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] += f * a[i] * b[i] + g * c[i] * d[i];
    }
  }
}

package org.nearzone.numeric;

import java.util.Random;
import java.util.stream.DoubleStream;

/** Loops over complex values. Offsets count complex values, in arrays of re, im pairs. */
public final class Phasors {
  /** Adding and then subtracting this rounds a double to a whole number without a branch. */
  private static final double ROUND = 0x1.8p52;

  private Phasors() {}

  /**
   * Sets cos and sin of 2π·scale·x[i], to 1e-9. They come from those of half the angle, which are
   * the best polynomials of their degree over half a turn.
   *
   * <p>The loop is short and free of branches and calls, so that the JIT vectorises it.
   */
  public static void ofTurns(double[] x, double scale, int count, double[] cos, double[] sin) {
    for (int i = 0; i < count; i++) {
      double turns = x[i] * scale;
      turns -= (turns + ROUND) - ROUND;
      double square = turns * turns;
      double c = 0.2349375591033 + square * -0.02439671664431;
      c = -1.335212056736 + square * c;
      c = 4.058709164354 + square * c;
      c = -4.934802137229 + square * c;
      c = 0.9999999997807 + square * c;
      double s = 0.08203122996356 + square * -0.007000500067837;
      s = -0.599247404866 + square * s;
      s = 2.550162794718 + square * s;
      s = -5.167712741221 + square * s;
      s = 3.141592653244 + square * s;
      s *= turns;
      cos[i] = c * c - s * s;
      sin[i] = (c + c) * s;
    }
  }

  /** Sets the distances from a place to the first few points of the plane z = 0. */
  public static void distances(
      double x, double y, double z, double[] fromX, double[] fromY, int count, double[] out) {
    for (int i = 0; i < count; i++) {
      double dx = x - fromX[i];
      double dy = y - fromY[i];
      out[i] = Math.sqrt(z * z + dx * dx + dy * dy);
    }
  }

  /** Sets re and im to weight·(1/r + jk) exp(−jkr)/2πr², for the first few distances. */
  public static void sphericalWaves(
      double[] r, int count, double k, double weight, double[] re, double[] im) {
    ofTurns(r, k / (2 * Math.PI), count, re, im);
    double scale = weight / (2 * Math.PI);
    double minusK = -k;
    for (int i = 0; i < count; i++) {
      double over = 1 / r[i];
      double size = scale * over * over;
      double c = re[i];
      double s = im[i];
      re[i] = size * (c * over - minusK * s);
      im[i] = size * (k * c - s * over);
    }
  }

  /** The re, im pairs of exp(i(first + n·step)) for n below the count. */
  public static double[] ramp(double first, double step, int count) {
    double[] out = new double[2 * count];
    double c = Math.cos(step);
    double s = Math.sin(step);
    for (int n = 0; n < count; n++) {
      boolean fresh = n % 64 == 0;
      out[2 * n] = fresh ? Math.cos(first + n * step) : out[2 * n - 2] * c - out[2 * n - 1] * s;
      out[2 * n + 1] = fresh ? Math.sin(first + n * step) : out[2 * n - 2] * s + out[2 * n - 1] * c;
    }
    return out;
  }

  /** The re, im pairs of exp(i(first + n·step + n²·bend)) for n below the count. */
  public static double[] chirp(double first, double step, double bend, int count) {
    if (bend == 0) {
      return ramp(first, step, count);
    }
    double[] out = new double[2 * count];
    for (int n = 0; n < count; n++) {
      double phase = first + n * step + bend * n * n;
      out[2 * n] = Math.cos(phase);
      out[2 * n + 1] = Math.sin(phase);
    }
    return out;
  }

  /** Sets out = a·b, value by value; {@code out} may be {@code a} or {@code b}. */
  public static void multiply(
      double[] a, int fromA, double[] b, int fromB, double[] out, int fromOut, int count) {
    for (int i = 2 * fromA, j = 2 * fromB, o = 2 * fromOut;
        o < 2 * (fromOut + count);
        i += 2, j += 2, o += 2) {
      double re = a[i] * b[j] - a[i + 1] * b[j + 1];
      out[o + 1] = a[i] * b[j + 1] + a[i + 1] * b[j];
      out[o] = re;
    }
  }

  /**
   * Adds the products of two split rows to a third. Sums run down columns, not along rows, because
   * the JIT vectorises those and not reductions.
   */
  public static void multiplyAdd(
      double[] re,
      double[] im,
      double[] cos,
      double[] sin,
      int count,
      double[] sumRe,
      double[] sumIm) {
    for (int m = 0; m < count; m++) {
      double a = re[m];
      double b = im[m];
      double c = cos[m];
      double s = sin[m];
      sumRe[m] += a * c - b * s;
      sumIm[m] = sumIm[m] + a * s + b * c;
    }
  }

  /** Sets out[at] = Σ a[i]·b[fromB + i]. */
  public static void dot(double[] a, double[] b, int fromB, int count, double[] out, int at) {
    double re = 0;
    double im = 0;
    for (int i = 0, j = 2 * fromB; i < 2 * count; i += 2, j += 2) {
      re += a[i] * b[j] - a[i + 1] * b[j + 1];
      im += a[i] * b[j + 1] + a[i + 1] * b[j];
    }
    out[2 * at] = re;
    out[2 * at + 1] = im;
  }

  /** Multiplies one value by re + i·im. */
  public static void scale(double[] a, int at, double re, double im) {
    double old = a[2 * at];
    a[2 * at] = old * re - a[2 * at + 1] * im;
    a[2 * at + 1] = old * im + a[2 * at + 1] * re;
  }

  /** Multiplies every value by exp(i·phase). */
  public static void rotate(double[] a, double phase) {
    double c = Math.cos(phase);
    double s = Math.sin(phase);
    for (int i = 0; i < a.length - 1; i += 2) {
      double re = a[i];
      a[i] = re * c - a[i + 1] * s;
      a[i + 1] = re * s + a[i + 1] * c;
    }
  }

  /** The squared magnitude of one value. */
  public static double normSquared(double[] a, int at) {
    return a[2 * at] * a[2 * at] + a[2 * at + 1] * a[2 * at + 1];
  }

  /** Adds each value's squared magnitude to a sum of its own. */
  public static void addPowers(double[] a, double[] powers) {
    for (int i = 0; i < powers.length; i++) {
      powers[i] += a[2 * i] * a[2 * i] + a[2 * i + 1] * a[2 * i + 1];
    }
  }

  /** Raises each of some real values to its partner among others, if that is larger. */
  public static void keepLarger(double[] values, double[] others) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(values[i], others[i]);
    }
  }

  /** The sum of the squared magnitudes of all values. */
  public static double normSquared(double[] a) {
    return inner(a, a);
  }

  /** Which of the first two components holds more power; 0 if there is only one. */
  public static int stronger(double[][] components) {
    return components.length > 1 && normSquared(components[1]) > normSquared(components[0]) ? 1 : 0;
  }

  /** The phase of one value, in degrees. */
  public static double degrees(double[] a, int at) {
    return Math.toDegrees(Math.atan2(a[2 * at + 1], a[2 * at]));
  }

  /** Copies one value of each component into consecutive pairs. */
  public static void gather(double[][] components, int at, double[] out) {
    for (int c = 0; c < components.length; c++) {
      out[2 * c] = components[c][2 * at];
      out[2 * c + 1] = components[c][2 * at + 1];
    }
  }

  /** A copy of some components, multiplied by a real factor and perhaps conjugated. */
  public static double[][] scaled(double[][] components, double factor, boolean conjugate) {
    double[][] out = new double[components.length][];
    for (int c = 0; c < out.length; c++) {
      out[c] = components[c].clone();
      for (int i = 0; i < out[c].length; i += 2) {
        out[c][i] *= factor;
        out[c][i + 1] *= conjugate ? -factor : factor;
      }
    }
    return out;
  }

  /** Each of some values times a real factor of its own. */
  public static double[] times(double[] factors, double[] values) {
    double[] out = new double[values.length];
    for (int i = 0; i < factors.length; i++) {
      out[2 * i] = values[2 * i] * factors[i];
      out[2 * i + 1] = values[2 * i + 1] * factors[i];
    }
    return out;
  }

  /** Adds factor·b to a, and returns a. */
  public static double[] add(double[] a, double factor, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += factor * b[i];
    }
    return a;
  }

  /** The weighted sum of some arrays. Four are added in each pass, which spares the memory. */
  public static double[] combine(double[] weights, double[][] parts) {
    double[] sum = new double[parts[0].length];
    int n = 0;
    for (; n + 3 < parts.length; n += 4) {
      addFour(sum, weights, parts, n);
    }
    for (; n < parts.length; n++) {
      add(sum, weights[n], parts[n]);
    }
    return sum;
  }

  private static void addFour(double[] sum, double[] weights, double[][] parts, int n) {
    double p = weights[n];
    double q = weights[n + 1];
    double r = weights[n + 2];
    double s = weights[n + 3];
    double[] a = parts[n];
    double[] b = parts[n + 1];
    double[] c = parts[n + 2];
    double[] d = parts[n + 3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + p * a[i] + q * b[i] + r * c[i] + s * d[i];
    }
  }

  /** The real part of the inner product. */
  public static double inner(double[] a, double[] b) {
    // Four sums run side by side, since each addition must wait for the one before it.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** The complex gain g, as re and im, that makes g·a most like b. */
  public static double[] gain(double[] a, double[] b) {
    double re = 0;
    double im = 0;
    double energy = 0;
    for (int i = 0; i < a.length; i += 2) {
      re += a[i] * b[i] + a[i + 1] * b[i + 1];
      im += a[i] * b[i + 1] - a[i + 1] * b[i];
      energy += a[i] * a[i] + a[i + 1] * a[i + 1];
    }
    return energy > 0 ? new double[] {re / energy, im / energy} : new double[2];
  }

  /** Adds (re + i·im)·b to a, and returns a. */
  public static double[] add(double[] a, double re, double im, double[] b) {
    for (int i = 0; i < a.length; i += 2) {
      a[i] += re * b[i] - im * b[i + 1];
      a[i + 1] += re * b[i + 1] + im * b[i];
    }
    return a;
  }

  /** What is left of b once a is fitted to it with one gain, as a share of b's power. */
  public static double mismatch(double[] a, double[] b) {
    double[] g = gain(a, b);
    return normSquared(add(b.clone(), -g[0], -g[1], a)) / normSquared(b);
  }

  /** Seeded circular Gaussian noise of some rms. */
  public static double[] noise(int count, double rms, Random random) {
    return DoubleStream.generate(() -> rms * Math.sqrt(0.5) * random.nextGaussian())
        .limit(2L * count)
        .toArray();
  }
}

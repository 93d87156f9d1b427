package org.nearzone.numeric;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An FFT down all the columns of some {@link SplitRows} at once. Each butterfly runs along two
 * whole rows, which makes it several times as fast as JTransforms is line by line.
 *
 * <p>The spectrum's rows stay in a scrambled order. A convolution does not mind that, and {@link
 * #rowOf} finds a bin. The number of rows has no prime factor above 5.
 */
public final class BatchedFft {
  private static final Map<Integer, double[]> TURNS = new ConcurrentHashMap<>();

  /** The tables of turns are dropped once there are more than this. */
  private static final int MOST_TABLES = 256;

  private static final double SIN_120 = Math.sqrt(3) / 2;
  private static final double SIN_72 = Math.sin(2 * Math.PI / 5);
  private static final double SIN_144 = Math.sin(4 * Math.PI / 5);

  /** Half of cos 72° − cos 144°. */
  private static final double HALF_GAP = Math.sqrt(5) / 4;

  private final SplitRows rows;
  private final double[] turns;
  private final boolean forward;
  private final int from;
  private final int to;

  private BatchedFft(SplitRows rows, boolean forward, int from, int to) {
    this.rows = rows;
    this.forward = forward;
    this.from = from;
    this.to = to;
    int length = rows.rows();
    double[] known = TURNS.get(length);
    turns = known == null ? Phasors.ramp(0, -2 * Math.PI / length, length) : known;
    if (known == null) {
      if (TURNS.size() > MOST_TABLES) {
        TURNS.clear();
      }
      TURNS.put(length, turns);
    }
  }

  /** The smallest number of rows, at least so many, that is quick to transform. */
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

  /** Replaces each column by its spectrum, Σ a[j] exp(−2πi·j·bin/n). */
  public static void forward(SplitRows rows, Workers workers) {
    transform(rows, true, workers);
  }

  /** Undoes that, without dividing by the number of rows. */
  public static void backward(SplitRows rows, Workers workers) {
    transform(rows, false, workers);
  }

  /** The row that holds a bin of a spectrum of some length. */
  public static int rowOf(int bin, int length) {
    int row = 0;
    for (int rest = bin, part = length; part > 1; ) {
      int radix = radix(part);
      part /= radix;
      row += rest % radix * part;
      rest /= radix;
    }
    return row;
  }

  private static int radix(int length) {
    return length % 2 == 0 ? 2 : length % 3 == 0 ? 3 : 5;
  }

  private static void transform(SplitRows rows, boolean forward, Workers workers) {
    int width = rows.columns();
    if (rows.rows() > 1) {
      workers.forChunks(
          width,
          (width + workers.threads() - 1) / workers.threads(),
          (from, to) -> new BatchedFft(rows, forward, from, to).stages(0, rows.rows()));
    }
  }

  /** Decimation in frequency on the way there, and its mirror image on the way back. */
  private void stages(int first, int length) {
    int radix = radix(length);
    int part = length / radix;
    for (int r = 0; !forward && part > 1 && r < radix; r++) {
      stages(first + r * part, part);
    }
    for (int a = first, t = 0, stride = turns.length / length; a < first + part; a++, t += stride) {
      if (radix > 2) {
        odd(radix, a, part, t);
      } else if (forward) {
        rows.down(a, a + part, turns[t], turns[t + 1], from, to);
      } else {
        rows.up(a, a + part, turns[t], -turns[t + 1], from, to);
      }
    }
    for (int r = 0; forward && part > 1 && r < radix; r++) {
      stages(first + r * part, part);
    }
  }

  /** A butterfly of three or five rows that lie a part apart, with the turn at an index. */
  private void odd(int radix, int a, int part, int t) {
    for (int r = 1; !forward && t > 0 && r < radix; r++) {
      rows.turn(a + r * part, turns[r * t], -turns[r * t + 1], from, to);
    }
    double sign = forward ? -1 : 1;
    if (radix == 3) {
      rows.down(a + part, a + 2 * part, 0, sign * SIN_120, from, to);
      rows.spread(a, a + part, a + 2 * part, 0.5, from, to);
    } else {
      five(a, part, sign);
    }
    for (int r = 1; forward && t > 0 && r < radix; r++) {
      rows.turn(a + r * part, turns[r * t], turns[r * t + 1], from, to);
    }
  }

  /** Winograd's transform of five. Its two sums of sines are made by two shears. */
  private void five(int a, int part, double sign) {
    int b = a + part;
    int c = b + part;
    int d = c + part;
    int e = d + part;
    double shear = SIN_144 / SIN_72 + SIN_72 / SIN_144;
    rows.down(b, e, 0, sign * SIN_72, from, to);
    rows.down(c, d, 0, -sign * SIN_144 * shear, from, to);
    rows.add(e, -1 / shear, 0, rows, d, from, to);
    rows.add(d, SIN_144 / SIN_72, 0, rows, e, from, to);
    rows.down(b, c, HALF_GAP, 0, from, to);
    rows.spread(a, b, c, 0.25, from, to);
    rows.down(b, e, 1, 0, from, to);
    rows.down(c, d, 1, 0, from, to);
  }
}

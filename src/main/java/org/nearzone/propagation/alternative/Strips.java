package org.nearzone.propagation.alternative;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.numeric.BatchedFft;
import org.nearzone.numeric.Chebyshev;
import org.nearzone.numeric.DoubleRows;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.spectrum.Footprint;

/**
 * The rows of a scan that run beside one cut. A row's wave depends only on the square of its
 * distance to the side, so rows that mirror each other are one strip, and from far off a few strips
 * at Chebyshev points stand for them all.
 *
 * @param along the samples' places along the cut
 * @param wanted the cut's points, at the same spacing
 * @param squares each strip's squared distance to the side of the cut, in increasing order
 */
record Strips(Axis along, Axis wanted, double[] squares) {
  /** Lengths that differ by less than this many steps are the same. */
  static final double SAME = 1e-9;

  /** Further strips, for the bend of the phase and the fall of the amplitude across them. */
  private static final int SPARE = 3;

  /** The strips beside the cut along x (0) or y (1). */
  static Strips of(Grid samples, Footprint footprint, Cuts cuts, int cut) {
    Axis x = cropped(samples.x(), footprint.x());
    Axis y = cropped(samples.y(), footprint.y());
    Axis across = cut == 0 ? y : x;
    double[] distances = across.values();
    for (int j = 0; j < distances.length; j++) {
      distances[j] = Math.abs(distances[j] - (cut == 0 ? cuts.throughY() : cuts.throughX()));
    }
    Arrays.sort(distances);
    double[] squares = new double[distances.length];
    int count = 0;
    for (int j = 0; j < distances.length; j++) {
      if (j == 0 || distances[j] - distances[j - 1] > SAME * across.step()) {
        squares[count++] = distances[j] * distances[j];
      }
    }
    return new Strips(
        cut == 0 ? x : y, cut == 0 ? cuts.x() : cuts.y(), Arrays.copyOf(squares, count));
  }

  private static Axis cropped(Axis axis, Interval kept) {
    int first = axis.nearest(kept.low());
    return new Axis(axis.at(first), axis.step(), axis.nearest(kept.high()) - first + 1);
  }

  /** Whether the cut has the samples' spacing, which makes its sum a convolution. */
  boolean isOnLattice() {
    return Math.abs(wanted.step() - along.step()) * (wanted.count() - 1) <= SAME * along.step();
  }

  /** The FFT length. */
  int length() {
    return BatchedFft.goodSize(Math.max(2, along.count() + wanted.count() - 1));
  }

  /** How far the first wanted point lies along from the first sample, in steps. */
  double lead() {
    return (wanted.start() - along.start()) / along.step();
  }

  /** Whether another cut's strips have the same waves. */
  boolean isLike(Strips other) {
    boolean like =
        length() == other.length()
            && wanted.count() == other.wanted.count()
            && squares.length == other.squares.length
            && Math.abs(along.step() - other.along.step()) * length() <= SAME * along.step()
            && Math.abs(lead() - other.lead()) <= SAME;
    for (int j = 0; like && j < squares.length; j++) {
      like = Math.abs(Math.sqrt(squares[j]) - Math.sqrt(other.squares[j])) <= SAME * along.step();
    }
    return like;
  }

  /** How many strips give every row's wave at a height, to a relative error. */
  int needed(double k, double height, double error) {
    double nearest = height * height + squares[0];
    double spread = squares[squares.length - 1] - squares[0];
    double radians = k * spread / (4 * Math.sqrt(nearest));
    if (spread > nearest || radians > squares.length) {
      return squares.length;
    }
    // The wave has a branch point where r² is zero, which sets how fast any polynomial can
    // converge.
    double branch = 1 + 2 * nearest / spread;
    double slowest = -Math.log(error) / Math.log(branch + Math.sqrt(branch * branch - 1));
    return (int)
        Math.min(squares.length, Math.max(slowest, Chebyshev.needed(radians, error)) + SPARE);
  }

  private Chebyshev rule(int count) {
    return new Chebyshev(squares[0], squares[squares.length - 1], count);
  }

  /** So many strips in place of these. */
  Strips thinned(int count) {
    return count >= squares.length ? this : new Strips(along, wanted, rule(count).nodes());
  }

  /**
   * One channel of the samples, summed into the strips: re, im pairs along each.
   *
   * @param through where the cut crosses the other axis
   */
  double[][] fold(Grid samples, int channel, int cut, double through) {
    Axis across = cut == 0 ? samples.y() : samples.x();
    int first = (cut == 0 ? samples.x() : samples.y()).nearest(along.start());
    int columns = samples.x().count();
    double[] values = samples.values()[channel];
    double[][] strips = new double[squares.length][2 * along.count()];
    for (int j = 0; j < across.count(); j++) {
      // The rows that were cropped hold zeros, so it does not matter where they go.
      double inside = Math.max(0, Math.abs(across.at(j) - through) - 2 * SAME * across.step());
      int found = Arrays.binarySearch(squares, inside * inside);
      double[] strip = strips[Math.min(squares.length - 1, found < 0 ? ~found : found)];
      int at = 2 * (cut == 0 ? j * columns + first : first * columns + j);
      for (int i = 0; i < strip.length; i += 2, at += cut == 0 ? 2 : 2 * columns) {
        strip[i] += values[at];
        strip[i + 1] += values[at + 1];
      }
    }
    return strips;
  }

  /** The spectra, along the cut, of so many strips that stand for the folded ones. */
  DoubleRows spectra(double[][] folded, int count) {
    double[][] strips = folded;
    if (count < squares.length) {
      Chebyshev rule = rule(count);
      double[][] weights = new double[count][squares.length];
      for (int j = 0; j < squares.length; j++) {
        double[] own = rule.weights(squares[j]);
        for (int n = 0; n < count; n++) {
          weights[n][j] = own[n];
        }
      }
      strips = new double[count][];
      for (int n = 0; n < count; n++) {
        strips[n] = Phasors.combine(weights[n], folded);
      }
    }
    DoubleRows sheaf = DoubleRows.zeros(length(), strips.length);
    for (int n = 0; n < strips.length; n++) {
      double[] strip = strips[n];
      for (int i = 0; i < along.count(); i++) {
        sheaf.re()[i][n] = strip[2 * i];
        sheaf.im()[i][n] = strip[2 * i + 1];
      }
    }
    BatchedFft.forward(sheaf, Workers.SERIAL);
    return sheaf;
  }
}

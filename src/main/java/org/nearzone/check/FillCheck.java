package org.nearzone.check;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.Check.Kind;
import org.nearzone.field.Check.Outcome;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;

/**
 * Finds values that were never measured: blocks of zeros or of one value, and a part that is
 * absent.
 */
final class FillCheck {
  /** So many zeros in a row are a block. A real null is one sample wide. */
  private static final int ZEROS = 4;

  /**
   * Other values repeat by rounding, so a block of those is longer, and reaches the scan's edge.
   */
  private static final int REPEATS = 8;

  /**
   * Under this share of the peak power, −240 dB, a sample is a zero. Recorders write −999 dB for
   * one.
   */
  private static final double ZERO = 1e-24;

  /**
   * A block matters if the field beside it has this share of the peak power, as a scan's edge
   * would.
   */
  private static final double HARMLESS = 1e-3;

  /**
   * The samples within so many wavelengths of a null cancel to this share of their sum. No usual
   * step ends exactly there.
   */
  private static final double BESIDE = 0.77;

  private static final double CANCELLED = 1e-3;

  /** So many separate lines of zeros are no nulls of symmetry, and are not tested as such. */
  private static final int MOST_NULLS = 8;

  /** Cells this many steps wide put neighbouring samples in neighbouring cells. */
  private static final double CELL_STEPS = 1.2;

  /** A value under this share of the whole power is zero. */
  private static final double NO_POWER = 1e-20;

  private FillCheck() {}

  /** In the aperture itself, a field can be real, and can be zero beside a hard edge. */
  private static boolean isAtAperture(Samples s) {
    return !Double.isNaN(s.setup().distance())
        && Interval.of(s.z()).furthest(0) < Physics.SAME_POSITION * s.wavelength();
  }

  static Check complexValues(Samples s) {
    if (!s.hasPhase() || isAtAperture(s) || s.size() < 2 * REPEATS) {
      return new Check(
          Kind.COMPLEX_VALUES,
          Outcome.NOT_MADE,
          "It needs samples with phase, away from the aperture.");
    }
    double[] power = new double[2];
    for (double[] component : s.values()) {
      for (int i = 0; i < component.length; i++) {
        power[i & 1] += Double.isNaN(component[i]) ? 0 : component[i] * component[i];
      }
    }
    if (Math.min(power[0], power[1]) >= ZERO * Math.max(power[0], power[1])) {
      return new Check(
          Kind.COMPLEX_VALUES, Outcome.PASSED, "The values have real and imaginary parts.");
    }
    return new Check(
        Kind.COMPLEX_VALUES,
        Outcome.FAILED,
        s.file()
            + ": every "
            + (power[1] < power[0] ? "imaginary" : "real")
            + " part is zero, so the phase was lost, and the beam's direction with it. Export the"
            + " complex field.");
  }

  static Check noFill(Samples s) {
    Interval x = Interval.of(s.x());
    Interval y = Interval.of(s.y());
    if (isAtAperture(s) || !(Math.min(x.width(), y.width()) > s.wavelength())) {
      return new Check(
          Kind.NO_FILL, Outcome.NOT_MADE, "It needs a plane of samples, away from the aperture.");
    }
    double peak = 0;
    for (int i = 0; i < s.size(); i++) {
      double power = s.intensity(i);
      peak = power > peak ? power : peak;
    }
    for (double[] component : s.values()) {
      BitSet filled = filled(s, component, ZERO * peak, x, y);
      int beside =
          filled.isEmpty()
              ? -1
              : strongestBeside(s, component, filled, Math.sqrt(x.width() * y.width() / s.size()));
      if (beside >= 0 && Phasors.normSquared(component, beside) > HARMLESS * peak) {
        return failure(s, component, filled, Phasors.normSquared(component, beside) / peak);
      }
    }
    return new Check(
        Kind.NO_FILL, Outcome.PASSED, "No block of zeros or of one value borders the field.");
  }

  /** The samples that lie in runs of one value, in the file's order. */
  private static BitSet filled(Samples s, double[] values, double zero, Interval x, Interval y) {
    BitSet filled = new BitSet();
    int zeroRuns = 0;
    for (int from = 0, to = 1; from < s.size(); from = to++) {
      boolean isZero = Phasors.normSquared(values, from) <= zero;
      while (to < s.size()
          && (isZero
              ? Phasors.normSquared(values, to) <= zero
              : values[2 * to] == values[2 * from] && values[2 * to + 1] == values[2 * from + 1])) {
        to++;
      }
      boolean isBlock =
          isZero
              ? to - from >= ZEROS
                  && (++zeroRuns > MOST_NULLS || !isNullOfSymmetry(s, values, from, to))
              : to - from >= REPEATS && isOnEdge(s, to - 1, x, y);
      if (isBlock) {
        filled.set(from, to);
      }
    }
    return filled;
  }

  /**
   * A simulated field can be exactly zero along a line about which it is odd. The samples on its
   * two sides then cancel.
   */
  private static boolean isNullOfSymmetry(Samples s, double[] values, int from, int to) {
    for (double[] across : List.of(s.x(), s.y())) {
      if (Interval.of(Arrays.copyOfRange(across, from, to)).width()
          < Physics.SAME_POSITION * s.wavelength()) {
        double[] sum = new double[2];
        double sizes = 0;
        for (int i = 0; i < s.size(); i++) {
          if (Math.abs(across[i] - across[from]) < BESIDE * s.wavelength()) {
            sum[0] += values[2 * i];
            sum[1] += values[2 * i + 1];
            sizes += Math.sqrt(Phasors.normSquared(values, i));
          }
        }
        return Math.hypot(sum[0], sum[1]) <= CANCELLED * sizes;
      }
    }
    return false;
  }

  private static boolean isOnEdge(Samples s, int i, Interval x, Interval y) {
    double near = s.wavelength() / 10;
    return Math.abs(s.x()[i] - x.centre()) > x.width() / 2 - near
        || Math.abs(s.y()[i] - y.centre()) > y.width() / 2 - near;
  }

  /** The strongest measured sample within about a step of a filled one, or −1. */
  private static int strongestBeside(Samples s, double[] values, BitSet filled, double step) {

    double cell = CELL_STEPS * step;
    long rowOfCells = 1L << 32;
    IntToLongFunction cellOf =
        i -> Math.round(s.x()[i] / cell) + rowOfCells * Math.round(s.y()[i] / cell);
    Set<Long> near = new HashSet<>();
    filled.stream()
        .mapToLong(cellOf)
        .distinct()
        .forEach(
            own -> {
              for (int n = 0; n < 9; n++) {
                near.add(own + n % 3 - 1 + rowOfCells * (n / 3 - 1));
              }
            });
    return IntStream.range(0, s.size())
        .filter(i -> !filled.get(i) && s.isSound(i) && near.contains(cellOf.applyAsLong(i)))
        .boxed()
        .max(Comparator.comparingDouble(i -> Phasors.normSquared(values, i)))
        .orElse(-1);
  }

  private static Check failure(Samples s, double[] values, BitSet filled, double share) {
    int first = filled.nextSetBit(0);
    boolean atEnd = filled.nextClearBit(first) == s.size();
    return new Check(
        Kind.NO_FILL,
        Outcome.FAILED,
        fmt(
            "%s%s: %s %d samples %s, beside a field that is within %.0f dB of the peak. %s Scan"
                + " that part again.",
            s.file(),
            s.lines()[first] > 0 ? ", line " + s.lines()[first] : "",
            atEnd ? "the last" : "blocks of",
            filled.cardinality(),
            Phasors.normSquared(values, first) < NO_POWER * Phasors.normSquared(values)
                ? "are zero"
                : "repeat one value",
            Math.max(1, Math.ceil(-Physics.powerDb(share))),
            atEnd
                ? "The scan stopped early, so part of the beam is missing."
                : "They were not measured, so part of the beam is missing."));
  }
}

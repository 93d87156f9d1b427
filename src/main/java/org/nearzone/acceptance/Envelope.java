package org.nearzone.acceptance;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/**
 * Internal: one mask's line at one frequency.
 *
 * @param corners the angles from the peak at which it starts, bends and ends, in degrees and in
 *     order
 * @param level its level at an angle in degrees
 * @param absolute whether that is in dBi, or else in dB from the co-polar peak
 * @param crossPolar whether it limits the cross-polar field, or else the co-polar
 * @param rule where it applies, and what may pass it
 */
public record Envelope(
    double[] corners, DoubleUnaryOperator level, boolean absolute, boolean crossPolar, Rule rule) {
  /** Where a mask applies, and what excess it allows. */
  public enum Rule {
    /** In every direction, with no excess. */
    EVERYWHERE,

    /** In the azimuth cut, for nine in ten of the side lobes' peaks. */
    MOST_PEAKS,

    /** In the azimuth cut. Past 7°, a tenth of the angles may be up to 3 dB over. */
    MOST_ANGLES
  }

  /** Where it starts, degrees. */
  public double from() {
    return corners[0];
  }

  /** Where it ends, degrees. */
  public double to() {
    return corners[corners.length - 1];
  }

  /** Straight lines between some points. At an angle that comes twice, the higher level holds. */
  public static Envelope through(
      double[] degrees, double[] levels, boolean absolute, boolean crossPolar) {
    DoubleUnaryOperator level =
        angle -> {
          double highest = Double.NEGATIVE_INFINITY;
          for (int i = 1; i < degrees.length; i++) {
            if (degrees[i - 1] <= angle && angle <= degrees[i] && degrees[i - 1] < degrees[i]) {
              double share = (angle - degrees[i - 1]) / (degrees[i] - degrees[i - 1]);
              highest = Math.max(highest, levels[i - 1] + share * (levels[i] - levels[i - 1]));
            }
          }
          return highest;
        };
    return new Envelope(degrees, level, absolute, crossPolar, Rule.EVERYWHERE);
  }

  /** This line out to an angle and no further. */
  Envelope upTo(double degrees) {
    if (degrees <= from()) {
      throw new InputException(
          fmt(
              "‹mask-to› is %s°, but the mask starts only at %s°. Give a wider angle.",
              Text.number(degrees, 4), Text.number(from(), 4)));
    }
    double[] kept = Arrays.stream(corners).map(corner -> Math.min(corner, degrees)).toArray();
    return new Envelope(kept, level, absolute, crossPolar, rule);
  }
}

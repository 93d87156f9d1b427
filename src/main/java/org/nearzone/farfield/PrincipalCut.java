package org.nearzone.farfield;

import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;

/**
 * Internal: a pattern along one of the two great circles through its peak, inside the valid angle.
 *
 * @param plane "E-plane", "H-plane", or the cut's direction if neither is known
 * @param degrees the angles from the peak
 * @param coPolar in dB from the co-polar peak; NaN outside the valid angle
 * @param crossPolar the same, or empty for one polarisation
 */
public record PrincipalCut(String plane, double[] degrees, double[] coPolar, double[] crossPolar) {
  /** A cut has this many samples on each side of the peak. */
  private static final int SAMPLES = 900;

  /** The cut across azimuth (axis 0) or elevation (axis 1), out to an angle on either side. */
  public static PrincipalCut of(Pattern pattern, PolarParts parts, int axis, double reach) {
    double[] degrees = Axis.centred(0, 2 * reach, reach / SAMPLES).values();
    double[][] levels = new double[2][degrees.length];
    for (int i = 0; i < degrees.length; i++) {
      double[] d = Beam.along(pattern.beam().peak(), axis, Math.toRadians(degrees[i]));
      boolean valid = pattern.source().validity().containsDirection(d[0], d[1], d[2]);
      levels[0][i] = valid ? Physics.db(parts.field(d, false)) : Double.NaN;
      levels[1][i] = valid ? Physics.db(parts.field(d, true)) : Double.NaN;
    }
    String across = axis == 0 ? "azimuth" : "elevation";
    String plane =
        parts.ePlane() < 0
            ? "Across " + across
            : (parts.ePlane() == axis ? "E-plane" : "H-plane") + " (" + across + ")";
    return new PrincipalCut(
        plane, degrees, levels[0], parts.hasCrossPolar() ? levels[1] : new double[0]);
  }

  /** The angles at which the cut is valid. */
  public double[] validDegrees() {
    return IntStream.range(0, degrees.length)
        .filter(i -> !Double.isNaN(coPolar[i]))
        .mapToDouble(i -> degrees[i])
        .toArray();
  }
}

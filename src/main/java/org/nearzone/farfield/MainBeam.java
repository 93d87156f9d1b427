package org.nearzone.farfield;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nearzone.field.FarField;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.numeric.LeastSquares;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * What the main beam says beyond its size and direction. A figure that the source cannot give is
 * NaN.
 *
 * <pre>{@code
 * Place phaseCentre = MainBeam.of(Pattern.of(source)).phaseCentre();
 * }</pre>
 *
 * @param axialRatioDb at the peak, for two polarisations
 * @param rightHanded whether the IEEE's right-hand component is the stronger there
 * @param phaseCentre the centre of the sphere that best fits the phase, down to 10 dB under the
 *     peak
 * @param phaseRmsDegrees what that sphere leaves
 * @param efficiency the share of the power radiated forwards that lies inside the first nulls
 */
public record MainBeam(
    double axialRatioDb,
    boolean rightHanded,
    Place phaseCentre,
    double phaseRmsDegrees,
    double efficiency) {
  private static final int RAYS = 48;

  /** An ellipse rounder than this is shown in circular components. */
  private static final double CIRCULAR_DB = 6;

  /** Steps along a ray in one half-power width. */
  private static final int STEPS = 40;

  /**
   * A beam whose two hands differ by under this share is linear, and is given an axial ratio of 106
   * dB.
   */
  private static final double LINEAR = 1e-5;

  /** A level under this share of the peak is a null. */
  private static final double NULL_LEVEL = 1e-9;

  /** The main beam reaches at least down to this share of its peak, −10 dB. */
  private static final double BEAM_LEVEL = 0.1;

  /**
   * Follows rays out from the peak of a pattern.
   *
   * @param pattern a far field
   * @return the figures of its main beam
   */
  public static MainBeam of(Pattern pattern) {
    Source source = pattern.source();
    Beam beam = pattern.beam();
    double[] peak = Beam.along(beam.peak(), 0, 0);
    double[] f = new double[4];
    source.far(peak[0], peak[1], peak[2], f);
    double right = Math.hypot(f[0] - f[3], f[1] + f[2]);
    double left = Math.hypot(f[0] + f[3], f[1] - f[2]);
    double ratio =
        source.stored() == Components.VECTOR
            ? Physics.db((right + left) / Math.max(Math.abs(right - left), LINEAR * right))
            : Double.NaN;
    double width =
        Math.toRadians(Math.min(beam.acrossAzimuth().width(), beam.acrossElevation().width()));
    // The phase must turn by well under π in a step, wherever on the scan the antenna lies.
    double step =
        Math.min(width / STEPS, source.wavelength() / (8 * source.spectrum().footprint().width()));
    List<double[]> rows = new ArrayList<>();
    double solid = step > 0 ? 0 : Double.NaN;
    for (int ray = 0; ray < RAYS && !Double.isNaN(solid); ray++) {
      solid += follow(pattern, 2 * Math.PI * ray / RAYS, step, f, rows) * 2 * Math.PI / RAYS;
    }
    double[] sphere =
        Double.isNaN(solid)
            ? new double[] {solid, solid, solid, solid, solid}
            : LeastSquares.of(rows);
    Place middle = source.centre();
    return new MainBeam(
        ratio,
        right > left,
        new Place(middle.x() + sphere[0], middle.y() + sphere[1], sphere[2]),
        Math.toDegrees(sphere[4]),
        Math.min(1, solid * Math.pow(10, beam.directivity() / 10) / (4 * Math.PI)));
  }

  /**
   * Returns ∫ |F|² sinθ dθ out to the first null, over the peak's |F|², or NaN if the strong part
   * is not valid. Adds that part's rows of the phase fit.
   */
  private static double follow(
      Pattern pattern, double turn, double step, double[] atPeak, List<double[]> rows) {
    Source source = pattern.source();
    Sky.Lobe peak = pattern.beam().peak();
    double k = source.spectrum().k();
    double[] first = Beam.along(peak, 0, Math.PI / 2);
    double[] second = Beam.along(peak, 1, Math.PI / 2);
    double[] axis = Beam.along(peak, 0, 0);
    double[] d = new double[3];
    double[] f = new double[4];
    double sum = 0;
    double before = 1;
    double phase = 0;
    for (int i = 0; ; i++) {
      double angle = (i + 0.5) * step;
      Arrays.setAll(
          d,
          c ->
              axis[c] * Math.cos(angle)
                  + Math.sin(angle) * (first[c] * Math.cos(turn) + second[c] * Math.sin(turn)));
      source.far(d[0], d[1], d[2], f);
      double level = d[2] > 0 ? source.farIntensity(d[0], d[1]) / peak.intensity() : 0;
      if (d[2] <= 0 || level < NULL_LEVEL || (level > before && before < BEAM_LEVEL)) {
        return sum;
      }
      if (level > BEAM_LEVEL) {
        if (!source.validity().containsDirection(d[0], d[1], d[2])) {
          return Double.NaN;
        }
        double own =
            Math.toRadians(Phasors.degrees(Phasors.gain(atPeak, f), 0))
                - k
                    * (source.centre().x() * (d[0] - axis[0])
                        + source.centre().y() * (d[1] - axis[1]));
        phase += Math.IEEEremainder(own - phase, 2 * Math.PI);
        rows.add(
            new double[] {
              k * (d[0] - axis[0]),
              k * (d[1] - axis[1]),
              k * (d[2] - axis[2]),
              1,
              phase,
              Math.sqrt(level) * Math.sin(angle)
            });
      }
      sum += level * Math.sin(angle) * step;
      before = level;
    }
  }

  /** {@return the pair of components that suits the polarisation} */
  public FarField.Basis basis() {
    return axialRatioDb < CIRCULAR_DB ? FarField.Basis.CIRCULAR : FarField.Basis.LUDWIG3;
  }
}

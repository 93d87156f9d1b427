package org.nearzone.farfield;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;
import org.nearzone.scan.Truncation;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.UvGrid;

/**
 * The figures of a far-field pattern. Angles are in degrees, and a figure that does not exist is
 * NaN.
 *
 * <pre>{@code
 * Beam beam = Pattern.of(source).beam();
 * double halfPowerWidth = beam.acrossAzimuth().width();
 * }</pre>
 *
 * @param peak the main beam's direction and |F|²
 * @param directivity dBi, from the power radiated forwards
 * @param gain dBi, if the source is absolute at a known input power
 * @param radiatedPower W, if the source is absolute
 * @param coPolar the stronger Ludwig-3 component at the peak: 0 for x, 1 for y
 * @param acrossAzimuth the cut through the peak, at right angles to y
 * @param acrossElevation the cut at right angles to that
 * @param crossPolar the highest cross-polar level inside the valid angle, dB from the peak
 */
public record Beam(
    Sky.Lobe peak,
    double directivity,
    double gain,
    double radiatedPower,
    int coPolar,
    Cut acrossAzimuth,
    Cut acrossElevation,
    double crossPolar) {
  /** Side lobes are followed this far out from the beam, and down to this level in dB. */
  private static final int LOBES = 40;

  private static final double FLOOR_DB = -140;

  /** Ripple rises by twice its amplitude from trough to crest. A side lobe must rise by more. */
  private static final double OVER_RIPPLE = 2.5;

  /**
   * One that has a lobe's shape need rise only by this share of the ripple, which is known only
   * roughly.
   */
  private static final double SHAPED_OVER_RIPPLE = 0.7;

  /** It has that shape if it follows a null, which is under this share of its power. */
  private static final double NULL = 0.1;

  /**
   * And its crest lies this many λ/D from that null, or more. Ripple comes from the wider scan, and
   * is quicker.
   */
  private static final double NARROWEST = 0.35;

  /** A null is placed to this share of the step that holds it, since only its depth matters. */
  private static final double NULL_PRECISION = 0.01;

  /**
   * The figures of one cut. Side lobes count only inside the valid angle, and only if they can be
   * told from the ripple that the scan's edges put on the pattern.
   *
   * @param width between the half-power points
   * @param firstSideLobe the higher of the first two, dB from the peak
   * @param highestSideLobe dB from the peak
   */
  public record Cut(double width, double firstSideLobe, double highestSideLobe) {}

  /**
   * Finds the main beam and measures it.
   *
   * @param source the antenna
   * @return its figures
   */
  public static Beam of(Source source) {
    UvGrid uvGrid = new UvGrid(source, source.counted());
    PatternError ripple = new PatternError(source, Truncation.of(source, 1));
    Sky.Lobe peak = uvGrid.strongest();
    double[] f = new double[4];
    source.far(peak.u(), peak.v(), peak.w(), f);
    int co = Phasors.normSquared(f, 1) > Phasors.normSquared(f, 0) ? 1 : 0;
    return new Beam(
        peak,
        decibels(peak.intensity(), source.radiated().power(source.counted())),
        decibels(
            source.farIntensity(peak.u(), peak.v(), source.complete()),
            source.setup().meaning().gainPower()),
        source.absolute() ? source.radiatedPower() : Double.NaN,
        co,
        cut(source, peak, 0, uvGrid.step() / 3, ripple),
        cut(source, peak, 1, uvGrid.step() / 3, ripple),
        source.stored() == Components.VECTOR
            ? Physics.powerDb(uvGrid.strongestValid(1 - co) / Phasors.normSquared(f, co))
            : Double.NaN);
  }

  /** An intensity |F|² over that of an isotropic source of some power, dB. */
  private static double decibels(double intensity, double watts) {
    return Physics.powerDb(4 * Math.PI * Physics.density(intensity) / watts);
  }

  /**
   * Internal: the direction at an angle, in radians, along the great circle of one of the two cuts.
   *
   * @hidden
   */
  public static double[] along(Sky.Lobe peak, int axis, double angle) {
    double flat = Math.hypot(peak.u(), peak.w());
    double[] side =
        axis == 0
            ? new double[] {peak.w() / flat, 0, -peak.u() / flat}
            : new double[] {-peak.v() * peak.u() / flat, flat, -peak.v() * peak.w() / flat};
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return new double[] {
      peak.u() * c + side[0] * s, peak.v() * c + side[1] * s, peak.w() * c + side[2] * s
    };
  }

  private static Cut cut(Source source, Sky.Lobe peak, int axis, double step, PatternError ripple) {
    DoubleUnaryOperator level =
        angle -> {
          double[] d = along(peak, axis, angle);
          return d[2] > 0 ? source.farIntensity(d[0], d[1]) / peak.intensity() : 0;
        };
    double size = 2 * Math.max(source.validity().halfX(), source.validity().halfY());
    double narrowest = NARROWEST * source.wavelength() / size;
    double width = 0;
    double first = Double.NaN;
    double highest = Double.NaN;
    for (double outward : new double[] {-step, step}) {
      double angle = Search.firstRoot(t -> level.applyAsDouble(t) - 0.5, 0, outward, Math.PI / 2);
      width += Math.toDegrees(Math.abs(angle));
      double trough = 0.5;
      boolean isFirst = true;
      for (int lobe = 0; lobe < LOBES && !Double.isNaN(angle); lobe++) {
        double from = angle;
        angle = Search.firstMaximum(level, from, outward, Math.min(Math.PI / 2, 10 * LOBES * step));
        double[] d = along(peak, axis, angle);
        if (!source.validity().containsDirection(d[0], d[1], d[2])) {
          continue;
        }
        double crest = level.applyAsDouble(angle);
        double lowest =
            Search.maximum(
                t -> -level.applyAsDouble(t),
                Math.min(from, angle),
                Math.max(from, angle),
                NULL_PRECISION);
        trough = Math.min(trough, level.applyAsDouble(lowest));
        double rise = (Math.sqrt(crest) - Math.sqrt(trough)) * Math.sqrt(peak.intensity());
        boolean shaped = trough < NULL * crest && Math.abs(angle - lowest) * d[2] > narrowest;
        double db = Physics.powerDb(crest);
        if (db > FLOOR_DB && rise > (shaped ? SHAPED_OVER_RIPPLE : OVER_RIPPLE) * ripple.at(d)) {
          first = isFirst ? higher(first, db) : first;
          highest = higher(highest, db);
          isFirst = false;
        }
      }
    }
    return new Cut(width, first, highest);
  }

  private static double higher(double a, double b) {
    return a > b || Double.isNaN(b) ? a : b;
  }

  /** {@return the highest side lobe in either cut, dB from the peak} */
  public double highestSideLobe() {
    return higher(acrossAzimuth.highestSideLobe(), acrossElevation.highestSideLobe());
  }

  /** {@return where the beam points in azimuth, degrees, where u = sin Az cos El} */
  public double azimuth() {
    return peak.azimuth();
  }

  /** {@return where the beam points in elevation, degrees, where v = sin El} */
  public double elevation() {
    return peak.elevation();
  }

  /**
   * Internal: the direction at an angle from a peak, and at a roll round it from the azimuth cut,
   * both in radians.
   *
   * @hidden
   */
  public static double[] towards(Sky.Lobe peak, double angle, double roll) {
    double[] acrossAzimuth = along(peak, 0, Math.PI / 2);
    double[] acrossElevation = along(peak, 1, Math.PI / 2);
    double[] d = along(peak, 0, 0);
    Arrays.setAll(
        d,
        c ->
            d[c] * Math.cos(angle)
                + Math.sin(angle)
                    * (acrossAzimuth[c] * Math.cos(roll) + acrossElevation[c] * Math.sin(roll)));
    return d;
  }
}

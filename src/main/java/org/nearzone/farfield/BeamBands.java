package org.nearzone.farfield;

import static org.nearzone.farfield.PatternError.COVERAGE;
import static org.nearzone.farfield.PatternError.FALL;

import java.util.List;
import org.nearzone.field.Physics;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * Half-widths of a beam's figures, at two standard uncertainties. Each error field of the scan's
 * budget is added to the pattern at its worst phase, and the changes combine as a root sum of
 * squares. A figure whose band would mean nothing is NaN.
 *
 * <pre>{@code
 * double plusOrMinusDb = BeamBands.of(Pattern.of(source), ErrorBudget.of(source)).directivityDb();
 * }</pre>
 *
 * @param directivityDb of the directivity
 * @param azimuthDegrees of the pointing in azimuth
 * @param elevationDegrees and in elevation
 * @param sideLobeDb of the highest side lobe
 */
public record BeamBands(
    double directivityDb, double azimuthDegrees, double elevationDegrees, double sideLobeDb) {
  /** The integral of the radiated power is good to this, dB. */
  private static final double INTEGRAL_DB = 0.01;

  /** Each cut is searched for the side lobes' error at this many angles on each side. */
  private static final int ANGLES = 60;

  /** The main beam has ended by this many times its half-power angle. */
  private static final double PAST_BEAM = 4;

  /** A direction belongs to the highest side lobe if it has this share of its field. */
  private static final double NEAR_TOP = 0.8;

  /** A side lobe whose error is this share of it is not known at all, and gets a band of 20 dB. */
  private static final double UNKNOWN = 0.9;

  /**
   * The bands of a pattern, from its scan's budget. There are none for a beam outside the valid
   * angle.
   *
   * @param pattern a scanned source's far field
   * @param budget the same source's
   * @return the half-widths
   */
  public static BeamBands of(Pattern pattern, ErrorBudget budget) {
    Source source = pattern.source();
    Sky.Lobe peak = pattern.beam().peak();
    if (!source.validity().containsDirection(peak.u(), peak.v(), peak.w())) {
      return new BeamBands(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    PatternError error = new PatternError(source, budget.trials());
    // Azimuth is measured round the y axis, so a step across the beam is more of it at an
    // elevation.
    double azimuth = pointing(pattern, error, 0) / Math.hypot(peak.u(), peak.w());
    return new BeamBands(
        directivity(pattern, error),
        Math.toDegrees(azimuth),
        Math.toDegrees(pointing(pattern, error, 1)),
        sideLobe(pattern, error));
  }

  /** The band of |F| in a direction, as a share of the peak's. */
  private static double share(Pattern pattern, PatternError error, double[] direction) {
    return error.band(direction) / Math.sqrt(pattern.beam().peak().intensity());
  }

  /** The error of the peak, and that of the power: all that may have missed the scan. */
  private static double directivity(Pattern pattern, PatternError error) {
    Source source = pattern.source();
    double atPeak = share(pattern, error, Beam.along(pattern.beam().peak(), 0, 0));
    MissedPower unseen = MissedPower.of(source);
    double power = source.radiated().power(source.counted());
    double atEdges = 1 + COVERAGE * COVERAGE * error.power() / power;
    // A stated input power shows all that is missing. Without one, the scan's edges have to.
    double missing =
        Double.isNaN(unseen.missedShare())
            ? atEdges + unseen.likelyPower()
            : Math.max(atEdges, unseen.fedOverSeen());
    return Physics.db(1 + atPeak) + Physics.powerDb(missing) + INTEGRAL_DB;
  }

  /**
   * How far the peak may move along a cut, radians. An error that is slow across the beam tilts its
   * top. Ripple from the scan's edges is far quicker, and can put the peak on any crest near the
   * top.
   */
  private static double pointing(Pattern pattern, PatternError error, int axis) {
    Source source = pattern.source();
    Sky.Lobe peak = pattern.beam().peak();
    Beam.Cut cut = axis == 0 ? pattern.beam().acrossAzimuth() : pattern.beam().acrossElevation();
    double width = Math.toRadians(cut.width());
    // The ripple's period is λ over the scan's half-width, so this step follows its slope.
    double step = source.wavelength() / (4 * Math.max(source.x().width(), source.y().width()));
    double slope =
        COVERAGE
            * error.between(
                Beam.along(peak, axis, step / 2),
                Beam.along(peak, axis, -step / 2),
                source.centre())
            / step
            / Math.sqrt(peak.intensity());
    double bySlope = slope * width * width / (2 * FALL);
    double byLevel = width * Math.sqrt(share(pattern, error, Beam.along(peak, axis, 0)) / FALL);
    return Math.min(bySlope, byLevel);
  }

  /** How much lower the highest side lobe may be, or how much higher any other in the two cuts. */
  private static double sideLobe(Pattern pattern, PatternError error) {
    Source source = pattern.source();
    Sky.Lobe peak = pattern.beam().peak();
    double lobe = Physics.ratio(pattern.beam().highestSideLobe());
    double higher = 0;
    double lower = 0;
    for (int axis = 0; axis < 2 && lobe > 0; axis++) {
      Beam.Cut cut = axis == 0 ? pattern.beam().acrossAzimuth() : pattern.beam().acrossElevation();
      double first = Math.toRadians(cut.width()) / 2;
      for (int i = 0; i < 2 * ANGLES; i++) {
        // The angles crowd towards the beam, where the lobes are narrowest.
        double angle =
            (i % 2 == 0 ? first : -first)
                * Math.pow(Math.PI / 2 / first, Math.floor(i / 2.0) / ANGLES);
        double[] d = Beam.along(peak, axis, angle);
        if (source.validity().containsDirection(d[0], d[1], d[2])) {
          double level = Math.sqrt(source.farIntensity(d[0], d[1]) / peak.intensity());
          double band = share(pattern, error, d);
          // Past the main beam, a lobe that the ripple hid can be the higher one.
          if (level <= lobe || Math.abs(angle) > PAST_BEAM * first) {
            higher = Math.max(higher, (level + band) / lobe - 1);
            lower = level > NEAR_TOP * lobe ? Math.max(lower, band / lobe) : lower;
          }
        }
      }
    }
    double atPeak = share(pattern, error, Beam.along(peak, 0, 0));
    return lobe > 0
        ? Math.max(Physics.db(1 + higher), -Physics.db(1 - Math.min(UNKNOWN, lower)))
            + Physics.db(1 + atPeak)
        : Double.NaN;
  }

  /** {@return what the user should know} */
  public List<String> warnings() {
    return Double.isNaN(directivityDb)
        ? List.of(
            "The beam lies outside the valid angle, so no honest band can be given for its"
                + " figures.")
        : List.of();
  }
}

package org.nearzone.acceptance;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.Gain;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.PatternError;
import org.nearzone.farfield.Reading;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.spectrum.MissedPower;

/** Internal: every figure of a far field, with the interval that the scan's errors leave it. */
public final class FigureReadings {
  /** The field at the half-power points. */
  private static final double HALF_POWER = Math.sqrt(0.5);

  /** The phase centre is fitted down to this field, −10 dB. */
  private static final double FITTED_LEVEL = 0.316;

  /** A Gaussian beam falls to that level this many beamwidths from its peak. */
  private static final double FITTED_WIDTHS = 0.91;

  /** The error is looked at this far apart along the two cuts, degrees. It varies slowly. */
  private static final int ERROR_STEP = 3;

  private final Pattern pattern;
  private final Beam beam;
  private final PatternError error;
  private final double atPeak;
  private final Map<BeamFigure, Reading> readings = new EnumMap<>(BeamFigure.class);

  private FigureReadings(Pattern pattern, PatternError error) {
    this.pattern = pattern;
    this.error = error;
    beam = pattern.beam();
    atPeak = errorAt(0, 0);
  }

  /**
   * The readings of a pattern. With no error fields and no bands, as for a model, they are exact.
   */
  public static Map<BeamFigure, Reading> of(
      Pattern pattern,
      MainBeam main,
      Optional<BeamBands> bands,
      Optional<Gain> gain,
      PatternError error) {
    FigureReadings all = new FigureReadings(pattern, error);
    BeamBands known = bands.orElse(new BeamBands(0, 0, 0, 0));
    all.addBeam(known);
    all.addSideLobes(known.sideLobeDb());
    all.addMainBeam(main, known.directivityDb());
    gain.ifPresent(all::addGain);
    return Collections.unmodifiableMap(all.readings);
  }

  /**
   * The band of the field at an angle along a cut, as a share of the peak's; NaN outside the valid
   * angle.
   */
  private double errorAt(int axis, double degrees) {
    double[] d = Beam.along(beam.peak(), axis, Math.toRadians(degrees));
    return pattern.source().validity().containsDirection(d[0], d[1], d[2])
        ? error.band(d) / Math.sqrt(beam.peak().intensity())
        : Double.NaN;
  }

  private void addBeam(BeamBands bands) {
    readings.put(
        BeamFigure.VALID_ANGLE_DEG, Reading.within(pattern.source().validity().degrees(), 0));
    readings.put(
        BeamFigure.DIRECTIVITY_DBI, Reading.within(beam.directivity(), bands.directivityDb()));
    readings.put(BeamFigure.AZIMUTH_DEG, Reading.within(beam.azimuth(), bands.azimuthDegrees()));
    readings.put(
        BeamFigure.ELEVATION_DEG, Reading.within(beam.elevation(), bands.elevationDegrees()));
    readings.put(BeamFigure.BEAMWIDTH_AZ_DEG, width(0, beam.acrossAzimuth().width()));
    readings.put(BeamFigure.BEAMWIDTH_EL_DEG, width(1, beam.acrossElevation().width()));
    readings.put(BeamFigure.RADIATED_POWER_W, scaled(beam.radiatedPower(), bands.directivityDb()));
  }

  private static Reading scaled(double power, double bandDb) {
    double factor = Math.pow(10, bandDb / 10);
    return new Reading(power, power / factor, power * factor);
  }

  /** Each half-power point moves by its error and the peak's, over the slope of the beam there. */
  private Reading width(int axis, double degrees) {
    double errors =
        errorAt(axis, degrees / 2) + errorAt(axis, -degrees / 2) + 2 * HALF_POWER * atPeak;
    return Reading.within(degrees, errors * degrees / (HALF_POWER * PatternError.FALL));
  }

  /** A level in dB whose field may err by a share of the peak. */
  private static Reading level(double db, double share) {
    double field = Physics.ratio(db);
    return new Reading(db, Physics.db(Math.max(0, field - share)), Physics.db(field + share));
  }

  private void addSideLobes(double bandDb) {
    double highest = beam.highestSideLobe();
    double share = Physics.ratio(highest) * (Physics.ratio(bandDb) - 1);
    readings.put(
        BeamFigure.FIRST_SIDE_LOBE_AZ_DB, level(beam.acrossAzimuth().firstSideLobe(), share));
    readings.put(
        BeamFigure.FIRST_SIDE_LOBE_EL_DB, level(beam.acrossElevation().firstSideLobe(), share));
    // A lobe outside the valid angle could be the highest. The scan's edges show how strong it is
    // likely to be.
    double unseenDb = Physics.powerDb(MissedPower.of(pattern.source()).likelyPower());
    readings.put(
        BeamFigure.HIGHEST_SIDE_LOBE_DB,
        new Reading(highest, highest - bandDb, Math.max(highest + bandDb, unseenDb)));
    double worst = atPeak;
    for (int degrees = -90; degrees <= 90; degrees += ERROR_STEP) {
      worst = Interval.of(worst, errorAt(0, degrees), errorAt(1, degrees)).high();
    }
    readings.put(
        BeamFigure.CROSS_POLAR_DB, level(beam.crossPolar(), Double.isNaN(atPeak) ? atPeak : worst));
  }

  private void addMainBeam(MainBeam main, double directivityBandDb) {
    // The error moves each axis of the polarisation ellipse by no more than itself.
    double minor = 1 / Physics.ratio(main.axialRatioDb());
    double shift = atPeak * Math.hypot(1, minor) * (1 + minor);
    readings.put(
        BeamFigure.AXIAL_RATIO_DB,
        new Reading(
            main.axialRatioDb(),
            -Physics.db(Math.min(1, minor + shift)),
            -Physics.db(Math.max(0, minor - shift))));
    Reading share = scaled(main.efficiency(), directivityBandDb);
    readings.put(
        BeamFigure.BEAM_EFFICIENCY,
        new Reading(share.value(), share.low(), Math.min(1, share.high())));
    // The phase errs most at the rim of the fit, and the centre moves as far as turns the phase
    // there by that much.
    double radians = atPeak / FITTED_LEVEL;
    double rim =
        Math.toRadians(
            FITTED_WIDTHS * Math.min(beam.acrossAzimuth().width(), beam.acrossElevation().width()));
    double path = radians / pattern.source().spectrum().k();
    readings.put(
        BeamFigure.PHASE_CENTRE_X_M, Reading.within(main.phaseCentre().x(), path / Math.sin(rim)));
    readings.put(
        BeamFigure.PHASE_CENTRE_Y_M, Reading.within(main.phaseCentre().y(), path / Math.sin(rim)));
    readings.put(
        BeamFigure.PHASE_CENTRE_Z_M,
        Reading.within(main.phaseCentre().z(), path / (1 - Math.cos(rim))));
    readings.put(
        BeamFigure.PHASE_CENTRE_RMS_DEG,
        Reading.within(main.phaseRmsDegrees(), Math.toDegrees(radians)));
  }

  private void addGain(Gain gain) {
    readings.put(BeamFigure.GAIN_DBI, gain.gain());
    readings.put(BeamFigure.REALISED_GAIN_DBI, gain.realised());
    readings.put(BeamFigure.RADIATION_EFFICIENCY, gain.efficiency());
    readings.put(BeamFigure.EIRP_DBW, gain.eirp());
    readings.put(BeamFigure.MISMATCH_LOSS_DB, Reading.within(gain.mismatchLossDb(), 0));
    if (Double.isNaN(gain.eirp().value())) {
      readings.remove(BeamFigure.RADIATED_POWER_W);
    }
  }
}

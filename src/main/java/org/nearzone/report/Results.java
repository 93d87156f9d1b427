package org.nearzone.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Model;
import org.nearzone.compare.Agreement;
import org.nearzone.compare.Alignment;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.FileComparison;
import org.nearzone.compare.Pairing;
import org.nearzone.compare.ScannerFit;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.ModelFigures;
import org.nearzone.farfield.Wavefront;
import org.nearzone.field.Correction;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.inverse.ArrayDiagnosis;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.inverse.Retrieval;
import org.nearzone.scan.Backlash;
import org.nearzone.scan.Drift;
import org.nearzone.scan.Gate;
import org.nearzone.scan.Inspection;
import org.nearzone.scan.ScannerCalibration;

/** The named values as JSON keys, which end in their unit. A figure that does not exist is NaN. */
public final class Results {
  private Results() {}

  /** Keys and values in turn, in their order. */
  static Map<String, Object> keys(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  /** A beam. */
  public static Map<String, Object> of(Beam beam) {
    Map<String, Object> result =
        keys(
            "directivity_dbi",
            beam.directivity(),
            "gain_dbi",
            beam.gain(),
            "radiated_power_w",
            beam.radiatedPower(),
            "azimuth_deg",
            beam.azimuth(),
            "elevation_deg",
            beam.elevation());
    result.putAll(shape(beam));
    result.put("cross_polar_db", beam.crossPolar());
    return result;
  }

  private static Map<String, Object> shape(Beam beam) {
    return keys(
        "beamwidth_az_deg",
        beam.acrossAzimuth().width(),
        "beamwidth_el_deg",
        beam.acrossElevation().width(),
        "first_side_lobe_az_db",
        beam.acrossAzimuth().firstSideLobe(),
        "first_side_lobe_el_db",
        beam.acrossElevation().firstSideLobe(),
        "highest_side_lobe_db",
        beam.highestSideLobe());
  }

  /** A model. */
  public static Map<String, Object> of(ModelFigures figures) {
    Model model = figures.model();
    Map<String, Object> result =
        keys(
            "edge_level_db",
            figures.edgeDb(),
            "taper_efficiency",
            model.taperEfficiency(),
            "blockage_efficiency",
            model.blockageEfficiency(),
            "spillover_efficiency",
            model.spillover(),
            "total_efficiency",
            model.totalEfficiency(),
            "effective_area_m2",
            figures.effectiveArea(),
            "directivity_dbi",
            figures.directivity());
    result.putAll(shape(figures.beam()));
    return result;
  }

  /** A focus. */
  public static Map<String, Object> of(FocalRegion region, FocalRegion.Widths widths) {
    Interval depth = region.depth();
    return keys(
        "spot_width_m",
        region.spotWidth(),
        "spot_width_lommel_m",
        region.lommelSpotWidth(),
        "spot_width_deg",
        region.spotAngle(),
        "first_transverse_zero_m",
        region.firstTransverseZero(),
        "axial_maximum_m",
        region.axialMaximum(),
        "depth_of_focus_m",
        depth.width(),
        "depth_from_m",
        depth.low(),
        "depth_to_m",
        depth.high(),
        "axial_zero_before_m",
        region.firstAxialZero(false),
        "axial_zero_beyond_m",
        region.firstAxialZero(true),
        "feed_shift_m",
        region.feedShift(),
        "width_z_m",
        widths.z(),
        "width_3db_m",
        widths.three(),
        "width_10db_m",
        widths.ten());
  }

  /** A scan's check, with the backlash that its sweep shows. */
  public static Map<String, Object> of(Inspection check, Optional<Backlash> backlash) {
    Scan scan = check.scan();
    Map<String, Object> result =
        keys(
            "step_x_lambda",
            scan.grid().x().step() / scan.wavelength(),
            "step_y_lambda",
            scan.grid().y().step() / scan.wavelength(),
            "peak_db",
            Physics.db(scan.grid().peak()),
            "edge_level_db",
            check.edgeDb(),
            scan.setup().diameter() > 0 ? "diameter_m" : "estimated_diameter_m",
            check.diameter(),
            "valid_angle_deg",
            check.validAngle(),
            "residual_db",
            Double.NaN,
            "backlash_m",
            backlash.map(b -> Math.abs(b.offset())).orElse(Double.NaN),
            "retrieved_phase_doubt_db",
            scan.setup().doubt() > 0 ? Physics.db(scan.setup().doubt()) : Double.NaN,
            "noise_floor_db",
            check.noiseDb());
    check
        .termsDb()
        .forEach(
            (term, db) ->
                result.put(
                    "uncertainty_" + term + "_db", db > Physics.FLOOR_DB + 50 ? db : Double.NaN));
    result.putAll(
        keys(
            "uncertainty_db",
            check.totalDb(),
            "leading_term",
            check.leading(),
            "next_scan",
            check.advice()));
    return result;
  }

  /** What a pattern file holds. */
  public static Map<String, Object> of(FarField pattern) {
    Directions grid = pattern.directions();
    Function<double[], String> span =
        axis ->
            axis.length
                + " values from "
                + Text.number(axis[0], 5)
                + " to "
                + Text.number(axis[axis.length - 1], 5)
                + " "
                + grid.kind().unit;
    return keys(
        "holds",
        "a far-field pattern, for --pattern, --probe or compare",
        "components",
        pattern.values().length,
        grid.kind().first,
        span.apply(grid.first()),
        grid.kind().second,
        span.apply(grid.second()),
        "peak_db",
        Physics.powerDb(
            IntStream.range(0, grid.size()).mapToDouble(pattern::intensity).max().orElse(0)));
  }

  /** A comparison: an entry for each file and frequency. */
  public static List<Map<String, Object>> of(Comparison comparison) {
    List<Map<String, Object>> all = new ArrayList<>();
    comparison
        .near()
        .forEach(c -> IntStream.range(0, c.pairs().size()).forEach(f -> all.add(of(c, f))));
    comparison.far().stream()
        .flatMap(List::stream)
        .forEach(
            c -> {
              all.add(agreement(c.file(), c.frequency(), c.all(), c.inside()));
              all.get(all.size() - 1).put("amplitude_error_db", c.amplitudeDb());
            });
    return all;
  }

  private static Map<String, Object> agreement(
      String file, double frequency, Agreement all, Agreement valid) {
    return keys(
        "frequency_hz",
        frequency,
        "file",
        file,
        "error_db",
        all.fitted(),
        "unfitted_error_db",
        all.unfitted(),
        "valid_error_db",
        valid.fitted(),
        "gain_db",
        all.gainDb(),
        "phase_deg",
        all.phaseDegrees());
  }

  private static Map<String, Object> of(FileComparison c, int f) {
    Pairing pair = c.pairs().get(f);
    Alignment fit = c.alignment();
    Agreement aligned = fit.gains().get(f);
    Map<String, Object> result =
        agreement(
            c.file(), pair.samples().frequency(), pair.agreement(false), pair.agreement(true));
    result.putAll(
        keys(
            "per_range_error_db",
            pair.errorByRange(),
            "aligned_error_db",
            aligned.fitted(),
            "fitted_gain_db",
            aligned.gainDb(),
            "sigma_gain_db",
            fit.gainSigmaDb(),
            "fitted_phase_deg",
            pair.samples().hasPhase() ? aligned.phaseDegrees() : Double.NaN,
            "sigma_phase_deg",
            fit.phaseSigmaDegrees()));
    for (Alignment.Parameter parameter : Alignment.Parameter.values()) {
      String name = parameter.name().toLowerCase(Locale.ROOT);
      boolean angle = name.startsWith("tilt");
      String key = name + (angle ? "_deg" : name.startsWith("d") ? "_m" : "");
      result.put(
          "fitted_" + key,
          angle ? Math.toDegrees(fit.of(parameter).value()) : fit.of(parameter).value());
      result.put(
          "sigma_" + key,
          angle ? Math.toDegrees(fit.of(parameter).sigma()) : fit.of(parameter).sigma());
    }
    result.put("points", pair.valid().length);
    if (pair.band().length > 0) {
      result.put("inside_band_fraction", pair.insideBand());
      result.put("aligned_inside_band_fraction", c.alignedInsideBand(f));
      result.put("band_db", pair.bandDb(aligned));
    }
    result.put("shape_dz_m", fit.shapeOffset());
    return result;
  }

  /** A beam's bands. */
  public static Map<String, Object> of(BeamBands bands) {
    return keys(
        "directivity_band_db",
        bands.directivityDb(),
        "azimuth_band_deg",
        bands.azimuthDegrees(),
        "elevation_band_deg",
        bands.elevationDegrees(),
        "side_lobe_band_db",
        bands.sideLobeDb());
  }

  /** A fit of equivalent sources. */
  public static Map<String, Object> of(Reconstruction fit) {
    return keys(
        "residual_db",
        fit.residualDb(),
        "support",
        fit.support().toString(),
        "source_spacing_m",
        fit.spacing(),
        "damping_db",
        Physics.db(fit.damping()));
  }

  /** A retrieval. */
  public static Map<String, Object> of(Retrieval found) {
    return keys(
        "amplitude_misfit_db",
        found.misfitDb(),
        "spread_db",
        found.spreadDb(),
        "doubt_db",
        found.doubtDb(),
        "further_plane_m",
        found.furtherPlane());
  }

  /** An array's diagnosis. */
  public static Map<String, Object> of(ArrayDiagnosis array) {
    return keys(
        "verdict",
        array.headline(),
        "residual_db",
        array.residualDb(),
        "elements",
        array.elements().stream().map(Results::of).toList());
  }

  /** One of its elements. */
  public static Map<String, Object> of(ArrayDiagnosis.Element e) {
    return keys(
        "x_m",
        e.place().x(),
        "y_m",
        e.place().y(),
        "amplitude_db",
        e.amplitudeDb(),
        "phase_deg",
        e.phaseDegrees(),
        "sigma_deg",
        Math.toDegrees(e.sigma()),
        "status",
        e.status().name().toLowerCase(Locale.ROOT));
  }

  /** A scanner that was learned. */
  public static Map<String, Object> of(ScannerFit fit) {
    ScannerCalibration s = fit.scanner();
    return keys(
        "scanner_x_scale",
        s.scaleX(),
        "scanner_y_scale",
        s.scaleY(),
        "scanner_z_scale",
        s.scaleZ(),
        "scanner_x_skew",
        s.skewX(),
        "scanner_y_skew",
        s.skewY(),
        "scanner_error_before_db",
        fit.beforeDb(),
        "scanner_error_after_db",
        fit.afterDb());
  }

  /** A drift that was removed. */
  public static Map<String, Object> of(Drift drift) {
    return keys("drift_db", drift.db(), "drift_deg", drift.degrees());
  }

  /** What a correction did, under keys that start with its name. */
  public static Map<String, Object> of(Correction done) {
    String name = done.name().replace('-', '_');
    return keys(
        name + "_outcome", done.outcome().name().toLowerCase(Locale.ROOT),
        name + "_assumption_held", done.assumptionHeld(),
        name + "_change_db", done.changeDb(),
        name + "_power_change_db", done.powerDb(),
        name + "_finding", done.finding());
  }

  /** A gate that was chosen. */
  public static Map<String, Object> of(Gate gate) {
    return keys("gate_from_ns", 1e9 * gate.kept().low(), "gate_to_ns", 1e9 * gate.kept().high());
  }

  /** A plane of amplitudes. */
  public static Map<String, Object> amplitudes(Scan plane) {
    return keys(
        "holds",
        "amplitudes only, for retrieve or compare",
        "step_x_lambda",
        plane.grid().x().step() / plane.wavelength(),
        "step_y_lambda",
        plane.grid().y().step() / plane.wavelength(),
        "peak_db",
        Physics.db(plane.grid().peak()),
        "edge_level_db",
        Physics.db(plane.edgeLevel()));
  }

  /** A main beam. */
  public static Map<String, Object> of(MainBeam main) {
    Place centre = main.phaseCentre();
    return keys(
        "axial_ratio_db",
        main.axialRatioDb(),
        "sense",
        main.axialRatioDb() < 30 ? (main.rightHanded() ? "right-hand" : "left-hand") : "",
        "beam_efficiency",
        main.efficiency(),
        "phase_centre_x_m",
        centre.x(),
        "phase_centre_y_m",
        centre.y(),
        "phase_centre_z_m",
        centre.z(),
        "phase_centre_rms_deg",
        main.phaseRmsDegrees());
  }

  /** A hologram's wavefront. */
  public static Map<String, Object> of(Wavefront front) {
    return keys(
        "tilt_x_deg",
        front.tiltX(),
        "tilt_y_deg",
        front.tiltY(),
        "focus_m",
        1 / front.curvature(),
        "phase_rms_deg",
        front.rmsDegrees(),
        "surface_rms_m",
        front.surfaceRms(),
        "ruze_loss_db",
        front.ruzeLossDb());
  }
}

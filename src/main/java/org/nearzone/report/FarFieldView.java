package org.nearzone.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.DirectionOptions;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.FarField;
import org.nearzone.field.Place;
import org.nearzone.numeric.Workers;
import org.nearzone.pipeline.Provenance;
import org.nearzone.plot.Figure;

/**
 * A far field's figures, maps and cuts.
 *
 * @param result the far field
 * @param basis the components to draw, or null for circular ones only if the beam is circular
 */
public record FarFieldView(FarFieldResult result, FarField.@Nullable Basis basis)
    implements ResultView {
  /** Past this axial ratio a beam is linearly polarised, and its hand means nothing, dB. */
  private static final double LINEAR_DB = 30;

  @Override
  public Row summary() {
    return SourceRows.of(result.sweep());
  }

  @Override
  public List<Row> rows() {
    return result.frequencies().stream().map(FarFieldView::row).toList();
  }

  private static Row row(FarFieldResult.AtFrequency one) {
    Beam beam = one.pattern().beam();
    Row row =
        SourceRows.of(one.summary())
            .put("directivity_dbi", beam.directivity())
            .put("gain_dbi", beam.gain())
            .put("radiated_power_w", beam.radiatedPower())
            .put("azimuth_deg", beam.azimuth())
            .put("elevation_deg", beam.elevation())
            .putAll(shape(beam))
            .put("cross_polar_db", beam.crossPolar())
            .putAll(row(one.mainBeam()));
    one.bands()
        .ifPresent(
            bands ->
                row.put("directivity_band_db", bands.directivityDb())
                    .put("azimuth_band_deg", bands.azimuthDegrees())
                    .put("elevation_band_deg", bands.elevationDegrees())
                    .put("side_lobe_band_db", bands.sideLobeDb()));
    return row;
  }

  /** A beam's widths and side lobes. */
  static Row shape(Beam beam) {
    return new Row()
        .put("beamwidth_az_deg", beam.acrossAzimuth().width())
        .put("beamwidth_el_deg", beam.acrossElevation().width())
        .put("first_side_lobe_az_db", beam.acrossAzimuth().firstSideLobe())
        .put("first_side_lobe_el_db", beam.acrossElevation().firstSideLobe())
        .put("highest_side_lobe_db", beam.highestSideLobe());
  }

  private static Row row(MainBeam main) {
    Place centre = main.phaseCentre();
    String hand = main.rightHanded() ? "right-hand" : "left-hand";
    return new Row()
        .put("axial_ratio_db", main.axialRatioDb())
        .put("sense", main.axialRatioDb() < LINEAR_DB ? hand : "")
        .put("beam_efficiency", main.efficiency())
        .put("phase_centre_x_m", centre.x())
        .put("phase_centre_y_m", centre.y())
        .put("phase_centre_z_m", centre.z())
        .put("phase_centre_rms_deg", main.phaseRmsDegrees());
  }

  private String title(Pattern pattern) {
    return SourceRows.title(result.sweep(), pattern.source().frequency());
  }

  @Override
  public Figure figure() {
    FarFieldResult.AtFrequency middle = SourceRows.middle(result.frequencies());
    return PatternReport.figure(
        title(middle.pattern()),
        middle.pattern(),
        basis == null ? middle.mainBeam().basis() : basis);
  }

  /** The picture of just some directions. */
  public Figure figure(DirectionOptions wanted, Workers workers) {
    Pattern middle = SourceRows.middle(result.frequencies()).pattern();
    return PatternPlot.of(title(middle), middle.on(wanted.directions(middle, false), workers));
  }

  @Override
  public String page(Provenance provenance) {
    return PatternReport.html(figure(), summary(), rows(), provenance);
  }
}

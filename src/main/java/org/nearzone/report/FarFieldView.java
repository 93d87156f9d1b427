package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nearzone.acceptance.Acceptance;
import org.nearzone.acceptance.BeamFigure;
import org.nearzone.acceptance.Finding;
import org.nearzone.acceptance.Outcome;
import org.nearzone.analysis.DirectionOptions;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.farfield.Beam;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.PolarParts;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.numeric.Workers;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;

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
    Row summary = SourceRows.of(result.sweep());
    result
        .acceptance()
        .ifPresent(
            verdict ->
                summary
                    .putName("outcome", verdict.outcome())
                    .put("verdict", verdict.headline())
                    .putRows(
                        "unscanned_checks",
                        verdict.findings().stream()
                            .filter(finding -> Double.isNaN(finding.hertz()))
                            .map(AcceptanceRows::of)
                            .toList()));
    return summary;
  }

  @Override
  public List<Row> rows() {
    return result.frequencies().stream()
        .map(one -> row(one).putAll(AcceptanceRows.of(findings(one))))
        .toList();
  }

  private List<Finding> findings(FarFieldResult.AtFrequency one) {
    return result
        .acceptance()
        .map(verdict -> verdict.at(one.pattern().source().frequency()))
        .orElse(List.of());
  }

  /**
   * The frequency that a picture or a page shows in full: the one with the worst outcome, or else
   * the middle one.
   */
  FarFieldResult.AtFrequency shown() {
    Outcome worst = result.acceptance().map(Acceptance::outcome).orElse(Outcome.PASS);
    return result.frequencies().stream()
        .filter(
            one ->
                worst != Outcome.PASS
                    && findings(one).stream().anyMatch(finding -> finding.outcome() == worst))
        .findFirst()
        .orElse(SourceRows.middle(result.frequencies()));
  }

  @Override
  public List<String> listing() {
    List<String> lines = new ArrayList<>(Listing.of(SourceRows.of(result.sweep()), rows()));
    if (result.frequencies().size() == 1 && result.sweep().gainIsMeasured()) {
      lines.add("");
      lines.addAll(Listing.aligned(AcceptanceRows.cells(shown().gain().orElseThrow().budget())));
    }
    result
        .acceptance()
        .ifPresent(
            verdict -> {
              lines.add("");
              lines.addAll(Listing.aligned(AcceptanceRows.cells(verdict.findings())));
              lines.addAll(List.of("", verdict.headline()));
            });
    return lines;
  }

  private static Row row(FarFieldResult.AtFrequency one) {
    Beam beam = one.pattern().beam();
    Row row =
        SourceRows.of(one.summary())
            .put("directivity_dbi", beam.directivity())
            .put("gain_dbi", beam.gain())
            .put("radiated_power_w", one.reading(BeamFigure.RADIATED_POWER_W).value())
            .put("azimuth_deg", beam.azimuth())
            .put("elevation_deg", beam.elevation())
            .putAll(shape(beam))
            .put("cross_polar_db", beam.crossPolar())
            .putAll(row(one.mainBeam()));
    one.gain().ifPresent(gain -> row.putAll(AcceptanceRows.of(gain)));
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
    return figure(shown());
  }

  /** The cuts and the maps at one frequency. */
  Figure figure(FarFieldResult.AtFrequency one) {
    FarField.Basis parts = basis == null ? one.mainBeam().basis() : basis;
    CutPlot.Trace trace =
        new CutPlot.Trace(
            "", one.pattern(), new PolarParts(one.pattern(), parts), one.peakLevel().value());
    List<Panel> panels =
        new ArrayList<>(
            new CutPlot(List.of(trace), CutStyle.ABSOLUTE, levelLabel(one), result.mask())
                .panels());
    panels.addAll(PatternMaps.maps(one.pattern(), parts));
    return new Figure("Far field of " + title(one.pattern()), panels, 2, 470);
  }

  private static String levelLabel(FarFieldResult.AtFrequency one) {
    return one.gain().isPresent() ? "gain [dBi]" : "directivity [dBi]";
  }

  /**
   * The two principal cuts of some units, with as many of their frequencies as can be told apart.
   * The first unit's mask is drawn.
   */
  public static Figure cuts(List<FarFieldResult> units, CutStyle style, Consumer<String> warn) {
    FarFieldResult first = units.get(0);
    if (units.size() > CutPlot.MOST_TRACES
        || units.stream().map(unit -> levelLabel(unit.frequencies().get(0))).distinct().count()
            > 1) {
      throw new InputException(
          "Six units at most can be overlaid, and either all or none of them must have a known"
              + " gain. Leave some out of ‹overlay›.");
    }
    List<CutPlot.Trace> traces = new ArrayList<>();
    for (FarFieldResult unit : units) {
      int all = unit.frequencies().size();
      int count = Math.min(all, CutPlot.MOST_TRACES / units.size());
      if (count < all) {
        warn.accept(
            "The cuts show "
                + count
                + " of the "
                + all
                + " frequencies, which the legend names. Pick others with ‹freq›.");
      }
      for (int i = 0; i < count; i++) {
        FarFieldResult.AtFrequency one =
            unit.frequencies().get(count == 1 ? all / 2 : i * (all - 1) / (count - 1));
        double hertz = one.pattern().source().frequency();
        traces.add(
            CutPlot.Trace.of(
                units.size() > 1 ? SourceRows.title(unit.sweep(), hertz) : Text.frequency(hertz),
                one));
      }
    }
    String title =
        units.size() > 1
            ? units.size() + " units"
            : SourceRows.shortName(first.sweep())
                + (traces.size() > 1 ? "" : ", " + traces.get(0).name());
    return new Figure(
        "Far field of " + title,
        new CutPlot(traces, style, levelLabel(first.frequencies().get(0)), first.mask()).panels(),
        2,
        style.isPolar() ? 370 : 420);
  }

  /** The picture of just some directions. */
  public Figure figure(DirectionOptions wanted, Workers workers) {
    Pattern middle = SourceRows.middle(result.frequencies()).pattern();
    return PatternPlot.of(title(middle), middle.on(wanted.directions(middle, false), workers));
  }

  @Override
  public Html page() {
    return FarFieldReport.of(this);
  }
}

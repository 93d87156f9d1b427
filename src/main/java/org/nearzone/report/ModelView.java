package org.nearzone.report;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.nearzone.analysis.ModelResult;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.OnAxis;
import org.nearzone.farfield.ModelFigures;
import org.nearzone.field.Interval;
import org.nearzone.field.Text;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;

/**
 * A model's efficiencies, beam, on-axis density and focus.
 *
 * @param result the figures
 * @param listsAxial whether the listing holds the table of on-axis density
 */
public record ModelView(ModelResult result, boolean listsAxial) implements ResultView {
  @Override
  public Row summary() {
    return new Row().put("source", result.frequencies().get(0).figures().model().describe());
  }

  @Override
  public List<Row> rows() {
    return result.frequencies().stream().map(ModelView::row).toList();
  }

  private static Row row(ModelResult.AtFrequency one) {
    ModelFigures figures = one.figures();
    Model model = figures.model();
    Row row =
        Row.at(model.frequency())
            .put("edge_level_db", figures.edgeDb())
            .put("taper_efficiency", model.taperEfficiency())
            .put("blockage_efficiency", model.blockageEfficiency())
            .put("spillover_efficiency", model.spillover())
            .put("total_efficiency", model.totalEfficiency())
            .put("effective_area_m2", figures.effectiveArea())
            .put("directivity_dbi", figures.directivity())
            .putAll(FarFieldView.shape(figures.beam()));
    one.axial()
        .ifPresent(
            table -> row.putNumbers("axial_x", table.x()).putNumbers("axial", table.ratios()));
    one.widths().ifPresent(widths -> row.putAll(row(figures.focalRegion().orElseThrow(), widths)));
    return row;
  }

  private static Row row(FocalRegion region, FocalRegion.Widths widths) {
    Interval depth = region.depth();
    return new Row()
        .put("spot_width_m", region.spotWidth())
        .put("spot_width_lommel_m", region.lommelSpotWidth())
        .put("spot_width_deg", region.spotAngle())
        .put("first_transverse_zero_m", region.firstTransverseZero())
        .put("axial_maximum_m", region.axialMaximum())
        .put("depth_of_focus_m", depth.width())
        .put("depth_from_m", depth.low())
        .put("depth_to_m", depth.high())
        .put("axial_zero_before_m", region.firstAxialZero(false))
        .put("axial_zero_beyond_m", region.firstAxialZero(true))
        .put("feed_shift_m", region.feedShift())
        .putNumbers("width_z_m", widths.z())
        .putNumbers("width_3db_m", widths.three())
        .putNumbers("width_10db_m", widths.ten());
  }

  @Override
  public List<String> listing() {
    List<String> lines = new ArrayList<>(Listing.of(summary(), rows()));
    for (FocalRegion.Widths widths :
        result.frequencies().stream().flatMap(one -> one.widths().stream()).toList()) {
      lines.add(fmt("%n%12s %16s %16s", "z [m]", "3 dB width [m]", "10 dB width [m]"));
      for (int i = 0; i < widths.z().length; i++) {
        lines.add(fmt("%12.4g %16.4g %16.4g", widths.z()[i], widths.three()[i], widths.ten()[i]));
      }
    }
    if (listsAxial) {
      lines.add(fmt("%n%12s %12s %12s", "x", "R [m]", "Wp/Wa"));
      axialRows()
          .forEach(
              row -> lines.add(fmt("%12.5g %12.5g %12.5g", row.get(1), row.get(2), row.get(3))));
    }
    return lines;
  }

  /** The frequency, x, range and Wp/Wa of each point on the axis. */
  private List<List<Double>> axialRows() {
    List<List<Double>> rows = new ArrayList<>();
    for (ModelResult.AtFrequency one : result.frequencies()) {
      OnAxis.Table table = one.axial().orElseThrow();
      for (int i = 0; i < table.x().length; i++) {
        rows.add(
            List.of(
                one.figures().model().frequency(),
                table.x()[i],
                table.ranges()[i],
                table.ratios()[i]));
      }
    }
    return rows;
  }

  /** Stages the table of on-axis density, as CSV. */
  public void writeAxial(Outputs outputs, Path file) {
    Csv.write(
        outputs,
        file,
        List.of(),
        List.of("frequency [Hz]", "x", "range [m]", "Wp/Wa"),
        axialRows().stream());
  }

  @Override
  public Figure figure() {
    ModelResult.AtFrequency last = result.frequencies().get(result.frequencies().size() - 1);
    List<Panel> panels =
        Stream.concat(
                last.axial().map(ModelPlots::axial).stream(),
                last.widths().map(ModelPlots::widths).stream())
            .toList();
    return new Figure(
        summary().text("source") + ", " + Text.frequency(last.figures().model().frequency()),
        panels,
        1,
        400);
  }
}

package org.nearzone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nearzone.analysis.HologramResult;
import org.nearzone.plot.Figure;

/** A hologram's resolution and, if it was flattened, its tilt, defocus and surface error. */
public record HologramView(HologramResult result) implements ResultView {
  @Override
  public Row summary() {
    return SourceRows.of(result.sweep());
  }

  @Override
  public List<Row> rows() {
    return result.frequencies().stream().map(HologramView::row).toList();
  }

  private static Row row(HologramResult.AtFrequency one) {
    Row row = SourceRows.of(one.summary()).put("resolution_m", one.hologram().resolution());
    one.wavefront()
        .ifPresent(
            front ->
                row.put("tilt_x_deg", front.tiltX())
                    .put("tilt_y_deg", front.tiltY())
                    .put("focus_m", 1 / front.curvature())
                    .put("phase_rms_deg", front.rmsDegrees())
                    .put("surface_rms_m", front.surfaceRms())
                    .put("ruze_loss_db", front.ruzeLossDb()));
    return row;
  }

  /** Its picture, which unless it was flattened is drawn from its NetCDF file. */
  public Figure figure(Path netcdf) {
    return SourceRows.middle(result.frequencies()).wavefront().isPresent()
        ? figure()
        : ResultPlots.of(netcdf, ResultPlots.Choice.DEFAULT);
  }

  @Override
  public Figure figure() {
    HologramResult.AtFrequency middle = SourceRows.middle(result.frequencies());
    String title = SourceRows.title(result.sweep(), middle.summary().source().frequency());
    return middle
        .wavefront()
        .map(front -> ScanPlots.of(title, front))
        .orElseGet(() -> ScanPlots.of(title, middle.hologram().field(), true, Optional.empty()));
  }
}

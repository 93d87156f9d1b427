package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.analysis.Prediction;
import org.nearzone.plot.Figure;

/** A prediction's error estimates and sizes. Its fields are in its NetCDF file. */
public record PredictionView(Prediction result) implements ResultView {
  @Override
  public Row summary() {
    boolean fromAperture = !Double.isNaN(result.sweep().highest().setup().distance());
    Row summary =
        SourceRows.of(result.sweep()).put("z_origin", fromAperture ? "aperture" : "scan plane");
    return result.ranges() > 0 ? summary.put("ranges", result.ranges()) : summary;
  }

  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Prediction.AtFrequency one : result.frequencies()) {
      Row row = SourceRows.of(one.summary()).put("error_estimate_db", one.errorDb());
      if (result.ranges() > 0) {
        row.put("fft_size", one.fftSize())
            .put("spectrum_points", one.spectrumPoints())
            .put("compute_s", one.seconds());
      }
      rows.add(row);
    }
    return rows;
  }

  @Override
  public List<String> listing() {
    return Listing.of(
        summary(),
        rows().stream().map(row -> row.without("spectrum_points", "compute_s")).toList());
  }

  @Override
  public Figure figure() {
    return ResultPlots.of(result.file(), ResultPlots.Choice.DEFAULT);
  }
}

package org.nearzone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.analysis.NomographResult;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.hazard.Nomograph;
import org.nearzone.plot.Figure;

/** A taper's chart of power density, with its peak constant. */
public record NomographView(NomographResult result) implements ResultView {
  @Override
  public Row summary() {
    return new Row().put("taper", result.model().taper().name());
  }

  @Override
  public List<Row> rows() {
    return List.of(
        Row.at(result.model().frequency())
            .put("peak_constant_db", result.chart().constant())
            .put("peak_z_normalised", result.chart().peakAt()));
  }

  @Override
  public Figure figure() {
    return ModelPlots.nomograph(result.chart(), result.model().taper().name());
  }

  /** Stages the chart's values, as CSV. */
  public void writeValues(Outputs outputs, Path file) {
    Nomograph chart = result.chart();
    int across = chart.y().length;
    Csv.write(
        outputs,
        file,
        List.of(),
        List.of("z/(D^2/lambda)", "y/D", "level [dB]"),
        IntStream.range(0, chart.levels().length)
            .mapToObj(
                p -> List.of(chart.z()[p / across], chart.y()[p % across], chart.levels()[p])));
  }
}

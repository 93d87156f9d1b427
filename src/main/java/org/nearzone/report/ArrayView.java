package org.nearzone.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.analysis.ArrayResult;
import org.nearzone.inverse.ArrayDiagnosis;
import org.nearzone.plot.Figure;

/** An array's verdict, and each of its elements. */
public record ArrayView(ArrayResult result) implements ResultView {
  @Override
  public Row summary() {
    return SourceRows.of(result.sweep());
  }

  private double frequency(int index) {
    return result.sweep().sources().get(index).frequency();
  }

  private String name(int element) {
    return result.names().isEmpty() ? "" : result.names().get(element);
  }

  @Override
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (int f = 0; f < result.diagnoses().size(); f++) {
      ArrayDiagnosis array = result.diagnoses().get(f);
      List<Row> elements =
          IntStream.range(0, array.elements().size())
              .mapToObj(n -> Row.named(name(n)).putAll(row(array.elements().get(n))))
              .toList();
      rows.add(
          Row.at(frequency(f))
              .putAll(SourceRows.of(result.sweep().logs().get(f)))
              .put("verdict", array.headline())
              .put("residual_db", array.residualDb())
              .putRows("elements", elements));
    }
    return rows;
  }

  private static Row row(ArrayDiagnosis.Element element) {
    return new Row()
        .put("x_m", element.place().x())
        .put("y_m", element.place().y())
        .put("amplitude_db", element.amplitudeDb())
        .put("phase_deg", element.phaseDegrees())
        .put("sigma_deg", Math.toDegrees(element.sigma()))
        .putName("status", element.status());
  }

  /** A row for each element at each frequency. */
  public List<Row> table() {
    return IntStream.range(0, result.diagnoses().size())
        .boxed()
        .flatMap(f -> table(f).stream())
        .toList();
  }

  private List<Row> table(int frequency) {
    List<Row> rows = new ArrayList<>();
    for (ArrayDiagnosis.Element element : result.diagnoses().get(frequency).elements()) {
      Row row = Row.at(frequency(frequency)).put("element", rows.size() + 1);
      if (!result.names().isEmpty()) {
        row.put("name", name(rows.size()));
      }
      rows.add(row.putAll(row(element)));
    }
    return rows;
  }

  /** Every element at one frequency; in a sweep, only those that are not sound. */
  @Override
  public List<String> listing() {
    int count = result.diagnoses().size();
    List<String> lines = new ArrayList<>();
    for (int f = 0; f < count; f++) {
      lines.add(
          SourceRows.title(result.sweep(), frequency(f))
              + ". "
              + result.diagnoses().get(f).headline());
      lines.addAll(
          Listing.table(
              table(f).stream()
                  .filter(row -> count == 1 || !row.text("status").equals("ok"))
                  .toList()));
    }
    return lines;
  }

  @Override
  public Figure figure() {
    int middle = result.diagnoses().size() / 2;
    return ScanPlots.of(
        SourceRows.title(result.sweep(), frequency(middle)), result.diagnoses().get(middle));
  }
}

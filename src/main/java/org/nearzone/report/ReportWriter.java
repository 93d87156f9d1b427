package org.nearzone.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.nearzone.format.Csv;
import org.nearzone.format.Outputs;
import org.nearzone.pipeline.Provenance;
import org.nearzone.plot.Figure;

/**
 * Stages the forms of a result among some outputs.
 *
 * @param outputs gives the files their names once all are whole
 * @param spelling spells the options that a text mentions, as the reader knows them
 */
public record ReportWriter(Outputs outputs, UnaryOperator<String> spelling) {
  /** A result as one JSON object, with any further values after its summary. */
  public String json(ResultView view, Row further, List<String> warnings) {
    Row all = new Row().putAll(view.summary()).putAll(further).putRows("results", view.rows());
    return spelling.apply(Json.of(all.putTexts("warnings", warnings)));
  }

  /** Stages rows as CSV, with a column for each key that holds single values. */
  public void csv(Path file, List<Row> rows) {
    List<String> keys =
        rows.stream()
            .flatMap(
                row -> row.keys().stream().filter(key -> !(row.get(key) instanceof Value.Series)))
            .distinct()
            .toList();
    Csv.write(
        outputs,
        file,
        List.of(),
        keys,
        rows.stream().map(row -> keys.stream().map(key -> cell(row.get(key))).toList()));
  }

  private Object cell(Value value) {
    if (value instanceof Value.Real real) {
      return real.number();
    }
    return value instanceof Value.Count count
        ? count.count()
        : spelling.apply(Listing.plain(value));
  }

  /** Stages a picture: SVG if the name ends so, and otherwise PNG. */
  public void picture(Path file, Figure figure) {
    boolean svg = file.toString().toLowerCase(Locale.ROOT).endsWith(".svg");
    byte[] bytes = svg ? figure.svg().getBytes(UTF_8) : figure.png();
    outputs.write(file, out -> out.write(bytes));
  }

  /** Stages a result's page. */
  public void page(Path file, ResultView view, Heading heading, Provenance provenance) {
    outputs.write(file, spelling.apply(view.page().finish(heading, provenance)));
  }
}

package org.nearzone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.nearzone.analysis.ComparisonResult;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.analysis.HazardResult;
import org.nearzone.analysis.Prediction;
import org.nearzone.field.InputException;
import org.nearzone.format.Endings;
import org.nearzone.format.Outputs;
import org.nearzone.pipeline.Provenance;

/**
 * A result in the forms that the commands give: a listing, JSON, CSV, a plot and an HTML page. A
 * file is written under a temporary name and then renamed, so an earlier one survives any failure.
 *
 * <pre>{@code
 * Report report = Report.of(Nearzone.farField(sweep));
 * report.writePage(Path.of("far.html"));
 * String json = report.json();
 * }</pre>
 */
public final class Report {
  private final ResultView view;
  private final Provenance provenance;

  private Report(ResultView view, Provenance provenance) {
    this.view = view;
    this.provenance = provenance;
  }

  /**
   * The report of a prediction. Its plot is drawn from the NetCDF file, and it has no page.
   *
   * @param result whose file is still in place
   * @return the report
   */
  public static Report of(Prediction result) {
    return new Report(new PredictionView(result), result.provenance());
  }

  /**
   * The report of a far field. Its plot shows the middle frequency.
   *
   * @param result the far field
   * @return the report
   */
  public static Report of(FarFieldResult result) {
    return new Report(new FarFieldView(result, null), result.provenance());
  }

  /**
   * The report of a comparison.
   *
   * @param result the comparison
   * @return the report
   */
  public static Report of(ComparisonResult result) {
    return new Report(new ComparisonView(result), result.provenance());
  }

  /**
   * The report of a hazard assessment. Its plot shows the worst frequency.
   *
   * @param result the assessment
   * @return the report
   */
  public static Report of(HazardResult result) {
    return new Report(new HazardView(result), result.provenance());
  }

  /** {@return the figures as lines of text for people} */
  public String listing() {
    return String.join("\n", view.listing()) + "\n";
  }

  /** {@return one JSON object, with the keys that the same command gives} */
  public String json() {
    return new ReportWriter(new Outputs(List.of()), UnaryOperator.identity())
        .json(view, new Row(), provenance.warnings());
  }

  /**
   * Writes a row of figures for each frequency.
   *
   * @param file a name that ends in .csv
   */
  public void writeCsv(Path file) {
    write(file, List.of(".csv"), writer -> writer.csv(file, view.rows()));
  }

  /**
   * Draws the result.
   *
   * @param file a name that ends in .png or .svg
   */
  public void writePlot(Path file) {
    write(file, Endings.PICTURE, writer -> writer.picture(file, view.figure()));
  }

  /**
   * Draws the figures against frequency.
   *
   * @param file a name that ends in .png or .svg
   * @throws InputException if the result has only one frequency
   */
  public void writeSweepPlot(Path file) {
    write(file, Endings.PICTURE, writer -> writer.picture(file, SweepPlot.of(view.rows())));
  }

  /**
   * Writes the page, as one self-contained file.
   *
   * @param file a name that ends in .html
   * @throws InputException if the result is a prediction
   */
  public void writePage(Path file) {
    write(file, Endings.PAGE, writer -> writer.page(file, view, provenance));
  }

  private void write(Path file, List<String> endings, Consumer<ReportWriter> content) {
    Endings.requireOneOf(file, endings);
    try (Outputs outputs = new Outputs(provenance.paths())) {
      content.accept(new ReportWriter(outputs, UnaryOperator.identity()));
      outputs.commit();
    }
  }
}

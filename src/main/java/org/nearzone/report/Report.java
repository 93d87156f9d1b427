package org.nearzone.report;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.nearzone.analysis.ComparisonResult;
import org.nearzone.analysis.CouplingResult;
import org.nearzone.analysis.DiffResult;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.analysis.HazardResult;
import org.nearzone.analysis.PlanResult;
import org.nearzone.analysis.Prediction;
import org.nearzone.analysis.SiteResult;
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

  private final Heading heading;

  private Report(ResultView view, Provenance provenance) {
    this(view, provenance, Heading.NONE);
  }

  private Report(ResultView view, Provenance provenance, Heading heading) {
    this.view = view;
    this.provenance = provenance;
    this.heading = heading;
  }

  /**
   * Gives the page a title, a logo and facts such as a serial number.
   *
   * @param top what the page says first
   * @return the new report
   */
  public Report withHeading(Heading top) {
    return new Report(view, provenance, top);
  }

  /**
   * Draws the E-plane and H-plane cuts of some far fields over each other, with the first one's
   * mask.
   *
   * @param file ends in .png or .svg
   * @param units six at most. Their frequencies are thinned to six lines in all
   * @param style the axes and the scale
   */
  public static void writeCuts(Path file, List<FarFieldResult> units, CutStyle style) {
    of(units.get(0))
        .write(
            file,
            Endings.PICTURE,
            writer -> writer.picture(file, FarFieldView.cuts(units, style, thinned -> {})));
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

  /**
   * The report of a site, or of several beams.
   *
   * @param result what {@code Nearzone.hazard} returned
   * @return its report
   */
  public static Report of(SiteResult result) {
    return new Report(new SiteView(result), result.provenance());
  }

  /**
   * The report of a pair of antennas. It has no page.
   *
   * @param result what {@code Nearzone.couple} returned
   * @return its report
   */
  public static Report of(CouplingResult result) {
    return new Report(new CouplingView(result), result.provenance());
  }

  /**
   * The report of a diff. Its plot shows the frequency that changed most.
   *
   * @param result the changes
   * @return its report
   */
  public static Report of(DiffResult result) {
    return new Report(new DiffView(result), result.provenance());
  }

  /**
   * The report of a plan. Its plot is a drawing of the scan, and it has no page.
   *
   * @param result the plan
   * @return its report
   */
  public static Report of(PlanResult result) {
    return new Report(new PlanView(result), result.provenance());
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
    write(file, Endings.PAGE, writer -> writer.page(file, view, heading, provenance));
  }

  private void write(Path file, List<String> endings, Consumer<ReportWriter> content) {
    Endings.requireOneOf(file, endings);
    try (Outputs outputs = new Outputs(provenance.paths())) {
      content.accept(new ReportWriter(outputs, UnaryOperator.identity()));
      outputs.commit();
    }
  }
}

package org.nearzone.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.ComparisonResult;
import org.nearzone.compare.Comparison;
import org.nearzone.field.InputException;
import org.nearzone.format.Endings;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.ComparisonView;
import org.nearzone.report.Heading;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prediction against measurement. */
@Command(
    name = "compare",
    description =
        "Compare the prediction with measured planes, cuts, points or far fields, and explain the"
            + " difference. With a pattern or a model, give only the measured files.",
    footer = {
      "nearzone compare testdata/scan.csv testdata/measured.csv -o report.html",
      "nearzone compare testdata/scan.csv testdata/measured.csv --uncertainty --fail-above -30dB"
    })
final class CompareCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN MEASURED", arity = "1..*")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.html",
      description = "The report. Its numbers go beside it, to F.results.csv and F.results.json.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the overlays, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--learn-scanner",
      paramLabel = "FILE",
      description = "Fit the scanner's axis scales and skew to the planes, and save them.")
  @Nullable Path learnScanner;

  @Option(
      names = "--fail-above",
      paramLabel = "DB",
      converter = Converters.Decibels.class,
      description = "Exit with status 3 if any error_db is above this.")
  @Nullable Double failAbove;

  @Mixin MeasuredFlags measured = new MeasuredFlags();
  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();
  @Mixin SweepFlags sweepFlags = new SweepFlags();
  @Mixin HeadingFlags headingFlags = new HeadingFlags();

  @Override
  public ResultView run(Run run) {
    files.forEach(run::opening);
    run.stage(output, Endings.PAGE);
    run.stage(plot, Endings.PICTURE);
    sweepFlags.stage(run);
    Heading heading = headingFlags.heading(output, run);
    Path numbers = sweepFlags.csv == null ? run.stageBeside(output, ".results.csv") : null;
    Path json = run.stageBeside(output, ".results.json");
    run.stageAny(learnScanner, Endings.TEXT);
    ComparisonResult result = compare(run);
    ComparisonView view = new ComparisonView(result);
    if (learnScanner != null) {
      run.outputs.write(learnScanner, result.scanner().orElseThrow().scanner().text());
    }
    run.drawOneOf(1, plot, view::figure);
    if (output != null && json != null) {
      run.writer.page(output, view, heading, run.context.provenance());
      run.outputs.write(json, run.json(view, new Row()) + "\n");
    }
    if (numbers != null) {
      run.writer.csv(numbers, view.rows());
    }
    sweepFlags.write(view, run);
    run.idle.unlessPolarisationMatters();
    run.exitWith(
        result.comparison().verdict() == Comparison.Verdict.FAIL
            ? ExitStatus.MISSED_LIMIT
            : ExitStatus.SUCCESS);
    return view;
  }

  private ComparisonResult compare(Run run) {
    if (learnScanner != null && source.corrections.scanner != null) {
      throw new InputException(
          "--learn-scanner works on the scanner's own labels. Drop --scanner.");
    }
    boolean plainModel =
        files.size() == 1 && source.file.diameter != null && source.file.frequencies != null;
    boolean hasScan = !source.namesSource() && !plainModel;
    if (hasScan && files.size() < 2) {
      throw new InputException(
          "compare needs the scan and at least one measured file, as in: nearzone compare scan.csv"
              + " far.csv -o report.html");
    }
    Sweep sweep = source.load(hasScan ? files.get(0) : null, run);
    ComparisonResult result =
        ComparisonResult.of(
                sweep,
                files.subList(hasScan ? 1 : 0, files.size()),
                measured.options(),
                budget.options(),
                run.context)
            .withBar(requireNonNullElse(failAbove, Double.NaN));
    return learnScanner == null ? result : result.withScannerFit();
  }
}

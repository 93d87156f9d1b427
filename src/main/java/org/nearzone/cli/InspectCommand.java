package org.nearzone.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.InspectionResult;
import org.nearzone.format.Endings;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.report.InspectionView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a file holds, and whether it is a sound scan. */
@Command(
    name = "inspect",
    description = "Show what a file holds, whether it is a sound scan, and what limits it.",
    footer = {
      "nearzone inspect testdata/scan.csv",
      "nearzone inspect testdata/formats/plain.txt --freq 10GHz --length-unit m --values db-deg"
          + " --distance 30mm"
    })
final class InspectCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN")
  @Nullable Path scan;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the scan, and with --gate its delays, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--save-flags",
      paramLabel = "FILE",
      description = "Write the flags that read this file, guesses included, for --flags.")
  @Nullable Path saveFlags;

  @Mixin FileFlags file = new FileFlags();
  @Mixin CorrectionFlags corrections = new CorrectionFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();
  @Mixin SweepFlags sweepFlags = new SweepFlags();

  @Override
  public ResultView run(Run run) {
    sweepFlags.stage(run);
    run.stageAny(saveFlags, Endings.TEXT);
    run.stage(plot, Endings.PICTURE);
    if (saveFlags != null) {
      run.outputs.write(saveFlags, SavedFlags.text(run.given, Set.of()));
    }
    ScanOptions options = corrections.addTo(file.options());
    InspectionResult result =
        InspectionResult.of(
            run.readMain(requireNonNull(scan), options), options, budget.options(), run.context);
    InspectionView view = new InspectionView(result);
    run.drawOneOf(view.rows().size(), plot, view::figure);
    sweepFlags.write(view, run);
    run.idle.when(
        result.scans().isEmpty(),
        "it changes nothing that inspect shows of a pattern",
        "diameter",
        "polarisation",
        "conjugate",
        "rms",
        "peak",
        "values");
    return view;
  }
}

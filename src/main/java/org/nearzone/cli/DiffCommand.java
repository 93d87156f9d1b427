package org.nearzone.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.DiffResult;
import org.nearzone.field.InputException;
import org.nearzone.format.Endings;
import org.nearzone.format.FileOption;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.ProbeChoice;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.DiffView;
import org.nearzone.report.Heading;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What changed between two scans. */
@Command(
    name = "diff",
    description =
        "Say what changed between two scans: gain, pointing, beamwidth, side lobes, phase, and"
            + " where on the aperture.",
    footer = {
      "nearzone diff testdata/range/unit.csv testdata/range/unit-with-radome.csv -o radome.html",
      "nearzone diff testdata/range/unit.csv testdata/range/unit-with-radome.csv --freq 10GHz"
          + " --plot change.png"
    })
final class DiffCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "BEFORE")
  @Nullable Path before;

  @Parameters(index = "1", paramLabel = "AFTER")
  @Nullable Path after;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.html",
      description = "The report.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw both patterns and the aperture's change, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--probe",
      paramLabel = "PROBE",
      description =
          "none, dipole, half-wave, a waveguide (WR90 or 22.86mmx10.16mm), or a pattern file.")
  @Nullable ProbeChoice probe;

  @Option(
      names = "--after-pol2",
      paramLabel = "FILE",
      description = "The second scan's Ey, if --pol2 gives the first one's.")
  @Nullable Path afterSecondPolarisation;

  @Mixin FileFlags file = new FileFlags();
  @Mixin CorrectionFlags corrections = new CorrectionFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();
  @Mixin SweepFlags sweepFlags = new SweepFlags();
  @Mixin HeadingFlags headingFlags = new HeadingFlags();

  @Override
  public ResultView run(Run run) {
    run.stage(output, Endings.PAGE);
    run.stage(plot, Endings.PICTURE);
    sweepFlags.stage(run);
    Heading heading = headingFlags.heading(output, run);
    ScanOptions options = corrections.addTo(file.options()).with(ScanOption.PROBE, probe);
    if (options.values().hasAny(ScanOption.FURTHER_SCANS, FileOption.PHASE_FILE)
        || (corrections.secondPolarisation == null) != (afterSecondPolarisation == null)) {
      throw new InputException(
          "--pol2 and --after-pol2 go together, and --combine and --phase name files of one scan"
              + " only. Join each scan's files with convert first.");
    }
    Sweep first =
        new Pipeline(options, run.context.about("Before: "))
            .ofScan(run.readMain(Objects.requireNonNull(before), options));
    Sweep second =
        new Pipeline(
                options.with(ScanOption.SECOND_POLARISATION, afterSecondPolarisation),
                run.context.about("After: "))
            .ofNextScan(Objects.requireNonNull(after));
    DiffView view = new DiffView(DiffResult.of(first, second, budget.options(), run.context));
    run.drawOneOf(view.result().frequencies().size(), plot, view::figure);
    if (output != null) {
      run.writer.page(output, view, heading, run.context.provenance());
    }
    sweepFlags.write(view, run);
    run.idle.when(true, "a diff always works out the scans' errors", "uncertainty");
    return view;
  }
}

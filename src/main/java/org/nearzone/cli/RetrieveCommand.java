package org.nearzone.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.RetrievalResult;
import org.nearzone.field.Lengths;
import org.nearzone.format.Endings;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.report.ResultView;
import org.nearzone.report.ScansView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Phase from planes of amplitudes. */
@Command(
    name = "retrieve",
    description = "Recover the phase from amplitudes on two or more planes; three are far safer.",
    footer = {
      "nearzone retrieve testdata/scan.csv testdata/measured.csv -o retrieved.csv",
      "nearzone retrieve testdata/scan.csv testdata/measured.csv --diameter 0.3m -o retrieved.nc"
          + " --plot phase.png"
    })
final class RetrieveCommand implements Subcommand {
  @Parameters(paramLabel = "PLANE", arity = "1..*")
  List<Path> planes = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The scan, on the first plane's grid: .csv or .nc. Required.")
  @Nullable Path output;

  @Option(
      names = "--distances",
      paramLabel = "LIST",
      description = "Each plane's range from the aperture, if the files do not state them.")
  @Nullable Lengths distances;

  @Option(names = "--aperture", paramLabel = "W,H", description = "A rectangular antenna's size.")
  @Nullable Lengths aperture;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the scan, as .png or .svg.")
  @Nullable Path plot;

  @Mixin FileFlags file = new FileFlags();
  @Mixin SweepFlags sweepFlags = new SweepFlags();

  @Override
  public ResultView run(Run run) {
    sweepFlags.stage(run);
    run.stage(output, List.of(".csv", ".nc"));
    run.stage(plot, Endings.PICTURE);
    ScanOptions options = file.options().with(ScanOption.APERTURE, aperture);
    RetrievalResult result =
        RetrievalResult.of(
            run.readMain(planes.get(0), options), planes, distances, options, run.context);
    ScansView view = ConvertCommand.write(ScansView.of(result), requireNonNull(output), plot, run);
    sweepFlags.write(view, run);
    run.idle.when(true, "only amplitudes are read", "polarisation", "conjugate");
    return view;
  }
}

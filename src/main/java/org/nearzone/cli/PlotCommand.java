package org.nearzone.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Lengths;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.format.Endings;
import org.nearzone.format.FileContent;
import org.nearzone.format.netcdf.ResultFile;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.plot.Figure;
import org.nearzone.report.ResultPlots;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;
import org.nearzone.report.ScanPlots;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Pictures of a NetCDF result, or of a scan. */
@Command(
    name = "plot",
    description = "Draw a NetCDF result, a scan or a plane of amplitudes as PNG or SVG.",
    footer = {
      "nearzone plot testdata/format-1.nc -o plane.png",
      "nearzone plot testdata/format-1.nc --kind cuts --depth 40dB -o cuts.svg"
    })
final class PlotCommand implements Subcommand {
  @Parameters(paramLabel = "FILE")
  @Nullable Path input;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The picture: .png or .svg. Required.")
  @Nullable Path output;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "cuts, section or plane (default: what suits the file).")
  ResultPlots.@Nullable Kind kind;

  @Option(
      names = "--z",
      paramLabel = "RANGE",
      description = "The nearest stored ranges to these are drawn, as cuts or a plane.")
  @Nullable Lengths ranges;

  @Option(
      names = {"--normalised", "--normalized"},
      description = "Draw a section on z/(D^2/lambda) and y/D axes; --diameter changes D.")
  boolean normalised;

  @Option(
      names = "--depth",
      paramLabel = "DB",
      converter = Converters.Decibels.class,
      description = "How many dB to show (default: 60).")
  @Nullable Double depth;

  @Mixin FileFlags file = new FileFlags();

  @Override
  public ResultView run(Run run) {
    Path path = requireNonNull(input);
    run.opening(path);
    run.stage(output, Endings.PICTURE);
    if (Endings.of(path).equals(".nc")
        || kind != null
        || ranges != null
        || normalised
        || ResultFile.isNetcdf(path)) {
      drawResult(path, run);
    } else {
      drawScan(path, run);
    }
    return ResultView.plain(new Row(), List.of(), List.of());
  }

  private void drawScan(Path path, Run run) {
    FileContent content = run.readMain(path, file.options());
    Samples middle = content.requireSamples().get(content.samples().size() / 2);
    Scan shown = new Pipeline(file.options(), run.context).amplitudes(middle);
    run.drawOneOf(
        content.samples().size(),
        output,
        () -> ScanPlots.of(content, shown, middle.hasPhase(), Optional.empty()));
    run.idle.unlessPolarisationMatters();
    run.idle.when(
        true,
        "it is for a NetCDF result, and a scan is drawn as it is",
        "depth",
        "diameter",
        "centre");
  }

  private void drawResult(Path path, Run run) {
    double[] picked =
        file.frequencies == null ? new double[] {Double.NaN} : file.frequencies.values();
    if (picked.length > 1) {
      throw new InputException("A picture shows one frequency. Give --freq just one.");
    }
    ResultPlots.Choice choice =
        new ResultPlots.Choice(
            requireNonNullElse(kind, ResultPlots.Kind.AUTO),
            ranges,
            picked[0],
            normalised,
            file.diameter,
            requireNonNullElse(depth, Double.NaN));
    Figure figure = ResultPlots.of(path, choice);
    try (ResultFile result = new ResultFile(path)) {
      run.drawOneOf(
          file.frequencies == null ? result.values("frequency").length : 1, output, () -> figure);
    }
    run.idle.when(!normalised, "it is for --normalised", "diameter");
  }
}

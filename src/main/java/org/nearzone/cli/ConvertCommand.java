package org.nearzone.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.AcrossOptions;
import org.nearzone.analysis.ConvertedScans;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.InputException;
import org.nearzone.format.Endings;
import org.nearzone.format.FileContent;
import org.nearzone.format.netcdf.PatternWriter;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.report.PatternPlot;
import org.nearzone.report.ResultView;
import org.nearzone.report.Row;
import org.nearzone.report.ScansView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Any source as the table or NetCDF. */
@Command(
    name = "convert",
    description = "Write a file as the table or NetCDF, or a model's or pattern's simulated scan.",
    footer = {
      "nearzone convert testdata/formats/feko.efe -o table.csv",
      "nearzone convert --diameter 0.3m --freq 10GHz --taper cosine:1 --distance 0.1m -o"
          + " simulated.nc"
    })
final class ConvertCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN", arity = "0..1")
  @Nullable Path scan;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write: .csv or .nc. Required.")
  @Nullable Path output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw it, as .png or .svg.")
  @Nullable Path plot;

  @Mixin AcrossFlags across = new AcrossFlags();
  @Mixin SourceFlags source = new SourceFlags();

  @Override
  public ResultView run(Run run) {
    Path file = requireNonNull(output);
    run.stage(file, List.of(".csv", ".nc"));
    run.stage(plot, Endings.PICTURE);
    run.idle.when(across.span == null, "it is the centre of a --span", "through");
    if (scan == null) {
      run.idle.used("distance");
      return write(
          ScansView.of(
              ConvertedScans.simulated(
                  source.load(null, run), source.file.distance, across.options(), run.context)),
          file,
          plot,
          run);
    }
    boolean changesLevel = !source.level.addTo(ScanOptions.DEFAULT).values().isEmpty();
    if (source.namesSource()
        || source.corrections.reconstruct
        || changesLevel
        || !across.options().equals(AcrossOptions.OF_SCAN)) {
      return write(
          ScansView.of(
              ConvertedScans.processed(source.load(scan, run), across.options(), run.context)),
          file,
          plot,
          run);
    }
    return asItIs(run.readMain(scan, source.options()), file, run);
  }

  private ResultView asItIs(FileContent content, Path file, Run run) {
    boolean corrects = !source.corrections.addTo(ScanOptions.DEFAULT).values().isEmpty();
    if (content.samples().isEmpty()) {
      writePatterns(content, file, run);
    } else if (Endings.of(file).equals(".csv")
        && !corrects
        && plot == null
        && !content.samples().get(0).isFlat()) {
      // Samples that are not on one plane can still be listed in a table.
      content.samples().forEach(samples -> samples.requireSound("Mend the sample."));
      ScanWriter.table(run.outputs, file, "converted from " + content.name(), content.samples());
    } else {
      return write(
          ScansView.of(
              ConvertedScans.of(content, new Pipeline(source.options(), run.context), run.context)),
          file,
          plot,
          run);
    }
    return ResultView.plain(new Row(), List.of(), List.of());
  }

  /** Stages scans as the file's ending says, and their picture. */
  static ScansView write(ScansView view, Path file, @Nullable Path plot, Run run) {
    run.drawOneOf(view.rows().size(), plot, view::figure);
    if (Endings.of(file).equals(".csv")) {
      view.result().writeTable(run.outputs, file);
    } else {
      view.result().writeNetcdf(run.outputs, file);
    }
    return view;
  }

  private void writePatterns(FileContent content, Path file, Run run) {
    if (!content.patterns().get(0).hasPhase()) {
      throw InputException.at(
          content.name(),
          0,
          "the pattern has no phase, and converting it would invent one. Use it as it is, with"
              + " compare.");
    }
    List<Pattern.Sampled> fields = content.patterns().stream().map(Pattern.Sampled::of).toList();
    run.drawOneOf(
        fields.size(), plot, () -> PatternPlot.of(content.name(), fields.get(fields.size() / 2)));
    if (Endings.of(file).equals(".csv")) {
      PatternWriter.csv(run.outputs, file, fields);
    } else {
      PatternWriter.netcdf(run.outputs, file, run.context.provenance().attributes(), fields);
    }
    run.idle.when(true, "a pattern is converted as it is", "diameter");
  }
}

package org.nearzone.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.acceptance.Outcome;
import org.nearzone.analysis.DirectionOptions;
import org.nearzone.analysis.FarFieldOptions;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.FarField;
import org.nearzone.field.Numbers;
import org.nearzone.format.Endings;
import org.nearzone.format.netcdf.PatternWriter;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.FarFieldView;
import org.nearzone.report.Heading;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The far field and its figures. */
@Command(
    name = "farfield",
    description = "Compute the far field and the gain, and hold them to a specification or a mask.",
    footer = {
      "nearzone farfield testdata/scan.csv -o far.html",
      "nearzone farfield testdata/scan.csv --az -30:30:61 --el -30:30:61 -o far.csv"
    })
final class FarfieldCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN", arity = "0..1")
  @Nullable Path scan;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The pattern as .nc, .csv or GRASP .cut, or an .html report.")
  @Nullable Path output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw it, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--theta",
      paramLabel = "RANGE",
      converter = Converters.Angles.class,
      description = "Polar angles (default: -90 to 90, fine enough for the beam).")
  @Nullable Numbers theta;

  @Option(
      names = "--phi",
      paramLabel = "RANGE",
      converter = Converters.Angles.class,
      description = "The cuts' planes (default: 0,45,90,135; all round for .nc).")
  @Nullable Numbers phi;

  @Option(
      names = "--az",
      paramLabel = "RANGE",
      converter = Converters.Angles.class,
      description = "Azimuths of an az/el grid.")
  @Nullable Numbers azimuth;

  @Option(
      names = "--el",
      paramLabel = "RANGE",
      converter = Converters.Angles.class,
      description = "Its elevations.")
  @Nullable Numbers elevation;

  @Option(names = "--u", paramLabel = "RANGE", description = "Direction cosines of a u-v grid.")
  @Nullable Numbers u;

  @Option(names = "--v", paramLabel = "RANGE", description = "Its other direction cosines.")
  @Nullable Numbers v;

  @Option(
      names = "--components",
      paramLabel = "BASIS",
      description =
          "For .cut: ludwig3 (default), theta_phi or circular; .nc and .csv hold all three."
              + " Pictures are circular if the beam is.")
  FarField.@Nullable Basis basis;

  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();
  @Mixin SweepFlags sweepFlags = new SweepFlags();
  @Mixin HeadingFlags headingFlags = new HeadingFlags();
  @Mixin AcceptanceFlags acceptance = new AcceptanceFlags();
  @Mixin CutFlags cuts = new CutFlags();

  @Override
  public ResultView run(Run run) {
    sweepFlags.stage(run);
    Heading heading = headingFlags.heading(output, run);
    cuts.stage(run);
    run.stage(output, List.of(".nc", ".csv", ".cut", ".html", ".htm"));
    run.stage(plot, Endings.PICTURE);
    DirectionOptions directions = new DirectionOptions(theta, phi, azimuth, elevation, u, v);
    boolean whole = directions.equals(DirectionOptions.DEFAULT);
    String ending = output == null ? "" : Endings.of(output);
    boolean page = Endings.PAGE.contains(ending);

    FarFieldOptions options = acceptance.options(run).withBudget(budget.options());
    FarFieldResult result =
        FarFieldResult.of(
            source.load(scan, source.options().forGainOnly(), run), options, run.context);
    if (result.acceptance().filter(verdict -> verdict.outcome() != Outcome.PASS).isPresent()) {
      run.exitWith(ExitStatus.MISSED_LIMIT);
    }
    cuts.write(result, run);
    FarFieldView view = new FarFieldView(result, basis);
    if (output != null && !page) {
      writePattern(result, directions, output, run);
    }
    run.drawOneOf(
        result.frequencies().size(),
        plot,
        () -> whole ? view.figure() : view.figure(directions, run.context.workers()));
    if (output != null && page) {
      run.writer.page(output, view, heading, run.context.provenance());
    }
    sweepFlags.write(view, run);

    run.idle.when(
        source.pattern != null && acceptance.mask == null,
        "a pattern's figures do not depend on it",
        "diameter");
    run.idle.when(
        plot == null && (output == null || page),
        "no pattern is written or plotted; add -o FILE.csv or --plot",
        "theta",
        "phi",
        "az",
        "el",
        "u",
        "v");
    run.idle.when(
        !page && !ending.equals(".cut") && (plot == null || !whole),
        "it is for a .cut file, a report, or the plot of the whole pattern",
        "components");
    return view;
  }

  private void writePattern(
      FarFieldResult result, DirectionOptions directions, Path file, Run run) {
    String ending = Endings.of(file);
    Sweep sweep = result.sweep();
    List<Pattern.Sampled> fields =
        result.sampled(directions, ending.equals(".nc"), run.context.workers());
    switch (ending) {
      case ".nc" ->
          PatternWriter.netcdf(
              run.outputs,
              file,
              sweep.attributes(result.provenance()).describing(sweep.sources().get(0)),
              fields);
      case ".csv" -> PatternWriter.csv(run.outputs, file, fields);
      default ->
          PatternWriter.cuts(
              run.outputs, file, requireNonNullElse(basis, FarField.Basis.LUDWIG3), fields);
    }
  }
}

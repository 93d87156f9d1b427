package org.nearzone.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.CutsResult;
import org.nearzone.analysis.PredictOptions;
import org.nearzone.analysis.Prediction;
import org.nearzone.analysis.Predictor;
import org.nearzone.analysis.SourceResult;
import org.nearzone.analysis.SpectrumResult;
import org.nearzone.field.InputException;
import org.nearzone.field.Lengths;
import org.nearzone.format.Endings;
import org.nearzone.format.LengthUnit;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.FieldTable;
import org.nearzone.pipeline.ListFile;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Method;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Window;
import org.nearzone.report.CutsView;
import org.nearzone.report.PredictionView;
import org.nearzone.report.ResultPlots;
import org.nearzone.report.ResultView;
import org.nearzone.report.SourceView;
import org.nearzone.report.SpectrumView;
import org.nearzone.site.Site;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Near-zone fields into NetCDF, or into a table. */
@Command(
    name = "predict",
    description =
        "Predict near-zone fields: the two principal cuts, whole planes or listed points.",
    footer = {
      "nearzone predict testdata/scan.csv --z 0.2m:2m:100 -o cuts.nc --plot cuts.png",
      "nearzone predict testdata/scan.csv --z 1m --planes --power 10W -o plane.nc"
    })
final class PredictCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN", arity = "0..1")
  @Nullable Path scan;

  @Option(
      names = "--z",
      paramLabel = "RANGE",
      description = "Ranges from the aperture: a, a,b,c, from:to:count or from:to:count:log.")
  @Nullable Lengths ranges;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The NetCDF file to write, or a table if the name ends in .csv. Required.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the result, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--spectrum",
      paramLabel = "FILE",
      description =
          "Draw the plane-wave spectrum with the furthest range's window, as .png or .svg.")
  @Nullable Path spectrum;

  @Option(names = "--planes", description = "Whole x-y planes as well as the cuts.")
  boolean planes;

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "Predict at the x, y, z listed in a table instead.")
  @Nullable Path points;

  @Option(
      names = "--points-unit",
      paramLabel = "UNIT",
      description = "That table's length unit, if it states none (default: --length-unit).")
  @Nullable LengthUnit pointsUnit;

  @Option(
      names = {"--magnetic", "--poynting"},
      description = "Also write H and the Poynting vector; needs two polarisations.")
  boolean magnetic;

  @Option(
      names = "--tolerance",
      paramLabel = "DB",
      converter = Converters.Decibels.class,
      description = "Numerical error allowed (default: -80dB).")
  @Nullable Double tolerance;

  @Option(names = "--window", paramLabel = "W", description = "smooth (default), classic or none.")
  @Nullable Window window;

  @Option(
      names = "--size",
      paramLabel = "N",
      description = "FFT length (default: from the tolerance).")
  @Nullable Integer size;

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "auto (default) takes the cheapest sum for each range; collapse takes the window and the"
              + " one-dimensional collapse for every cut.")
  @Nullable Method method;

  @Mixin AcrossFlags across = new AcrossFlags();
  @Mixin SiteFlags siteFlags = new SiteFlags();
  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();

  @Override
  public ResultView run(Run run) {
    Path file = requireNonNull(output);
    run.stageAny(file, List.of(".nc", ".csv"));
    run.stage(plot, Endings.PICTURE);
    run.stage(spectrum, Endings.PICTURE);
    if ((ranges == null) == (points == null)) {
      throw new InputException(
          "Say where to predict: either --z RANGE, as in --z 0.5m:5m:100, or --points FILE.");
    }
    Settings settings = settings(run);
    ListFile list =
        points == null
            ? null
            : new ListFile(ListFile.Kind.POINTS, points, pointsUnit, source.file.lengthUnit);
    Sweep sweep =
        source.load(scan, list == null ? source.options() : list.forScan(source.options()), run);
    PredictOptions.Target target =
        list == null
            ? new PredictOptions.AtRanges(requireNonNull(ranges), across.options(), planes)
            : new PredictOptions.AtPoints(list.points(sweep.wavelength(), run.context));
    run.idle.when(
        list != null, "--points says where to predict", "planes", "span", "step", "through");
    PredictOptions options =
        options(target, settings).withSite(siteFlags.site(sweep.wavelength(), run));
    if (siteFlags.mount != null) {
      run.idle.used("polarisation");
    }
    run.drawOneOf(
        sweep.sources().size(),
        spectrum,
        () -> new SpectrumView(SpectrumResult.of(sweep, options, run.context)).figure());
    return new PredictionView(write(sweep, options, file, run));
  }

  /** The cuts or the spectrum, or with no ranges just the source. */
  @Override
  public ResultView show(Run run) {
    Sweep sweep = source.load(scan, run);
    if (ranges == null) {
      return new SourceView(SourceResult.of(sweep, budget.options(), run.context));
    }
    PredictOptions options =
        options(new PredictOptions.AtRanges(ranges, across.options(), false), settings(run));
    return spectrum == null
        ? new CutsView(CutsResult.of(sweep, options, run.context))
        : new SpectrumView(SpectrumResult.of(sweep, options, run.context));
  }

  private PredictOptions options(PredictOptions.Target target, Settings settings) {
    return new PredictOptions(
        target, settings, tolerance != null, budget.options(), Site.FREE_SPACE);
  }

  private Settings settings(Run run) {
    return new Settings(
        requireNonNullElse(tolerance, Settings.DEFAULT.toleranceDb()),
        requireNonNullElse(window, Window.SMOOTH),
        requireNonNullElse(size, 0),
        magnetic,
        run.context.threads(),
        requireNonNullElse(method, Method.AUTO));
  }

  /**
   * Stages the output and its picture. A table is made from a NetCDF file that is then not kept.
   */
  private Prediction write(Sweep sweep, PredictOptions options, Path file, Run run) {
    boolean table = Endings.of(file).equals(".csv");
    try (Outputs scratch = new Outputs(List.of())) {
      Outputs store = table ? scratch : run.outputs;
      Path netcdf = table ? file.resolveSibling(file.getFileName() + ".nc") : file;
      Prediction done = Predictor.write(sweep, options, store, netcdf, run.context);
      run.drawOneOf(
          sweep.sources().size(),
          plot,
          () -> ResultPlots.of(store.stage(netcdf), ResultPlots.Choice.DEFAULT));
      if (table) {
        FieldTable.write(store.stage(netcdf), options.pointNames(), run.outputs, file);
      }
      return done;
    }
  }
}

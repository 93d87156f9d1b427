package org.nearzone.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.format.netcdf.PatternWriter;
import org.nearzone.plot.Figure;
import org.nearzone.report.PatternPlot;
import org.nearzone.report.PatternReport;
import org.nearzone.report.Results;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/** The far field and its figures. */
final class FarfieldCommand {
  private FarfieldCommand() {}

  static int run(Run run) {
    Flags flags = run.flags;
    Path output = run.output("output", ".nc", ".csv", ".cut", ".html", ".htm");
    boolean page = Run.endsWith(output, ".html") || Run.endsWith(output, ".htm");
    Path plot = run.output("plot", ".png", ".svg");
    FarField.Basis basis = flags.choice("components", FarField.Basis.LUDWIG3);
    List<Source> sources = run.sources(flags.file());
    List<Pattern> patterns = run.workers.map(sources.size(), f -> Pattern.of(sources.get(f)));
    List<MainBeam> mains = run.workers.map(patterns.size(), f -> MainBeam.of(patterns.get(f)));
    for (int f = 0; f < patterns.size(); f++) {
      Pattern pattern = patterns.get(f);
      Map<String, Object> result = run.result(pattern.source());
      result.putAll(Results.of(pattern.beam()));
      result.putAll(Results.of(mains.get(f)));
      ErrorBudget budget = run.budget(pattern.source());
      if (budget != null) {
        BeamBands bands = BeamBands.of(pattern, budget);
        bands.warnings().forEach(run::warn);
        result.putAll(Results.of(bands));
      }
    }
    Directions directions =
        directions(flags, patterns.get(patterns.size() - 1), Run.endsWith(output, ".nc"));
    if (output != null && !page) {
      SizeLimits.requireSamples(
          (double) directions.first().length * directions.second().length * sources.size(),
          "The far-field grid");
      List<Pattern.Sampled> fields =
          patterns.stream().map(pattern -> pattern.on(directions, run.workers)).toList();
      if (Run.endsWith(output, ".nc")) {
        PatternWriter.netcdf(
            run.outputs, output, FieldWriter.described(run.attributes(), sources.get(0)), fields);
      } else if (Run.endsWith(output, ".csv")) {
        PatternWriter.csv(run.outputs, output, fields);
      } else {
        PatternWriter.cuts(run.outputs, output, basis, fields);
      }
    }
    int at = patterns.size() / 2;
    Pattern middle = patterns.get(at);
    Supplier<Figure> figure =
        () ->
            PatternReport.figure(
                run.title(middle.source()),
                middle,
                flags.has("components") ? basis : mains.get(at).basis());
    run.plotOneOf(
        patterns.size(),
        plot,
        Stream.of("theta", "phi", "az", "el", "u", "v").noneMatch(flags::has)
            ? figure
            : () ->
                PatternPlot.of(
                    run.title(middle.source()),
                    middle.on(directions(flags, middle, false), run.workers)));
    if (output != null && page) {
      run.outputs.write(
          output,
          PatternReport.html(
              figure.get(), run.results().get(at), run.summary, run.results(), run.provenance()));
    }
    return 0;
  }

  private static Directions directions(Flags flags, Pattern pattern, boolean allRound) {
    boolean polar = flags.has("theta") || flags.has("phi");
    boolean angles = flags.has("az") || flags.has("el");
    boolean cosines = flags.has("u") || flags.has("v");
    if ((polar && (angles || cosines)) || (angles && cosines)) {
      throw new InputException("Give one grid: --theta and --phi, --az and --el, or --u and --v.");
    }
    if (angles || cosines) {
      return angles
          ? new Directions(Directions.Kind.AZ_EL, values(flags, "az", 90), values(flags, "el", 90))
          : new Directions(Directions.Kind.U_V, values(flags, "u", 1), values(flags, "v", 1));
    }
    Directions cuts = pattern.cuts(allRound && !flags.has("theta"));
    return new Directions(
        cuts.kind(),
        flags.has("theta") ? values(flags, "theta", 90) : cuts.first(),
        flags.has("phi") ? values(flags, "phi", 360) : cuts.second());
  }

  private static double[] values(Flags flags, String key, double most) {
    String flag = "--" + key;
    double[] values =
        Arrays.stream(
                Units.range(
                    flags.text(key, "0"),
                    flag,
                    t -> most == 1 ? Units.fraction(t, flag) : Units.degrees(t, flag)))
            .sorted()
            .distinct()
            .toArray();
    if (Interval.of(values).furthest(0) > most) {
      throw new InputException(
          flag
              + " must lie within ±"
              + Text.number(most, 3)
              + ": a planar scan sees only the forward half of space.");
    }
    return values;
  }
}

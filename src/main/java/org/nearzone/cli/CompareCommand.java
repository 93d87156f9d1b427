package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.compare.FileComparison;
import org.nearzone.compare.PatternComparison;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Samples;
import org.nearzone.field.Units;
import org.nearzone.format.Content;
import org.nearzone.format.ReadOptions;
import org.nearzone.propagation.Settings;
import org.nearzone.report.CompareReport;
import org.nearzone.report.Overlay;
import org.nearzone.report.View;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prediction against measurement. */
@Command(
    description =
        "Compare the prediction with measured planes, cuts, points or far fields, and explain the"
            + " difference.")
final class CompareCommand extends Task {
  @Parameters(
      arity = "1..*",
      paramLabel = "SCAN MEASURED",
      description =
          "The scan and the measured files; only the measured files if the source is a pattern or a"
              + " model.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "F.html",
      description = "The report. Its numbers go beside it, to F.results.csv and F.results.json.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      order = 2,
      paramLabel = "FILE",
      description = "Draw the overlays, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--csv",
      order = 2,
      paramLabel = "FILE",
      description = "Write the numbers here instead.")
  @Nullable Path csv;

  @Option(
      names = "--fail-above",
      order = 3,
      paramLabel = "DB",
      description = "Exit with status 3 if any error_db is above this.")
  String failAbove = "";

  @Option(
      names = "--measured-x",
      order = 4,
      paramLabel = "X",
      description = "Replace the measured files' x, where it is the same for all points.")
  String measuredX = "";

  @Option(names = "--measured-y", order = 5, paramLabel = "Y", description = "The same for y.")
  String measuredY = "";

  @Option(
      names = "--measured-z",
      order = 6,
      paramLabel = "Z",
      description = "The same for z, from the aperture.")
  String measuredZ = "";

  @Option(
      names = "--measured-z-scale",
      order = 7,
      paramLabel = "K",
      description = "Multiply their distance from the scan plane by this.")
  double scaleZ = 1;

  @Option(
      names = "--measured-axes",
      order = 8,
      paramLabel = "A,B",
      description = "Mirror or swap their axes about the scan's centre, as in -x,y or y,x.")
  String axes = "x,y";

  @Option(
      names = "--measured-conjugate",
      order = 9,
      description = "Their time convention is the opposite of the scan's.")
  boolean conjugate;

  @Option(
      names = "--measured-unit",
      order = 10,
      paramLabel = "UNIT",
      description = "Their length unit, if they state none and it is not the scan's.")
  String unit = "";

  @Option(
      names = "--measured-plane",
      order = 11,
      paramLabel = "Z",
      description = "The plane to take from files that hold several.")
  String plane = "";

  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();

  @Override
  int run(Run run) {
    files.forEach(run::input);
    run.output(output, ".html", ".htm");
    run.output(plot, ".png", ".svg");
    run.output(csv);
    double bar = failAbove.isEmpty() ? Double.NaN : Units.decibels(failAbove, "--fail-above");
    boolean scanless =
        source.isComplete()
            || (files.size() == 1
                && !source.file.diameter.isEmpty()
                && !source.file.freq.isEmpty());
    if (!scanless && files.size() < 2) {
      throw new InputException(
          "compare needs the scan and at least one measured file, as in: nearzone compare scan.csv"
              + " far.csv -o report.html");
    }
    Path numbers = csv != null || output == null ? csv : run.beside(output, ".results.csv");
    Path record = output == null ? null : run.beside(output, ".results.json");
    List<Source> sources = source.load(scanless ? null : files.get(0), run);
    Map<Double, ErrorBudget> bands = new HashMap<>();
    sources.forEach(
        one ->
            Optional.ofNullable(budget.of(one, run))
                .ifPresent(band -> bands.put(one.frequency(), band)));
    List<FileComparison> near = new ArrayList<>();
    List<List<PatternComparison>> far = new ArrayList<>();
    try (Progress progress = run.progress("compare", files.size() - (scanless ? 0 : 1))) {
      for (Path file : files.subList(scanless ? 0 : 1, files.size())) {
        Content content = read(file, sources, run);
        if (content.samples().isEmpty()) {
          far.add(patterns(content, sources, run));
        } else {
          near.add(
              FileComparison.of(
                  sources,
                  content.samples().stream().map(s -> placed(s, sources.get(0), run)).toList(),
                  Settings.DEFAULT.withThreads(threads),
                  (from, at) ->
                      Optional.ofNullable(bands.get(from.frequency()))
                          .map(band -> band.at(at)[0])
                          .orElse(new double[0])));
        }
        progress.step(0);
      }
    }
    CompareReport.Verdict verdict = CompareResults.record(near, far, bar, run);
    int each = Math.max(200, CompareReport.POINTS / (sources.size() * (near.size() + far.size())));
    List<View> views =
        Stream.concat(
                near.stream().flatMap(c -> View.of(c, each).stream()),
                far.stream().map(c -> View.of(c, each)))
            .toList();
    run.plot(plot, () -> Overlay.of(views));
    if (output != null && record != null) {
      run.outputs.write(
          output,
          CompareReport.html(
              verdict, near, far.stream().flatMap(List::stream).toList(), views, run.provenance()));
      run.outputs.write(record, run.json() + "\n");
    }
    if (numbers != null) {
      run.writeResults(numbers);
    }
    return verdict.kind().equals("fail") ? 3 : 0;
  }

  private Content read(Path file, List<Source> sources, Run run) {
    Map<String, String> hints = source.file.hints(false);
    hints.put("plane", plane);
    hints.put("conjugate", String.valueOf(source.file.conjugate));
    hints.put("length-unit", unit.isEmpty() ? source.file.lengthUnit : unit);
    if (sources.size() == 1) {
      hints.put("freq", sources.get(0).frequency() + "Hz");
    }
    Content content = run.read(file, ReadOptions.of(hints, false, run::warn));
    return conjugate ? content.conjugate() : content;
  }

  private List<PatternComparison> patterns(Content content, List<Source> sources, Run run) {
    List<PatternComparison> all =
        content.patterns().stream()
            .flatMap(
                p ->
                    FileComparison.at(sources, p.frequency())
                        .map(s -> PatternComparison.of(s, p, content.name(), run.workers))
                        .stream())
            .toList();
    if (all.isEmpty()) {
      throw FileComparison.noFrequency(content.name(), sources, content.frequencies());
    }
    return all;
  }

  /** A measurement's positions, as the user corrects them. */
  private Samples placed(Samples s, Source from, Run run) {
    if (!Set.of("xy", "yx").contains(axes.replaceAll("[-+,]", ""))
        || !axes.matches("[-+]?.,[-+]?.")
        || !(scaleZ > 0.1 && scaleZ < 10)) {
      throw new InputException(
          "--measured-axes takes x and y in either order, each with or without a minus;"
              + " --measured-z-scale takes a factor near 1.");
    }
    if (Double.isNaN(s.setup().distance())
        && !Double.isNaN(from.setup().distance())
        && measuredZ.isEmpty()) {
      throw InputException.at(
          s.file(),
          0,
          "it does not say at what range it was measured. Add a '# distance:' line or a z column,"
              + " or give --measured-z.");
    }
    double[] centre = {from.x().centre(), from.y().centre()};
    double[][] own = {s.x(), s.y()};
    double[][] at = new double[3][];
    for (int i = 0; i < 2; i++) {
      String name = axes.split(",", -1)[i];
      int axis = name.endsWith("x") ? 0 : 1;
      double to = centre[i];
      at[i] =
          axes.equals("x,y")
              ? own[i]
              : Arrays.stream(own[axis])
                  .map(v -> to + (name.startsWith("-") ? -1 : 1) * (v - centre[axis]))
                  .toArray();
    }
    at[2] =
        Arrays.stream(s.z()).map(z -> z + (scaleZ - 1) * (z - from.spectrum().plane())).toArray();
    List<String> fixed = List.of(measuredX, measuredY, measuredZ);
    for (int i = 0; i < 3; i++) {
      String flag = "--measured-" + "xyz".charAt(i);
      if (!fixed.get(i).isEmpty() && Interval.of(at[i]).width() < s.wavelength() / 50) {
        at[i] = new double[s.size()];
        Arrays.fill(at[i], Units.length(fixed.get(i), s.wavelength(), flag));
      } else if (!fixed.get(i).isEmpty()) {
        run.warn(flag + " is not applied to " + s.file() + ", in which that coordinate varies.");
      }
    }
    return s.at(at[0], at[1], at[2]);
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Csv;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.report.HazardPlot;
import org.nearzone.report.HazardReport;
import org.nearzone.report.Results;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where it is safe to stand. */
@Command(description = "Find where the power density passes an exposure limit.")
final class HazardCommand extends Task {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCAN",
      description = "The scan, unless the source is a pattern or a model.")
  @Nullable Path scan;

  @Option(
      names = "--limit",
      order = 1,
      required = true,
      paramLabel = "L",
      description =
          "fcc-public or fcc-occupational; the same for icnirp, icnirp-local, icnirp1998, ieee,"
              + " ieee-local and sc6; or a density such as 10W/m2.")
  String limit = "";

  @Option(
      names = {"-o", "--output"},
      order = 2,
      paramLabel = "F.html",
      description = "The report. The outline goes beside it, to F.outline.csv.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      order = 3,
      paramLabel = "FILE",
      description = "Draw the maps, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = {"--duty", "--duty-cycle"},
      order = 4,
      paramLabel = "D",
      description = "The duty cycle, as 0.1 or 10%% (default: 1).")
  String duty = "1";

  @Option(
      names = "--pulse-width",
      order = 4,
      paramLabel = "T",
      description = "The length of one pulse, as in 2us. --power is then the peak power.")
  String pulseWidth = "";

  @Option(
      names = "--on-time",
      order = 4,
      paramLabel = "T",
      description =
          "The longest that the transmitter runs in any averaging time (default: always).")
  String onTime = "";

  @Option(
      names = "--loss",
      order = 5,
      paramLabel = "DB",
      description = "Loss between the transmitter and the antenna.")
  String loss = "0";

  @Option(
      names = "--at",
      order = 6,
      paramLabel = "X,Y,Z",
      description = "A place to report; may be repeated.")
  List<String> places = new ArrayList<>();

  @Option(
      names = "--points",
      order = 7,
      paramLabel = "FILE",
      description = "A table of such places.")
  @Nullable Path points;

  @Option(
      names = "--efficiency",
      order = 8,
      paramLabel = "E",
      description = "The aperture efficiency for the OET-65 estimate (default: the source's).")
  String efficiency = "";

  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();

  @Override
  int run(Run run) {
    run.output(output, ".html", ".htm");
    run.output(plot, ".png", ".svg");
    Path outline = output == null ? null : run.beside(output, ".outline.csv");
    Limit rule = Limit.named(limit);
    List<Source> sources = source.load(scan, run);
    List<Hazard> hazards = sources.stream().map(one -> hazard(one, rule, run)).toList();
    List<Place> listed = places(SourceFlags.wavelength(sources), run);
    List<Assessment> all;
    try (Progress progress = run.progress("hazard", 0)) {
      all =
          run.workers.map(
              hazards.size(),
              f ->
                  hazards
                      .get(f)
                      .assess(threads, layers -> progress.step((long) layers * hazards.size())));
    }
    List<List<Assessment.Exposure>> exposures = all.stream().map(one -> one.at(listed)).toList();
    for (int f = 0; f < all.size(); f++) {
      source.result(sources.get(f), run).putAll(Results.of(all.get(f), exposures.get(f)));
    }
    Assessment worst = Assessment.worst(all);
    worst.warnings().forEach(run::warn);
    all.forEach(
        one ->
            one.doubts().stream()
                .filter(doubt -> worst.doubts().isEmpty())
                .limit(1)
                .forEach(
                    doubt ->
                        run.warn("At " + Text.frequency(one.source().frequency()) + " " + doubt)));
    run.summary.put("verdict", worst.headline());
    for (int p = 0; p < listed.size() && !json; p++) {
      Assessment.Exposure at = exposures.get(all.indexOf(worst)).get(p);
      run.summary.put("place " + (p + 1), Text.number(at.density(), 4) + " W/m², " + at.status());
    }
    run.plot(plot, () -> HazardPlot.of(worst));
    if (output != null && outline != null) {
      run.outputs.write(output, HazardReport.html(all, exposures, run.provenance()));
      Csv.write(
          run.outputs,
          outline,
          List.of(),
          HazardReport.OUTLINE,
          all.stream().flatMap(HazardReport::outline));
    }
    return 0;
  }

  private Hazard hazard(Source from, Limit rule, Run run) {
    Hazard hazard =
        Hazard.of(from, rule)
            .withDuty(Units.fraction(duty, "--duty"))
            .withLoss(Units.decibels(loss, "--loss"));
    hazard = onTime.isEmpty() ? hazard : hazard.withOnTime(Units.seconds(onTime, "--on-time"));
    hazard =
        pulseWidth.isEmpty()
            ? hazard
            : hazard.withPulseWidth(Units.seconds(pulseWidth, "--pulse-width"));
    hazard =
        efficiency.isEmpty()
            ? hazard
            : hazard.withEfficiency(Units.fraction(efficiency, "--efficiency"));
    ErrorBudget errors = budget.of(from, run);
    return errors == null ? hazard : hazard.withBudget(errors);
  }

  private List<Place> places(double wavelength, Run run) {
    List<Place> all = new ArrayList<>();
    for (String place : places) {
      double[] at = Units.range(place, "--at", t -> Units.length(t, wavelength, "--at"));
      if (at.length != 3) {
        throw new InputException("--at takes x,y,z, as in --at 0,15m,800m.");
      }
      all.add(new Place(at[0], at[1], at[2]));
    }
    if (points != null) {
      Points table = source.file.points(points, wavelength, run);
      IntStream.range(0, table.size()).mapToObj(table::place).forEach(all::add);
    }
    return all;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Check;
import org.nearzone.field.FarField;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.format.FileContent;
import org.nearzone.report.CheckResults;
import org.nearzone.report.PatternPlot;
import org.nearzone.report.Results;
import org.nearzone.report.ScanPlots;
import org.nearzone.scan.Backlash;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.scan.Inspection;
import org.nearzone.scan.Ripple;
import org.nearzone.scan.ScanChecks;
import org.nearzone.spectrum.Source;

/** What a file holds, and whether it is a sound scan. */
final class InspectCommand {
  private InspectCommand() {}

  static int run(Run run) {
    run.anyOutput("save-flags", Endings.TEXT);
    Path plot = run.output("plot", ".png", ".svg");
    Hints.save(run, run.flags.values, Set.of());
    FileContent content = run.inputs.content(run.flags.files.get(0));
    run.summary.put("file", content.name());
    run.summary.put("format", content.format());
    if (content.samples().isEmpty()) {
      listChecks(run, content.patterns().stream().map(FarField::setup));
      content
          .patterns()
          .forEach(pattern -> run.result(pattern.frequency()).putAll(Results.of(pattern)));
      run.plotOneOf(
          content.patterns().size(),
          plot,
          () ->
              PatternPlot.of(
                  content.name(),
                  Pattern.Sampled.of(content.patterns().get(content.patterns().size() / 2))));
      return 0;
    }
    boolean phased = content.samples().get(0).hasPhase();
    List<Scan> scans =
        phased
            ? run.inputs.scans(content)
            : content.samples().stream().map(run.inputs::amplitudes).toList();
    Scan middle = scans.get(scans.size() / 2);
    run.plotOneOf(
        scans.size(),
        plot,
        () ->
            ScanPlots.of(
                Path.of(content.name()).getFileName() + ", " + Text.frequency(middle.frequency()),
                middle,
                phased,
                run.inputs.findings(middle.frequency()).gate()));
    Scan first = scans.get(0);
    Grid grid = first.grid();
    run.summary.put("grid", ScanChecks.describe(first));
    run.summary.put("polarisations", grid.components());
    if (grid.components() == 1) {
      run.summary.put("polarisation", first.setup().polarisation().name().toLowerCase(Locale.ROOT));
    }
    run.summary.put("units", first.setup().absolute() ? "V/m" : "the scan's own");
    run.summary.put("distance_m", first.setup().distance());
    run.summary.put("step_x_m", grid.x().step());
    run.summary.put("step_y_m", grid.y().step());
    if (run.flags.has("json")) {
      run.summary.putAll(Map.of("nx", grid.x().count(), "ny", grid.y().count()));
    }
    listChecks(run, scans.stream().map(Scan::setup));
    if (!phased) {
      scans.forEach(plane -> run.result(plane.frequency()).putAll(Results.amplitudes(plane)));
      return 0;
    }
    if (!run.flags.has("gate")) {
      Ripple.advice(scans).forEach(run::warn);
    }
    Optional<Backlash> backlash = Backlash.find(scans);
    backlash.ifPresent(
        found -> run.warn(content.name() + ": " + found + ". Remove that with --backlash auto."));
    for (Inspection check :
        run.workers.map(scans.size(), f -> inspect(run.inputs.source(scans.get(f)), run))) {
      Map<String, Object> result = run.result(check.scan().frequency());
      result.putAll(Results.of(check, backlash));
      result.putAll(run.findings(check.scan().frequency()));
    }
    return 0;
  }

  private static Inspection inspect(Source source, Run run) {
    ErrorBudget asked = run.budget(source);
    return Inspection.of(
        source,
        asked == null ? ErrorBudget.quick(source, ErrorBudget.Stated.NONE, run.threads) : asked);
  }

  /** Lists each check as it came out at its worst frequency. */
  private static void listChecks(Run run, Stream<Setup> setups) {
    List<Check> checks =
        Check.worstOfEach(setups.flatMap(setup -> setup.checks().stream()).toList());
    run.summary.putAll(
        run.flags.has("json") ? CheckResults.keys(checks) : CheckResults.words(checks));
  }
}

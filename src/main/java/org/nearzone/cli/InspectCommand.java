package org.nearzone.cli;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.format.Content;
import org.nearzone.report.Results;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.scan.Inspection;
import org.nearzone.scan.ScanChecks;
import org.nearzone.spectrum.Source;

/** What a file holds, and whether it is a sound scan. */
final class InspectCommand {
  private InspectCommand() {}

  static int run(Run run) {
    run.output("save-flags");
    Hints.save(run, run.flags.values, Set.of());
    Content content = run.inputs.content(run.flags.files.get(0));
    run.summary.put("file", content.name());
    run.summary.put("format", content.format());
    if (content.samples().isEmpty()) {
      content
          .patterns()
          .forEach(pattern -> run.result(pattern.frequency()).putAll(Results.of(pattern)));
      return 0;
    }
    List<Scan> scans = run.inputs.scans(content);
    Scan first = scans.get(0);
    Grid grid = first.grid();
    run.summary.put("grid", ScanChecks.describe(first));
    run.summary.put("polarisations", grid.components());
    run.summary.put("units", first.setup().absolute() ? "V/m" : "the scan's own");
    run.summary.put("distance_m", first.setup().distance());
    run.summary.put("step_x_m", grid.x().step());
    run.summary.put("step_y_m", grid.y().step());
    if (run.flags.has("json")) {
      run.summary.putAll(Map.of("nx", grid.x().count(), "ny", grid.y().count()));
    }
    for (Inspection check :
        run.workers.map(scans.size(), f -> inspect(Source.of(scans.get(f)), run))) {
      run.result(check.scan().frequency())
          .putAll(
              Results.of(
                  check, run.inputs.residualDb(check.scan().frequency()).orElse(Double.NaN)));
    }
    return 0;
  }

  private static Inspection inspect(Source source, Run run) {
    return Inspection.of(
        source, ErrorBudget.of(source, run.inputs.statedErrors(source.wavelength()), run.threads));
  }
}

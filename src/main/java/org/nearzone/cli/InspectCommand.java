package org.nearzone.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.format.Content;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.scan.ScanChecks;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.ValidRegion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What a file holds, and whether it is a sound scan. */
@Command(description = "Show what a file holds, whether it is a sound scan, and what limits it.")
final class InspectCommand extends Task {
  @Parameters(paramLabel = "SCAN", description = "The file.")
  Path file = Path.of("");

  @Mixin FileFlags flags = new FileFlags();
  @Mixin ScanFlags scanning = new ScanFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();

  @Override
  int run(Run run) {
    Content content = flags.read(file, true, run);
    run.summary.put("file", content.name());
    run.summary.put("format", content.format());
    if (content.samples().isEmpty()) {
      content.patterns().forEach(pattern -> describe(pattern, run));
      return 0;
    }
    List<Scan> scans = scanning.scans(content, flags, run);
    ScanChecks.warn(scans, run::warn);
    Scan first = scans.get(0);
    Grid grid = first.grid();
    run.summary.put("grid", ScanChecks.describe(first));
    run.summary.put("polarisations", grid.components());
    run.summary.put("units", first.setup().absolute() ? "V/m" : "the scan's own");
    run.summary.put("distance_m", first.setup().distance());
    run.summary.put("step_x_m", grid.x().step());
    run.summary.put("step_y_m", grid.y().step());
    if (json) {
      run.summary.putAll(Map.of("nx", grid.x().count(), "ny", grid.y().count()));
    }
    List<Map<String, Object>> figures = run.workers.map(scans.size(), f -> describe(scans.get(f)));
    for (int f = 0; f < scans.size(); f++) {
      run.result(scans.get(f).frequency()).putAll(figures.get(f));
    }
    return 0;
  }

  private Map<String, Object> describe(Scan scan) {
    Source source = Source.of(scan);
    Map<String, Object> out = new LinkedHashMap<>();
    out.put("step_x_lambda", scan.grid().x().step() / scan.wavelength());
    out.put("step_y_lambda", scan.grid().y().step() / scan.wavelength());
    out.put("peak_db", Physics.db(source.level().peak()));
    out.put("edge_level_db", Physics.db(scan.edgeLevel()));
    out.put(
        scan.setup().diameter() > 0 ? "diameter_m" : "estimated_diameter_m",
        ValidRegion.diameter(scan));
    out.put(
        "valid_angle_deg",
        Double.isNaN(scan.setup().distance()) ? Double.NaN : source.validity().degrees());
    out.put("residual_db", scanning.residuals.getOrDefault(scan.frequency(), Double.NaN));
    ErrorBudget uncertainty = new ErrorBudget(scan, budget.stated(scan.wavelength()), threads);
    out.put("noise_floor_db", Physics.db(uncertainty.noise() / source.level().peak()));
    double[] terms = ScanChecks.budget(source, uncertainty);
    int leading = 1;
    for (int t = 1; t < terms.length; t++) {
      out.put(
          "uncertainty_" + ErrorBudget.TERMS.get(t - 1) + "_db",
          terms[t] > -250 ? terms[t] : Double.NaN);
      leading = terms[t] > terms[leading] ? t : leading;
    }
    out.put("uncertainty_db", terms[0]);
    out.put("leading_term", ErrorBudget.TERMS.get(leading - 1));
    out.put(
        "next_scan",
        terms[0] < -90
            ? "nothing needs to change"
            : ScanChecks.advice(ErrorBudget.TERMS.get(leading - 1), scan));
    return out;
  }

  private static void describe(FarField pattern, Run run) {
    Directions grid = pattern.directions();
    Map<String, Object> result = run.result(pattern.frequency());
    result.put("holds", "a far-field pattern, for --pattern, --probe or compare");
    result.put("components", pattern.values().length);
    for (double[] axis : List.of(grid.first(), grid.second())) {
      result.put(
          result.containsKey(grid.kind().first) ? grid.kind().second : grid.kind().first,
          axis.length
              + " values from "
              + Text.number(axis[0], 5)
              + " to "
              + Text.number(axis[axis.length - 1], 5)
              + " "
              + grid.kind().unit);
    }
    result.put(
        "peak_db",
        Physics.powerDb(
            IntStream.range(0, grid.size()).mapToDouble(pattern::intensity).max().orElse(0)));
  }
}

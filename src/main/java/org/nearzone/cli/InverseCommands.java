package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Samples;
import org.nearzone.inverse.ArrayDiagnosis;
import org.nearzone.inverse.Retrieval;
import org.nearzone.report.Listing;
import org.nearzone.report.Names;
import org.nearzone.report.Results;
import org.nearzone.report.ScanPlots;
import org.nearzone.spectrum.Source;

/** The commands that solve for what lies behind a scan. */
final class InverseCommands {
  private InverseCommands() {}

  static int elements(Run run) {
    Path output = run.output("output", ".csv", ".png", ".svg");
    Path plot = run.output("plot", ".png", ".svg");
    if (run.flags.has("reconstruct")) {
      run.warn("--reconstruct has no effect: elements fits its own sources, on the layout.");
      run.flags.values.remove("reconstruct");
    }
    List<Source> sources = run.sources(run.flags.files.get(0));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Source source : sources) {
      NamedRows<Samples> layout =
          run.inputs.layout(Path.of(run.flags.text("layout")), source.frequency());
      ArrayDiagnosis array =
          ArrayDiagnosis.of(
              source.scan().orElseThrow(),
              layout.value(),
              run.workers,
              () -> run.fitting(5L * sources.size()));
      array.warnings().forEach(run::warn);
      Map<String, Object> result = run.result(source.frequency());
      result.putAll(run.findings(source.frequency()));
      result.putAll(Results.of(array));
      result.put(
          "elements",
          Names.given(array.elements().stream().map(Results::of).toList(), layout.names()));
      List<Map<String, Object>> own = new ArrayList<>();
      for (ArrayDiagnosis.Element element : array.elements()) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("frequency_hz", source.frequency());
        row.put("element", own.size() + 1);
        if (!layout.names().isEmpty()) {
          row.put("name", layout.name(own.size()));
        }
        row.putAll(Results.of(element));
        own.add(row);
      }
      rows.addAll(own);
      run.say(run.title(source) + ". " + array.headline());
      Listing.table(
              own.stream()
                  .filter(row -> sources.size() == 1 || !"ok".equals(row.get("status")))
                  .toList())
          .forEach(run::say);
      if (source.equals(sources.get(sources.size() / 2))) {
        run.plotOneOf(sources.size(), plot, () -> ScanPlots.of(run.title(source), array));
        run.plotOneOf(
            sources.size(),
            Run.endsWith(output, ".csv") ? null : output,
            () -> ScanPlots.of(run.title(source), array));
      }
    }
    if (output != null && Run.endsWith(output, ".csv")) {
      run.writeRows(output, rows);
    }
    return 0;
  }

  static int retrieve(Run run) {
    Path output = run.required("output", ".csv", ".nc");
    run.output("plot", ".png", ".svg");
    List<Retrieval> all = run.inputs.retrieve(run.flags.files);
    for (Retrieval one : all) {
      one.warnings().forEach(run::warn);
      run.result(one.scan().frequency()).putAll(Results.of(one));
    }
    ConvertCommand.write(
        all.stream().map(Retrieval::scan).toList(),
        "phase retrieved from the amplitudes of " + run.flags.files,
        output,
        run);

    return 0;
  }
}

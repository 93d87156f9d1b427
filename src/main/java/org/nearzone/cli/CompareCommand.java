package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.nearzone.compare.AppliedCorrections;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.Measurement;
import org.nearzone.compare.ScannerFit;
import org.nearzone.field.InputException;
import org.nearzone.field.Units;
import org.nearzone.report.CompareReport;
import org.nearzone.report.Listing;
import org.nearzone.report.Overlay;
import org.nearzone.report.OverlayData;
import org.nearzone.report.Results;
import org.nearzone.scan.Ripple;
import org.nearzone.spectrum.Source;

/** Prediction against measurement. */
final class CompareCommand {
  private CompareCommand() {}

  static int run(Run run) {
    Flags flags = run.flags;
    List<Path> files = flags.files;
    files.forEach(run::opening);
    Path output = run.output("output", ".html", ".htm");
    Path plot = run.output("plot", ".png", ".svg");
    Path numbers =
        flags.has("csv") || output == null
            ? run.anyOutput("csv", Endings.TABLE)
            : run.beside(output, ".results.csv");
    Path record = output == null ? null : run.beside(output, ".results.json");
    Path learned = run.anyOutput("learn-scanner", Endings.TEXT);
    if (learned != null && flags.has("scanner")) {
      throw new InputException(
          "--learn-scanner works on the scanner's own labels. Drop --scanner.");
    }
    double bar =
        flags.has("fail-above")
            ? Units.decibels(flags.text("fail-above"), "--fail-above")
            : Double.NaN;
    boolean scanless =
        run.inputs.namesSource()
            || (files.size() == 1 && flags.has("diameter") && flags.has("freq"));
    if (!scanless && files.size() < 2) {
      throw new InputException(
          "compare needs the scan and at least one measured file, as in: nearzone compare scan.csv"
              + " far.csv -o report.html");
    }
    List<Source> sources = run.sources(scanless ? null : files.get(0));
    List<Measurement> measured =
        files.stream()
            .skip(scanless ? 0 : 1)
            .map(file -> run.inputs.measurement(file, sources))
            .toList();
    AppliedCorrections applied =
        new AppliedCorrections(
            Units.fraction(flags.text("measured-z-scale", "1"), "--measured-z-scale"),
            flags.text("measured-axes", "x,y"),
            flags.has("measured-conjugate"),
            flags.has("conjugate"));
    Comparison comparison;
    try (Progress progress = run.progress("compare", measured.size())) {
      comparison =
          Comparison.of(
                  sources, measured, run::budget, run.threads, () -> progress.step(0), applied)
              .withBar(bar);
    }
    List<String> findings = comparison.findings();
    comparison.warnings().forEach(run::warn);
    if (!flags.has("gate")) {
      Ripple.advice(sources.stream().flatMap(source -> source.scan().stream()).toList())
          .forEach(run::warn);
    }
    for (Map<String, Object> keys : Results.of(comparison)) {
      Map<String, Object> result = run.result(0);
      result.putAll(keys);
      sources.stream()
          .filter(s -> Double.valueOf(s.frequency()).equals(keys.get("frequency_hz")))
          .forEach(s -> result.putAll(run.findings(s.frequency())));
    }
    run.summary.put("verdict", comparison.headline());
    run.summary.put("worst_error_db", comparison.worstErrorDb());
    run.summary.put("findings", findings);
    run.summary.put("notes", comparison.notes());
    run.say(comparison.headline());
    findings.forEach(finding -> run.say("- " + finding));
    if (sources.size() > 1) {
      run.say("");
      Listing.table(Listing.sweep(run.results())).forEach(run::say);
    }
    if (learned != null) {
      ScannerFit fit = ScannerFit.of(comparison);
      run.outputs.write(learned, fit.scanner().text());
      run.summary.putAll(Results.of(fit));
      Listing.of(Results.of(fit), List.of()).forEach(run::say);
    }
    List<OverlayData> views =
        plot == null && output == null
            ? List.of()
            : CompareReport.views(comparison, sources.size());
    run.plot(plot, () -> Overlay.of(views));
    if (output != null && record != null) {
      run.outputs.write(output, CompareReport.html(comparison, views, run.provenance()));
      run.outputs.write(record, run.json() + "\n");
    }
    if (numbers != null) {
      run.writeResults(numbers);
    }
    return comparison.verdict() == Comparison.Verdict.FAIL ? 3 : 0;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.InputException;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.FileContent;
import org.nearzone.format.netcdf.PatternWriter;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Sheet;
import org.nearzone.report.PatternPlot;
import org.nearzone.report.ScanPlots;
import org.nearzone.scan.Resampling;
import org.nearzone.scan.ScanChecks;
import org.nearzone.spectrum.Source;

/** Any source as the table or NetCDF. */
final class ConvertCommand {
  private ConvertCommand() {}

  static int run(Run run) {
    Flags flags = run.flags;
    Path output = run.required("output", ".csv", ".nc");
    run.output("plot", ".png", ".svg");
    Path file = flags.file();
    if (file == null
        || run.inputs.namesSource()
        || flags.has("reconstruct")
        || flags.hasAny("level")
        || flags.hasAny("across")) {
      List<Scan> scans = resampled(run.sources(file), file != null, run);
      write(
          scans,
          (file == null ? "simulated scan of " : "processed from ") + run.summary.get("source"),
          output,
          run);
      return 0;
    }
    FileContent content = run.inputs.content(file);
    if (content.samples().isEmpty()) {
      patterns(content, output, run);
    } else if (Run.endsWith(output, ".csv")
        && !flags.hasAny("scan")
        && !flags.has("plot")
        && !content.samples().get(0).isFlat()) {
      content.samples().forEach(samples -> samples.requireSound("Mend the sample."));
      ScanWriter.table(run.outputs, output, "converted from " + file, content.samples());
    } else {
      write(run.inputs.scans(content), "converted from " + file, output, run);
    }
    return 0;
  }

  /** Each source on a plane: the scan's own, or --distance in front of a pattern or a model. */
  private static List<Scan> resampled(List<Source> sources, boolean scanned, Run run) {
    Source top = sources.get(sources.size() - 1);
    double wavelength = Run.wavelength(sources);
    double z =
        scanned
            ? top.setup().plane()
            : run.flags.has("distance")
                ? Units.length(run.flags.text("distance"), wavelength, "--distance")
                : Resampling.distance(top);
    Cuts axes =
        scanned
            ? run.flags.across(top.x(), top.y(), wavelength)
            : run.flags.across(Resampling.axis(top, z), Resampling.axis(top, z), wavelength);
    return sources.stream()
        .map(
            source ->
                Resampling.scan(
                    source,
                    new Sheet(axes.x(), axes.y(), scanned ? source.setup().plane() : z),
                    run.threads))
        .toList();
  }

  /** Writes scans as the output's ending says. */
  static void write(List<Scan> scans, String title, Path output, Run run) {
    run.summary.put("grid", ScanChecks.describe(scans.get(0)));
    if (!run.flags.command.equals("retrieve")) {
      scans.forEach(one -> run.result(one.frequency()).putAll(run.findings(one.frequency())));
    }
    Scan middle = scans.get(scans.size() / 2);
    run.plotOneOf(
        scans.size(),
        run.flags.path("plot"),
        () ->
            ScanPlots.of(
                title.replaceFirst(" (from|of) .*", "") + ", " + Text.frequency(middle.frequency()),
                middle,
                true,
                run.inputs.findings(middle.frequency()).gate()));
    if (Run.endsWith(output, ".csv")) {
      ScanWriter.table(
          run.outputs, output, title, scans.stream().map(one -> Samples.of("", one)).toList());
    } else {
      Map<String, Object> attributes = run.attributes();
      attributes.put("title", title);
      ScanWriter.netcdf(run.outputs, output, attributes, scans);
    }
  }

  private static void patterns(FileContent content, Path output, Run run) {
    if (!content.patterns().get(0).hasPhase()) {
      throw InputException.at(
          content.name(),
          0,
          "the pattern has no phase, and converting it would invent one. Use it as it is, with"
              + " compare.");
    }
    List<Pattern.Sampled> fields = content.patterns().stream().map(Pattern.Sampled::of).toList();
    run.plotOneOf(
        fields.size(),
        run.flags.path("plot"),
        () -> PatternPlot.of(content.name(), fields.get(fields.size() / 2)));
    if (Run.endsWith(output, ".csv")) {
      PatternWriter.csv(run.outputs, output, fields);
    } else {
      PatternWriter.netcdf(run.outputs, output, run.attributes(), fields);
    }
  }
}

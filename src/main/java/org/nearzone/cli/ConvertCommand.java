package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Units;
import org.nearzone.field.Validity;
import org.nearzone.format.Content;
import org.nearzone.format.netcdf.PatternWriter;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ScanChecks;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Any source as the table or NetCDF. */
@Command(
    description = "Write a file as the table or NetCDF, or a model's or pattern's simulated scan.")
final class ConvertCommand extends Task {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCAN",
      description = "The file, unless the source is a pattern or a model.")
  @Nullable Path scan;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "The file to write: .csv or .nc.")
  Path output = Path.of("");

  @Mixin RangeFlags layout = new RangeFlags();
  @Mixin SourceFlags source = new SourceFlags();

  @Override
  int run(Run run) {
    boolean table = run.output(output, ".csv", ".nc").equals(".csv");
    List<Scan> scans = new ArrayList<>();
    String title = "converted from " + scan;
    if (scan != null
        && !source.isComplete()
        && !source.level.needsScan()
        && (source.level.power + source.level.gain).isEmpty()
        && (layout.span + layout.step + layout.through).isEmpty()) {
      Content content = source.file.read(scan, true, run);
      if (content.samples().isEmpty()) {
        patterns(content, table, run);
        return 0;
      }
      if (table
          && !source.scanning.isSet(source.file)
          && Interval.of(content.samples().get(0).z()).width()
              > 0.01 * content.samples().get(0).wavelength()) {
        content.samples().forEach(samples -> samples.requireSound("Mend the sample."));
        ScanWriter.table(run.outputs, output, title, content.samples());
        return 0;
      }
      scans.addAll(source.scanning.scans(content, source.file, run));
    } else {
      List<Source> loaded = source.load(scan, run);
      title = (scan == null ? "simulated scan of " : "processed from ") + run.summary.get("source");
      loaded.forEach(
          one ->
              scans.add(
                  sampled(one, loaded.get(loaded.size() - 1), SourceFlags.wavelength(loaded))));
    }
    run.summary.put("grid", ScanChecks.describe(scans.get(0)));
    scans.forEach(one -> run.result(one.frequency()));
    if (table) {
      ScanWriter.table(
          run.outputs, output, title, scans.stream().map(one -> Samples.of("", one)).toList());
    } else {
      Map<String, Object> attributes = run.attributes();
      attributes.put("title", title);
      ScanWriter.netcdf(run.outputs, output, attributes, scans);
    }
    return 0;
  }

  /**
   * A source's field on a plane: the scan's own, or --distance (default 3λ) in front of any other.
   */
  private Scan sampled(Source from, Source top, double wavelength) {
    double z =
        scan != null
            ? from.spectrum().plane()
            : source.file.distance.isEmpty()
                ? 3 * top.wavelength()
                : Units.length(source.file.distance, wavelength, "--distance");
    double span =
        2.5 * Math.max(top.validity().halfX(), top.validity().halfY())
            + 3.5 * z
            + 8 * top.wavelength();
    Axis wide = Axis.centred(0, span, 0.48 * top.wavelength());
    Cuts axes =
        layout.cuts(scan == null ? wide : top.x(), scan == null ? wide : top.y(), wavelength);
    Limits.requireSamples(
        (double) axes.x().count() * axes.y().count(),
        "The simulated scan (set its --span and --step)");
    // Samples that are only rescaled are kept as they are, evanescent waves and all.
    Grid field =
        from.spectrum()
            .samples()
            .filter(own -> scan != null && own.x().equals(axes.x()) && own.y().equals(axes.y()))
            .orElseGet(
                () ->
                    new Propagator(from, Settings.DEFAULT.withThreads(threads))
                        .plane(axes.x(), axes.y(), z));
    Setup setup = from.setup();
    return new Scan(
        from.frequency(),
        field.scaled(from.spectrum().components(), 1),
        scan == null ? setup.withDistance(z) : setup);
  }

  private void patterns(Content content, boolean table, Run run) {
    List<PatternWriter.Entry> entries =
        content.patterns().stream()
            .map(
                p ->
                    new PatternWriter.Entry(
                        p,
                        Phasors.stronger(p.values()),
                        Double.NaN,
                        new Validity(0, 0, 0, 0, Math.PI / 2, Math.PI / 2)))
            .toList();
    if (!content.patterns().get(0).hasPhase()) {
      throw InputException.at(
          content.name(),
          0,
          "the pattern has no phase, and converting it would invent one. Use it as it is, with"
              + " compare.");
    }
    if (table) {
      PatternWriter.csv(run.outputs, output, entries);
    } else {
      PatternWriter.netcdf(run.outputs, output, run.attributes(), entries);
    }
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The field in the aperture. */
@Command(
    description = "Show the aperture's amplitude and phase, in which faulty elements stand out.")
final class HologramCommand extends Task {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCAN",
      description = "The scan, unless the source is a pattern.")
  @Nullable Path scan;

  @Option(
      names = {"-o", "--output"},
      order = 1,
      required = true,
      paramLabel = "FILE",
      description = "A picture (.png or .svg) or the field (.nc).")
  Path output = Path.of("");

  @Mixin RangeFlags layout = new RangeFlags();
  @Mixin SourceFlags source = new SourceFlags();

  @Override
  int run(Run run) {
    boolean picture = !run.output(output, ".png", ".svg", ".nc").equals(".nc");
    List<Source> loaded = source.load(scan, run);
    Source top = loaded.get(loaded.size() - 1);
    if (Double.isNaN(top.setup().distance())) {
      throw new InputException(
          "A hologram needs the distance from the aperture to the scan. Give it with --distance.");
    }
    double span =
        Math.min(
            Math.max(top.x().width(), top.y().width()),
            3 * Math.max(top.validity().halfX(), top.validity().halfY()));
    double step = Math.max(span / 500, Math.min(top.wavelength() / 4, span / 120));
    Cuts axes =
        layout.cuts(
            Axis.centred(top.x().centre(), span, step),
            Axis.centred(top.y().centre(), span, step),
            SourceFlags.wavelength(loaded));
    List<Scan> planes = new ArrayList<>();
    for (Source from : picture ? List.of(loaded.get(loaded.size() / 2)) : loaded) {

      Grid field =
          new Propagator(from, Settings.DEFAULT.withTolerance(-60).withThreads(threads))
              .plane(axes.x(), axes.y(), 0);
      planes.add(
          new Scan(
              from.frequency(),
              field.scaled(from.spectrum().components(), 1),
              from.setup().withDistance(0)));
      source
          .result(from, run)
          .put(
              "resolution_m",
              from.wavelength() / (2 * Math.sin(Math.toRadians(from.validity().degrees()))));
    }
    try (Outputs scratch = new Outputs(List.of())) {
      ScanWriter.netcdf(
          picture ? scratch : run.outputs, output, source.attributes(top, run), planes);
      run.plot(
          picture ? output : null, () -> ResultPlots.of(scratch.stage(output), new PlotCommand()));
    }
    return 0;
  }
}

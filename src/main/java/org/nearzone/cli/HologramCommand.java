package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.nearzone.farfield.Hologram;
import org.nearzone.farfield.Wavefront;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.plot.Figure;
import org.nearzone.propagation.Cuts;
import org.nearzone.report.ResultPlots;
import org.nearzone.report.Results;
import org.nearzone.report.ScanPlots;
import org.nearzone.spectrum.Source;

/** The field in the aperture. */
final class HologramCommand {
  private HologramCommand() {}

  static int run(Run run) {
    if (!run.flags.has("output") && !run.flags.has("plot")) {
      throw new InputException("Say where the hologram goes: -o FILE, or --plot FILE.");
    }
    boolean named = run.flags.has("output");
    Path plot = named ? run.output("plot", ".png", ".svg") : null;
    Path output =
        named
            ? run.required("output", ".png", ".svg", ".nc")
            : run.required("plot", ".png", ".svg");
    boolean picture = !Run.endsWith(output, ".nc");
    List<Source> sources = run.sources(run.flags.file());
    Source top = sources.get(sources.size() - 1);
    Source middle = sources.get(sources.size() / 2);
    Cuts axes =
        run.flags.across(Hologram.axis(top, 0), Hologram.axis(top, 1), Run.wavelength(sources));
    List<Scan> planes = new ArrayList<>();
    List<Wavefront> fronts = new ArrayList<>();
    for (Source source : picture ? List.of(middle) : sources) {
      Hologram hologram = Hologram.of(source, axes.x(), axes.y(), run.threads);
      Map<String, Object> result = run.result(source);
      result.put("resolution_m", hologram.resolution());
      if (run.flags.has("flatten")) {
        Wavefront front = Wavefront.of(hologram);
        result.putAll(Results.of(front));
        fronts.add(front);
        hologram = front.flattened();
      }
      planes.add(hologram.field());
    }
    try (Outputs scratch = new Outputs(List.of())) {
      Outputs store = picture ? scratch : run.outputs;
      ScanWriter.netcdf(store, output, FieldWriter.described(run.attributes(), top), planes);
      Supplier<Figure> figure =
          () ->
              fronts.isEmpty()
                  ? ResultPlots.of(store.stage(output), ResultPlots.Choice.DEFAULT)
                  : ScanPlots.of(run.title(middle), fronts.get(fronts.size() / 2));
      run.plotOneOf(sources.size(), picture ? output : null, figure);
      run.plotOneOf(sources.size(), plot, figure);
    }
    return 0;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.nearzone.farfield.Hologram;
import org.nearzone.field.Scan;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.format.netcdf.ScanWriter;
import org.nearzone.propagation.Cuts;
import org.nearzone.report.ResultPlots;
import org.nearzone.spectrum.Source;

/** The field in the aperture. */
final class HologramCommand {
  private HologramCommand() {}

  static int run(Run run) {
    Path output = run.required("output", ".png", ".svg", ".nc");
    boolean picture = !Run.endsWith(output, ".nc");
    List<Source> sources = run.sources(run.flags.file());
    Source top = sources.get(sources.size() - 1);
    Cuts axes =
        run.flags.across(Hologram.axis(top, 0), Hologram.axis(top, 1), Run.wavelength(sources));
    List<Scan> planes = new ArrayList<>();
    for (Source source : picture ? List.of(sources.get(sources.size() / 2)) : sources) {
      Hologram hologram = Hologram.of(source, axes.x(), axes.y(), run.threads);
      planes.add(hologram.field());
      run.result(source).put("resolution_m", hologram.resolution());
    }
    try (Outputs scratch = new Outputs(List.of())) {
      ScanWriter.netcdf(
          picture ? scratch : run.outputs,
          output,
          FieldWriter.described(run.attributes(), top),
          planes);
      run.plot(
          picture ? output : null,
          () -> ResultPlots.of(scratch.stage(output), ResultPlots.Choice.DEFAULT));
    }
    return 0;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.format.FileContent;
import org.nearzone.format.netcdf.ResultFile;
import org.nearzone.report.ResultPlots;
import org.nearzone.report.ScanPlots;

/** Pictures of a NetCDF result. */
final class PlotCommand {
  private PlotCommand() {}

  static int run(Run run) {
    Flags flags = run.flags;
    run.opening(flags.files.get(0));
    if (!Run.endsWith(flags.files.get(0), ".nc")
        && flags.values.keySet().stream().noneMatch(Set.of("kind", "z", "normalised")::contains)
        && !ResultFile.isNetcdf(flags.files.get(0))) {
      Path picture = run.required("output", ".png", ".svg");
      FileContent content = run.inputs.content(flags.files.get(0));
      Samples middle = content.requireSamples().get(content.samples().size() / 2);
      run.plotOneOf(
          content.samples().size(),
          picture,
          () ->
              ScanPlots.of(
                  Path.of(content.name()).getFileName() + ", " + Text.frequency(middle.frequency()),
                  run.inputs.amplitudes(middle),
                  middle.hasPhase(),
                  Optional.empty()));
      return 0;
    }
    ResultPlots.Choice choice =
        new ResultPlots.Choice(
            flags.choice("kind", ResultPlots.Kind.AUTO),
            flags.text("z"),
            flags.text("freq"),
            flags.has("normalised"),
            flags.text("diameter"),
            flags.text("depth", "60"));
    run.plot(
        run.output("output", ".png", ".svg"), () -> ResultPlots.of(flags.files.get(0), choice));
    try (ResultFile file = new ResultFile(flags.files.get(0))) {
      run.drawsOneOf(flags.has("freq") ? 1 : file.values("frequency").length);
    }
    return 0;
  }
}

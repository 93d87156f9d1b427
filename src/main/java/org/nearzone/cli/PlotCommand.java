package org.nearzone.cli;

import org.nearzone.report.ResultPlots;

/** Pictures of a NetCDF result. */
final class PlotCommand {
  private PlotCommand() {}

  static int run(Run run) {
    Flags flags = run.flags;
    run.opening(flags.files.get(0));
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
    return 0;
  }
}

package org.nearzone.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Pictures of a NetCDF result. */
@Command(description = "Draw a NetCDF result as PNG or SVG.")
final class PlotCommand extends Task {
  enum Kind {
    AUTO,
    CUTS,
    SECTION,
    PLANE
  }

  @Parameters(
      paramLabel = "F.nc",
      description = "A file that predict, farfield, hologram or convert wrote.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The picture: .png or .svg.")
  Path output = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "cuts, section or plane (default: what suits the file).")
  Kind kind = Kind.AUTO;

  @Option(
      names = "--z",
      paramLabel = "RANGE",
      description = "The nearest stored ranges to these are drawn, as cuts or a plane.")
  String ranges = "";

  @Option(
      names = "--freq",
      paramLabel = "F",
      description = "The frequency to draw (default: the middle one).")
  String freq = "";

  @Option(
      names = {"--normalised", "--normalized"},
      description = "Draw a section on z/(D^2/lambda) and y/D axes.")
  boolean normalised;

  @Option(
      names = "--diameter",
      paramLabel = "D",
      description = "The D of those axes (default: the file's).")
  String diameter = "";

  @Option(names = "--depth", paramLabel = "DB", description = "How many dB to show (default: 60).")
  String depth = "60";

  @Override
  int run(Run run) {
    run.input(file);
    run.output(output, ".png", ".svg");
    run.plot(output, () -> ResultPlots.of(file, this));
    return 0;
  }
}

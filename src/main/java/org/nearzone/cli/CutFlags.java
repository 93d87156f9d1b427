package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.FarFieldOptions;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.format.Endings;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.report.CutStyle;
import org.nearzone.report.FarFieldView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that draw a pattern's E-plane and H-plane cuts. */
@Command(optionListHeading = "E- and H-plane cuts")
final class CutFlags {
  @Option(
      names = "--cuts",
      paramLabel = "FILE",
      description =
          "Draw both cuts as .png or .svg, with up to six frequencies overlaid and any mask.")
  @Nullable Path file;

  @Option(names = "--polar", description = "Draw them on polar axes.")
  boolean polar;

  @Option(
      names = {"--normalised", "--normalized"},
      description = "Draw them in dB from each one's own peak, and not in dBi.")
  boolean normalised;

  @Option(
      names = "--overlay",
      paramLabel = "SCAN",
      description = "Overlay another unit, which is read with the same flags; may be repeated.")
  List<Path> others = new ArrayList<>();

  /** Checks early that the picture can be written. */
  void stage(Run run) {
    run.stage(file, Endings.PICTURE);
    run.idle.when(file == null, "it is for --cuts", "polar", "normalised", "overlay");
  }

  /** Draws a far field's cuts, and those of the other units. */
  void write(FarFieldResult result, Run run) {
    if (file == null) {
      return;
    }
    List<FarFieldResult> units = new ArrayList<>(List.of(result));
    for (Path other : Converters.given(others)) {
      Context own = run.context.about(other + ": ");
      units.add(
          FarFieldResult.of(
              new Pipeline(result.sweep().options(), own).ofOtherUnit(other),
              FarFieldOptions.DEFAULT,
              own));
    }
    CutStyle flat = normalised ? CutStyle.NORMALISED : CutStyle.ABSOLUTE;
    CutStyle round = normalised ? CutStyle.POLAR_NORMALISED : CutStyle.POLAR;
    run.writer.picture(file, FarFieldView.cuts(units, polar ? round : flat, run.context::warn));
  }
}

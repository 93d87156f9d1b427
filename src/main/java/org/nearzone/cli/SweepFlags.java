package org.nearzone.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nearzone.format.Endings;
import org.nearzone.report.ResultView;
import org.nearzone.report.SweepPlot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that save a result's figures against frequency. */
@Command(optionListHeading = "Sweeps")
final class SweepFlags {
  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Write a row of figures for each frequency.")
  @Nullable Path csv;

  @Option(
      names = "--sweep-plot",
      paramLabel = "FILE",
      description = "Draw the figures against frequency, as .png or .svg.")
  @Nullable Path plot;

  /** Checks early that those files can be written. */
  void stage(Run run) {
    run.stageAny(csv, Endings.TABLE);
    run.stage(plot, Endings.PICTURE);
  }

  void write(ResultView view, Run run) {
    if (csv != null) {
      run.writer.csv(csv, view.rows());
    }
    if (plot != null) {
      run.writer.picture(plot, SweepPlot.of(view.rows()));
    }
  }
}

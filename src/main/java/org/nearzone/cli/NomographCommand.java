package org.nearzone.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.NomographResult;
import org.nearzone.field.Length;
import org.nearzone.field.Numbers;
import org.nearzone.format.Endings;
import org.nearzone.report.NomographView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A taper's chart of power density. */
@Command(
    name = "nomograph",
    description = "Draw a taper's size-independent chart of power density, with its peak constant.",
    footer = {
      "nearzone nomograph --taper parabolic:2 -o chart.png",
      "nearzone nomograph --taper parabolic:1 --edge -10dB -o chart.csv"
    })
final class NomographCommand implements Subcommand {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The chart, as .png or .svg, or its values as .csv.")
  @Nullable Path output;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the chart, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = "--diameter",
      paramLabel = "D",
      description = "The size to compute it for (default: 100lambda).")
  @Nullable Length diameter;

  @Option(
      names = "--freq",
      paramLabel = "F",
      converter = Converters.Frequencies.class,
      description = "The frequency, if the size is not in wavelengths.")
  @Nullable Numbers frequencies;

  @Mixin ModelFlags model = new ModelFlags();

  @Override
  public ResultView run(Run run) {
    run.stage(output, List.of(".png", ".svg", ".csv"));
    run.stage(plot, Endings.PICTURE);
    NomographView view =
        new NomographView(NomographResult.of(model.options(frequencies, diameter), run.context));
    run.drawOneOf(1, plot, view::figure);
    if (output != null && Endings.of(output).equals(".csv")) {
      view.writeValues(run.outputs, output);
    } else {
      run.drawOneOf(1, output, view::figure);
    }
    return view;
  }
}

package org.nearzone.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.ModelResult;
import org.nearzone.aperture.OnAxis;
import org.nearzone.field.Length;
import org.nearzone.field.Lengths;
import org.nearzone.field.Numbers;
import org.nearzone.format.Endings;
import org.nearzone.report.ModelView;
import org.nearzone.report.ResultView;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The figures of a model antenna. */
@Command(
    name = "aperture",
    description = "Give a model's efficiencies, directivity, beam, on-axis density and focal spot.",
    footer = {
      "nearzone aperture --diameter 1m --freq 10GHz --feed 4 --f-over-d 0.4",
      "nearzone aperture --diameter 35in --freq 9450MHz --focus 17.2ft --plot focus.png"
    })
final class ApertureCommand implements Subcommand {
  /** Enough for the ring methods in to x = 0.05, where the usual table starts. */
  private static final int USUAL_RINGS = 50;

  @Option(names = "--diameter", paramLabel = "D", description = "A circular aperture's diameter.")
  @Nullable Length diameter;

  @Option(
      names = "--freq",
      paramLabel = "F",
      converter = Converters.Frequencies.class,
      description = "The frequency.")
  @Nullable Numbers frequencies;

  @Option(
      names = "--axial",
      paramLabel = "RANGE",
      description = "Tabulate on-axis Wp/Wa at these x = R lambda/a^2.")
  @Nullable Numbers axial;

  @Option(
      names = "--method",
      paramLabel = "M",
      description = "quadrature (default), finite-differences, superposition or exact.")
  @Nullable OnAxis method;

  @Option(
      names = "--rings",
      paramLabel = "N",
      description = "Rings for the two ring methods (default: 50).")
  @Nullable Integer rings;

  @Option(
      names = "--z",
      paramLabel = "RANGE",
      description = "Ranges for a focused beam's widths (default: round the focus).")
  @Nullable Lengths ranges;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw Wp/Wa, and a focused beam's widths, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.csv",
      description = "Write the --axial table.")
  @Nullable Path output;

  @Mixin ModelFlags model = new ModelFlags();

  @Override
  public ResultView run(Run run) {
    run.stage(plot, Endings.PICTURE);
    run.stage(output, List.of(".csv"));
    ModelResult.Axial table =
        axial == null && plot == null && output == null
            ? null
            : new ModelResult.Axial(
                axial,
                requireNonNullElse(method, OnAxis.QUADRATURE),
                requireNonNullElse(rings, USUAL_RINGS));
    ModelResult result =
        ModelResult.of(
            model.options(frequencies, diameter),
            table,
            model.focus == null ? null : ranges,
            run.context);
    ModelView view = new ModelView(result, axial != null && output == null);
    if (output != null) {
      view.writeAxial(run.outputs, output);
    }
    run.drawOneOf(result.frequencies().size(), plot, view::figure);
    run.idle.when(table == null, "it is for --axial, --plot or -o", "method", "rings");
    run.idle.when(
        method != OnAxis.FINITE_DIFFERENCES && method != OnAxis.SUPERPOSITION,
        "it is for the two ring methods",
        "rings");
    run.idle.when(model.focus == null, "it is for a focused beam", "z");
    return view;
  }
}

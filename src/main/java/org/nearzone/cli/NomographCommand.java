package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.format.Csv;
import org.nearzone.hazard.Nomograph;
import org.nearzone.plot.Colours;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import org.nearzone.plot.Surface;
import org.nearzone.propagation.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The size-independent chart of a taper. */
@Command(
    description = "Draw a taper's size-independent chart of power density, with its peak constant.")
final class NomographCommand extends Task {
  @Option(
      names = {"-o", "--output"},
      order = 1,
      paramLabel = "FILE",
      description = "The chart, as .png or .svg, or its values as .csv.")
  @Nullable Path output;

  @Option(
      names = "--diameter",
      order = 2,
      paramLabel = "D",
      description = "The size to compute it for (default: 100lambda).")
  String diameter = "";

  @Option(
      names = "--freq",
      order = 3,
      paramLabel = "F",
      description = "The frequency, if the size is not in wavelengths.")
  String freq = "";

  @Mixin ModelFlags flags = new ModelFlags();

  @Override
  int run(Run run) {
    String ending = run.output(output, ".png", ".svg", ".csv");
    String size = diameter.isEmpty() && flags.width.isEmpty() ? "100lambda" : diameter;
    boolean relative =
        (size + flags.width).endsWith("lambda")
            && (flags.focus.isEmpty() || flags.focus.endsWith("lambda"));
    List<Model> models = flags.models(size, freq.isEmpty() && relative ? "10GHz" : freq, run);
    Model model = models.get(0);
    if (models.size() > 1) {
      throw new InputException("A nomograph is drawn for one frequency. Give one --freq.");
    }
    if (model.size() < 29.99 * model.wavelength() || model.focus().isSet()) {
      run.warn(
          "The chart holds for other sizes only if the aperture is unfocused and 30 wavelengths or"
              + " more across.");
    }
    Nomograph chart = Nomograph.of(model, Settings.DEFAULT.withThreads(threads));
    run.summary.put("taper", model.taper().name());
    Map<String, Object> result = run.result(model.frequency());
    result.put("peak_constant_db", chart.constant());
    result.put("peak_z_normalised", chart.peakAt());
    int ny = chart.y().length;
    if (output != null && ending.equals(".csv")) {
      Csv.write(
          run.outputs,
          output,
          List.of(),
          List.of("z/(D^2/lambda)", "y/D", "level [dB]"),
          IntStream.range(0, chart.levels().length)
              .mapToObj(p -> List.of(chart.z()[p / ny], chart.y()[p % ny], chart.levels()[p])));
      return 0;
    }
    Surface surface = new Surface(chart.y(), chart.z(), chart.levels());
    run.plot(
        output,
        () ->
            new Figure(
                "Nomograph for the taper " + model.taper().name(),
                List.of(
                    new Panel(
                            fmt(
                                "Density for 1 W = chart + %.2f − 20 log(D in cm), in dB(mW/cm²);"
                                    + " 2.5 dB steps",
                                chart.constant()),
                            Scale.over("z / (D²/λ)", 0, 1),
                            Scale.over("y / D", 0, 4))
                        .map(
                            (z, y) -> z < chart.z()[0] ? Double.NaN : surface.between(y, z),
                            Scale.decibels("dB from the peak density", 70, 0),
                            Colours.STEPS)),
                1,
                640));
    return 0;
  }
}

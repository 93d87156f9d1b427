package org.nearzone.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nearzone.Prediction;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.FieldTable;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Window;
import org.nearzone.report.ResultPlots;
import org.nearzone.spectrum.Source;

/** Near-zone fields into NetCDF, or into a table. */
final class PredictCommand {
  private PredictCommand() {}

  static int run(Run run) {
    try (Outputs scratch = new Outputs(List.of())) {
      Path output = Objects.requireNonNull(run.anyOutput("output", List.of(".nc", ".csv")));
      // A table is made from the NetCDF, which is then not kept.
      boolean table = Run.endsWith(output, ".csv");
      Outputs store = table ? scratch : run.outputs;
      Path netcdf = table ? output.resolveSibling(output.getFileName() + ".nc") : output;
      Path plot = run.output("plot", ".png", ".svg");
      Written written = predict(run, store, netcdf);
      run.plotOneOf(
          written.frequencies(),
          plot,
          () -> ResultPlots.of(store.stage(netcdf), ResultPlots.Choice.DEFAULT));
      if (table) {
        FieldTable.write(store.stage(netcdf), written.names(), run.outputs, output);
      }
    }
    return 0;
  }

  /** How many frequencies a NetCDF file holds, and the names of its listed points. */
  private record Written(int frequencies, List<String> names) {}

  private static Written predict(Run run, Outputs store, Path output) {
    Flags flags = run.flags;
    if (flags.has("z") == flags.has("points")) {
      throw new InputException(
          "Say where to predict: either --z RANGE, as in --z 0.5m:5m:100, or --points FILE.");
    }
    Settings settings =
        new Settings(
            Units.decibels(flags.text("tolerance", "-80"), "--tolerance"),
            flags.choice("window", Window.SMOOTH),
            flags.whole("size", 0),
            flags.has("magnetic"),
            run.threads);

    List<Source> sources = run.sources(flags.file());
    Source top = sources.get(sources.size() - 1);
    double wavelength = Run.wavelength(sources);
    Prediction prediction =
        new Prediction(
            sources,
            settings,
            flags.has("tolerance"),
            flags.hasAny("budget") ? one -> Objects.requireNonNull(run.budget(one)) : null);
    Prediction.Target target = new Prediction.Target(store, output, run.attributes());
    run.summary.put("z_origin", Double.isNaN(top.setup().distance()) ? "scan plane" : "aperture");
    List<Prediction.Outcome> outcomes;
    List<String> names = List.of();
    if (flags.has("points")) {
      NamedRows<Points> listed = run.inputs.points(Path.of(flags.text("points")), wavelength);
      names = listed.names();
      outcomes = prediction.points(target, listed);
    } else {
      double[] z = ranges(flags.lengths("z", wavelength));
      run.summary.put("ranges", z.length);
      try (Progress progress =
          run.progress(
              "predict", (long) z.length * sources.size() * (flags.has("planes") ? 2 : 1))) {
        outcomes =
            prediction.grids(
                target,
                flags.across(top.x(), top.y(), wavelength),
                z,
                flags.has("planes"),
                () -> progress.step(0));
      }
    }
    Prediction.Outcome worst = outcomes.get(0);
    for (Prediction.Outcome outcome : outcomes) {
      worst = outcome.errorDb() > worst.errorDb() ? outcome : worst;
      Map<String, Object> result = run.result(outcome.source());
      result.put("error_estimate_db", outcome.errorDb());
      if (flags.has("z")) {
        result.put("fft_size", outcome.fftSize());
      }
      if (flags.has("z") && flags.has("json")) {
        result.put("spectrum_points", outcome.spectrumPoints());
        result.put("compute_s", outcome.seconds());
      }
    }
    if (!worst.miss().isEmpty()) {
      run.warn(worst.miss());
    }
    return new Written(sources.size(), names);
  }

  /** The ranges in order, each once. */
  private static double[] ranges(double[] z) {
    Arrays.sort(z);
    if (z[0] < 0) {
      throw new InputException(
          "--z: the range "
              + Text.length(z[0])
              + " is negative. z counts from the aperture, so give zero or more; to go back from"
              + " the scan, state its --distance.");
    }
    int count = 1;
    for (double value : z) {
      z[value > z[count - 1] ? count++ : count - 1] = value;
    }
    return Arrays.copyOf(z, count);
  }
}

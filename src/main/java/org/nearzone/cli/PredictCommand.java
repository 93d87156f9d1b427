package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.propagation.Window;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Evanescent;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Near-zone fields into NetCDF. */
@Command(
    description =
        "Predict near-zone fields: the two principal cuts, whole planes or listed points.")
final class PredictCommand extends Task {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCAN",
      description = "The scan, unless the source is a pattern or a model.")
  @Nullable Path scan;

  @Option(
      names = "--z",
      order = 1,
      paramLabel = "RANGE",
      description = "Ranges from the aperture: a, a,b,c, from:to:count or from:to:count:log.")
  String ranges = "";

  @Option(
      names = {"-o", "--output"},
      order = 2,
      required = true,
      paramLabel = "F.nc",
      description = "The NetCDF file to write.")
  Path output = Path.of("");

  @Option(
      names = "--plot",
      order = 3,
      paramLabel = "FILE",
      description = "Also draw the result, as .png or .svg.")
  @Nullable Path plot;

  @Option(names = "--planes", order = 8, description = "Whole x-y planes as well as the cuts.")
  boolean planes;

  @Option(
      names = "--points",
      order = 9,
      paramLabel = "FILE",
      description = "Predict at the x, y, z listed in a table instead.")
  @Nullable Path points;

  @Option(
      names = {"--magnetic", "--poynting"},
      order = 10,
      description = "Also write H and the Poynting vector; needs two polarisations.")
  boolean magnetic;

  @Option(
      names = "--tolerance",
      order = 11,
      paramLabel = "DB",
      description = "Numerical error allowed (default: -80dB).")
  String tolerance = "";

  @Option(
      names = "--window",
      order = 12,
      paramLabel = "W",
      description = "smooth (default), classic or none.")
  Window window = Window.SMOOTH;

  @Option(
      names = "--size",
      order = 13,
      paramLabel = "N",
      description = "FFT length (default: from the tolerance).")
  int size;

  @Mixin RangeFlags layout = new RangeFlags();
  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();

  /** The worst estimate that missed the default tolerance, at any frequency, and its warning. */
  private double worstMiss = Double.NEGATIVE_INFINITY;

  private String miss = "";

  @Override
  int run(Run run) {
    if (ranges.isEmpty() == (points == null)) {
      throw new InputException(
          "Say where to predict: either --z RANGE, as in --z 0.5m:5m:100, or --points FILE.");
    }
    Settings settings =
        new Settings(
            tolerance.isEmpty() ? -80 : Units.decibels(tolerance, "--tolerance"),
            window,
            size,
            magnetic,
            threads);
    run.output(output);
    run.output(plot, ".png", ".svg");
    List<Source> loaded = source.load(scan, run);
    List<Source> sources = loaded;
    Source first = sources.get(0);
    boolean vector = first.spectrum().components() == 2;
    if (magnetic && !vector) {
      throw new InputException(
          "H and the Poynting vector need two polarisations. Add the second with --pol2 FILE.");
    }
    FieldWriter.Layout contents =
        new FieldWriter.Layout(
            sources,
            magnetic ? Components.MAGNETIC : first.absolute() ? first.complete() : first.stored(),
            budget.isWanted());
    Map<String, Object> attributes = source.attributes(run);
    attributes.put("window", window.name().toLowerCase(Locale.ROOT));
    attributes.put("tolerance_db", settings.toleranceDb());
    attributes.put("scan_size", first.x().count() + " x " + first.y().count());
    run.summary.put("z_origin", Double.isNaN(first.setup().distance()) ? "scan plane" : "aperture");
    if (points == null) {
      grids(loaded, settings, contents, attributes, run);
    } else {
      listed(points, loaded, settings, contents, attributes, run);
    }
    if (!miss.isEmpty()) {
      run.warn(miss);
    }
    run.plot(plot, () -> ResultPlots.of(run.outputs.stage(output), new PlotCommand()));
    return 0;
  }

  private double[] ranges(double wavelength) {
    double[] z = Units.range(ranges, "--z", t -> Units.length(t, wavelength, "--z"));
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

  private void grids(
      List<Source> loaded,
      Settings settings,
      FieldWriter.Layout contents,
      Map<String, Object> attributes,
      Run run) {
    double[] z = ranges(SourceFlags.wavelength(loaded));
    Source top = loaded.get(loaded.size() - 1);
    Cuts cuts = layout.cuts(top.x(), top.y(), SourceFlags.wavelength(loaded));
    attributes.put("through_x", cuts.throughX());
    attributes.put("through_y", cuts.throughY());
    run.summary.put("ranges", z.length);
    try (FieldWriter file =
            FieldWriter.grids(
                run.outputs,
                output,
                attributes,
                contents,
                z,
                cuts.x(),
                cuts.y(),
                planes ? List.of("xz", "yz", "xy") : List.of("xz", "yz"));
        Progress progress =
            run.progress("predict", (long) z.length * loaded.size() * (planes ? 2 : 1))) {
      for (int i = 0; i < loaded.size(); i++) {
        int f = i;
        long start = System.nanoTime();
        Propagator propagator = Propagator.of(loaded.get(f), contents.components(), settings);
        propagator.cuts(
            cuts,
            z,
            (r, slice) -> {
              file.put("xz", f, r, slice.z(), slice.first());
              file.put("yz", f, r, slice.z(), slice.last());
              file.putError(f, r, slice.errorDb(), slice.size());
              progress.step(0);
            });
        if (planes) {
          propagator.planes(
              Arrays.stream(z).mapToObj(range -> new Sheet(cuts.x(), cuts.y(), range)).toList(),
              (r, slice) -> {
                file.put("xy", f, r, slice.z(), slice.first());
                file.putError(f, r, slice.errorDb(), slice.size());
                progress.step(0);
              });
        }
        Map<String, Object> result = check(loaded.get(f), file.errors(f), z, settings, run);
        result.put("fft_size", (int) file.sizes(f).high());
        if (json) {
          result.put("spectrum_points", propagator.pointsVisited());
          result.put("compute_s", (System.nanoTime() - start) / 1e9);
        }
        ErrorBudget band = budget.of(loaded.get(f), run);
        if (band != null) {
          budgets(band, cuts, z, f, file);
        }
      }
      file.finish();
    }
  }

  private void budgets(ErrorBudget band, Cuts cuts, double[] z, int f, FieldWriter file) {
    for (int from = 0; from < z.length; from += 128) {
      List<List<double[][]>> some =
          band.at(cuts, Arrays.copyOfRange(z, from, Math.min(z.length, from + 128)));
      for (int r = 0; r < some.size(); r++) {
        file.putBudget("xz", f, from + r, some.get(r).get(0));
        file.putBudget("yz", f, from + r, some.get(r).get(1));
        if (planes) {
          file.putBudget("xy", f, from + r, band.at(cuts.x(), cuts.y(), z[from + r]));
        }
      }
    }
  }

  private void listed(
      Path list,
      List<Source> loaded,
      Settings settings,
      FieldWriter.Layout contents,
      Map<String, Object> attributes,
      Run run) {
    Points at = source.file.points(list, SourceFlags.wavelength(loaded), run);
    try (FieldWriter file = FieldWriter.points(run.outputs, output, attributes, contents, at)) {
      for (int f = 0; f < loaded.size(); f++) {
        Propagator.AtPoints field =
            Propagator.of(loaded.get(f), contents.components(), settings).points(at);
        file.put(f, at, field.values(), field.errorDb());
        check(loaded.get(f), field.errorDb(), at.z(), settings, run);
        ErrorBudget band = budget.of(loaded.get(f), run);
        if (band != null) {
          file.putBudget("point", f, 0, band.at(at));
        }
      }
      file.finish();
    }
  }

  /**
   * Refuses a result that misses a tolerance that was asked for, and warns of one that misses the
   * default.
   */
  private Map<String, Object> check(
      Source from, double[] errors, double[] z, Settings settings, Run run) {
    int worst = 0;
    for (int i = 0; i < errors.length; i++) {
      worst = errors[i] > errors[worst] ? i : worst;
    }
    if (errors[worst] > settings.toleranceDb() + 0.5) {
      boolean chosen = size > 0 || window != Window.SMOOTH;
      String what =
          fmt(
                  "The numerical error may reach %.0f dB at z = %s and %s, above the tolerance of"
                      + " %.0f dB. ",
                  errors[worst],
                  Text.length(z[worst]),
                  Text.frequency(from.frequency()),
                  settings.toleranceDb())
              + (chosen
                  ? "Leave out --size and --window to meet it."
                  : "The source's spectrum is still strong at the limit of its band: predict"
                      + " further out, scan with a finer spacing, or loosen --tolerance.");
      if (z[worst] < from.spectrum().plane()
          && from.origin() instanceof Source.Origin.Scanned scanned
          && Evanescent.isClose(scanned.scan())) {
        what =
            what.substring(0, what.indexOf("dB. ") + 4)
                + "Between a close scan and its antenna, evanescent waves are restored only as far"
                + " as the scan's noise and spacing allow. Scan closer, or more finely.";
      }
      if (window == Window.SMOOTH && (!tolerance.isEmpty() || (chosen && errors[worst] > -30))) {
        throw new InputException(what);
      }
      if (errors[worst] > worstMiss) {
        worstMiss = errors[worst];
        miss = what;
      }
    }
    Map<String, Object> result = source.result(from, run);
    result.put("error_estimate_db", errors[worst]);
    return result;
  }
}

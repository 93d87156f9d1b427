package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.OnAxis;
import org.nearzone.farfield.Beam;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.format.Csv;
import org.nearzone.plot.Figure;
import org.nearzone.plot.Panel;
import org.nearzone.plot.Scale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The figures of a model antenna. */
@Command(
    description = "Give a model's efficiencies, directivity, beam, on-axis density and focal spot.")
final class ApertureCommand extends Task {
  @Option(
      names = "--diameter",
      order = 1,
      paramLabel = "D",
      description = "A circular aperture's diameter.")
  String diameter = "";

  @Option(names = "--freq", order = 2, paramLabel = "F", description = "The frequency.")
  String freq = "";

  @Option(
      names = "--axial",
      order = 3,
      paramLabel = "RANGE",
      description = "Tabulate on-axis Wp/Wa at these x = R lambda/a^2.")
  String axial = "";

  @Option(
      names = "--method",
      order = 4,
      paramLabel = "M",
      description = "quadrature (default), finite-differences, superposition or exact.")
  String method = "quadrature";

  @Option(
      names = "--rings",
      order = 5,
      paramLabel = "N",
      description = "Rings for the two ring methods (default: 50).")
  int rings = 50;

  @Option(
      names = "--z",
      order = 6,
      paramLabel = "RANGE",
      description = "Ranges for a focused beam's widths (default: round the focus).")
  String ranges = "";

  @Option(
      names = "--plot",
      order = 7,
      paramLabel = "FILE",
      description = "Draw Wp/Wa, and a focused beam's widths, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = {"-o", "--output"},
      order = 8,
      paramLabel = "F.csv",
      description = "Write the --axial table.")
  @Nullable Path output;

  @Mixin ModelFlags flags = new ModelFlags();

  @Override
  int run(Run run) {
    run.output(plot, ".png", ".svg");
    run.output(output, ".csv");
    OnAxis how =
        Arrays.stream(OnAxis.values())
            .filter(
                m ->
                    method.length() > 2
                        && m.name().startsWith(method.toUpperCase(Locale.ROOT).replace('-', '_')))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "--method: "
                            + Text.quote(method)
                            + " is unknown. Use quadrature, finite-differences, superposition or"
                            + " exact."));
    List<Model> models = flags.models(diameter, freq, run);
    run.summary.put("source", models.get(0).describe());
    double[] x =
        axial.isEmpty() && plot == null && output == null
            ? new double[0]
            : Units.range(
                axial.isEmpty() ? "0.05:100:600:log" : axial,
                "--axial",
                t -> Units.fraction(t, "--axial"));
    List<List<Double>> table = new ArrayList<>();
    List<Panel> panels = new ArrayList<>();
    List<String> extra = new ArrayList<>();
    List<Map<String, Object>> results = new ArrayList<>();
    for (Model model : models) {
      Map<String, Object> result = run.result(model.frequency());
      results.add(result);
      figures(model, result);
      panels.clear();
      if (x.length > 0) {
        double[] ratios = Arrays.stream(x).map(v -> how.ratio(model, v, rings)).toArray();
        double scale = Math.pow(model.radius(), 2) / model.wavelength();
        result.put("axial_x", x);
        result.put("axial", ratios);
        IntStream.range(0, x.length)
            .forEach(i -> table.add(List.of(model.frequency(), x[i], x[i] * scale, ratios[i])));
        warn(model, how, Interval.of(x).low(), scale, run);
        double top = 1.5 * Math.max(1e-12, Interval.of(ratios).high());
        panels.add(
            new Panel(
                    "On-axis power density, by "
                        + how.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    new Scale(
                        "x = Rλ/a²",
                        Interval.of(x).low() / 1.01,
                        Interval.of(x).high() * 1.01,
                        true),
                    new Scale(
                        "Wp/Wa", Math.max(top / 1e5, Interval.of(ratios).low() / 1.5), top, true))
                .line("", x, ratios, 0, false));
      }
      if (model.focus().isSet() && model.isCircular()) {
        panels.add(focus(model, result, extra, run));
      } else if (model.focus().isSet()) {
        run.warn(
            "Focal figures are given for circular apertures only. For a rectangle, use predict.");
      }
    }
    Listing.of(run.summary, results).forEach(run::say);
    extra.forEach(run::say);
    if (!axial.isEmpty() && output == null) {
      run.say(fmt("%n%12s %12s %12s", "x", "R [m]", "Wp/Wa"));
      table.forEach(
          row -> run.say(fmt("%12.5g %12.5g %12.5g", row.get(1), row.get(2), row.get(3))));
    }
    if (output != null) {
      Csv.write(
          run.outputs,
          output,
          List.of(),
          List.of("frequency [Hz]", "x", "range [m]", "Wp/Wa"),
          table.stream());
    }
    run.plot(
        plot,
        () ->
            new Figure(
                models.get(0).describe()
                    + ", "
                    + Text.frequency(models.get(models.size() - 1).frequency()),
                panels,
                1,
                400));
    return 0;
  }

  private void warn(Model model, OnAxis how, double nearest, double scale, Run run) {
    if (how != OnAxis.EXACT && nearest * scale < OnAxis.fresnelLimit(model)) {
      run.warn(
          fmt(
              "The Fresnel approximation fails nearer than x = %.3g (%s) for this aperture. Use"
                  + " --method exact there.",
              OnAxis.fresnelLimit(model) / scale, Text.length(OnAxis.fresnelLimit(model))));
    }
    double needed =
        (how == OnAxis.FINITE_DIFFERENCES ? 15 : how == OnAxis.SUPERPOSITION ? 5 : 0) / nearest;
    if (rings < needed - 1e-6) {
      run.warn(
          fmt(
              "%d rings are too few at x = %.3g. Use --rings %.0f or more.",
              rings, nearest, Math.ceil(needed - 1e-6)));
    }
  }

  private static void figures(Model model, Map<String, Object> result) {
    double ideal = 4 * Math.PI * model.area() / Math.pow(model.wavelength(), 2);
    result.put(
        "edge_level_db",
        model.taper().at(1) > 1e-12
            ? Physics.db(model.taper().at(1) / model.taper().at(0))
            : Double.NaN);
    result.put("taper_efficiency", model.taperEfficiency());
    result.put("blockage_efficiency", model.blockageEfficiency());
    result.put("spillover_efficiency", model.spillover());
    result.put("total_efficiency", model.totalEfficiency());
    result.put("effective_area_m2", model.totalEfficiency() * model.area());
    // A focused aperture has at its focus the pattern that it would have far away if unfocused.
    result.put("directivity_dbi", Physics.powerDb(ideal * model.totalEfficiency()));
    FarfieldCommand.describe(
        Beam.of(
            new Model(
                    model.frequency(),
                    2 * model.radius(),
                    model.isCircular() ? Double.NaN : 2 * model.halfHeight(),
                    model.taper(),
                    model.blockage(),
                    Focus.NONE,
                    null)
                .source()),
        result);
  }

  private Panel focus(Model model, Map<String, Object> result, List<String> lines, Run run) {
    FocalRegion region = new FocalRegion(model);
    double range = model.focus().range();
    Interval depth = region.depth();
    result.put("spot_width_m", region.spotWidth());
    result.put("spot_width_lommel_m", region.lommelSpotWidth());
    result.put("spot_width_deg", Math.toDegrees(2 * Math.atan(region.spotWidth() / (2 * range))));
    result.put("first_transverse_zero_m", region.firstTransverseZero());
    result.put("axial_maximum_m", region.axialMaximum());
    result.put("depth_of_focus_m", depth.width());
    result.put("depth_from_m", depth.low());
    result.put("depth_to_m", depth.high());
    result.put("axial_zero_before_m", region.firstAxialZero(false));
    result.put("axial_zero_beyond_m", region.firstAxialZero(true));
    result.put("feed_shift_m", model.feedShift() == 0 ? Double.NaN : model.feedShift());
    if (range < OnAxis.fresnelLimit(model) / 2 || range < 2 * model.size()) {
      run.warn(
          "The focal figures use the Fresnel approximation, which fails for a focus this close."
              + " Check them with predict.");
    }
    double[] z =
        ranges.isEmpty()
            ? IntStream.rangeClosed(0, 16).mapToDouble(i -> range * (0.6 + 0.05 * i)).toArray()
            : Units.range(ranges, "--z", t -> Units.length(t, model.wavelength(), "--z"));
    if (Interval.of(z).low() < model.size() / 4) {
      throw new InputException(
          "--z: the beam's width needs ranges of at least a quarter of the aperture. Use predict"
              + " nearer than that.");
    }
    double[] three = Arrays.stream(z).map(v -> region.width(v, 10 * Math.log10(2))).toArray();
    double[] ten = Arrays.stream(z).map(v -> region.width(v, 10)).toArray();
    result.put("width_z_m", z);
    result.put("width_3db_m", three);
    result.put("width_10db_m", ten);
    lines.add(fmt("%n%12s %16s %16s", "z [m]", "3 dB width [m]", "10 dB width [m]"));
    IntStream.range(0, z.length)
        .forEach(i -> lines.add(fmt("%12.4g %16.4g %16.4g", z[i], three[i], ten[i])));
    return new Panel(
            "Width of the focused beam",
            Scale.over("z [m]", z),
            Scale.over("full width [m]", 0, 1.1 * Interval.of(ten).high()))
        .line("3 dB", z, three, 0, false)
        .line("10 dB", z, ten, 1, true);
  }
}

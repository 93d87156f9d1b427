package org.nearzone.cli;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.Exposure;
import org.nearzone.analysis.Hazard;
import org.nearzone.analysis.HazardSearch;
import org.nearzone.analysis.Oet65;
import org.nearzone.analysis.Uncertainty;
import org.nearzone.aperture.Model;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.field.Validity;
import org.nearzone.format.Csv;
import org.nearzone.propagation.Settings;
import org.nearzone.report.HazardReport;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.ValidRegion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where it is safe to stand. */
@Command(description = "Find where the power density passes an exposure limit.")
final class HazardCommand extends Task {
  @Parameters(
      arity = "0..1",
      paramLabel = "SCAN",
      description = "The scan, unless the source is a pattern or a model.")
  @Nullable Path scan;

  @Option(
      names = "--limit",
      order = 1,
      required = true,
      paramLabel = "L",
      description =
          "fcc-public, fcc-occupational, the same for icnirp and ieee, or a density such as"
              + " 10W/m2.")
  String limit = "";

  @Option(
      names = {"-o", "--output"},
      order = 2,
      paramLabel = "F.html",
      description = "The report. The outline goes beside it, to F.outline.csv.")
  @Nullable Path output;

  @Option(
      names = "--plot",
      order = 3,
      paramLabel = "FILE",
      description = "Draw the maps, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = {"--duty", "--duty-cycle"},
      order = 4,
      paramLabel = "D",
      description = "The duty cycle, as 0.1 or 10%% (default: 1).")
  String duty = "1";

  @Option(
      names = "--loss",
      order = 5,
      paramLabel = "DB",
      description = "Loss between the transmitter and the antenna.")
  String loss = "0";

  @Option(
      names = "--at",
      order = 6,
      paramLabel = "X,Y,Z",
      description = "A place to report; may be repeated.")
  List<String> places = new ArrayList<>();

  @Option(
      names = "--points",
      order = 7,
      paramLabel = "FILE",
      description = "A table of such places.")
  @Nullable Path points;

  @Option(
      names = "--efficiency",
      order = 8,
      paramLabel = "E",
      description = "The aperture efficiency for the OET-65 estimate (default: the source's).")
  String efficiency = "";

  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();

  @Override
  int run(Run run) {
    run.output(output, ".html", ".htm");
    run.output(plot, ".png", ".svg");
    double on = Units.fraction(duty, "--duty");
    double lost = Units.decibels(loss, "--loss");
    double eta = efficiency.isEmpty() ? Double.NaN : Units.fraction(efficiency, "--efficiency");
    if (!(on > 0 && on <= 1) || lost < 0 || eta <= 0 || eta > 1) {
      throw new InputException(
          "--duty and --efficiency must be above 0 and at most 1 (or 100%), and --loss zero or"
              + " more, as in --loss 1.5dB.");
    }
    List<SourceFlags.Loaded> loaded = source.load(scan, run);
    if (!loaded.get(0).source().absolute()) {
      throw new InputException(
          "A hazard needs absolute levels. Give the transmitter's --power, as in --power 100W.");
    }
    loaded.forEach(one -> Exposure.limit(limit, one.source().frequency()));
    Points listed = places(SourceFlags.wavelength(loaded), run);
    List<HazardReport.Case> cases = new ArrayList<>();
    try (Progress progress = run.progress("hazard", 0)) {
      for (SourceFlags.Loaded one : loaded) {
        cases.add(
            assess(
                one,
                on * Math.pow(10, -lost / 10),
                eta,
                listed,
                count -> progress.step((long) count * loaded.size()),
                run));
      }
    }
    HazardReport.Case worst = HazardReport.worst(cases);
    run.summary.put("verdict", worst.headline());
    for (int p = 0; p < worst.places().size() && !json; p++) {
      double[] at = worst.places().get(p);
      run.summary.put("place " + (p + 1), Text.number(at[3], 4) + " W/m², " + worst.status(at));
    }
    run.plot(plot, () -> HazardReport.figure(worst));
    if (output != null) {
      run.outputs.write(output, HazardReport.html(cases, run.provenance()));
      Csv.write(
          run.outputs,
          run.beside(output, ".outline.csv"),
          List.of(),
          List.of(
              "frequency [Hz]",
              "plane",
              "z [m]",
              "from [m]",
              "to [m]",
              "projected from [m]",
              "projected to [m]",
              "supported from [m]",
              "supported to [m]"),
          cases.stream()
              .flatMap(
                  c ->
                      IntStream.range(0, 2)
                          .boxed()
                          .flatMap(
                              axis ->
                                  c.hazard().layers().stream()
                                      .map(layer -> outline(c, axis, layer)))));
    }
    return 0;
  }

  private static List<Object> outline(HazardReport.Case c, int axis, Hazard.Layer layer) {
    Validity v = c.source().validity();
    Interval none = new Interval(Double.NaN, Double.NaN);
    Interval in = layer.keepOut(axis, true, c.hazard().limit()).orElse(none);
    Interval any = layer.keepOut(axis, false, c.hazard().limit()).orElse(none);
    double centre = axis == 0 ? v.centreX() : v.centreY();
    double reach = Math.max(0, axis == 0 ? v.reachX(layer.z()) : v.reachY(layer.z()));
    return List.of(
        c.source().frequency(),
        axis == 0 ? "xz" : "yz",
        layer.z(),
        in.low(),
        in.high(),
        any.low(),
        any.high(),
        centre - reach,
        centre + reach);
  }

  private Points places(double wavelength, Run run) {
    List<double[]> all = new ArrayList<>();
    for (String place : places) {
      all.add(Units.range(place, "--at", t -> Units.length(t, wavelength, "--at")));
      if (all.get(all.size() - 1).length != 3) {
        throw new InputException("--at takes x,y,z, as in --at 0,15m,800m.");
      }
    }
    if (points != null) {
      Points table = source.file.points(points, wavelength, run);
      IntStream.range(0, table.size())
          .forEach(p -> all.add(new double[] {table.x()[p], table.y()[p], table.z()[p]}));
    }
    return new Points(
        all.stream().mapToDouble(p -> p[0]).toArray(),
        all.stream().mapToDouble(p -> p[1]).toArray(),
        all.stream().mapToDouble(p -> p[2]).toArray());
  }

  private HazardReport.Case assess(
      SourceFlags.Loaded one,
      double mean,
      double eta,
      Points listed,
      IntConsumer progress,
      Run run) {
    Source from = one.source();
    Model model = one.model();
    Uncertainty band = budget.of(one, run);
    HazardSearch search =
        new HazardSearch(
            from,
            Settings.DEFAULT.withTolerance(-60).withThreads(threads),
            Exposure.limit(limit, from.frequency()),
            mean,
            model != null && model.isCircular(),
            band);
    Hazard h = search.run(progress);
    double[] densities =
        listed.size() == 0
            ? new double[0]
            : new HazardSearch(
                    from, Settings.DEFAULT.withThreads(threads), h.limit(), mean, false, band)
                .densities(listed);
    double watts =
        from.level().inputPower() > 0 ? from.level().inputPower() : from.spectrum().power();
    double size =
        model != null
            ? Math.sqrt(4 * model.area() / Math.PI)
            : one.scan() != null
                ? ValidRegion.diameter(Objects.requireNonNull(one.scan()))
                : from.setup().diameter();
    double own =
        model != null
            ? model.totalEfficiency()
            : Math.pow(10, h.beam().gain(watts) / 10)
                * Math.pow(from.wavelength() / (Math.PI * size), 2);
    Oet65 estimate =
        new Oet65(size, from.wavelength(), mean * watts, Double.isNaN(eta) ? own : eta);
    List<String> assumptions =
        new ArrayList<>(
            List.of(
                "Source: "
                    + run.summary.get("source")
                    + ". The field is "
                    + run.summary.get("field")
                    + ".",
                "Level: " + run.summary.get("level") + ".",
                "Duty cycle "
                    + duty
                    + " and loss "
                    + Text.number(Units.decibels(loss, "--loss"), 4)
                    + " dB, so the mean power is "
                    + Text.number(mean * watts, 5)
                    + " W. Limit: "
                    + limit
                    + ".",
                "Densities are the plane-wave equivalent ½Y0|E|² at a point, in free space. Ground"
                    + " or wall reflections can raise them up to fourfold. Limits on local or"
                    + " pulsed exposure are not checked.",
                "Ranges from "
                    + Text.length(search.nearest())
                    + " out, and directions within 80° of the axis, were searched. Feed spillover,"
                    + " struts and the space between feed and reflector are not modelled.",
                band == null
                    ? "The prediction is used as it stands; --uncertainty adds a scan's error band."
                    : "The upper edge of the scan's error band is used."));
    double w = Math.sqrt(1 - h.beam().u() * h.beam().u() - h.beam().v() * h.beam().v());
    if (!from.validity().containsDirection(h.beam().u(), h.beam().v(), w)) {
      run.warn(
          "The beam points outside the region that the scan supports, so the true hazard may reach"
              + " further. Scan a wider plane, and state --distance and --diameter.");
    }
    if (h.distance() > 1.05 * h.axisDistance()) {
      run.warn(
          fmt(
              "The limit is passed further out off the z axis than on it; the beam points to"
                  + " azimuth %.1f°, elevation %.1f°. The safe distance covers every direction.",
              h.beam().azimuth(), h.beam().elevation()));
    }
    HazardReport.Case c =
        new HazardReport.Case(
            from,
            h,
            estimate,
            IntStream.range(0, densities.length)
                .mapToObj(
                    p -> new double[] {listed.x()[p], listed.y()[p], listed.z()[p], densities[p]})
                .toList(),
            assumptions);
    record(c, source.result(from, run));
    return c;
  }

  private static void record(HazardReport.Case c, Map<String, Object> result) {
    Hazard h = c.hazard();
    result.put("limit_w_m2", h.limit());
    result.put("safe_distance_m", h.distance());
    result.put("on_axis_safe_distance_m", h.axisDistance());
    result.put("peak_density_w_m2", h.peak());
    for (int i = 0; i < 3; i++) {
      result.put("peak_" + "xyz".charAt(i) + "_m", h.peakAt()[i]);
    }
    result.put("nearest_assessed_m", h.layers().get(0).z());
    result.put("oet65_safe_distance_m", c.estimate().safeDistance(h.limit()));
    result.put("oet65_surface_density_w_m2", c.estimate().surface());
    result.put("oet65_near_density_w_m2", c.estimate().nearDensity());
    result.put("oet65_near_end_m", c.estimate().nearEnd());
    result.put("oet65_far_start_m", c.estimate().farStart());
    result.put(
        "places",
        c.places().stream()
            .map(
                p ->
                    new TreeMap<>(
                        Map.<String, Object>of(
                            "x_m",
                            p[0],
                            "y_m",
                            p[1],
                            "z_m",
                            p[2],
                            "density_w_m2",
                            p[3],
                            "status",
                            c.status(p))))
            .toList());
  }
}

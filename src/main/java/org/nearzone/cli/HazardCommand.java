package org.nearzone.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Units;
import org.nearzone.format.Csv;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.hazard.SweepAssessment;
import org.nearzone.report.HazardPlot;
import org.nearzone.report.HazardReport;
import org.nearzone.report.HazardResults;
import org.nearzone.report.Names;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/** Where it is safe to stand. */
final class HazardCommand {
  private HazardCommand() {}

  static int run(Run run) {
    Path output = run.output("output", ".html", ".htm");
    Path plot = run.output("plot", ".png", ".svg");
    Path outline = output == null ? null : run.beside(output, ".outline.csv");
    Path polygon = run.anyOutput("polygon", Endings.TABLE);
    Limit rule = Limit.named(run.flags.text("limit"));
    List<Source> sources = run.sources(run.flags.file());
    List<Hazard> hazards = sources.stream().map(one -> hazard(one, rule, run)).toList();
    NamedRows<List<Place>> listed = places(Run.wavelength(sources), run);
    List<Assessment> all;
    try (Progress progress = run.progress("hazard", 0)) {
      all =
          run.workers.map(
              hazards.size(),
              f ->
                  hazards
                      .get(f)
                      .assess(
                          run.threads, layers -> progress.step((long) layers * hazards.size())));
    }
    SweepAssessment sweep = SweepAssessment.of(all, listed.value());
    for (int f = 0; f < all.size(); f++) {
      run.result(sources.get(f))
          .putAll(HazardResults.of(all.get(f), sweep.exposures().get(f), listed.names()));
    }
    sweep.warnings().forEach(run::warn);
    run.summary.put("verdict", sweep.headline());
    List<SweepAssessment.Worst> places = sweep.places();
    run.summary.put(
        "worst_places",
        Names.given(places.stream().map(HazardResults::of).toList(), listed.names()));
    for (int p = 0; p < places.size() && !run.flags.has("json"); p++) {
      run.summary.put(
          "place " + (p + 1),
          (listed.name(p).isEmpty() ? "" : listed.name(p) + ": ")
              + HazardResults.words(places.get(p), all.size() > 1));
    }
    run.plotOneOf(all.size(), plot, () -> HazardPlot.of(sweep.worst()));
    if (polygon != null) {
      Csv.write(
          run.outputs,
          polygon,
          List.of(),
          HazardReport.POLYGON,
          all.stream().flatMap(HazardReport::polygon));
    }
    if (output != null && outline != null) {
      run.outputs.write(output, HazardReport.html(sweep, listed.names(), run.provenance()));
      Csv.write(
          run.outputs,
          outline,
          List.of(),
          HazardReport.OUTLINE,
          all.stream().flatMap(HazardReport::outline));
    }
    return 0;
  }

  private static Hazard hazard(Source from, Limit rule, Run run) {
    Flags flags = run.flags;
    Hazard hazard =
        Hazard.of(from, rule)
            .withDuty(Units.fraction(flags.text("duty", "1"), "--duty"))
            .withLoss(Units.decibels(flags.text("loss", "0"), "--loss"));
    hazard =
        flags.has("on-time")
            ? hazard.withOnTime(Units.seconds(flags.text("on-time"), "--on-time"))
            : hazard;
    hazard =
        flags.has("pulse-width")
            ? hazard.withPulseWidth(Units.seconds(flags.text("pulse-width"), "--pulse-width"))
            : hazard;
    hazard =
        flags.has("efficiency")
            ? hazard.withEfficiency(Units.fraction(flags.text("efficiency"), "--efficiency"))
            : hazard;
    ErrorBudget errors = run.budget(from);
    return errors == null ? hazard : hazard.withBudget(errors);
  }

  private static NamedRows<List<Place>> places(double wavelength, Run run) {
    List<Place> all = new ArrayList<>();
    for (String place : run.flags.text("at").lines().toList()) {
      double[] at = Units.range(place, "--at", t -> Units.length(t, wavelength, "--at"));
      if (at.length != 3) {
        throw new InputException("--at takes x,y,z, as in --at 0,15m,800m.");
      }
      all.add(new Place(at[0], at[1], at[2]));
    }
    List<String> names = new ArrayList<>(Collections.nCopies(all.size(), ""));
    if (run.flags.has("points")) {
      NamedRows<Points> table = run.inputs.points(Path.of(run.flags.text("points")), wavelength);
      for (int p = 0; p < table.value().size(); p++) {
        all.add(table.value().place(p));
        names.add(table.name(p));
      }
    }
    return new NamedRows<>(all, names);
  }
}

package org.nearzone.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.analysis.HazardResult;
import org.nearzone.analysis.SiteResult;
import org.nearzone.field.InputException;
import org.nearzone.field.Lengths;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.format.Endings;
import org.nearzone.format.LengthUnit;
import org.nearzone.hazard.Beams;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.pipeline.ListFile;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.Sweep;
import org.nearzone.report.HazardView;
import org.nearzone.report.Heading;
import org.nearzone.report.ResultView;
import org.nearzone.report.SiteView;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Where it is safe to stand. */
@Command(
    name = "hazard",
    description = "Find where the power density passes an exposure limit.",
    footer = {
      "nearzone hazard testdata/scan.csv --power 100W --limit fcc-public -o hazard.html",
      "nearzone hazard --diameter 1.2m --freq 14GHz --gain 43dBi --power 40W --limit icnirp-public"
          + " --at 0,2m,30m"
    })
final class HazardCommand implements Subcommand {
  @Parameters(paramLabel = "SCAN", arity = "0..*")
  List<Path> scans = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "L",
      required = true,
      description =
          "fcc-public or fcc-occupational; the same for icnirp, icnirp-local, icnirp1998, ieee,"
              + " ieee-local and sc6; or a density such as 10W/m2. Required.")
  @Nullable Limit limit;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "F.html",
      description = "The report. The outline goes beside it, to F.outline.csv.")
  @Nullable Path output;

  @Option(
      names = "--polygon",
      paramLabel = "FILE",
      description = "Write the keep-out zone as closed loops, in CSV, for a site plan.")
  @Nullable Path polygon;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the maps, as .png or .svg.")
  @Nullable Path plot;

  @Option(
      names = {"--duty", "--duty-cycle"},
      paramLabel = "D",
      description = "The duty cycle, as 0.1 or 10%% (default: 1).")
  @Nullable Double duty;

  @Option(
      names = "--pulse-width",
      paramLabel = "T",
      converter = Converters.Seconds.class,
      description = "The length of one pulse, as in 2us. --power is then the peak power.")
  @Nullable Double pulseWidth;

  @Option(
      names = "--on-time",
      paramLabel = "T",
      converter = Converters.Seconds.class,
      description =
          "The longest that the transmitter runs in any averaging time (default: always).")
  @Nullable Double onTime;

  @Option(
      names = "--loss",
      paramLabel = "DB",
      converter = Converters.Decibels.class,
      description = "Loss between the transmitter and the antenna.")
  @Nullable Double loss;

  @Option(names = "--at", paramLabel = "X,Y,Z", description = "A place to report; may be repeated.")
  List<Lengths> places = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "A table of such places, which may name them.")
  @Nullable Path points;

  @Option(
      names = "--points-unit",
      paramLabel = "UNIT",
      description = "Its length unit, if it states none (default: --length-unit).")
  @Nullable LengthUnit pointsUnit;

  @Option(
      names = "--efficiency",
      paramLabel = "E",
      description = "The aperture efficiency for the OET-65 estimate (default: the source's).")
  @Nullable Double efficiency;

  @Option(
      names = "--beams",
      paramLabel = "HOW",
      description =
          "For several sources: worst if one is on at a time, or sum if all are on together.")
  @Nullable Beams beams;

  @Mixin SiteFlags siteFlags = new SiteFlags();
  @Mixin SourceFlags source = new SourceFlags();
  @Mixin BudgetFlags budget = new BudgetFlags();
  @Mixin SweepFlags sweepFlags = new SweepFlags();
  @Mixin HeadingFlags headingFlags = new HeadingFlags();

  @Override
  public ResultView run(Run run) {
    sweepFlags.stage(run);
    Heading heading = headingFlags.heading(output, run);
    run.stage(output, Endings.PAGE);
    run.stage(plot, Endings.PICTURE);
    Path outline = run.stageBeside(output, ".outline.csv");
    run.stageAny(polygon, Endings.TABLE);

    ListFile list =
        points == null
            ? null
            : new ListFile(ListFile.Kind.POINTS, points, pointsUnit, source.file.lengthUnit);
    List<Sweep> sweeps =
        load(list == null ? source.options() : list.forScan(source.options()), run);
    Sweep sweep = sweeps.get(0);
    double wavelength = sweeps.size() == 1 ? sweep.wavelength() : Double.NaN;
    Site site = siteFlags.site(wavelength, run);
    NamedRows<List<Place>> listed = places(list, wavelength, run);
    boolean several = sweeps.size() > 1 || sweep.sources().size() > 1;
    run.idle.when(!several, "there is only one beam", "beams");
    if (site.isMounted() || (beams != null && several)) {

      return write(
          SiteResult.of(
              sweeps,
              requireNonNullElse(beams, Beams.WORST),
              site,
              one -> question(one, run),
              listed,
              run.context),
          heading,
          outline,
          run);
    }
    HazardResult result = HazardResult.of(sweep, one -> question(one, run), listed, run.context);
    HazardView view = new HazardView(result);
    run.drawOneOf(sweep.sources().size(), plot, view::figure);
    if (polygon != null) {
      view.writePolygon(run.outputs, polygon);
    }
    if (output != null && outline != null) {
      run.writer.page(output, view, heading, run.context.provenance());
      view.writeOutline(run.outputs, outline);
    }
    sweepFlags.write(view, run);
    return view;
  }

  private List<Sweep> load(ScanOptions options, Run run) {
    List<Path> files = Converters.given(scans);
    if (files.size() < 2) {
      return List.of(source.load(files.isEmpty() ? null : files.get(0), options, run));
    }
    if (beams == null) {
      throw new InputException(
          "hazard was given "
              + files.size()
              + " files. Say how they transmit: --beams worst if one is on at a time, or --beams"
              + " sum if all are on together.");
    }
    return BeamFiles.load(files, source, options, run);
  }

  private ResultView write(SiteResult result, Heading heading, @Nullable Path outline, Run run) {
    SiteView view = new SiteView(result);
    run.drawOneOf(1, plot, view::figure);
    if (polygon != null) {
      view.writePolygon(run.outputs, polygon);
    }
    if (output != null && outline != null) {
      run.writer.page(output, view, heading, run.context.provenance());
      view.writePolygon(run.outputs, outline);
    }
    sweepFlags.write(view.byBeam(), run);
    return view;
  }

  private Hazard question(Source from, Run run) {
    Hazard hazard =
        Hazard.of(from, requireNonNull(limit))
            .withDuty(requireNonNullElse(duty, 1.0))
            .withLoss(requireNonNullElse(loss, 0.0));
    hazard = onTime == null ? hazard : hazard.withOnTime(onTime);
    hazard = pulseWidth == null ? hazard : hazard.withPulseWidth(pulseWidth);
    hazard = efficiency == null ? hazard : hazard.withEfficiency(efficiency);
    return budget.options().of(from, run.context).map(hazard::withBudget).orElse(hazard);
  }

  /** The places of --at, and then those of the list. */
  private NamedRows<List<Place>> places(@Nullable ListFile list, double wavelength, Run run) {
    List<Place> all = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Lengths place : Converters.given(places)) {
      double[] at = place.metres(wavelength, "--at");
      if (at.length != 3) {
        throw new InputException("--at takes x,y,z, as in --at 0,15m,800m.");
      }
      all.add(new Place(at[0], at[1], at[2]));
      names.add("");
    }
    if (list != null) {
      NamedRows<Points> table = list.points(wavelength, run.context);
      for (int p = 0; p < table.value().size(); p++) {
        all.add(table.value().place(p));
        names.add(table.name(p));
      }
    }
    return new NamedRows<>(all, names);
  }
}

package org.nearzone;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.nearzone.analysis.BudgetOptions;
import org.nearzone.analysis.ComparisonResult;
import org.nearzone.analysis.CouplingResult;
import org.nearzone.analysis.DiffResult;
import org.nearzone.analysis.FarFieldOptions;
import org.nearzone.analysis.FarFieldResult;
import org.nearzone.analysis.HazardResult;
import org.nearzone.analysis.PlanResult;
import org.nearzone.analysis.PredictOptions;
import org.nearzone.analysis.Prediction;
import org.nearzone.analysis.Predictor;
import org.nearzone.analysis.SiteResult;
import org.nearzone.analysis.SliceFile;
import org.nearzone.aperture.Model;
import org.nearzone.compare.Measurement;
import org.nearzone.coupling.Pose;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.format.Endings;
import org.nearzone.format.FileContent;
import org.nearzone.format.Outputs;
import org.nearzone.hazard.Beams;
import org.nearzone.hazard.Hazard;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Hints;
import org.nearzone.pipeline.MeasuredOptions;
import org.nearzone.pipeline.Monitor;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.ScanState;
import org.nearzone.pipeline.Sweep;
import org.nearzone.plan.ScanRequest;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Slice;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;

/**
 * The library's front door. Load a file as a {@link Sweep}, ask a question of it, and write a
 * {@link org.nearzone.report.Report}.
 *
 * <pre>{@code
 * Sweep sweep = Nearzone.load(Path.of("scan.csv"), ScanOptions.DEFAULT.withPower(10));
 * Prediction cuts = Nearzone.predict(sweep, PredictOptions.atRanges(0.5, 1), Path.of("cuts.nc"));
 * cuts.warnings().forEach(System.err::println);
 * Report.of(cuts).writePlot(Path.of("cuts.png"));
 * }</pre>
 *
 * <p>Values are in SI units, with the time factor exp(+jωt), and angles are in degrees. Bad input
 * raises {@link InputException}, whose message gives the cause and the cure. Every call uses all
 * processors, and threads may share its results.
 */
public final class Nearzone {
  private Nearzone() {}

  /**
   * Reads a planar scan or a far-field pattern, checks it, corrects it and calibrates it.
   *
   * @param file in any format that Nearzone reads
   * @param options what the file leaves unsaid, and which corrections to apply
   * @return the antenna at each frequency, with the warnings that reading it gave
   * @throws InputException if the file is damaged or ambiguous, or an option contradicts it
   */
  public static Sweep load(Path file, ScanOptions options) {
    return load(file, options, Context.ofLibrary(Monitor.SILENT));
  }

  private static Sweep load(Path file, ScanOptions options, Context context) {
    Pipeline pipeline = new Pipeline(options, context);
    return pipeline.ofScanOrPattern(pipeline.read(file));
  }

  /**
   * Predicts the near-zone field, and writes it to NetCDF. {@code Predictor} shows the five steps
   * of the method. An earlier file of the same name survives any failure.
   *
   * @param sweep the antenna
   * @param options where the field is wanted
   * @param file the NetCDF file to write
   * @return how exact each frequency is
   * @throws InputException if the file cannot be written, or a stated tolerance cannot be met
   */
  public static Prediction predict(Sweep sweep, PredictOptions options, Path file) {
    Endings.requireNoOther(file, List.of(".nc"));
    try (Outputs outputs = new Outputs(sweep.provenance().paths())) {
      Prediction done =
          Predictor.write(sweep, options, outputs, file, Context.after(sweep.provenance()));
      outputs.commit();
      return done;
    }
  }

  /**
   * Computes the far field and its figures.
   *
   * @param sweep the antenna
   * @return the pattern at each frequency
   */
  public static FarFieldResult farField(Sweep sweep) {
    return farField(sweep, FarFieldOptions.DEFAULT);
  }

  /**
   * Computes the far field, and holds it to a specification or a mask.
   *
   * @param sweep the antenna
   * @param options the limits, and what is known of the gain's uncertainty
   * @return its figures at each frequency, and the verdict
   */
  public static FarFieldResult farField(Sweep sweep, FarFieldOptions options) {
    return FarFieldResult.of(sweep, options, Context.after(sweep.provenance()));
  }

  /**
   * Plans the scan of an antenna.
   *
   * @param antenna its model at each frequency, or just at the two ends of its band
   * @param request the wanted angle, and what the scanner can do
   * @return the positions, the time and the accuracy to expect
   */
  public static PlanResult plan(List<Model> antenna, ScanRequest request) {
    return PlanResult.of(antenna, request, Context.ofLibrary(Monitor.SILENT));
  }

  /**
   * Says what changed between two scans.
   *
   * @param before the first scan
   * @param after the second, from the same receiver at the same settings
   * @return each change, and whether it is more than the scans' own errors
   */
  public static DiffResult diff(Sweep before, Sweep after) {
    return DiffResult.of(
        before, after, BudgetOptions.NONE, Context.after(before.provenance(), after.provenance()));
  }

  /**
   * Compares the prediction with measured planes, cuts, points or far fields.
   *
   * @param sweep the antenna
   * @param measured one or more files, which are read with the sweep's own options
   * @return the errors, and the fits that explain them
   * @throws InputException if there is no file, or one shares no frequency with the sweep
   */
  public static ComparisonResult compare(Sweep sweep, Path... measured) {
    if (measured.length == 0) {
      throw new InputException("A comparison needs at least one measured file.");
    }
    return ComparisonResult.of(
        sweep,
        List.of(measured),
        MeasuredOptions.NONE,
        BudgetOptions.NONE,
        Context.after(sweep.provenance()));
  }

  /**
   * Finds where an exposure limit is exceeded, at every frequency.
   *
   * @param sweep the antenna, at an absolute level
   * @param question gives the limit and the transmitter's timing for one frequency's source, as in
   *     {@code source -> Hazard.of(source, Limit.FCC_PUBLIC).withDuty(0.1)}
   * @param places any places whose exposure is wanted
   * @return the keep-out zone and the verdict
   * @throws InputException if the sweep has no absolute level
   */
  public static HazardResult hazard(
      Sweep sweep, Function<Source, Hazard> question, Place... places) {
    return HazardResult.of(
        sweep,
        question,
        new NamedRows<>(List.of(places), List.of()),
        Context.after(sweep.provenance()));
  }

  /**
   * Finds one keep-out zone for one or more beams, on a mount over the ground or in free space.
   *
   * @param sweeps the sources, at an absolute level. Each frequency of each is one beam.
   * @param beams whether they are on in turn or together
   * @param site the mount and the ground, or {@link Site#FREE_SPACE}
   * @param question gives the limit and the transmitter's timing for each beam's source
   * @param places any places on the site whose exposure is wanted
   * @return the keep-out zone and the verdict
   * @throws InputException if a sweep has no absolute level, or the antenna or a place is in the
   *     ground
   */
  public static SiteResult hazard(
      List<Sweep> sweeps,
      Beams beams,
      Site site,
      Function<Source, Hazard> question,
      Place... places) {
    return SiteResult.of(
        sweeps,
        beams,
        site,
        question,
        new NamedRows<>(List.of(places), List.of()),
        Context.after(sweeps.stream().map(Sweep::provenance).toArray(Provenance[]::new)));
  }

  /**
   * Computes S21 between two antennas, at every frequency that they share.
   *
   * @param first the antenna in whose coordinates the other is placed
   * @param second the other
   * @param poses the second antenna's offsets and turns
   * @param ranges between the apertures, m
   * @return a link for each pose and range
   * @throws InputException if the antennas would overlap, or share no frequency
   */
  public static CouplingResult couple(
      Sweep first, Sweep second, List<Pose> poses, double... ranges) {
    return CouplingResult.of(
        first, second, poses, ranges, Context.after(first.provenance(), second.provenance()));
  }

  /**
   * Reads the scans in a file that states its own units and frequencies.
   *
   * @param file a planar scan
   * @param warnings takes each warning
   * @return the scan at each frequency, in increasing order
   */
  public static List<Scan> read(Path file, Consumer<String> warnings) {
    return read(file, Map.of(), warnings);
  }

  /**
   * Reads the scans in a file that leaves things unsaid. Use {@link #load} with a correction such
   * as a gate: its sources remember what was taken out, which a hazard verdict allows for.
   *
   * @param file a planar scan
   * @param hints the flags that describe, join or correct a scan, without their dashes, as in
   *     {@code Map.of("freq", "10GHz", "conjugate", "true")}
   * @param warnings takes each warning
   * @return the scan at each frequency, in increasing order
   * @throws InputException if a hint is not known, or is for the probe or the level
   */
  public static List<Scan> read(Path file, Map<String, String> hints, Consumer<String> warnings) {
    Pipeline pipeline = new Pipeline(Hints.ofScan(hints), Hints.context(warnings));
    return ScanState.scans(pipeline.corrected(pipeline.read(file)));
  }

  /**
   * Does what {@link #load} does, with hints in place of typed options.
   *
   * @param file a planar scan or a far-field pattern
   * @param hints those of {@link #read}, and the flags for the probe and the absolute level
   * @param warnings takes each warning
   * @return the source at each frequency, in increasing order
   */
  public static List<Source> sources(
      Path file, Map<String, String> hints, Consumer<String> warnings) {
    return load(file, Hints.ofSource(hints), Hints.context(warnings)).sources();
  }

  /**
   * Reads what a file holds to compare a source with.
   *
   * @param file planes, cuts, points or far fields
   * @param hints those of {@link #read}
   * @param warnings takes each warning
   * @return its fields, by increasing frequency
   */
  public static Measurement measurement(
      Path file, Map<String, String> hints, Consumer<String> warnings) {
    FileContent content = new Pipeline(Hints.ofScan(hints), Hints.context(warnings)).read(file);
    return new Measurement(content.name(), content.samples(), content.patterns());
  }

  /**
   * Writes slices from a {@link Propagator} to NetCDF. An earlier file survives any failure.
   *
   * @param file the file to write
   * @param source the source that the slices are of
   * @param slices all cuts or all planes, on the same axes, by increasing range
   * @throws InputException if the slices are not so, or the file cannot be written
   */
  public static void write(Path file, Source source, List<Slice> slices) {
    SliceFile.write(file, source, slices);
  }
}

package org.nearzone.analysis;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.format.Outputs;
import org.nearzone.format.netcdf.Attributes;
import org.nearzone.format.netcdf.FieldWriter;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.FieldSum;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.propagation.Window;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.site.Ground;
import org.nearzone.site.InstalledField;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Evanescent;
import org.nearzone.spectrum.SampledSpectrum;
import org.nearzone.spectrum.Source;

/**
 * The main job, from a scan to the near-zone field in NetCDF. It has five steps:
 *
 * <ol>
 *   <li><b>Scan.</b> The {@link Pipeline} has read, checked and corrected the samples, which come
 *       here as a {@link Sweep}.
 *   <li><b>Zero-fill and FFT.</b> {@link SampledSpectrum} turns them into the plane-wave spectrum
 *       b(K).
 *   <li><b>Diamond window.</b> {@code DiamondWindow} carries each plane wave to the range, and
 *       drops those that would wrap round.
 *   <li><b>Collapse.</b> {@code Collapse} sums the spectrum across each cut, and transforms once
 *       along it.
 *   <li><b>NetCDF.</b> {@link FieldWriter} puts each range in its place in the file, as soon as it
 *       is done.
 * </ol>
 *
 * <p>{@link #writeCuts} joins them. The {@link Propagator} takes steps 2 to 4 together, a block of
 * the spectrum at a time, so that neither the spectrum nor the result is ever held whole.
 */
public final class Predictor {
  /** An estimate is not so sharp that half a decibel over the tolerance counts as a miss. */
  private static final double SLACK_DB = 0.5;

  /** A stated FFT size that errs by more than this gives a picture that misleads. */
  private static final double MISLEADING_DB = -30;

  /** The error band is worked out for this many ranges at a time, which bounds the memory. */
  private static final int BAND_RANGES = 128;

  private final Sweep sweep;
  private final PredictOptions options;
  private final Settings settings;
  private final Context context;
  private final FieldWriter.Layout layout;
  private final List<Prediction.AtFrequency> done = new ArrayList<>();

  /** Why the worst frequency misses the tolerance, or nothing if none does. */
  private String worstMiss = "";

  private Predictor(Sweep sweep, PredictOptions options, Context context) {
    this.sweep = sweep;
    this.options = options;
    this.context = context;
    settings = options.settings;
    Source first = sweep.sources().get(0);
    Site site = options.site;
    layout =
        site.isMounted()
            ? new FieldWriter.Layout(
                sweep.sources(),
                onSite(first),
                options.budget.isOn(),
                (source, place) -> InstalledField.supports(source, site, place))
            : new FieldWriter.Layout(
                sweep.sources(), components(first, settings.magnetic()), options.budget.isOn());
  }

  /** The components to compute on a site. */
  private Components onSite(Source source) {
    if (settings.magnetic()) {
      throw new InputException(
          "H and the Poynting vector are not computed on a site. Drop ‹magnetic›, or ‹mount›.");
    }
    if (options.site.ground().isEmpty()) {
      context.warn("The ground is not stated, so its reflection is left out. Give ‹ground›.");
    }
    return InstalledField.components(source);
  }

  private FieldSum sum(Source source) {
    return options.site.isMounted()
        ? new InstalledField(source, options.site, settings)
        : Propagator.of(source, layout.components(), settings);
  }

  /** Predicts a sweep's fields, and stages them as a NetCDF file among some outputs. */
  public static Prediction write(
      Sweep sweep, PredictOptions options, Outputs outputs, Path file, Context context) {
    Predictor predictor = new Predictor(sweep, options, context);
    int ranges = 0;
    if (options.target instanceof PredictOptions.AtRanges wanted) {
      ranges = predictor.writeRanges(wanted, outputs, file);
    } else {
      predictor.writePoints(((PredictOptions.AtPoints) options.target).points(), outputs, file);
    }
    if (!predictor.worstMiss.isEmpty()) {
      context.warn(predictor.worstMiss);
    }
    return new Prediction(sweep, file, ranges, List.copyOf(predictor.done), context.provenance());
  }

  /** Steps 2 to 5, for one frequency. Each range is written as soon as it is computed. */
  private void writeCuts(
      FieldSum propagator,
      Cuts cuts,
      double[] z,
      FieldWriter file,
      int frequency,
      Runnable progress) {
    propagator.cuts(
        cuts,
        z,
        (range, slice) -> {
          file.putCuts(frequency, range, slice);
          progress.run();
        });
  }

  private void writePlanes(
      FieldSum propagator,
      Cuts cuts,
      double[] z,
      FieldWriter file,
      int frequency,
      Runnable progress) {
    List<Sheet> sheets =
        Arrays.stream(z).mapToObj(range -> new Sheet(cuts.x(), cuts.y(), range)).toList();
    propagator.planes(
        sheets,
        (range, slice) -> {
          file.putPlane(frequency, range, slice);
          progress.run();
        });
  }

  /** Writes every frequency's cuts, planes and error bands, and says how many ranges there are. */
  private int writeRanges(PredictOptions.AtRanges wanted, Outputs outputs, Path path) {
    double[] z = increasing(wanted.ranges().metres(sweep.wavelength(), "‹z›"));
    Cuts cuts = wanted.across().cuts(sweep, options.site, context);
    Attributes attributes =
        attributes().with("through_x", cuts.throughX()).with("through_y", cuts.throughY());
    List<String> kinds = wanted.planes() ? List.of("xz", "yz", "xy") : List.of("xz", "yz");
    long steps = (long) z.length * sweep.sources().size() * (wanted.planes() ? 2 : 1);
    Runnable progress = () -> context.step("predict", steps);
    try (FieldWriter file =
        FieldWriter.grids(outputs, path, attributes, layout, z, cuts.x(), cuts.y(), kinds)) {
      for (int f = 0; f < sweep.sources().size(); f++) {
        long start = System.nanoTime();
        Source source = sweep.sources().get(f);
        FieldSum propagator = sum(source);
        writeCuts(propagator, cuts, z, file, f, progress);
        if (wanted.planes()) {
          writePlanes(propagator, cuts, z, file, f, progress);
        }
        judge(f, file.errors(f), z, (int) file.sizes(f).high(), propagator, start);
        Optional<ErrorBudget> budget = options.budget.of(source, context);
        if (budget.isPresent() && propagator instanceof InstalledField installed) {
          writeBands(
              sheet -> installed.band(budget.get(), sheet.points()),
              cuts,
              z,
              wanted.planes(),
              file,
              f);
        } else if (budget.isPresent()) {
          writeBands(budget.get(), cuts, z, wanted.planes(), file, f);
        }
      }
      file.finish();
    }
    return z.length;
  }

  private static void writeBands(
      ErrorBudget budget, Cuts cuts, double[] z, boolean planes, FieldWriter file, int frequency) {
    for (int from = 0; from < z.length; from += BAND_RANGES) {
      List<List<ErrorBudget.Band>> some =
          budget.at(cuts, Arrays.copyOfRange(z, from, Math.min(z.length, from + BAND_RANGES)));
      for (int r = 0; r < some.size(); r++) {
        file.putBand("xz", frequency, from + r, some.get(r).get(0));
        file.putBand("yz", frequency, from + r, some.get(r).get(1));
        if (planes) {
          file.putBand("xy", frequency, from + r, budget.at(cuts.x(), cuts.y(), z[from + r]));
        }
      }
    }
  }

  /** Writes the bands on a site, where each sheet is its own points. */
  private static void writeBands(
      Function<Sheet, ErrorBudget.Band> band,
      Cuts cuts,
      double[] z,
      boolean planes,
      FieldWriter file,
      int frequency) {
    for (int r = 0; r < z.length; r++) {
      file.putBand("xz", frequency, r, band.apply(cuts.at(z[r]).get(0)));
      file.putBand("yz", frequency, r, band.apply(cuts.at(z[r]).get(1)));
      if (planes) {
        file.putBand("xy", frequency, r, band.apply(new Sheet(cuts.x(), cuts.y(), z[r])));
      }
    }
  }

  private void writePoints(NamedRows<Points> listed, Outputs outputs, Path path) {
    Points points = listed.value();
    try (FieldWriter file = FieldWriter.points(outputs, path, attributes(), layout, listed)) {
      for (int f = 0; f < sweep.sources().size(); f++) {
        long start = System.nanoTime();
        Source source = sweep.sources().get(f);
        FieldSum propagator = sum(source);
        Propagator.AtPoints field = propagator.points(points);
        file.putPoints(f, points, field);
        Optional<ErrorBudget> budget = options.budget.of(source, context);
        if (budget.isPresent()) {
          file.putBand(
              "point",
              f,
              0,
              propagator instanceof InstalledField installed
                  ? installed.band(budget.get(), points)
                  : budget.get().at(points));
        }
        judge(f, field.errorDb(), points.z(), 0, propagator, start);
      }
      file.finish();
    }
  }

  /** The components to compute. An absolute field needs its Ez for the power density. */
  private static Components components(Source source, boolean magnetic) {
    if (magnetic && source.stored() != Components.VECTOR) {
      throw new InputException(
          "H and the Poynting vector need two polarisations. Add the second with ‹pol2› FILE.");
    }
    if (magnetic) {
      return Components.MAGNETIC;
    }
    return source.absolute() ? source.complete() : source.stored();
  }

  private Attributes attributes() {
    Source first = sweep.sources().get(0);
    Site site = options.site;
    Attributes all = sweep.attributes(context.provenance());
    if (site.isMounted()) {
      all =
          all.with("mount_height", site.height())
              .with("mount_elevation", site.elevation())
              .with("ground", site.ground().orElse(Ground.NONE).toString());
    }
    return all.with("window", settings.window().name().toLowerCase(Locale.ROOT))
        .with("method", settings.method().name().toLowerCase(Locale.ROOT))
        .with("tolerance_db", settings.toleranceDb())
        .with("scan_size", first.x().count() + " x " + first.y().count());
  }

  /** The ranges in order, each once. */
  static double[] increasing(double[] z) {
    Arrays.sort(z);
    if (z[0] < 0) {
      throw new InputException(
          "‹z›: the range "
              + Text.length(z[0])
              + " is negative. z counts from the aperture, so give zero or more; to go back from"
              + " the scan, state its ‹distance›.");
    }
    int count = 1;
    for (double range : z) {
      if (range > z[count - 1]) {
        z[count++] = range;
      }
    }
    return Arrays.copyOf(z, count);
  }

  /** Records how a frequency went. A miss of a tolerance that the user stated is refused. */
  private void judge(
      int frequency, double[] errorsDb, double[] z, int fftSize, FieldSum propagator, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    int worst = 0;
    for (int i = 0; i < errorsDb.length; i++) {
      worst = errorsDb[i] > errorsDb[worst] ? i : worst;
    }
    double errorDb = errorsDb[worst];
    String miss = miss(sweep.sources().get(frequency), settings, errorDb, z[worst]).orElse("");
    if (!miss.isEmpty()) {
      boolean misleads = settings.size() > 0 && errorDb > MISLEADING_DB;
      if (settings.window() == Window.SMOOTH && (options.toleranceIsStated || misleads)) {
        throw new InputException(miss);
      }
      if (done.stream().allMatch(earlier -> earlier.errorDb() < errorDb)) {
        worstMiss = miss;
      }
    }
    done.add(
        new Prediction.AtFrequency(
            SourceSummary.of(sweep, frequency, context),
            errorDb,
            fftSize,
            propagator.pointsVisited(),
            seconds));
  }

  /** Why an error misses the tolerance, and the cure, if it does. */
  static Optional<String> miss(Source source, Settings settings, double errorDb, double z) {
    if (!(errorDb > settings.toleranceDb() + SLACK_DB)) {
      return Optional.empty();
    }

    String cure;
    if (z < source.spectrum().plane() && source.scan().filter(Evanescent::isClose).isPresent()) {
      cure =
          "Between a close scan and its antenna, evanescent waves are restored only as far as the"
              + " scan's noise and spacing allow. Scan closer, or more finely.";
    } else if (settings.size() > 0 || settings.window() != Window.SMOOTH) {
      cure = "Leave out ‹size› and ‹window› to meet it.";
    } else {
      cure =
          "The source's spectrum is still strong at its sampling limit: predict further out, scan"
              + " with a finer spacing, or loosen ‹tolerance›.";
    }
    return Optional.of(
        fmt(
            "The numerical error may reach %.0f dB at z = %s and %s, above the tolerance of %.0f"
                + " dB. %s",
            errorDb,
            Text.length(z),
            Text.frequency(source.frequency()),
            settings.toleranceDb(),
            cure));
  }
}

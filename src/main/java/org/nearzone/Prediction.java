package org.nearzone;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.format.Outputs;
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

/** Internal: predicts a sweep's fields, and streams them into one NetCDF file. */
public final class Prediction {
  /** An estimate is not so sharp that half a decibel over the tolerance counts as a miss. */
  private static final double SLACK_DB = 0.5;

  /** A stated FFT size that errs by more than this gives a picture that misleads. */
  private static final double MISLEADING_DB = -30;

  /** The error band is worked out for this many ranges at a time, which bounds the memory. */
  private static final int BAND_RANGES = 128;

  private final FieldWriter.Layout layout;
  private final Settings settings;
  private final boolean strict;
  private final @Nullable Function<Source, ErrorBudget> budgets;

  /**
   * How one frequency went.
   *
   * @param source the antenna
   * @param errorDb the worst error estimate
   * @param miss why that is above the tolerance, or nothing
   * @param fftSize the largest FFT length
   * @param spectrumPoints how many points the collapse visited
   * @param seconds the time that computing and writing took
   */
  public record Outcome(
      Source source,
      double errorDb,
      String miss,
      int fftSize,
      long spectrumPoints,
      double seconds) {}

  /**
   * Where the file goes.
   *
   * @param outputs stages it
   * @param path its name
   * @param attributes say where it came from
   */
  public record Target(Outputs outputs, Path path, Map<String, Object> attributes) {}

  /**
   * A prediction.
   *
   * @param strict whether a missed tolerance is refused, as it is when the user states one
   * @param budgets gives each source's error budget, if one is wanted
   */
  public Prediction(
      List<Source> sources,
      Settings settings,
      boolean strict,
      @Nullable Function<Source, ErrorBudget> budgets) {
    Source first = sources.get(0);
    if (settings.magnetic() && first.stored() != Components.VECTOR) {
      throw new InputException(
          "H and the Poynting vector need two polarisations. Add the second with --pol2 FILE.");
    }
    layout =
        new FieldWriter.Layout(
            sources,
            settings.magnetic()
                ? Components.MAGNETIC
                : first.absolute() ? first.complete() : first.stored(),
            budgets != null);
    this.settings = settings;
    this.strict = strict;
    this.budgets = budgets;
  }

  private Map<String, Object> attributes(Target target) {
    Source first = layout.sources().get(0);
    Map<String, Object> attributes = new LinkedHashMap<>(target.attributes());
    attributes.put("window", settings.window().name().toLowerCase(Locale.ROOT));
    attributes.put("tolerance_db", settings.toleranceDb());
    attributes.put("scan_size", first.x().count() + " x " + first.y().count());
    return attributes;
  }

  /** Writes two cuts, and perhaps whole planes, at increasing ranges. */
  public List<Outcome> grids(
      Target target, Cuts cuts, double[] z, boolean planes, Runnable progress) {
    Map<String, Object> attributes = attributes(target);
    attributes.put("through_x", cuts.throughX());
    attributes.put("through_y", cuts.throughY());
    List<Outcome> outcomes = new ArrayList<>();
    try (FieldWriter file =
        FieldWriter.grids(
            target.outputs(),
            target.path(),
            attributes,
            layout,
            z,
            cuts.x(),
            cuts.y(),
            planes ? List.of("xz", "yz", "xy") : List.of("xz", "yz"))) {
      for (Source source : layout.sources()) {
        int f = outcomes.size();
        long start = System.nanoTime();
        Propagator propagator = Propagator.of(source, layout.components(), settings);
        Propagator.Sink sink =
            (r, slice) -> {
              file.put(slice.grids().size() == 2 ? "xz" : "xy", f, r, slice.z(), slice.first());
              if (slice.grids().size() == 2) {
                file.put("yz", f, r, slice.z(), slice.last());
              }
              file.putError(f, r, slice.errorDb(), slice.size());
              progress.run();
            };
        propagator.cuts(cuts, z, sink);
        if (planes) {
          propagator.planes(
              Arrays.stream(z).mapToObj(range -> new Sheet(cuts.x(), cuts.y(), range)).toList(),
              sink);
        }
        outcomes.add(
            judged(source, file.errors(f), z, (int) file.sizes(f).high(), propagator, start));
        if (budgets != null) {
          bands(
              budgets.apply(source),
              cuts,
              z,
              planes,
              (kind, r, band) -> file.putBand(kind, f, r, band));
        }
      }
      file.finish();
    }
    return outcomes;
  }

  private interface BandSink {
    void accept(String kind, int range, ErrorBudget.Band band);
  }

  private static void bands(
      ErrorBudget budget, Cuts cuts, double[] z, boolean planes, BandSink sink) {
    for (int from = 0; from < z.length; from += BAND_RANGES) {
      List<List<ErrorBudget.Band>> some =
          budget.at(cuts, Arrays.copyOfRange(z, from, Math.min(z.length, from + BAND_RANGES)));
      for (int r = 0; r < some.size(); r++) {
        sink.accept("xz", from + r, some.get(r).get(0));
        sink.accept("yz", from + r, some.get(r).get(1));
        if (planes) {
          sink.accept("xy", from + r, budget.at(cuts.x(), cuts.y(), z[from + r]));
        }
      }
    }
  }

  /** Writes listed points. */
  public List<Outcome> points(Target target, NamedRows<Points> listed) {
    Points at = listed.value();
    List<Outcome> outcomes = new ArrayList<>();
    try (FieldWriter file =
        FieldWriter.points(target.outputs(), target.path(), attributes(target), layout, listed)) {
      for (Source source : layout.sources()) {
        long start = System.nanoTime();
        Propagator propagator = Propagator.of(source, layout.components(), settings);
        Propagator.AtPoints field = propagator.points(at);
        file.put(outcomes.size(), at, field.values(), field.errorDb());
        if (budgets != null) {
          file.putBand("point", outcomes.size(), 0, budgets.apply(source).at(at));
        }
        outcomes.add(judged(source, field.errorDb(), at.z(), 0, propagator, start));
      }
      file.finish();
    }
    return outcomes;
  }

  /** Refuses a result that misses a tolerance that was asked for. */
  private Outcome judged(
      Source source, double[] errors, double[] z, int size, Propagator propagator, long start) {
    int worst = 0;
    for (int i = 0; i < errors.length; i++) {
      worst = errors[i] > errors[worst] ? i : worst;
    }
    String miss = "";
    if (errors[worst] > settings.toleranceDb() + SLACK_DB) {
      boolean chosen = settings.size() > 0 || settings.window() != Window.SMOOTH;
      boolean restored =
          z[worst] < source.spectrum().plane()
              && source.scan().filter(Evanescent::isClose).isPresent();
      miss =
          fmt(
                  "The numerical error may reach %.0f dB at z = %s and %s, above the tolerance of"
                      + " %.0f dB. ",
                  errors[worst],
                  Text.length(z[worst]),
                  Text.frequency(source.frequency()),
                  settings.toleranceDb())
              + (restored
                  ? "Between a close scan and its antenna, evanescent waves are restored only as"
                      + " far as the scan's noise and spacing allow. Scan closer, or more finely."
                  : chosen
                      ? "Leave out --size and --window to meet it."
                      : "The source's spectrum is still strong at its sampling limit: predict"
                          + " further out, scan with a finer spacing, or loosen --tolerance.");
      if (settings.window() == Window.SMOOTH
          && (strict || (chosen && errors[worst] > MISLEADING_DB))) {
        throw new InputException(miss);
      }
    }
    return new Outcome(
        source,
        errors[worst],
        miss,
        size,
        propagator.pointsVisited(),
        (System.nanoTime() - start) / 1e9);
  }
}

package org.nearzone.compare;

import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.FarField;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * Predictions against measurements, and the verdict.
 *
 * <p>An error is the error signal 20 log(‖g·E_predicted − E_measured‖ / ‖E_measured‖), with one
 * complex gain g fitted. So lower is better: −30 dB is 3% of the field, and 0 dB is no agreement at
 * all.
 *
 * <pre>{@code
 * Comparison comparison = Comparison.of(source, Measurement.of("further", scan)).withBar(-30);
 * boolean passed = comparison.verdict() == Comparison.Verdict.PASS;
 * }</pre>
 *
 * @param near each file of near fields
 * @param far each file of far fields, by frequency
 * @param barDb the error above which the comparison fails, or NaN
 * @param rangeAdvice what to change, if the measured ranges seem to be scaled
 */
public record Comparison(
    List<FileComparison> near,
    List<List<PatternComparison>> far,
    double barDb,
    List<String> rangeAdvice) {
  /** With fewer points than this, one complex gain can fit any of them. */
  private static final int FEW_POINTS = 5;

  /** An error signal under this is as good as real ranges give: 0.3 dB and 2° at the peak. */
  private static final double CLOSE_DB = -30;

  /** Under this, the main beam is right to about 1 dB. */
  private static final double FAIR_DB = -20;

  /** Over this, the difference is a third of the field, and no figure can be trusted. */
  private static final double ROUGH_DB = -10;

  /** Levels within this of each other print alike, so they are given as one, dB. */
  private static final double SAME_DB = 0.05;

  /** The error band explains a difference if it holds this share of the points. */
  private static final double EXPLAINED_SHARE = 0.9;

  /** The outcome against the bar. */
  public enum Verdict {
    PASS,
    FAIL,
    UNJUDGED
  }

  /**
   * Compares a source with a measurement.
   *
   * @param source the antenna
   * @param measured fields at the source's frequency
   * @return the comparison, with no limit to judge it by
   * @throws InputException if they share no frequency or no region
   */
  public static Comparison of(Source source, Measurement measured) {
    return of(List.of(source), List.of(measured), one -> null, Workers.all().threads(), () -> {});
  }

  /**
   * Compares a sweep with measurements, at every frequency that they share.
   *
   * @param budgets gives a source's error budget, or null for no band
   * @param progress is run as each file is finished
   */
  public static Comparison of(
      List<Source> sources,
      List<Measurement> measured,
      Function<Source, @Nullable ErrorBudget> budgets,
      int threads,
      Runnable progress) {
    return of(sources, measured, budgets, threads, progress, AppliedCorrections.NONE);
  }

  /**
   * Internal: the same for measurements that have been corrected already.
   *
   * @hidden
   */
  public static Comparison of(
      List<Source> sources,
      List<Measurement> measured,
      Function<Source, @Nullable ErrorBudget> budgets,
      int threads,
      Runnable progress,
      AppliedCorrections applied) {
    Workers workers = new Workers(threads);
    List<Optional<ErrorBudget>> made =
        workers.map(sources.size(), f -> Optional.ofNullable(budgets.apply(sources.get(f))));
    Map<Double, Optional<ErrorBudget>> budget = new HashMap<>();
    IntStream.range(0, sources.size())
        .forEach(f -> budget.put(sources.get(f).frequency(), made.get(f)));
    List<FileComparison> near = new ArrayList<>();
    List<List<PatternComparison>> far = new ArrayList<>();
    for (Measurement file : measured) {
      if (file.samples().isEmpty()) {
        far.add(
            file.patterns().stream()
                .flatMap(
                    p ->
                        FileComparison.at(sources, p.frequency())
                            .map(s -> PatternComparison.of(s, p, file.file(), workers))
                            .stream())
                .toList());
        if (far.get(far.size() - 1).isEmpty()) {
          throw FileComparison.noFrequency(
              file.file(),
              sources,
              file.patterns().stream().mapToDouble(FarField::frequency).toArray());
        }
      } else {
        near.add(
            FileComparison.of(
                sources,
                file.samples(),
                Settings.DEFAULT.withThreads(threads),
                from -> budget.getOrDefault(from.frequency(), Optional.empty()),
                applied));
      }
      progress.run();
    }
    return new Comparison(
        List.copyOf(near),
        List.copyOf(far),
        Double.NaN,
        MismatchDiagnosis.rangeScale(near, applied.rangeScale()));
  }

  /**
   * This comparison, judged against a bar in dB.
   *
   * @param db the error signal above which it fails, or NaN for no limit
   * @return the judged comparison
   */
  public Comparison withBar(double db) {
    return new Comparison(near, far, db, rangeAdvice);
  }

  /** {@return the worst error of any file at any frequency, with one complex gain fitted, dB} */
  public double worstErrorDb() {
    return Stream.concat(
            near.stream().flatMap(c -> c.pairs().stream()).map(p -> p.agreement(false)),
            far.stream().flatMap(List::stream).map(PatternComparison::all))
        .mapToDouble(Agreement::fitted)
        .max()
        .orElse(Double.NaN);
  }

  /** {@return the verdict} */
  public Verdict verdict() {
    return Double.isNaN(barDb)
        ? Verdict.UNJUDGED
        : worstErrorDb() <= barDb ? Verdict.PASS : Verdict.FAIL;
  }

  /** {@return the verdict in one sentence} */
  public String headline() {
    double worst = worstErrorDb();
    String size =
        fmt(
            "is %s%% of the measured field, an error signal of %.1f dB",
            Text.number(100 * Physics.ratio(worst), 2), worst);
    if (verdict() == Verdict.UNJUDGED) {
      return "Prediction and measurement "
          + quality(worst)
          + ": at worst their difference "
          + size
          + ".";
    }
    return fmt("%s: at worst the difference %s. The limit is %.1f dB.", verdict(), size, barDb);
  }

  private static String quality(double errorDb) {
    if (errorDb <= CLOSE_DB) {
      return "agree closely";
    }
    if (errorDb <= FAIR_DB) {
      return "agree";
    }
    return errorDb <= ROUGH_DB ? "agree only roughly" : "disagree";
  }

  /** {@return mistakes that would explain the differences, and what the figures could hide} */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(rangeAdvice);
    near.forEach(c -> warnings.addAll(c.suspects()));
    for (FileComparison c : near) {
      Agreement gain = c.alignment().gains().get(c.pairs().size() / 2);
      if (c.pairs().get(0).valid().length < FEW_POINTS) {
        warnings.add(
            c.file()
                + " has so few points that the fitted gain hides any error. Judge it by the"
                + " unfitted figure.");
      } else if (Math.abs(gain.gainDb()) > 1 && gain.fitted() < ROUGH_DB) {
        warnings.add(
            fmt(
                "%s is %.1f dB %s than the prediction, which the fitted gain takes out. Check the"
                    + " two files' calibration if that is not expected.",
                c.file(), Math.abs(gain.gainDb()), gain.gainDb() > 0 ? "stronger" : "weaker"));
      }
    }
    return warnings;
  }

  /** {@return the warnings, and then each file's figures in words} */
  public List<String> findings() {
    return Stream.of(
            warnings().stream(),
            near.stream().map(Comparison::nearFinding),
            far.stream().map(Comparison::farFinding))
        .flatMap(lines -> lines)
        .toList();
  }

  /** {@return what the fits cannot tell} */
  public List<String> notes() {
    return near.stream()
        .flatMap(c -> c.alignment().notes().stream().map(note -> c.file() + ": " + note))
        .toList();
  }

  private static <T> String span(List<T> all, ToDoubleFunction<T> level) {
    Interval range = Interval.of(all.stream().mapToDouble(level).toArray());
    return range.width() < SAME_DB
        ? fmt("%.1f dB", range.high())
        : fmt("%.1f to %.1f dB", range.low(), range.high());
  }

  private static String nearFinding(FileComparison c) {
    Alignment.Estimate dz = c.alignment().of(Alignment.Parameter.DZ);
    double share =
        IntStream.range(0, c.pairs().size())
            .mapToDouble(c::alignedInsideBand)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    return Path.of(c.file()).getFileName()
        + ": error signal "
        + span(c.pairs(), p -> p.agreement(false).fitted())
        + " with one gain fitted ("
        + span(c.pairs(), p -> p.agreement(false).unfitted())
        + " with none), and "
        + span(c.alignment().gains(), Agreement::fitted)
        + " once aligned"
        + (Double.isNaN(dz.value())
            ? "."
            : fmt(", with dz = %.2f ± %.2f mm.", 1e3 * dz.value(), 1e3 * dz.sigma()))
        + (Gridding.planes(c.pairs().get(0).samples()).length < 2
            ? ""
            : " With a gain fitted at each range it is "
                + span(c.pairs(), Pairing::errorByRange)
                + ".")
        + (Double.isNaN(share)
            ? ""
            : fmt(
                " Once aligned, the difference lies inside the error band at %.0f%% of points, so"
                    + " the scanner's errors %s.",
                100 * share, share >= EXPLAINED_SHARE ? "explain it" : "alone do not explain it"));
  }

  private static String farFinding(List<PatternComparison> file) {
    double[] origin = file.get(0).origin();
    return Path.of(file.get(0).file()).getFileName()
        + ": far-field error signal "
        + span(file, c -> c.all().fitted())
        + "; the normalised amplitudes differ by at most "
        + span(file, PatternComparison::amplitudeDb)
        + ". Phase is referred to ("
        + Text.length(origin[0])
        + ", "
        + Text.length(origin[1])
        + ", "
        + Text.length(origin[2])
        + ").";
  }
}

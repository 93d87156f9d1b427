package org.nearzone.compare;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.Truncation;
import org.nearzone.spectrum.Source;

/** Looks for the plain mistakes that make a measurement disagree with its prediction. */
public final class MismatchDiagnosis {
  /** A change is reported if it lowers the error by this many dB. */
  private static final double CLEARLY = 6;

  /**
   * The positioner is blamed only if the fit halves the error's power, and removes twice what
   * truncation explains.
   */
  private static final double EARNED = 2;

  /** Truncation is judged at up to so many of the measured points. */
  private static final int PROBED = 300;

  /** A file that agrees better than this has no plain mistake in it, dB. */
  private static final double AGREES_DB = -25;

  /** Points within this many metres of each other have the same coordinate. */
  private static final double ONE_LINE = 1e-6;

  /**
   * Another unit is tried only if it makes the file between this share of the scan's width and its
   * inverse.
   */
  private static final double LEAST_WIDTH = 0.1;

  /** A mistake is named only if mending it brings the error under this, dB. */
  private static final double EXPLAINED_DB = -8;

  /** A later trial must beat an earlier one by this, so that the plainer mistake wins a tie, dB. */
  private static final double TIE_DB = 0.5;

  /** Only an error above this can be both files' time convention, dB. */
  private static final double DISAGREES_DB = -12;

  /** Trials are predicted to this tolerance, which is far under the errors in question, dB. */
  private static final double ROUGH_DB = -50;

  /** A range scale that is off by less than this share is not worth a warning. */
  private static final double LEAST_SCALE_ERROR = 0.005;

  /** One that is off by more than this is some other mistake. */
  private static final double MOST_SCALE_ERROR = 0.3;

  /** Each file's own scale error must agree with the common one to this share. */
  private static final double SAME_SLOPE = 0.3;

  /** Ranges that span less than this share of their middle cannot tell a scale from an offset. */
  private static final double NARROW_RANGES = 0.4;

  /** The ratios between metres, centimetres, millimetres and inches that a wrong unit leaves. */
  private static final double[] UNIT_RATIOS = {
    1e-3, 0.01, 1 / 25.4, 0.1, 1 / 2.54, 2.54, 10, 25.4, 100, 1e3
  };

  private MismatchDiagnosis() {}

  /** What would make one file agree much better, tried at one frequency. */
  public static List<String> suspects(Pairing pair, AppliedCorrections applied) {
    Source source = pair.source();
    Samples all = pair.samples();
    Samples s = all.filter(i -> i % ((all.size() + 999) / 1000 | 1) == 0);
    double now = error(source, s);
    if (!(now > AGREES_DB)) {
      return List.of();
    }
    Map<String, Samples> trials = trials(source, s, applied);
    String best = "";
    double least = Math.min(now - CLEARLY, EXPLAINED_DB);
    for (Map.Entry<String, Samples> trial : trials.entrySet()) {
      double error = error(source, trial.getValue());
      if (error < least - TIE_DB) {
        least = error;
        best = trial.getKey();
      }
    }
    if (s.hasPhase() && best.isEmpty() && now > DISAGREES_DB && backwards(pair) < now - CLEARLY) {
      return List.of(
          all.file()
              + ": both files look to use exp(−iωt), as the waves fit travelling backwards: "
              + applied.flipAll()
              + ".");
    }
    return best.isEmpty()
        ? List.of()
        : List.of(
            fmt(
                "%s: %s. That takes the error from %.1f dB to %.1f dB.",
                all.file(), best, now, least));
  }

  /** The samples with each plain mistake undone, under the words that describe it. */
  private static Map<String, Samples> trials(Source source, Samples s, AppliedCorrections applied) {
    double cx = source.x().centre();
    double cy = source.y().centre();
    double[] flipX = map(s.x(), v -> 2 * cx - v);
    double[] flipY = map(s.y(), v -> 2 * cy - v);
    Map<String, Samples> trials = new LinkedHashMap<>();
    if (s.hasPhase()) {
      trials.put(
          "its time convention looks flipped against the scan's: " + applied.flipMeasured(),
          s.conjugate());
    }
    trials.put(
        "its x axis looks mirrored: " + applied.axesAfter("-x,y"), s.at(flipX, s.y(), s.z()));
    trials.put(
        "its y axis looks mirrored: " + applied.axesAfter("x,-y"), s.at(s.x(), flipY, s.z()));
    trials.put(
        "both its axes look mirrored: " + applied.axesAfter("-x,-y"), s.at(flipX, flipY, s.z()));
    trials.put(
        "its x and y look swapped: " + applied.axesAfter("y,x"),
        s.at(map(s.y(), v -> v - cy + cx), map(s.x(), v -> v - cx + cy), s.z()));
    if (Interval.of(s.x()).width() < ONE_LINE) {
      trials.put(
          "its x looks mislabelled, as it matches the centre line: add ‹measured-x› "
              + Text.length(cx).replace(" ", ""),
          s.at(map(s.x(), v -> cx), s.y(), s.z()));
    }
    if (Interval.of(s.y()).width() < ONE_LINE) {
      trials.put(
          "its y looks mislabelled, as it matches the centre line: add ‹measured-y› "
              + Text.length(cy).replace(" ", ""),
          s.at(s.x(), map(s.y(), v -> cy), s.z()));
    }
    double width = Math.max(Interval.of(s.x()).width(), Interval.of(s.y()).width());
    for (double factor : UNIT_RATIOS) {
      double relative = factor * width / source.x().width();
      String advice = " by a factor of " + Text.number(factor, 3) + ": check its length unit";
      if (relative > LEAST_WIDTH && relative < 1 / LEAST_WIDTH) {
        Samples wide = s.at(map(s.x(), v -> v * factor), map(s.y(), v -> v * factor), s.z());
        trials.put("its x and y look wrong" + advice, wide);
        trials.put(
            "its lengths look wrong" + advice,
            wide.at(wide.x(), wide.y(), map(s.z(), v -> v * factor)));
      }
    }
    return trials;
  }

  /** The error if both files are conjugated. */
  private static double backwards(Pairing pair) {
    Source source = pair.source();
    if (!source.spectrum().footprint().sampled()) {
      return 0;
    }
    Grid plane =
        new Propagator(source, Settings.DEFAULT.withTolerance(ROUGH_DB))
            .plane(source.x(), source.y(), source.setup().plane());
    Samples flipped =
        Samples.of(
                "",
                new Scan(
                    source.frequency(),
                    plane.scaled(source.spectrum().components(), 1),
                    source.setup()))
            .conjugate();
    return error(
        Source.of(
            new Scan(
                source.frequency(),
                new Grid(source.x(), source.y(), flipped.values()),
                source.setup())),
        pair.samples().conjugate());
  }

  private static double[] map(double[] values, DoubleUnaryOperator f) {
    return Arrays.stream(values).map(f).toArray();
  }

  private static double error(Source source, Samples s) {
    double reach =
        Math.max(
            Interval.of(s.x()).furthest(source.x().centre()),
            Interval.of(s.y()).furthest(source.y().centre()));
    if (reach > 20 * source.x().width()) {
      return 0;
    }
    return Pairing.of(source, s, Settings.DEFAULT.withTolerance(ROUGH_DB).withThreads(1), null)
        .errorByRange();
  }

  /**
   * Says so if the fitted range offsets grow in step with the range from the scan.
   *
   * @param files the comparison with each file
   * @param applied the factor that those ranges were multiplied by already
   */
  public static List<String> rangeScale(List<FileComparison> files, double applied) {
    double[] heights = files.stream().mapToDouble(FileComparison::height).toArray();
    List<Alignment> fits = files.stream().map(FileComparison::alignment).toList();
    double across = 0;
    double square = 0;
    List<Integer> clear =
        IntStream.range(0, heights.length)
            .filter(
                i ->
                    Math.abs(fits.get(i).values()[2]) > 4 * fits.get(i).sigmas()[2]
                        && Math.abs(heights[i]) > 0)
            .boxed()
            .toList();
    for (int i : clear) {
      across += heights[i] * fits.get(i).values()[2];
      square += heights[i] * heights[i];
    }
    double slope = across / square;
    if (!(Math.abs(slope) > LEAST_SCALE_ERROR && Math.abs(slope) < MOST_SCALE_ERROR)
        || clear.stream()
            .anyMatch(i -> Math.abs(fits.get(i).values()[2] / heights[i] / slope - 1) > SAME_SLOPE)
        || clear.stream().noneMatch(i -> fitIsEarned(files.get(i)))) {
      return List.of();
    }
    Interval span = Interval.of(clear.stream().mapToDouble(i -> heights[i]).toArray());
    return List.of(
        fmt(
            "The ranges look %.0f%% too %s: the true distances from the scan fit %.3f times the %s"
                + " ones%s. Check the positioner's z scale; ‹measured-z-scale› %.3f corrects it%s.",
            100 * Math.abs(slope),
            slope < 0 ? "large" : "small",
            1 + slope,
            applied == 1 ? "labelled" : "rescaled",
            Math.abs(span.width() / span.centre()) < NARROW_RANGES
                    && Double.isNaN(fits.get(clear.get(0)).values()[5])
                ? " (over so little range, a fixed offset would fit as well)"
                : "",
            applied * (1 + slope),
            applied == 1 ? "" : ", in place of " + Text.number(applied, 4)));
  }

  /**
   * Whether aligning a file removes clearly more of its error than the scan's truncation could have
   * caused.
   */
  private static boolean fitIsEarned(FileComparison file) {
    int middle = file.pairs().size() / 2;
    Pairing pair = file.pairs().get(middle);
    double before = Math.pow(Physics.ratio(pair.agreement(false).fitted()), 2);
    double after = Math.pow(Physics.ratio(file.alignment().gains().get(middle).fitted()), 2);
    if (before < EARNED * after) {
      return false;
    }
    Samples all = pair.samples();
    Samples some =
        all.pick(new Random(1).ints(Math.min(all.size(), PROBED), 0, all.size()).toArray());
    Points at = new Points(some.x(), some.y(), some.z());
    Settings rough = Settings.DEFAULT.withTolerance(-40);
    ToDoubleFunction<Propagator> power =
        field ->
            Arrays.stream(field.points(at).values().values())
                .mapToDouble(Phasors::normSquared)
                .sum();
    double truncation =
        Truncation.of(pair.source(), 1).stream()
            .mapToDouble(missing -> power.applyAsDouble(Propagator.rough(missing, rough)))
            .sum();
    return before - after
        > EARNED
            * truncation
            / power.applyAsDouble(
                Propagator.rough(pair.source(), rough, Interval.of(some.z()).low()));
  }
}

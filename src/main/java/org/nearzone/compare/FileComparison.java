package org.nearzone.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Text;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * One measured file against the prediction, at every frequency that they share.
 *
 * @param pairs the values, by frequency
 * @param alignment the fitted gain, offsets and tilts
 * @param suspects plain mistakes that would explain a disagreement
 */
public record FileComparison(List<Pairing> pairs, Alignment alignment, List<String> suspects) {

  /** A point that is outside by less than this factor is on the edge. */
  private static final double ROUNDING = 1.001;

  /** Compares samples with the sources of the same frequencies. */
  static FileComparison of(
      List<Source> sources,
      List<Samples> measured,
      Settings settings,
      Function<Source, Optional<ErrorBudget>> budgets,
      AppliedCorrections applied) {
    Workers workers = new Workers(settings.threads());
    List<Samples> shared =
        measured.stream().filter(s -> at(sources, s.frequency()).isPresent()).toList();
    String file = measured.get(0).file();
    if (shared.isEmpty()) {
      throw noFrequency(file, sources, measured.stream().mapToDouble(Samples::frequency).toArray());
    }
    for (Samples s : shared) {
      requireOverlap(at(sources, s.frequency()).orElseThrow(), s);
    }
    List<Pairing> pairs =
        workers.map(
            shared.size(),
            f -> {
              Source source = at(sources, shared.get(f).frequency()).orElseThrow();
              return Pairing.of(
                  source, shared.get(f), settings, budgets.apply(source).orElse(null));
            });
    return new FileComparison(
        pairs,
        Alignment.fit(pairs, workers),
        MismatchDiagnosis.suspects(pairs.get(pairs.size() / 2), applied));
  }

  /** The source at a frequency. */
  static Optional<Source> at(List<Source> sources, double frequency) {
    return sources.stream()
        .filter(s -> Physics.sameFrequency(s.frequency(), frequency))
        .min(Comparator.comparingDouble(s -> Math.abs(s.frequency() - frequency)));
  }

  /** The error for a file that shares no frequency with the sources. */
  static InputException noFrequency(String file, List<Source> sources, double[] held) {
    return InputException.at(
        file,
        0,
        "it has no frequency in common with the source: it holds "
            + Text.frequencies(held)
            + " and the source "
            + Text.frequencies(sources.stream().mapToDouble(Source::frequency).toArray())
            + ". Compare files of the same frequency.");
  }

  private static void requireOverlap(Source source, Samples s) {
    s.requireSound("Mend or remove the row.");
    if (Double.isNaN(s.setup().distance()) && !Double.isNaN(source.setup().distance())) {
      throw InputException.at(
          s.file(),
          0,
          "it does not say at what range it was measured. Add a '# distance:' line or a z column,"
              + " or give ‹measured-z›.");
    }
    if (IntStream.range(0, s.size()).noneMatch(i -> s.intensity(i) > 0)
        || Interval.of(s.z()).low() < 0) {
      throw InputException.at(
          s.file(),
          0,
          "its values are all zero, or it has points behind the aperture. Check its columns, and"
              + " ‹distance›.");
    }
    Validity v = source.validity();
    double slack = Math.max(source.x().width(), source.y().width()) / 2;
    if (IntStream.range(0, s.size())
        .noneMatch(
            i ->
                Math.abs(s.x()[i] - v.centreX()) <= Math.max(v.reachX(s.z()[i]), ROUNDING * slack)
                    && Math.abs(s.y()[i] - v.centreY())
                        <= Math.max(v.reachY(s.z()[i]), ROUNDING * slack))) {
      Interval x = Interval.of(s.x());
      throw InputException.at(
          s.file(),
          0,
          "it has no region in common with the source: none of its points (x from "
              + Text.length(x.low())
              + " to "
              + Text.length(x.high())
              + ") lies where the scan supports a prediction. Check its length unit and origin, or"
              + " set ‹measured-x› and ‹measured-y›.");
    }
  }

  /** The file's name. */
  public String file() {
    return pairs.get(0).samples().file();
  }

  /** The measurement's mean range from the source's plane. */
  public double height() {
    return Interval.of(pairs.get(0).samples().z()).centre() - pairs.get(0).source().setup().plane();
  }

  /** The fraction of all points that lie inside the band once aligned, at one frequency. */
  public double alignedInsideBand(int frequency) {
    return pairs
        .get(frequency)
        .insideBand(alignment.fitted().get(frequency), alignment.gains().get(frequency), false);
  }
}

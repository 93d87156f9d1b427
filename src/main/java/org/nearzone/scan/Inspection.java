package org.nearzone.scan;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Source;

/**
 * What limits a scan. Levels are in dB from its peak.
 *
 * <pre>{@code
 * Inspection found = Inspection.of(scan);
 * String nextScan = found.advice();
 * }</pre>
 *
 * @param scan the scan
 * @param diameter the antenna's size, as stated or estimated, m
 * @param validAngle degrees, or NaN if the distance is not known
 * @param edgeDb the strongest sample on its border
 * @param noiseDb its noise floor
 * @param termsDb each term of the error budget, as its rms over the valid part of the principal
 *     cuts one scan width further out, from the peak there
 * @param totalDb the same for their total
 */
public record Inspection(
    Scan scan,
    double diameter,
    double validAngle,
    double edgeDb,
    double noiseDb,
    Map<ErrorBudget.Term, Double> termsDb,
    double totalDb) {
  /** A total under this is below the default tolerance, so no scan could do better. */
  private static final double FAULTLESS_DB = -90;

  /** A truncated scan is advised to be this much wider. */
  private static final double WIDER = 1.5;

  /**
   * Checks a scan.
   *
   * @param scan a planar scan with phase
   * @return what limits it
   */
  public static Inspection of(Scan scan) {
    Source source = Source.of(scan);
    return of(
        source, ErrorBudget.quick(source, ErrorBudget.Stated.NONE, Settings.DEFAULT.threads()));
  }

  /**
   * Checks the scan that a source was made from, with its budget.
   *
   * @param source one that was made from a scan
   * @param budget that scan's error budget
   * @return what limits it
   */
  public static Inspection of(Source source, ErrorBudget budget) {
    Scan scan = source.scan().orElseThrow();
    double z = scan.setup().plane() + Math.max(source.x().width(), 3 * source.wavelength());
    Cuts cuts = Cuts.of(source);
    List<ErrorBudget.Band> bands = budget.at(cuts, new double[] {z}).get(0);
    Slice slice = new Propagator(source, Settings.DEFAULT.withTolerance(-40)).cuts(cuts, z).get(0);
    double peak =
        Math.max(
            Math.max(slice.first().peak(), slice.last().peak()),
            source.spectrum().profile().peakAt(z - source.spectrum().plane()));
    ToDoubleFunction<Function<ErrorBudget.Band, double[]>> level =
        part ->
            Physics.powerDb(
                Stream.of(0, 1)
                    .flatMapToDouble(
                        cut -> {
                          Grid grid = slice.grids().get(cut);
                          return IntStream.range(0, grid.size())
                              .filter(
                                  p ->
                                      p == grid.size() / 2
                                          || source
                                              .validity()
                                              .contains(grid.xOf(p), grid.yOf(p), z))
                              .mapToDouble(p -> Math.pow(part.apply(bands.get(cut))[p] / peak, 2));
                        })
                    .average()
                    .orElse(0));
    Map<ErrorBudget.Term, Double> terms = new EnumMap<>(ErrorBudget.Term.class);
    for (ErrorBudget.Term term : ErrorBudget.Term.values()) {
      terms.put(term, level.applyAsDouble(band -> band.of(term)));
    }
    return new Inspection(
        scan,
        source.diameter(),
        Double.isNaN(scan.setup().distance()) ? Double.NaN : source.validity().degrees(),
        Physics.db(scan.edgeLevel()),
        Physics.db(budget.noise() / source.level().peak()),
        Collections.unmodifiableMap(terms),
        level.applyAsDouble(ErrorBudget.Band::total));
  }

  /** {@return the largest term of the budget} */
  public ErrorBudget.Term leading() {
    return Collections.max(termsDb.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** {@return what to change in the next scan, to lower that term} */
  public String advice() {
    return totalDb < FAULTLESS_DB
        ? "nothing needs to change"
        : switch (leading()) {
          case TRUNCATION ->
              "scan a wider plane, about "
                  + Text.length(WIDER * Math.max(scan.grid().x().width(), scan.grid().y().width()))
                  + (scan.setup().distance() > 5 * scan.wavelength()
                      ? ", or move the probe in to a distance of "
                          + Text.length(4 * scan.wavelength())
                      : "");
          case ALIASING ->
              "use a spacing of "
                  + Text.length(Physics.USUAL_SPACING * scan.wavelength())
                  + " or less";
          case NOISE ->
              "average more or raise the power; halving the spacing also lowers noise by 6 dB";
          case POSITION -> "record the true probe positions and use ‹irregular›";
          case RESIDUAL ->
              "look for reflections, cable flex and position errors; ‹reconstruct› rejects some of"
                  + " them";
          case DRIFT -> "scan faster, or return to a reference point and correct the drift";
        };
  }
}

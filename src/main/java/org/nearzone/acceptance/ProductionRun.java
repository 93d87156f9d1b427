package org.nearzone.acceptance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;

/**
 * Internal: the yield of many units, and the spread of their figures.
 *
 * @param units each unit's worst outcome; none if nothing was required of them
 * @param spreads by frequency, and then by figure
 */
public record ProductionRun(List<Outcome> units, List<Spread> spreads) {
  /** One figure of one unit. */
  public record Sample(String figure, double hertz, double value) {}

  /**
   * One figure at one frequency, over all units. The deviation is that of a sample, so it is NaN
   * for one unit.
   */
  public record Spread(
      String figure, double hertz, int count, double mean, double deviation, Interval range) {}

  /** Sums up some units and their figures. */
  public static ProductionRun of(List<Outcome> units, List<Sample> samples) {
    SortedMap<Double, Map<String, List<Double>>> grouped = new TreeMap<>();
    for (Sample sample : samples) {
      // Files round one frequency in different ways.
      double hertz =
          grouped.keySet().stream()
              .filter(known -> Physics.sameFrequency(known, sample.hertz))
              .findFirst()
              .orElse(sample.hertz);
      grouped
          .computeIfAbsent(hertz, unused -> new LinkedHashMap<>())
          .computeIfAbsent(sample.figure, unused -> new ArrayList<>())
          .add(sample.value);
    }
    List<Spread> spreads = new ArrayList<>();
    grouped.forEach(
        (hertz, figures) ->
            figures.forEach(
                (figure, values) ->
                    spreads.add(
                        spread(
                            figure,
                            hertz,
                            values.stream().mapToDouble(value -> value).toArray()))));
    return new ProductionRun(units, List.copyOf(spreads));
  }

  private static Spread spread(String figure, double hertz, double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Spread(
        figure,
        hertz,
        values.length,
        mean,
        Math.sqrt(squares / (values.length - 1)),
        Interval.of(values));
  }

  /** How many units had an outcome. */
  public long count(Outcome outcome) {
    return units.stream().filter(outcome::equals).count();
  }

  /** The share of the judged units that passed. An undecided one has not. */
  public double passedShare() {
    return count(Outcome.PASS) / (double) units.size();
  }
}

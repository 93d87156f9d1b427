package org.nearzone.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;

/**
 * The receiver's drift, from a point that was measured again during the scan. Rows are taken to be
 * in the order of time, evenly spaced.
 *
 * @param samples the scan with the drift removed back to the first visit, and each point once
 * @param visits how often the reference point was measured
 * @param db the amplitude's range over the scan
 * @param degrees the phase's range
 */
public record Drift(Samples samples, int visits, double db, double degrees) {
  /** A reference weaker than this share of the peak power would measure noise. */
  private static final double WEAKEST = 1e-3;

  /**
   * A larger change between two visits, in nepers and radians, is no drift but another quantity.
   */
  private static final double MOST_NEPERS = 0.25;

  private static final double MOST_RADIANS = 1;

  /** The drift that repeated points show, if there are a few and they look like drift. */
  public static Optional<Drift> find(Samples s) {
    double cell = 0.01 * s.wavelength();
    Map<Long, List<Integer>> places = new HashMap<>();
    int[] order =
        IntStream.range(0, s.size())
            .boxed()
            .sorted(Comparator.comparingInt(i -> s.lines()[i]))
            .mapToInt(i -> i)
            .toArray();
    for (int t = 0; t < order.length; t++) {
      places
          .computeIfAbsent(
              Math.round((s.x()[order[t]] - s.x()[0]) / cell) * 1_000_003
                  + Math.round((s.y()[order[t]] - s.y()[0]) / cell),
              key -> new ArrayList<>())
          .add(t);
    }
    Samples timed = s.pick(order);
    double peak = IntStream.range(0, s.size()).mapToDouble(s::intensity).max().orElse(0);
    List<Integer> visits =
        places.values().stream()
            .filter(v -> v.size() > 1)
            .max(Comparator.comparingDouble(v -> v.size() * timed.intensity(v.get(0))))
            .orElse(List.of());
    if (visits.isEmpty()
        || !s.hasPhase()
        || !s.isFlat()
        || 4 * places.size() < 3 * s.size()
        || 4 * (visits.get(visits.size() - 1) - visits.get(0)) < s.size()
        || !(timed.intensity(visits.get(0)) > WEAKEST * peak)) {
      return Optional.empty();
    }
    double[][] logs = new double[2][visits.size()];
    for (int v = 1; v < visits.size(); v++) {
      double[] g = Phasors.gain(value(timed, visits.get(v - 1)), value(timed, visits.get(v)));
      double nepers = Math.log(Math.hypot(g[0], g[1]));
      double radians = Math.atan2(g[1], g[0]);
      if (!(Math.abs(nepers) < MOST_NEPERS && Math.abs(radians) < MOST_RADIANS)) {
        return Optional.empty();
      }
      logs[0][v] = logs[0][v - 1] + nepers;
      logs[1][v] = logs[1][v - 1] + radians;
    }
    double[] times = visits.stream().mapToDouble(t -> t).toArray();
    UnivariateFunction level = through(times, logs[0]);
    UnivariateFunction phase = through(times, logs[1]);
    for (int t = 0; t < timed.size(); t++) {
      double size = Math.exp(-level.value(t));
      for (double[] component : timed.values()) {
        Phasors.scale(
            component, t, size * Math.cos(phase.value(t)), -size * Math.sin(phase.value(t)));
      }
    }
    return Optional.of(
        new Drift(
            timed.pick(places.values().stream().mapToInt(v -> v.get(0)).sorted().toArray()),
            visits.size(),
            Physics.db(Math.exp(Interval.of(logs[0]).width())),
            Math.toDegrees(Interval.of(logs[1]).width())));
  }

  private static double[] value(Samples s, int i) {
    double[] out = new double[2 * s.values().length];
    Phasors.gather(s.values(), i, out);
    return out;
  }

  /** Straight between the visits, and along the mean slope beyond them. */
  private static UnivariateFunction through(double[] times, double[] values) {
    UnivariateFunction between = new LinearInterpolator().interpolate(times, values);
    Interval span = Interval.of(times);
    return t -> {
      double inside = Math.max(span.low(), Math.min(span.high(), t));
      return between.value(inside) + (t - inside) * values[values.length - 1] / span.width();
    };
  }
}

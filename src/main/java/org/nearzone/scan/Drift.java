package org.nearzone.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.nearzone.field.Correction;
import org.nearzone.field.Gridding;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Periodogram;

/**
 * The receiver's drift, from a point that was measured again during the scan. Rows are taken to be
 * in the order of time, evenly spaced. Only those changes between visits that stand clear of the
 * noise count, since a weak reference would else spread its noise over the whole scan.
 *
 * @param samples the scan with the drift removed back to the first visit, and each point once
 * @param visits how often the reference point was measured
 * @param db the amplitude's range over the scan
 * @param degrees the phase's range
 * @param report what its removal changed
 */
public record Drift(Samples samples, int visits, double db, double degrees, Correction report) {
  /** A shape in time is drift if it stands this many standard deviations clear of the noise. */
  private static final double SIGNIFICANT = 3.5;

  /** Drift is slow, so no more than this many shapes are tried. */
  private static final int SHAPES = 64;

  /** With this many visits, their own scatter shows their noise. */
  private static final int ENOUGH_VISITS = 6;

  /** A reference weaker than this share of the peak power would measure noise. */
  private static final double WEAKEST = 1e-3;

  /**
   * A larger change between two visits, in nepers and radians, is no drift but another quantity.
   */
  private static final double MOST_NEPERS = 0.25;

  private static final double MOST_RADIANS = 1;

  /** Samples within this many wavelengths of each other are the same point, measured again. */
  private static final double SAME_PLACE = 0.01;

  /** The drift that repeated points show, if there are a few and they look like drift. */
  public static Optional<Drift> find(Samples s) {
    double cell = SAME_PLACE * s.wavelength();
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
    int[] once = places.values().stream().mapToInt(v -> v.get(0)).sorted().toArray();
    // The noise of one part, re or im, of one component. The reference's level and phase take it
    // alike.
    double noise =
        noiseOf(timed.pick(once))
            / Math.sqrt(2 * s.values().length * timed.intensity(visits.get(0)));
    double slack =
        Double.isFinite(noise) ? Math.min(MOST_NEPERS * 2, SIGNIFICANT * Math.sqrt(2) * noise) : 0;
    double[][] logs = new double[2][visits.size()];
    for (int v = 1; v < visits.size(); v++) {
      // Each visit is measured along the first one's polarisation. A fit between neighbours would
      // be
      // drawn towards zero by their noise, and those biases would add up to a drift.
      double[] first = value(timed, visits.get(0));
      double[] g =
          Phasors.gain(
              Phasors.gain(first, value(timed, visits.get(v - 1))),
              Phasors.gain(first, value(timed, visits.get(v))));
      double nepers = Math.log(Math.hypot(g[0], g[1]));
      double radians = Math.atan2(g[1], g[0]);
      if (!(Math.abs(nepers) < MOST_NEPERS + slack && Math.abs(radians) < MOST_RADIANS)) {
        return Optional.empty();
      }
      logs[0][v] = logs[0][v - 1] + nepers;
      logs[1][v] = logs[1][v - 1] + radians;
    }
    return Optional.of(removed(timed, once, visits, logs, Math.min(noise, scatterOf(logs))));
  }

  /**
   * Removes what is significant in the logarithm of the reference's level and phase at each visit.
   */
  private static Drift removed(
      Samples timed, int[] once, List<Integer> visits, double[][] logs, double noise) {
    Samples before = timed.pick(once);
    double[] times = visits.stream().mapToDouble(t -> t).toArray();

    List<double[]> shapes = shapes(times);
    double[] nepers = significant(logs[0], shapes, noise);
    double[] radians = significant(logs[1], shapes, noise);
    double db = Physics.db(Math.exp(Interval.of(nepers).width()));
    double degrees = Math.toDegrees(Interval.of(radians).width());
    String visited = timed.file() + ": a point is measured " + visits.size() + " times. ";
    if (db == 0 && degrees == 0) {
      return new Drift(
          before,
          visits.size(),
          0,
          0,
          Correction.unchanged(
              "drift",
              Correction.Outcome.NOT_NEEDED,
              visited + "It shows no drift above its noise, so none is removed."));
    }
    UnivariateFunction level = through(times, nepers);
    UnivariateFunction phase = through(times, radians);
    for (int t = 0; t < timed.size(); t++) {
      double size = Math.exp(-level.value(t));
      for (double[] component : timed.values()) {
        Phasors.scale(
            component, t, size * Math.cos(phase.value(t)), -size * Math.sin(phase.value(t)));
      }
    }
    Samples after = timed.pick(once);
    return new Drift(
        after,
        visits.size(),
        db,
        degrees,
        Correction.between(
            "drift",
            Correction.Outcome.APPLIED,
            before.values(),
            after.values(),
            visited
                + "The drift that it shows is removed, taking the rows to be in the order of"
                + " time."));
  }

  /**
   * The rms noise of a sample, from the scan's spectrum; infinite if the samples are on no grid.
   */
  private static double noiseOf(Samples samples) {
    try {
      return new Periodogram(Gridding.toScan(samples, note -> {}).grid()).noise();
    } catch (InputException irregular) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * A bound on the visits' noise: twice what their second differences show, if there are enough.
   */
  private static double scatterOf(double[][] logs) {
    int count = logs[0].length;
    double sum = 0;
    for (double[] log : logs) {
      for (int v = 1; v < count - 1; v++) {
        sum += Math.pow(log[v - 1] - 2 * log[v] + log[v + 1], 2);
      }
    }
    // A second difference has six times the variance of one visit.
    return count < ENOUGH_VISITS
        ? Double.POSITIVE_INFINITY
        : 2 * Math.sqrt(sum / (6.0 * logs.length * (count - 2)));
  }

  /**
   * Orthonormal shapes over the visits: a constant, a straight line, and then ever quicker waves.
   */
  private static List<double[]> shapes(double[] times) {
    int count = times.length;
    List<double[]> shapes = new ArrayList<>();
    for (int order = 0; order < Math.min(count, SHAPES); order++) {
      double[] shape = new double[count];
      for (int v = 0; v < count; v++) {
        shape[v] = order == 1 ? times[v] : Math.cos(Math.PI * order * (v + 0.5) / count);
      }
      for (double[] earlier : shapes) {
        Phasors.add(shape, -dot(shape, earlier), earlier);
      }
      shapes.add(Phasors.add(new double[count], 1 / Math.sqrt(dot(shape, shape)), shape));
    }
    return shapes;
  }

  /** The shapes in some values that stand clear of their noise, counted from the first value. */
  private static double[] significant(double[] values, List<double[]> shapes, double noise) {
    double[] kept = new double[values.length];
    for (double[] shape : shapes.subList(1, shapes.size())) {
      double size = dot(values, shape);
      // Where the noise cannot be known, the reference is trusted.
      if (Double.isInfinite(noise) || Math.abs(size) > SIGNIFICANT * noise) {
        Phasors.add(kept, size, shape);
      }
    }
    return Arrays.stream(kept).map(value -> value - kept[0]).toArray();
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

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}

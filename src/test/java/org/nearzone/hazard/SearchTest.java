package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nearzone.Exact.K;
import static org.nearzone.Exact.L;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Source;

/** The search against brute force, on apertures whose field is summed directly. */
class SearchTest {
  private static final List<String> KINDS =
      List.of("steered", "grating", "off centre", "focused", "circular");

  private static Scan aperture(String kind, Random random) {
    double steer =
        Math.sin(Math.toRadians((kind.equals("steered") ? 35 : 5) + 25 * random.nextDouble()));
    double turn = 2 * Math.PI * random.nextDouble();
    double cx = kind.equals("off centre") ? 2.7 * L : 0;
    double half = (kind.equals("off centre") ? 1.5 : 2.5 + random.nextDouble()) * L;
    double focus = kind.equals("focused") ? (5 + 5 * random.nextDouble()) * L : 1e9;
    Exact.Field field =
        (x, y, z) -> {
          boolean lit =
              Math.abs(x - cx) < half
                  && Math.abs(y) < 0.8 * half
                  && (!kind.equals("grating") || Math.round(x / (0.45 * L)) % 3 == 0);
          return Exact.turn(
                  K
                      * ((x * x + y * y) / (2 * focus)
                          - steer * (x * Math.cos(turn) + y * Math.sin(turn))))
              .multiply(lit ? 100 * (1 - 0.4 * Math.pow((x - cx) / half, 2)) : 0);
        };
    Axis axis = Exact.axis(21, 0.45);
    Scan scan =
        kind.equals("circular")
            ? Exact.scan(axis, axis, 0, field, (x, y, z) -> field.at(x, y, z).multiply(Complex.I))
            : Exact.scan(axis, axis, 0, field);
    return scan.with(
        scan.setup()
            .withAbsolute(true)
            .withPolarisation(
                kind.equals("circular")
                    ? Setup.Polarisation.UNSTATED
                    : random.nextBoolean() ? Setup.Polarisation.X : Setup.Polarisation.Y));
  }

  /**
   * The highest density on a sphere round the origin, from a grid of directions and then a finer
   * one.
   */
  private static double highest(Scan scan, double r) {
    DoubleBinaryOperator at =
        (u, v) ->
            u * u + v * v < 0.97
                ? Exact.density(
                    Exact.intensity(scan, r * u, r * v, r * Math.sqrt(1 - u * u - v * v)))
                : 0;
    List<double[]> coarse =
        IntStream.range(0, 41 * 41)
            .mapToObj(
                p ->
                    new double[] {
                      p % 41 / 20.0 - 1,
                      p / 41 / 20.0 - 1,
                      at.applyAsDouble(p % 41 / 20.0 - 1, p / 41 / 20.0 - 1)
                    })
            .sorted(Comparator.comparingDouble(d -> -d[2]))
            .limit(6)
            .toList();
    return coarse.stream()
        .flatMapToDouble(
            d ->
                IntStream.range(0, 49)
                    .mapToDouble(
                        p ->
                            at.applyAsDouble(
                                d[0] + (p % 7 - 3) / 120.0, d[1] + (p / 7 - 3) / 120.0)))
        .max()
        .orElseThrow();
  }

  private static double ratio(int seed) {
    Random random = new Random(77L * seed + 5);
    Scan scan = aperture(KINDS.get(seed % KINDS.size()), random);
    double limit =
        highest(scan, L * 9 * Math.pow(3, seed / KINDS.size() + random.nextDouble() / 2));
    Assessment found = Hazard.of(Source.of(scan), Limit.of(limit)).assess(1, layers -> {});
    double outside = 400 * L;
    while (highest(scan, outside / 1.2) <= limit) {
      outside /= 1.2;
    }
    Place peak = found.peak().place();
    if (peak.z() > 2 * L) {
      assertThat(found.peak().density())
          .isCloseTo(
              Exact.density(Exact.intensity(scan, peak.x(), peak.y(), peak.z())),
              withinPercentage(0.5));
    }
    assertThat(found.peak().density()).isGreaterThan(0.99 * highest(scan, 6 * L));
    return found.safeDistance()
        / Search.root(r -> highest(scan, r) - limit, outside / 1.2, outside);
  }

  @Test
  @Tag("search")
  @Tag("study")
  void theSafeDistanceIsTheTrueOne() {
    Interval ratios =
        Interval.of(
            Workers.all().map(15, SearchTest::ratio).stream().mapToDouble(r -> r).toArray());
    Figures.atLeast(
        "Keep-out distance over that of a brute-force search, 15 varied sources: least ratio",
        ratios.low(),
        0.99);
    Figures.atMost(
        "Keep-out distance over that of a brute-force search, 15 varied sources: greatest ratio",
        ratios.high(),
        1.1);
  }

  @Test
  @Tag("search")
  void theOutlineHoldsTheSideLobes() {
    Scan scan = aperture("grating", new Random(3));
    double limit = highest(scan, 300 * L);
    Assessment found = Hazard.of(Source.of(scan), Limit.of(limit)).assess();
    assertThat(found.layers()).isSortedAccordingTo(Comparator.comparingDouble(Layer::z));
    for (Layer layer :
        found.layers().stream().filter(l -> l.z() > 20 * L && l.z() < 200 * L).toList()) {
      double z = layer.z();
      assertThat(layer.onAxis())
          .isCloseTo(Exact.density(Exact.intensity(scan, 0, 0, z)), within(0.02 * layer.highest()));
      for (int axis = 0; axis < 2; axis++) {
        int along = axis;
        Interval truth =
            Interval.of(
                DoubleStream.iterate(-1.2, a -> a < 1.2, a -> a + 0.005)
                    .filter(
                        a ->
                            Exact.density(
                                    Exact.intensity(
                                        scan,
                                        (1 - along) * z * Math.tan(a),
                                        along * z * Math.tan(a),
                                        z))
                                > 1.3 * limit)
                    .toArray());
        if (truth.width() >= 0) {
          for (Layer.Trace trace : List.of(layer.cuts().get(axis), layer.shadows().get(axis))) {
            Interval drawn = trace.keepOut(limit).orElseThrow();
            assertThat(Math.atan(drawn.low() / z)).isLessThan(truth.low() + 0.03);
            assertThat(Math.atan(drawn.high() / z)).isGreaterThan(truth.high() - 0.03);
          }
        }
      }
    }
  }

  @Test
  void aCrossingIsInterpolated() {
    assertThat(new Layer.Trace(new double[] {0, 1, 3, 4}, new double[] {0, 8, 6, 2}).keepOut(4))
        .contains(new Interval(0.5, 3.5));
    assertThat(new Layer.Trace(new double[] {2, 3}, new double[] {5, 6}).keepOut(4))
        .contains(new Interval(2, 3));
    assertThat(new Layer.Trace(new double[] {2, 3}, new double[] {4, 3}).keepOut(4)).isEmpty();
  }
}

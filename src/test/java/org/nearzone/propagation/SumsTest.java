package org.nearzone.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nearzone.Exact.L;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.alternative.StripSum;
import org.nearzone.spectrum.Source;

/** The sums that the planner chooses only for some shapes of work, against plain direct sums. */
class SumsTest {
  private static final Exact.Field NOTHING = (x, y, z) -> Complex.ZERO;

  static IntStream seeds() {
    return IntStream.range(0, 16);
  }

  private static List<Slice> convolved(Source source, int tolerance, Cuts cuts, double... z) {
    WindowDesign model = new WindowDesign(source.spectrum(), source.complete(), tolerance);
    RangeRequest job =
        RangeRequest.of(
            0,
            source.spectrum().footprint(),
            new Sheet(cuts.x(), Axis.point(cuts.throughY()), 0),
            new Sheet(Axis.point(cuts.throughX()), cuts.y(), 0));
    Slice[] slices = new Slice[z.length];
    StripSum strips = StripSum.of(model, job).orElseThrow();
    strips.take(IntStream.range(0, z.length).mapToObj(i -> job.at(i, z[i])).toList());
    strips.run(
        new Engine(model, Settings.DEFAULT, new Workers(2), new LongAdder()),
        (i, slice) -> slices[i] = slice);
    return List.of(slices);
  }

  /** Square and oblong scans, some with empty borders, cut through or beside them. */
  @ParameterizedTest
  @MethodSource("seeds")
  void stripsEqualTheDirectSum(int seed) {
    Random random = new Random(seed);
    Axis x = Exact.axis(40 + random.nextInt(20), 0.3 + 0.2 * random.nextDouble());
    Axis y = seed % 4 == 0 ? x : Exact.axis(30 + random.nextInt(20), 0.45);
    Exact.Field noise = Exact.noisy((a, b, z) -> Exact.turn(0.6 * Exact.K * b), 0.3, seed);
    double lit = seed % 3 == 0 ? 7 * L : 1;
    Scan scan =
        Exact.scan(x, y, L, (a, b, z) -> Math.hypot(a, b) < lit ? noise.at(a, b, z) : Complex.ZERO);
    double throughX = seed % 2 == 0 ? x.centre() : 12 * L * random.nextGaussian();
    double throughY = seed % 2 == 0 ? y.centre() : 12 * L * random.nextGaussian();
    Cuts cuts =
        new Cuts(
            Axis.centred(throughX, 30 * L, x.step()),
            Axis.centred(throughY, 30 * L, y.step()),
            throughX,
            throughY);
    int tolerance = seed < 8 ? -80 : -120;
    double[] z = IntStream.range(0, 14).mapToDouble(i -> 4 * L * Math.pow(1.5, 13 - i)).toArray();
    for (Slice slice : convolved(Source.of(scan), tolerance, cuts, z)) {
      assertThat(Exact.errorDb(slice.grids(), 0, slice.z(), Exact.directSum(scan)))
          .as("at %.0fλ", slice.z() / L)
          .isLessThan(tolerance);
    }
  }

  @ParameterizedTest
  @CsvSource({"X,1", "Y,1", "UNSTATED,2"})
  void stripsGiveEz(Setup.Polarisation polarisation, int components) {
    Scan rough =
        Exact.scan(
            Exact.axis(40, 0.45),
            Exact.axis(35, 0.4),
            L,
            IntStream.range(0, components)
                .mapToObj(c -> Exact.noisy(NOTHING, 1, c))
                .toArray(Exact.Field[]::new));
    Scan scan = rough.with(rough.setup().withPolarisation(polarisation));
    Source source = Source.of(scan);
    Cuts cuts =
        new Cuts(new Axis(-L, 0.45 * L, 60), new Axis(-20 * L, 0.4 * L, 50), 3.1 * L, -2 * L);
    for (Slice slice : convolved(source, -80, cuts, 5 * L, 40 * L)) {
      for (Grid cut : slice.grids()) {
        for (int p = 0; p < cut.size(); p++) {
          assertThat(source.complete().intensities(cut)[p])
              .isCloseTo(
                  Exact.intensity(scan, cut.xOf(p), cut.yOf(p), slice.z()),
                  within(2e-4 * cut.peak() * cut.peak()));
        }
      }
    }
  }

  /** A spacing over λ/2 rules the direct sum out, so these take the collapse of one line. */
  @ParameterizedTest
  @CsvSource({"1,0", "0,1"})
  void unevenPointsOnOneLineEqualTheBeam(int alongX, int alongY) {
    Scan scan = Exact.scan(Exact.axis(70, 0.55), Exact.axis(64, 0.6), 3 * L, Exact.lopsided());
    Points at = new Points(new double[60], new double[60], new double[60]);
    for (int p = 0; p < at.size(); p++) {
      double along = (Math.sqrt(p) - 4) * L;
      at.x()[p] = 0.7 * L + alongX * along;
      at.y()[p] = -0.4 * L + alongY * along;
      at.z()[p] = (1 + p % 6 * 3) * L;
    }
    Grid field = new Propagator(Source.of(scan), Settings.DEFAULT).points(at).values();
    for (int p = 0; p < at.size(); p++) {
      Complex truth = Exact.lopsided().at(at.x()[p], at.y()[p], at.z()[p]);
      assertThat(truth.subtract(Exact.value(field, 0, p)).norm()).isLessThan(1e-4 * field.peak());
    }
  }
}

package org.nearzone.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.nearzone.Exact.K;
import static org.nearzone.Exact.L;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Gridding;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.inverse.IrregularSolver;
import org.nearzone.numeric.Search;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Source;

class ImperfectScanTest {
  private static final Exact.Field FIELD = Exact.lopsided();

  /** Samples of a field at 0.4λ, moved at random and kept if they pass a test. */
  private static Samples samples(
      int count, double sideways, double depth, Exact.Field field, IntPredicate keep) {
    Samples s =
        Samples.of(
            "simulated", Exact.scan(Exact.axis(count, 0.4), Exact.axis(count, 0.4), 3 * L, field));
    Random random = new Random(5);
    for (int p = 0; p < s.size(); p++) {
      s.x()[p] += sideways * L * random.nextGaussian();
      s.y()[p] += sideways * L * random.nextGaussian();
      s.z()[p] += depth * L * random.nextGaussian();
      Complex value = field.at(s.x()[p], s.y()[p], s.z()[p]);
      s.values()[0][2 * p] = value.getReal();
      s.values()[0][2 * p + 1] = value.getImaginary();
    }
    return s.filter(keep);
  }

  private static double solved(Samples s, Exact.Field truth) {
    assertThatThrownBy(() -> Gridding.toScan(s, note -> {})).hasMessageContaining("‹irregular›");
    IrregularSolver.Solution solution = IrregularSolver.solve(s, Workers.all());
    assertThat(solution.direct()).isEqualTo(s.size() < 1000);
    return Exact.errorDb(solution.scan(), 20 * L, truth);
  }

  @Test
  void positionErrorsAreCorrected() {
    Figures.atMost(
        "Position errors of 0.1λ in x and y and 0.05λ in z, corrected: error, dB",
        solved(samples(64, 0.1, 0.05, FIELD, p -> true), FIELD),
        -60);
    Exact.Field small = Exact.beam(1.2, 0.2, 0, 0.05, 0);
    Figures.atMost(
        "Position errors on a small scan, solved directly: error, dB",
        solved(samples(21, 0.1, 0.05, small, p -> true), small),
        -60);
  }

  @Test
  void missingSamplesAreBridgedButAHoleIsNot() {
    Random random = new Random(9);
    Figures.atMost(
        "2% of samples missing: error, dB",
        solved(samples(64, 0, 0, FIELD, p -> random.nextDouble() > 0.02), FIELD), -50);
    assertThatThrownBy(
            () ->
                IrregularSolver.solve(
                    samples(
                        64,
                        0,
                        0,
                        FIELD,
                        p -> Math.abs(p % 64 - 32) > 3 || Math.abs(p / 64 - 32) > 3),
                    Workers.SERIAL))
        .hasMessageContaining("too wide to bridge");
  }

  @Test
  void twoScansCancelAReflection() {
    Exact.Field direct = Exact.beam(3, 0, 0, 0, 0);
    Exact.Field echoed =
        direct.plus(
            (x, y, z) -> direct.at(x, y, 3 * z), Exact.turn(1).multiply(Physics.ratio(-25)));
    List<Scan> scans =
        Stream.of(3.0, 3.25)
            .map(d -> Exact.scan(Exact.axis(56, 0.48), Exact.axis(56, 0.48), d * L, echoed))
            .toList();
    Figures.atLeast(
        "Two scans λ/4 apart, combined: reduction of a −25 dB probe reflection, dB",
        Exact.errorDb(scans.get(0), 20 * L, direct)
            - Exact.errorDb(
                Combination.of(scans, List.of("a", "b"), Settings.DEFAULT).scan(), 20 * L, direct),
        15);
  }

  @Test
  void scatterFromOutsideTheApertureIsFiltered() {
    Exact.Field direct = Exact.beam(1.5, 0, 0, 0, 0);
    Scan scan =
        Exact.scan(
            Exact.axis(71, 0.48),
            Exact.axis(71, 0.48),
            8 * L,
            direct.plus(Exact.beam(1, 11, 0, -0.5, 0), new Complex(0.1)));
    Figures.atLeast(
        "Room scatter, filtered: reduction, dB",
        Exact.errorDb(scan, 20 * L, direct)
            - Exact.errorDb(
                ScatterFilter.of(scan.with(scan.setup().withDiameter(7 * L)), Settings.DEFAULT)
                    .scan(),
                20 * L,
                direct),
        20);
  }

  @Test
  @Tag("study")
  void theBandHoldsTheTruth() {
    List<double[]> ratios = Workers.all().map(50, ImperfectScanTest::bandOverError);
    double[] all = ratios.stream().flatMapToDouble(Arrays::stream).toArray();
    Figures.atLeast(
        "50 varied scans: valid points at which the band holds the truth, %",
        100.0 * Arrays.stream(all).filter(r -> r >= 0).count() / all.length, 90);
    Figures.atMost(
        "50 varied scans: median of the error band over the true error, dB",
        Search.quantile(all, 0.5),
        15);
    Figures.record(
        "50 varied scans: points that the band holds in the worst scan, %",
        ratios.stream()
            .mapToDouble(r -> 100.0 * Arrays.stream(r).filter(v -> v >= 0).count() / r.length)
            .min()
            .orElseThrow(),
        "");
  }

  private static double[] bandOverError(int seed) {
    Random random = new Random(1000L * seed + 17);
    double size = (4 + 5 * random.nextDouble()) * L;
    double edge = 0.05 + 0.9 * random.nextDouble();
    double steer = 0.3 * random.nextDouble();
    double distance = (3 + 3 * random.nextDouble()) * L;
    double step = 0.4 + 0.2 * random.nextDouble();
    Exact.Field truth =
        Exact.directSum(
            Exact.scan(
                Exact.axis(21, 0.45),
                Exact.axis(21, 0.45),
                0,
                (x, y, z) -> {
                  double r2 = 4 * (x * x + y * y) / (size * size);
                  return Exact.turn(-K * steer * (0.9 * x + 0.4 * y))
                      .multiply(r2 > 1 ? 0 : 1 - (1 - edge) * r2);
                }));
    Axis axis =
        Exact.axis(
            (int) ((size + (1.5 + 2.5 * random.nextDouble()) * distance) / (step * L)) | 1, step);
    Scan scan =
        Exact.scan(
            axis,
            axis,
            distance,
            Exact.noisy(truth, Physics.ratio(-35 - 45 * random.nextDouble()), seed));
    scan = scan.with(scan.setup().withDiameter(size));
    Source source = Source.of(scan);
    Cuts cuts = Cuts.through(0, 0, 2 * axis.width(), L);
    double[] z = {distance + 4 * L, 25 * L, 120 * L};
    List<Slice> slices = new Propagator(source, Settings.DEFAULT).cuts(cuts, z);
    List<List<ErrorBudget.Band>> bands = ErrorBudget.of(scan).at(cuts, z);
    return IntStream.range(0, 6)
        .boxed()
        .flatMapToDouble(
            i -> {
              Grid g = slices.get(i / 2).grids().get(i % 2);
              return IntStream.range(0, g.size())
                  .filter(p -> source.validity().contains(g.xOf(p), g.yOf(p), z[i / 2]))
                  .mapToDouble(
                      p ->
                          Physics.db(
                              bands.get(i / 2).get(i % 2).total()[p]
                                  / truth
                                      .at(g.xOf(p), g.yOf(p), z[i / 2])
                                      .subtract(Exact.value(g, 0, p))
                                      .norm()));
            })
        .toArray();
  }

  @Test
  void statedErrorsAreCovered() {
    Random random = new Random(2);
    Axis axis = Exact.axis(56, 0.48);
    Map<ErrorBudget.Stated, Exact.Field> cases =
        Map.of(
            new ErrorBudget.Stated(0, 0.01 * L, 0, 0),
                (x, y, z) -> FIELD.at(x, y, z + 0.01 * L * random.nextGaussian()),
            new ErrorBudget.Stated(0, 0, 0, 5),
                (x, y, z) ->
                    FIELD
                        .at(x, y, z)
                        .multiply(
                            Exact.turn(Math.toRadians(5) * (y - axis.start()) / axis.width())));
    cases.forEach(
        (stated, field) -> {
          Scan scan = Exact.scan(axis, axis, 3 * L, field);
          ErrorBudget.Band band =
              ErrorBudget.of(Source.of(scan), stated, 1).at(Points.of(0, 0, 15 * L));
          double error =
              FIELD
                  .at(0, 0, 15 * L)
                  .subtract(
                      Exact.value(
                          new Propagator(Source.of(scan), Settings.DEFAULT)
                              .points(Points.of(0, 0, 15 * L))
                              .values(),
                          0,
                          0))
                  .norm();
          assertThat(
                  band.of(stated.depth() > 0 ? ErrorBudget.Term.POSITION : ErrorBudget.Term.DRIFT)[
                          0]
                      / error)
              .isBetween(0.9, 10.0);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "15,0.48,0,truncation,wider",
    "61,0.48,0.01,noise,average",
    "41,0.9,0,aliasing,spacing"
  })
  void inspectNamesTheLeadingTerm(
      int count, double step, double noise, String term, String advice, @TempDir Path dir) {
    Scan scan =
        Exact.scan(
            Exact.axis(count, step),
            Exact.axis(count, step),
            3 * L,
            Exact.noisy(Exact.beam(step > 0.5 ? 1 : 2.5, 0, 0, 0.1, 0), noise, 1));
    JsonObject result =
        Cli.ok("inspect {}", Exact.save(dir.resolve("s.csv"), scan)).results().get(0);
    assertThat(result.get("leading_term").getAsString()).isEqualTo(term);
    assertThat(result.get("next_scan").getAsString()).contains(advice);
  }
}

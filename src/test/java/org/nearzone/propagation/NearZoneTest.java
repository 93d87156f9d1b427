package org.nearzone.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.nearzone.Exact.L;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Source;

class NearZoneTest {
  private static final Scan DISC =
      Exact.scan(
          Exact.axis(48, 0.5),
          Exact.axis(48, 0.5),
          0,
          (x, y, z) -> new Complex(Math.hypot(x, y) <= 10.001 * L ? 1 : 0));

  private static List<Slice> cuts(Scan scan, Settings settings, double... wavelengths) {
    Source source = Source.of(scan);
    return new Propagator(source, settings)
        .cuts(
            new Cuts(source.x(), source.y(), 0, 0),
            Arrays.stream(wavelengths).map(z -> z * L).toArray());
  }

  /** Cuts at the scan's spacing may be convolved; those at another always take the collapse. */
  private static List<Slice> bothWays(Scan scan, Settings settings, double... wavelengths) {
    Source source = Source.of(scan);
    return Stream.concat(
            cuts(scan, settings, wavelengths).stream(),
            new Propagator(source, settings)
                    .cuts(
                        Cuts.through(0, 0, source.x().width(), 0.53 * L),
                        Arrays.stream(wavelengths).map(z -> z * L).toArray())
                    .stream())
        .toList();
  }

  private static double worst(List<Slice> slices, Exact.Field truth) {
    double worst = -400;
    for (Slice slice : slices) {
      double error = Exact.errorDb(slice.grids(), 0, slice.z(), truth);
      assertThat(slice.errorDb())
          .as("the estimate at %.0fλ", slice.z() / L)
          .isGreaterThan(error - 6);
      worst = Math.max(worst, error);
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(ints = {-80, -120})
  void beamsMeetTheTolerance(int tolerance) {
    Scan scan = Exact.scan(Exact.axis(81, 0.48), Exact.axis(80, 0.45), 3 * L, Exact.lopsided());
    Figures.atMost(
        "Tilted, off-centre beams from the aperture to 10 D²/λ, tolerance "
            + tolerance
            + " dB: worst error, dB",
        worst(
            bothWays(
                scan,
                Settings.DEFAULT.withTolerance(tolerance),
                0,
                1,
                3,
                3.25,
                6,
                20,
                70,
                300,
                2000,
                15000),
            Exact.lopsided()),
        tolerance);
  }

  @Test
  void hardEdgedDishEqualsTheDirectSum() {
    Figures.atMost(
        "Hard-edged 20λ dish against the direct sum, 3λ to 4000λ: worst error, dB",
        worst(
            bothWays(DISC, Settings.DEFAULT, 3, 10, 50, 100, 400, 1600, 4000),
            Exact.directSum(DISC)),
        -80);
  }

  @Test
  void interpolatedRangesAreAsGood() {
    List<Slice> slices =
        bothWays(
            DISC, Settings.DEFAULT, IntStream.range(0, 1500).mapToDouble(i -> 20 + i).toArray());
    Figures.atMost(
        "Hard-edged 20λ dish at 1,500 close ranges, most of them interpolated: worst error, dB",
        worst(
            IntStream.range(0, 80).mapToObj(i -> slices.get(37 * i)).toList(),
            Exact.directSum(DISC)),
        -80);
  }

  @Test
  void windowsCureThePapersInstability() {
    ToDoubleFunction<Window> error =
        window ->
            worst(cuts(DISC, Settings.DEFAULT.withWindow(window, 512), 400), Exact.directSum(DISC));
    Figures.atLeast(
        "Hard-edged 20λ dish at 400λ, FFT of 512, no window: error, dB",
        error.applyAsDouble(Window.NONE),
        -35);
    Figures.atMost(
        "Hard-edged 20λ dish at 400λ, FFT of 512, classic window: error, dB",
        error.applyAsDouble(Window.CLASSIC),
        -45);
    Figures.atMost(
        "Hard-edged 20λ dish at 400λ, FFT of 512, smooth window: error, dB",
        error.applyAsDouble(Window.SMOOTH),
        -95);
  }

  @ParameterizedTest
  @CsvSource({"51,50,0.45,0.37", "48,31,0.3,0.5"})
  void roughFieldsOnOddGridsEqualTheDirectSum(int nx, int ny, double dx, double dy) {
    Scan scan =
        Exact.scan(
            new Axis(0.1, dx * L, nx),
            new Axis(-0.3, dy * L, ny),
            L,
            Exact.noisy((x, y, z) -> Complex.ZERO, 1, nx));
    Propagator propagator = new Propagator(Source.of(scan), Settings.DEFAULT);
    Exact.Field truth = Exact.directSum(scan);
    assertThat(
            worst(
                propagator.cuts(Cuts.through(0.31, 0.07, 2, 0.0371), 5 * L, 25 * L, 900 * L),
                truth))
        .isLessThan(-80);
    assertThat(
            Exact.errorDb(
                List.of(propagator.plane(new Axis(0, 0.05, 13), new Axis(-0.2, 0.031, 9), 30 * L)),
                0,
                30 * L,
                truth))
        .isLessThan(-80);
    Points at =
        new Points(
            new double[] {0.2, 0.5, -900, 0.2},
            new double[] {0, 0.1, 400, 0.3},
            new double[] {1, 0.4, 3000, 1});
    // Each point is held to its own value, which lies below the peak, so more is asked for.
    Grid values =
        new Propagator(Source.of(scan), Settings.DEFAULT.withTolerance(-100)).points(at).values();
    for (int p = 0; p < at.size(); p++) {
      Complex exact = truth.at(at.x()[p], at.y()[p], at.z()[p]);
      assertThat(exact.subtract(Exact.value(values, 0, p)).norm() / exact.norm()).isLessThan(1e-4);
    }
  }

  @Test
  void theEstimateHoldsForHardEdgesSteeredOffTheCut() {
    Scan scan =
        Exact.scan(
            Exact.axis(24, 0.5),
            Exact.axis(17, 0.4),
            0,
            (x, y, z) -> Exact.turn(-0.5 * Exact.K * x));
    assertThat(
            worst(
                bothWays(
                    scan,
                    Settings.DEFAULT,
                    DoubleStream.iterate(3, z -> z < 2e5, z -> 1.5 * z).toArray()),
                Exact.directSum(scan)))
        .isLessThan(-80);
  }

  @Test
  void aSteeredBeamLeavesTheCutAndDoesNotWrap() {
    assertThat(Physics.db(cuts(Exact.gaussian(30), Settings.DEFAULT, 111).get(0).first().peak()))
        .isLessThan(-80);
    Grid cut =
        new Propagator(Source.of(Exact.gaussian(20)), Settings.DEFAULT)
            .cuts(Cuts.through(0, 0, 120 * L, L / 4), 100 * L)
            .get(0)
            .first();
    assertThat(cut.xOf(cut.peakPoint()) / L)
        .isCloseTo(100 * Math.tan(Math.toRadians(20)), within(1.0));
  }

  @Test
  void absolutePhaseIsKept() {
    Grid cut = cuts(Exact.gaussian(0), Settings.DEFAULT, 0.25).get(0).first();
    assertThat(Phasors.degrees(cut.values()[0], 32)).isCloseTo(-90, within(0.5));
  }

  @Test
  void noiseStaysBoundedTowardsTheAntenna() {
    Exact.Field beam = Exact.beam(2, 0, 0, 0, 0);
    assertThat(
            Exact.errorDb(
                Exact.scan(
                    Exact.axis(128, 0.125),
                    Exact.axis(128, 0.125),
                    3 * L,
                    Exact.noisy(beam, 1e-3, 1)),
                0,
                beam))
        .isLessThan(-55);
  }

  @Test
  void aSizeThatWouldAliasIsRefused() {
    assertThatThrownBy(
            () -> cuts(Exact.gaussian(30), Settings.DEFAULT.withWindow(Window.SMOOTH, 128), 111))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("‹size›");
  }

  /** Few points take the direct sum, and many the spectrum; both must give the vector field. */
  @ParameterizedTest
  @CsvSource({"X,3,8", "Y,3,8", "X,70,8", "Y,70,8", "UNSTATED,3,8", "UNSTATED,70,8", "X,40,900"})
  void ezFollowsFromOnePolarisation(Setup.Polarisation polarisation, int count, double range) {
    Scan rough =
        Exact.scan(
            Exact.axis(30, 0.45),
            Exact.axis(25, 0.4),
            L,
            Exact.noisy((x, y, z) -> Complex.ZERO, 1, 4));
    Source source = Source.of(rough.with(rough.setup().withPolarisation(polarisation)));
    Grid field =
        Propagator.of(source, source.complete(), Settings.DEFAULT)
            .plane(
                new Axis(range * L / 2, 0.2 * L, count),
                new Axis(-range * L / 3, 0.1 * L, count),
                range * L);
    for (int p = 0; p < field.size(); p += 1 + count / 3) {
      int point = p;
      double truth =
          Stream.of(Setup.Polarisation.X, Setup.Polarisation.Y)
              .filter(one -> one == polarisation || polarisation == Setup.Polarisation.UNSTATED)
              .mapToDouble(
                  one ->
                      Exact.intensity(
                          rough.with(rough.setup().withPolarisation(one)),
                          field.xOf(point),
                          field.yOf(point),
                          range * L))
              .max()
              .orElseThrow();
      assertThat(source.complete().intensities(field)[p])
          .isCloseTo(truth, within(1e-3 * field.peak() * field.peak()));
    }
  }

  @Test
  void widePlanesAndCutsFarOffTheAxisEqualTheDirectSum() {
    Propagator propagator = new Propagator(Source.of(DISC), Settings.DEFAULT);
    propagator.planes(
        List.of(new Sheet(Exact.axis(60, 0.7), Exact.axis(50, 0.6), 30 * L)),
        (i, slice) -> {
          assertThat(slice.size()).isPositive();
          assertThat(Exact.errorDb(slice.grids(), 0, 30 * L, Exact.directSum(DISC)))
              .isLessThan(-80);
        });
    Slice far =
        new Propagator(Source.of(DISC), Settings.DEFAULT.withTolerance(-120))
            .cuts(Cuts.through(-900, 400, 50, 5), 3000)
            .get(0);
    assertThat(far.size()).isZero();
    assertThat(Exact.errorDb(far.grids(), 0, 3000, Exact.directSum(DISC))).isLessThan(-70);
  }

  @Test
  void pointsOnALineCloseToAScan() {
    Exact.Field beam = Exact.lopsided();
    double[] x = {-2 * Exact.L, 0.3 * Exact.L, Exact.L, 4 * Exact.L};
    double[] y = DoubleStream.generate(() -> 0.7 * Exact.L).limit(4).toArray();
    double[] z = DoubleStream.generate(() -> Exact.L).limit(4).toArray();
    Grid field =
        new Propagator(
                Source.of(Exact.scan(Exact.axis(56, 0.48), Exact.axis(56, 0.48), 0, beam)),
                Settings.DEFAULT)
            .points(new Points(x, y, z))
            .values();
    for (int p = 0; p < x.length; p++) {
      assertThat(Exact.value(field, 0, p).subtract(beam.at(x[p], y[p], z[p])).norm())
          .isLessThan(1e-4);
    }
  }
}

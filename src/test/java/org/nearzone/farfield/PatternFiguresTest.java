package org.nearzone.farfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Axis;
import org.nearzone.field.Directions;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/** The figures of patterns, holograms and models, against closed forms. */
class PatternFiguresTest {
  private static final double L = Exact.L;

  @Test
  void aSampledPatternHasTheDirectivityAndTheValidAngleOfItsArray() {
    Dipoles truth =
        Dipoles.panel(
            Exact.FREQUENCY,
            8,
            8,
            0.5,
            (x, y) -> Exact.turn(-Math.PI * y).multiply(Math.cos(0.7 * x) * Math.cos(0.7 * y)));
    Scan both = truth.scan(61, 0.48, 2);
    Grid ey = new Grid(both.grid().x(), both.grid().y(), new double[][] {both.grid().values()[1]});
    Source source =
        Source.of(
            new Scan(
                Exact.FREQUENCY,
                ey,
                both.setup().withDiameter(4 * L).withPolarisation(Setup.Polarisation.Y)));
    // The valid angle is atan((28.8 − 4)/4), which is 80.8°.
    Directions directions =
        new Directions(Directions.Kind.AZ_EL, new double[1], new double[] {22, 30, 38, 80, 82});
    Pattern.Sampled sampled = Pattern.of(source).on(directions);
    for (int p = 0; p < 3; p++) {
      double[] d = directions.cosines(p);
      assertThat(sampled.directivity(p))
          .isCloseTo(
              Physics.powerDb(4 * Math.PI * truth.intensity(d[0], d[1], d[2]) / truth.power(1)),
              within(0.2));
    }
    assertThat(IntStream.range(0, 5).mapToObj(sampled::isValid))
        .containsExactly(true, true, true, true, false);
  }

  @Test
  void aNarrowBeamsMapIsCentredOnItAndIsSquare() {
    Directions map =
        Pattern.of(
                Source.of(
                    Exact.scan(
                        Exact.axis(150, 0.7),
                        Exact.axis(150, 0.7),
                        0,
                        Exact.beam(12, 0, 0, 0.1, -0.05))))
            .map();
    // A Gaussian of waist w has a half-power width of √(2 ln 2) λ/πw, and the map reaches 15 of
    // those.
    double reach = 15 * Math.sqrt(2 * Math.log(2)) / (12 * Math.PI);
    assertThat(
            new double[] {
              map.first()[0],
              Interval.of(map.first()).high(),
              map.second()[0],
              Interval.of(map.second()).high()
            })
        .containsExactly(
            new double[] {0.1 - reach, 0.1 + reach, -0.05 - reach, -0.05 + reach}, within(0.005));
    assertThat(map.second()).hasSameSizeAs(map.first());
  }

  @Test
  void aHologramCoversItsAntennaAndResolvesWhatItsValidAngleAllows() {
    Scan scan = Antenna.steered(0, 0).scan(41, 0.5, 7, -200);
    Hologram hologram = Hologram.of(Source.of(scan.with(scan.setup().withDiameter(6 * L))));
    // The valid angle is atan((20 − 6)/14), which is 45°.
    assertThat(hologram.resolution()).isCloseTo(L / Math.sqrt(2), withinPercentage(0.01));
    Axis x = hologram.field().grid().x();
    assertThat(x.width()).isCloseTo(9 * L, withinPercentage(0.01));
    assertThat(x.count()).isEqualTo(121);
  }

  @Test
  void aFlattenedHologramHasNoPhaseLeftOnItsAntenna() {
    Axis axis = Exact.axis(61, 0.25);
    // A weak surround, in the opposite phase, is not the antenna's.
    Scan plane =
        Exact.scan(
            axis,
            axis,
            0,
            (x, y, z) ->
                Exact.turn(2.6 - 0.1 * Exact.K * x).multiply(Math.hypot(x, y) < 3 * L ? 1 : -0.05));
    Wavefront front = Wavefront.of(new Hologram(plane, L));
    assertThat(front.rmsDegrees()).isLessThan(1e-6);
    assertThat(
            Phasors.degrees(front.flattened().field().grid().values()[0], plane.grid().size() / 2))
        .isCloseTo(0, within(1e-6));
  }

  @Test
  void aModelGivesItsEdgeLevelAndSaysWhatItsFocalFiguresLack() {
    Model dish = Model.circular(Exact.FREQUENCY, 20 * L);
    assertThat(
            ModelFigures.of(
                    dish.withTaper(
                        Taper.parse("parabolic:1", Physics.ratio(-10), Double.NaN, true)))
                .edgeDb())
        .isCloseTo(-10, within(1e-9));
    assertThat(
            ModelFigures.of(
                    dish.withTaper(Taper.parse("parabolic:1", Double.NaN, Double.NaN, true)))
                .edgeDb())
        .isNaN();
    assertThat(ModelFigures.of(dish).warnings()).isEmpty();
    assertThat(ModelFigures.of(dish.withFocus(new Focus(200 * L, Focus.Method.PHASE))).warnings())
        .isEmpty();
    assertThat(ModelFigures.of(dish.withFocus(new Focus(12 * L, Focus.Method.PHASE))).warnings())
        .singleElement()
        .asString()
        .contains("Fresnel");
  }

  @Test
  void anErrorFieldsPowerIsRoughlyItsRadiatedPower() {
    Source source =
        Source.of(
            Exact.scan(Exact.axis(48, 0.4), Exact.axis(48, 0.4), 0, Exact.beam(2.5, 0, 0, 0.7, 0)));
    assertThat(new PatternError(source, List.of(source.spectrum())).power())
        .isCloseTo(source.radiated().power(source.counted()), withinPercentage(10));
  }

  @Test
  void aSideLobesBandFollowsTheScatterOfNoisyScans() {
    Axis axis = Exact.axis(36, 0.48);
    // A second, weak beam in the azimuth cut stands for a side lobe of −20 dB.
    Exact.Field exact =
        Exact.beam(2, 0, 0, 0, 0).plus(Exact.beam(2, 0, 0, 0.6, 0), new Complex(0.1));
    IntFunction<Source> noisy =
        seed -> Source.of(Exact.scan(axis, axis, L, Exact.noisy(exact, 0.003, seed)));
    double clean = Beam.of(Source.of(Exact.scan(axis, axis, L, exact))).highestSideLobe();
    double rms =
        Math.sqrt(
            IntStream.range(0, 40)
                .mapToDouble(
                    seed -> Math.pow(Beam.of(noisy.apply(seed)).highestSideLobe() - clean, 2))
                .average()
                .orElseThrow());
    Source one = noisy.apply(0);
    assertThat(clean).isCloseTo(-20, within(0.3));
    assertThat(
            BeamBands.of(Pattern.of(one), ErrorBudget.quick(one, ErrorBudget.Stated.NONE, 1))
                    .sideLobeDb()
                / rms)
        .isBetween(2.0, 6.0);
  }
}

package org.nearzone.farfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Search;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/** A band is as wide as the error that it stands for: neither half as wide, nor three times. */
class BandsTest {
  private static final Axis AXIS = Exact.axis(36, 0.48);

  private static double rms(List<Beam> beams, ToDoubleFunction<Beam> error) {
    return Math.sqrt(
        beams.stream()
            .mapToDouble(beam -> Math.pow(error.applyAsDouble(beam), 2))
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.2, -0.35"})
  void thePointingAndDirectivityBandsFollowTheScatterOfNoisyScans(double u, double v) {
    Exact.Field exact = Exact.beam(1.6, 0, 0, u, v);
    IntFunction<Source> noisy =
        seed -> Source.of(Exact.scan(AXIS, AXIS, Exact.L, Exact.noisy(exact, 0.003, seed)));
    Beam clean = Beam.of(Source.of(Exact.scan(AXIS, AXIS, Exact.L, exact)));
    List<Beam> beams = IntStream.range(0, 60).mapToObj(seed -> Beam.of(noisy.apply(seed))).toList();
    Source one = noisy.apply(0);
    BeamBands bands =
        BeamBands.of(Pattern.of(one), ErrorBudget.quick(one, ErrorBudget.Stated.NONE, 1));
    // Two standard deviations at the worst phase are 2.8 of those at a random one.
    assertThat(bands.azimuthDegrees() / rms(beams, beam -> beam.azimuth() - clean.azimuth()))
        .isBetween(2.0, 6.0);
    assertThat(bands.elevationDegrees() / rms(beams, beam -> beam.elevation() - clean.elevation()))
        .isBetween(2.0, 6.0);
    assertThat(bands.directivityDb() / rms(beams, beam -> beam.directivity() - clean.directivity()))
        .isBetween(2.0, 12.0);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "0, 6", "0.5, 4"})
  void aStatedDriftGivesTheErrorOfThatDrift(double db, double degrees) {
    Exact.Field exact = Exact.beam(1.6, 0, 0, 0, 0);
    Exact.Field drifting =
        (x, y, z) -> {
          double time = (y - AXIS.start()) / AXIS.width();
          return exact
              .at(x, y, z)
              .multiply(Exact.turn(Math.toRadians(degrees) * time))
              .multiply(Math.pow(10, db * time / 20));
        };
    Scan scan = Exact.scan(AXIS, AXIS, Exact.L, drifting);
    double z = 30 * Exact.L;
    double error = Exact.directSum(scan).at(0, 0, z).subtract(exact.at(0, 0, z)).norm();
    ErrorBudget budget =
        ErrorBudget.quick(Source.of(scan), new ErrorBudget.Stated(0, 0, db, degrees), 1);
    assertThat(budget.at(Axis.point(0), Axis.point(0), z).of(ErrorBudget.Term.DRIFT)[0] / error)
        .isBetween(0.95, 1.2);
  }

  @Test
  void aStatedPolarisationBringsItsEzIntoTheFigures() {
    Dipoles truth =
        Dipoles.panel(
            Exact.FREQUENCY,
            8,
            8,
            0.5,
            (x, y) -> Exact.turn(-Math.PI * y).multiply(Math.cos(0.7 * x) * Math.cos(0.7 * y)));
    Scan both = truth.scan(101, 0.48, 2);
    Grid ey = new Grid(both.grid().x(), both.grid().y(), new double[][] {both.grid().values()[1]});
    Beam beam =
        Beam.of(
            Source.of(
                new Scan(
                    Exact.FREQUENCY, ey, both.setup().withPolarisation(Setup.Polarisation.Y))));
    double top = Search.maximum(v -> truth.intensity(0, v, Math.sqrt(1 - v * v)), 0.3, 0.7, 1e-6);
    assertThat(beam.elevation()).isCloseTo(Math.toDegrees(Math.asin(top)), within(0.2));
    assertThat(beam.directivity())
        .isCloseTo(
            Physics.powerDb(
                4 * Math.PI * truth.intensity(0, top, Math.sqrt(1 - top * top)) / truth.power(1)),
            within(0.1));
  }
}

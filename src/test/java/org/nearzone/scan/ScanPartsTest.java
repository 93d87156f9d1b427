package org.nearzone.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Correction;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.Source;

/** The small steps of checking, joining and correcting a scan, each against what it was given. */
class ScanPartsTest {
  private static final double L = Exact.L;
  private static final Exact.Field BEAM = Exact.beam(1.5, 0, 0, 0.1, 0);

  private static Scan scan(Axis x, Axis y, Setup.Polarisation polarisation) {
    Scan scan =
        Exact.scan(
            x, y, 2 * L, polarisation == Setup.Polarisation.X ? BEAM : Exact.beam(2, 0, 0, 0, 0));
    return scan.with(scan.setup().withPolarisation(polarisation));
  }

  @Test
  void twoPolarisationsArePairedInEitherOrderButOnlyOnOneGrid() {
    Axis axis = Exact.axis(9, 0.4);
    Scan ex = scan(axis, axis, Setup.Polarisation.X);
    Scan ey = scan(axis, axis, Setup.Polarisation.UNSTATED);
    for (Scan pair :
        List.of(Polarisations.paired(ex, ey, "f"), Polarisations.paired(ey, ex, "f"))) {
      assertThat(pair.grid().values())
          .isDeepEqualTo(new double[][] {ex.grid().values()[0], ey.grid().values()[0]});
    }
    Axis longer = new Axis(axis.start(), 1.01 * axis.step(), 9);
    for (Scan other :
        List.of(
            scan(longer, axis, Setup.Polarisation.Y), scan(axis, longer, Setup.Polarisation.Y))) {
      assertThatThrownBy(() -> Polarisations.paired(ex, other, "f"))
          .hasMessageContaining("different grids");
    }
  }

  @Test
  void aScansLimitsAreWarnedOfAndAWrongUnitIsRefused() {
    Scan sound = Exact.scan(Exact.axis(41, 0.45), Exact.axis(41, 0.45), 2 * L, BEAM);
    Function<Scan, List<String>> warnings =
        scan -> {
          List<String> all = new ArrayList<>();
          ScanChecks.warn(List.of(scan), all::add);
          return all;
        };
    assertThat(warnings.apply(sound.with(sound.setup().withDiameter(5 * L)))).isEmpty();
    assertThat(warnings.apply(sound.with(sound.setup().withDiameter(19 * L))))
        .singleElement()
        .asString()
        .contains("wider than the scan");
    // Directions alias past asin(λ/2δ).
    assertThat(warnings.apply(Exact.scan(Exact.axis(41, 1), Exact.axis(41, 0.45), 2 * L, BEAM)))
        .singleElement()
        .asString()
        .contains("past 30.0° alias");
    for (Setup wrong :
        List.of(sound.setup().withDiameter(400 * L), sound.setup().withDistance(2000 * L))) {
      assertThatThrownBy(() -> ScanChecks.requirePlausible(sound.with(wrong), "f"))
          .hasMessageContaining("implausible");
    }
    ScanChecks.requirePlausible(
        sound.with(sound.setup().withDiameter(300 * L).withDistance(1500 * L)), "f");
  }

  @Test
  void scatterIsSplitIntoAFloorAndAShareOfThePower() {
    Scan scan =
        Exact.scan(
            Exact.axis(101, 0.06),
            Exact.axis(101, 0.06),
            0,
            (x, y, z) -> new Complex(3 * Math.exp(-(x * x + y * y) / (4 * L * L))));
    double[] errors = Phasors.noise(scan.grid().size(), 1, new Random(1));
    IntStream.range(0, scan.grid().size())
        .forEach(
            p -> Phasors.scale(errors, p, Math.sqrt(1e-4 + 2e-4 * scan.grid().intensity(p)), 0));
    ResidualVariance found =
        ResidualVariance.of(
            Samples.of("", scan).with(new double[][] {errors}, scan.setup()), scan.grid());
    // The search for the two parts stops once their ratio is known to 12%.
    assertThat(found.variance(0)).isCloseTo(1e-4, withinPercentage(12));
    assertThat(found.variance(9)).isCloseTo(19e-4, withinPercentage(12));
  }

  @Test
  void aSourceIsResampledWhereItIsAskedFor() {
    Scan scan = Exact.scan(Exact.axis(41, 0.45), Exact.axis(41, 0.45), 2 * L, BEAM);
    Source source = Source.of(scan.with(scan.setup().withDiameter(4 * L)));
    // 60° from an edge is 1.73 times the range to each side, and there is a margin of 4λ or so on
    // each.
    Axis axis = Resampling.axis(source, 6 * L);
    assertThat(axis.width() / L).isBetween(4 + 2 * 1.73 * 6 + 8, 4 + 2 * 1.73 * 6 + 10);
    Scan further = Resampling.scan(source, new Sheet(axis, axis, 6 * L), 1);
    assertThat(further.setup().distance()).isEqualTo(6 * L);
    assertThat(Exact.errorDb(List.of(further.grid()), 0, 6 * L, BEAM)).isLessThan(-70);
  }

  @Test
  void anInspectionAdvisesOnTruncationByTheDistance() {
    for (double distance : new double[] {3, 9}) {
      Scan scan = Antenna.steered(0, 0).scan(21, 0.5, distance, -200);
      Inspection found = Inspection.of(scan.with(scan.setup().withDiameter(6 * L)));
      assertThat(found.validAngle())
          .isCloseTo(Math.toDegrees(Math.atan(2 / distance)), within(1e-6));
      assertThat(found.advice()).startsWith("scan a wider plane");
      assertThat(found.advice().contains("move the probe in")).isEqualTo(distance > 5);
    }
  }

  @Test
  void aStatedDriftAndPositionErrorAreRead() {
    assertThat(ErrorBudget.Stated.parse("1mm,2mm", "0.05dB,2deg", L))
        .isEqualTo(new ErrorBudget.Stated(0.001, 0.002, 0.05, 2));
  }

  /** A sweep of one beam, whose direct wave takes 0.5 ns, with an echo some time after it. */
  private static List<Scan> sweep(double echo, double afterNs, double distance) {
    Axis axis = Exact.axis(9, 0.4);
    return IntStream.range(0, 41)
        .mapToDouble(f -> 8e9 + 1e8 * f)
        .mapToObj(
            f -> {
              Complex direct = Exact.turn(-Math.PI * f * 1e-9);
              Complex late =
                  direct.multiply(Exact.turn(-2e-9 * Math.PI * f * afterNs)).multiply(echo);
              // The echo has spread a little further.
              Scan one =
                  Exact.scan(
                      axis,
                      axis,
                      distance,
                      (x, y, z) ->
                          direct
                              .multiply(Math.exp(-(x * x + y * y) / (L * L)))
                              .add(late.multiply(Math.exp(-(x * x + y * y) / (1.2 * L * L)))));
              return new Scan(f, one.grid(), one.setup());
            })
        .toList();
  }

  @Test
  void rippleIsTheEchosShareOfTheBeam() {
    // An echo of a share e ripples the level by 8.69 e/√2 dB rms.
    assertThat(Ripple.rmsDb(sweep(0.03, 3, L)))
        .isCloseTo(8.686 * 0.03 / Math.sqrt(2), withinPercentage(12));
    assertThat(Ripple.advice(sweep(0.03, 3, L))).hasSize(1);
    assertThat(Ripple.advice(sweep(0.01, 3, L))).isEmpty();
  }

  @Test
  void aStatedGateIsDoubtedIfItEndsInAWaveOrRemovesTooMuch() {
    Function<Corrected, Correction.Outcome> outcome = done -> done.report().outcome();
    Interval kept = new Interval(-1e-9, 2e-9);
    assertThat(GateChoice.stated(sweep(0.05, 3, L), kept).applyTo(sweep(0.05, 3, L)).get(0))
        .extracting(outcome)
        .isEqualTo(Correction.Outcome.APPLIED);
    assertThat(GateChoice.stated(sweep(0.5, 3, L), kept).outcome())
        .isEqualTo(Correction.Outcome.DOUBTFUL);
    assertThat(GateChoice.stated(sweep(0.05, 3, L), new Interval(-1e-9, 0.52e-9)).outcome())
        .isEqualTo(Correction.Outcome.DOUBTFUL);
    assertThat(Gate.of(sweep(0.05, 3, L), kept).levelAt(3.5e-9))
        .isCloseTo(Physics.db(0.05), within(3.0));
  }

  @Test
  void aWithheldGateLeavesADoubtOnlyIfAnEchoCouldHideInTheDirectWave() {
    // The probe's echo would come 0.03 ns after the direct wave from 5 mm, and 2 ns after it from
    // 0.3 m.
    ToDoubleFunction<List<Scan>> doubt =
        sweep -> GateChoice.automatic(sweep).applyTo(sweep).get(0).doubt();
    assertThat(doubt.applyAsDouble(sweep(0, 0, 0.005))).isEqualTo(0.1);
    assertThat(doubt.applyAsDouble(sweep(0, 0, 0.3))).isLessThan(0.003);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.125, 0.2, 0.33})
  void anEchoCancelsWhateverTheSpacingOfTheScans(double apart) {
    Axis axis = Exact.axis(45, 0.48);
    Exact.Field direct = Exact.beam(3, 0, 0, 0, 0);
    Exact.Field spread = Exact.beam(2, 1, 0, 0, 0);
    List<Scan> scans =
        Stream.of(3.06, 3.06 + apart)
            .map(
                d ->
                    Exact.scan(
                        axis,
                        axis,
                        d * L,
                        direct.plus(spread, Exact.turn(-4 * Math.PI * d).multiply(0.05))))
            .toList();
    Scan combined = Combination.of(scans, List.of("a", "b"), Settings.DEFAULT).scan();
    assertThat(Exact.errorDb(List.of(combined.grid()), 0, 3.06 * L, direct))
        .isLessThan(Exact.errorDb(List.of(scans.get(0).grid()), 0, 3.06 * L, direct) - 15);
  }
}

package org.nearzone.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.campaign.Dipoles;
import org.nearzone.field.Axis;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.Gridding;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.inverse.Support;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** Each correction on exact fields: it mends its own fault, and leaves a clean scan no worse. */
class CorrectionsTest {
  private static final double L = Exact.L;
  private static final List<String> FILES = List.of("first", "second");

  private static Dipoles array(double frequency, double pitch, double steer) {
    return Dipoles.panel(
        frequency,
        8,
        8,
        pitch,
        (x, y) ->
            Exact.turn(-2 * Math.PI * steer * x)
                .multiply(Math.exp(-(x * x + y * y) / (12 * pitch * pitch))));
  }

  private static double differenceDb(Scan a, Scan b) {
    return Correction.between(
            "", Correction.Outcome.APPLIED, b.grid().values(), a.grid().values(), "")
        .changeDb();
  }

  private static Scan times(Scan scan, Complex gain) {
    double[][] values =
        Arrays.stream(scan.grid().values())
            .map(c -> Phasors.add(new double[c.length], gain.getReal(), gain.getImaginary(), c))
            .toArray(double[][]::new);
    return scan.with(new Grid(scan.grid().x(), scan.grid().y(), values));
  }

  @Test
  void aReportGivesTheChangeAndThePowerLeft() {
    Correction halved =
        Correction.between(
            "",
            Correction.Outcome.DOUBTFUL,
            new double[][] {{3, 0}, {0, 4}},
            new double[][] {{3, 0}, {0, 0}},
            "");
    assertThat(halved.changeDb()).isCloseTo(20 * Math.log10(0.8), within(1e-9));
    assertThat(halved.powerDb()).isCloseTo(20 * Math.log10(0.6), within(1e-9));
    assertThat(halved.assumptionHeld()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0,0,33", "0,12,33", "-1,0,33", "3,180,33", "0,40,21"})
  void combiningFitsAnyGain(double db, double degrees, int secondCount) {
    Dipoles array = array(Exact.FREQUENCY, 0.55, 0.15);
    Scan first = array.scan(33, 0.48, 3);
    Scan second =
        times(
            array.scan(secondCount, 0.48, 3.25),
            Exact.turn(Math.toRadians(degrees)).multiply(Physics.ratio(db)));
    Corrected done = Combination.of(List.of(first, second), FILES, Settings.DEFAULT);
    assertThat(differenceDb(done.scan(), first)).isLessThan(-45);
    assertThat(done.report().finding())
        .containsAnyOf("second was brought to the scan's gain", "its own edges explain");
  }

  @ParameterizedTest
  @ValueSource(doubles = {4.25, 8.25, 20.25})
  void aTruncatedFurtherPlaneDoesNoHarm(double distance) {
    Dipoles array = array(Exact.FREQUENCY, 0.7, 0.1);
    Scan first = array.scan(33, 0.48, 3);
    Corrected done =
        Combination.of(List.of(first, array.scan(33, 0.48, distance)), FILES, Settings.DEFAULT);
    assertThat(differenceDb(done.scan(), first)).isLessThan(-45);
  }

  @Test
  void scansOfDifferentFieldsAreNotCombined() {
    Scan first = array(Exact.FREQUENCY, 0.55, 0).scan(33, 0.48, 3);
    Scan other = array(Exact.FREQUENCY, 0.55, 0.1).scan(33, 0.48, 3.25);
    assertThatThrownBy(() -> Combination.of(List.of(first, other), FILES, Settings.DEFAULT))
        .hasMessageContainingAll("second", "does not show the same field");
    Scan halfWave = array(Exact.FREQUENCY, 0.55, 0).scan(33, 0.48, 3.5);
    Correction report = Combination.of(List.of(first, halfWave), FILES, Settings.DEFAULT).report();
    assertThat(report.assumptionHeld()).isFalse();
    assertThat(report.finding()).contains("λ/4");
  }

  @ParameterizedTest
  @CsvSource({"0.5,0,33", "0.6,0.3,25", "0.9,0,41", "1.2,0.2,41"})
  void theFilterLeavesACleanScanAlone(double pitch, double steer, int count) {
    Scan scan = array(Exact.FREQUENCY, pitch, steer).scan(count, 0.48, 4);
    Scan sized = scan.with(scan.setup().withDiameter(8 * pitch * L));
    assertThat(ScatterFilter.of(sized, Settings.DEFAULT).scan()).isSameAs(sized);
  }

  @ParameterizedTest
  @CsvSource({"3,-2", "-2,3"})
  void theFilterKeepsAnAntennaOffCentre(double cx, double cy) {
    Exact.Field direct = Exact.beam(1.5, cx, cy, 0, 0);
    Axis axis = Exact.axis(61, 0.48);
    Scan scan =
        Exact.scan(
            axis,
            axis,
            4 * L,
            direct.plus(Exact.beam(1.5, -2 * cx, -2 * cy, 0, 0), new Complex(0.1)));
    Corrected done =
        ScatterFilter.of(
            scan.with(scan.setup().withDiameter(6 * L).withCentre(cx * L, cy * L)),
            Settings.DEFAULT);
    assertThat(differenceDb(done.scan(), Exact.scan(axis, axis, 4 * L, direct))).isLessThan(-40);
    assertThat(done.report().changeDb()).isCloseTo(-20, within(0.3));
  }

  /** The path to the scan's edge, and to a grating lobe there, is longer than an echo's. */
  @ParameterizedTest
  @CsvSource({"0.5,0", "0.9,0", "1.2,0", "1.3,0.1"})
  void theGateLeavesACleanSweepAlone(double pitch, double steer) {
    List<Scan> sweep =
        IntStream.range(0, 21)
            .mapToObj(f -> array(8e9 + 2e8 * f, pitch, steer).scan(33, 0.4, 2))
            .toList();
    GateChoice choice = GateChoice.automatic(sweep);
    assertThat(choice.isApplied()).isFalse();
    assertThat(choice.applyTo(sweep).get(10).scan()).isSameAs(sweep.get(10));
  }

  @Test
  void aStatedBacklashThatIsNotThereIsNotRemoved() {
    Scan clean = Antenna.steered(0.2, 0.1).scan(31, 0.48, 3, -50);
    Corrected done = Backlash.removeStated(0.05 * L, List.of(clean)).get(0);
    assertThat(done.scan()).isSameAs(clean);
    assertThat(done.report().outcome()).isEqualTo(Correction.Outcome.WITHHELD);
    assertThat(Backlash.removeFound(List.of(clean)).get(0).report().outcome())
        .isEqualTo(Correction.Outcome.NOT_NEEDED);
  }

  /**
   * A scan's samples in order, with a visit to a reference after every so many, noise and a drift.
   */
  private static Samples visited(
      Scan scan, int reference, int every, double noise, DoubleFunction<Complex> drift, long seed) {
    int size = scan.grid().size();
    int[] order =
        IntStream.rangeClosed(0, size)
            .flatMap(
                p ->
                    p == size
                        ? IntStream.of(reference)
                        : p % every == 0 ? IntStream.of(reference, p) : IntStream.of(p))
            .toArray();
    Samples s = Samples.of("scan", scan).pick(order);
    for (int t = 0; t < order.length; t++) {
      Complex gain = drift.apply(t / (order.length - 1.0));
      Phasors.scale(s.values()[0], t, gain.getReal(), gain.getImaginary());
      s.lines()[t] = t;
    }
    Phasors.add(
        s.values()[0],
        1,
        Phasors.noise(order.length, noise * scan.grid().peak(), new Random(seed)));
    return s;
  }

  private static Scan beam() {
    return Exact.scan(Exact.axis(31, 0.48), Exact.axis(31, 0.48), 3 * L, Exact.beam(3, 0, 0, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 200, 500})
  void aWeakReferenceSpreadsNoNoise(int every) {
    Scan scan = beam();
    // Eleven samples from the middle, the beam is 27 dB down.
    for (int seed = 0; seed < 5; seed++) {
      Drift found =
          Drift.find(visited(scan, 15 * 31 + 4, every, 0.005, t -> Complex.ONE, seed))
              .orElseThrow();
      assertThat(found.report().outcome()).isEqualTo(Correction.Outcome.NOT_NEEDED);
      assertThat(found.samples().size()).isEqualTo(31 * 31);
    }
  }

  @Test
  void aTrueDriftInLevelAndPhaseIsRemoved() {
    Scan scan = beam();
    DoubleFunction<Complex> drift =
        t -> Exact.turn(0.4 * Math.sin(Math.PI * t)).multiply(Physics.ratio(1.5 * t));
    Drift found = Drift.find(visited(scan, 15 * 31 + 15, 31, 3e-4, drift, 1)).orElseThrow();
    assertThat(found.db()).isCloseTo(1.5, within(0.02));
    assertThat(found.degrees()).isCloseTo(Math.toDegrees(0.4), within(0.2));
    assertThat(differenceDb(Gridding.toScan(found.samples(), note -> {}), scan)).isLessThan(-50);
    // The beam's power is measured halfway through, when the level is 0.75 dB up.
    assertThat(found.report().powerDb()).isCloseTo(-0.75, within(0.05));
  }

  /** The worst error of a pattern inside its valid angle, dB from the true peak. */
  private static double validErrorDb(Source source, Dipoles truth) {
    double worst = 0;
    double peak = 0;
    for (int p = 0; p < 61 * 61; p++) {
      double u = (p % 61 - 30) / 31.0;
      double v = (p / 61 - 30) / 31.0;
      double w = Math.sqrt(1 - u * u - v * v);
      if (source.validity().containsDirection(u, v, w)) {
        double field = Math.sqrt(truth.intensity(u, v, w));
        peak = Math.max(peak, field);
        worst =
            Math.max(
                worst, Math.abs(field - Math.sqrt(Physics.density(source.farIntensity(u, v)))));
      }
    }
    return Physics.db(worst / peak);
  }

  @ParameterizedTest
  @CsvSource({"0,17,true", "0,23,true", "2,17,false", "2,23,false", "1,23,false", "-1,17,false"})
  void aFitOnTheWrongPlaneIsNotTrusted(double depth, int count, boolean held) {
    Dipoles array =
        Dipoles.panel(Exact.FREQUENCY, 8, 8, 0.55, (x, y) -> Exact.turn(-2 * Math.PI * 0.2 * x));
    array.places().forEach(place -> place[2] -= depth * L);
    Scan clean = array.scan(count, 0.48, 5);
    Phasors.add(
        clean.grid().values()[1],
        1,
        Phasors.noise(count * count, 1e-3 * clean.grid().peak(), new Random(1)));
    Scan scan = clean.with(clean.setup().withDiameter(4.4 * L));
    Reconstruction fit = Reconstruction.of(scan, Support.of(scan).rectangle(4.4 * L, 4.4 * L));
    assertThat(fit.report().assumptionHeld()).isEqualTo(held);
    assertThat(fit.source().validity().degrees() > Source.of(scan).validity().degrees())
        .isEqualTo(held);
    assertThat(validErrorDb(fit.source(), array))
        .isLessThan(Math.max(-25, validErrorDb(Source.of(scan), array)));
  }

  @Test
  void noiseInTheOtherPolarisationIsNoDrift() {
    Axis axis = Exact.axis(41, 0.48);
    Exact.Field beam = Exact.beam(2, 0, 0, 0, 0);
    Samples grid = Samples.of("", Exact.scan(axis, axis, Exact.L, beam, (x, y, z) -> Complex.ZERO));
    // The reference is 21 dB down, and is visited before each row.
    int reference = 20 * 41 + 26;
    Samples timed =
        grid.pick(
            IntStream.range(0, grid.size())
                .flatMap(p -> p % 41 == 0 ? IntStream.of(reference, p) : IntStream.of(p))
                .toArray());
    Random random = new Random(3);
    for (double[] component : timed.values()) {
      Phasors.add(component, 1, Phasors.noise(timed.size(), 0.01, random));
    }
    int[] lines = IntStream.range(0, timed.size()).toArray();
    Samples listed =
        new Samples(
            "",
            timed.frequency(),
            timed.x(),
            timed.y(),
            timed.z(),
            timed.values(),
            lines,
            true,
            timed.setup());
    assertThat(Drift.find(listed).orElseThrow().report().outcome())
        .isEqualTo(Correction.Outcome.NOT_NEEDED);
  }
}

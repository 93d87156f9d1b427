package org.nearzone.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.RangeScans;
import org.nearzone.analysis.DiffResult;
import org.nearzone.campaign.Dipoles;
import org.nearzone.cli.Cli;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/** Changes between two scans, against the exact changes of arrays. */
@Tag("study")
class DiffTest {
  private static final Dipoles ARRAY = RangeScans.array(12, 0, 0);

  @TempDir Path dir;

  private static DiffResult.AtFrequency diff(Scan before, Scan after) {
    return Nearzone.diff(
            Sweep.of("a", List.of(Source.of(before))), Sweep.of("b", List.of(Source.of(after))))
        .frequencies()
        .get(0);
  }

  @Test
  void aRadomesLossSquintAndDelayLead() {
    Dipoles squinted = RangeScans.array(12, 0.02, -0.01);
    double[] peak = RangeScans.peak(squinted, 0, 0);
    Path before = RangeScans.save(dir.resolve("before.csv"), ARRAY, 41);
    Path after =
        Exact.save(
            dir.resolve("after.csv"),
            RangeScans.scan(
                squinted,
                43,
                Exact.turn(Math.toRadians(-50)).multiply(Physics.ratio(-0.8)),
                -70,
                5));
    Cli run = Cli.ok("diff {} {}", before, after);
    Figures.near(
        "Radome on 12 × 12 dipoles: change of gain, dB",
        run.get("gain_change_db"),
        RangeScans.gain(squinted, peak[0], peak[1]) - 0.8 - RangeScans.gain(ARRAY, 0, 0),
        0.05);
    Figures.near(
        "Radome on 12 × 12 dipoles: change of azimuth, degrees",
        run.get("azimuth_change_deg"),
        Math.toDegrees(Math.asin(peak[0])),
        0.1);
    assertThat(run.get("elevation_change_deg"))
        .isCloseTo(Math.toDegrees(Math.asin(peak[1])), within(0.1));
    assertThat(run.get("insertion_phase_deg")).isCloseTo(-50, within(0.5));
    assertThat(Cli.run("diff {} {}", before, after).out().lines().findFirst().orElseThrow())
        .contains("gain −0.8", "azimuth +1.", "elevation −0.5", "insertion phase −")
        .doesNotContain("beamwidth");
  }

  @Test
  void aDeadElementIsPlacedOnTheAperture() {
    Dipoles damaged =
        RangeScans.array(12, 0, 0, (x, y) -> x == 1.25 && y == -0.75 ? Complex.ZERO : Complex.ONE);
    ApertureChange found =
        diff(
                RangeScans.scan(ARRAY, 37, Complex.ONE, -60, 1),
                RangeScans.scan(damaged, 37, Complex.I, -60, 2))
            .aperture()
            .orElseThrow();
    assertThat(found.place().distance(new Place(1.25 * Exact.L, -0.75 * Exact.L, 0)))
        .isLessThan(Exact.L / 4);
    assertThat(found.amplitudeDb()).isLessThan(-6);
    assertThat(found.difference().isSignificant()).isTrue();
  }

  @Test
  void anotherDistanceIsNoChange() {
    Scan near = ARRAY.scan(37, 0.48, 2);
    Scan far = ARRAY.scan(45, 0.48, 3.3);
    assertThat(diff(near, far).insertionPhase().value()).isCloseTo(0, within(0.5));
    assertThat(diff(near, far).gain().value()).isCloseTo(0, within(0.05));
  }

  @Test
  void noiseAloneIsSeldomAChange() {
    Random random = new Random(4);
    int alarms = 0;
    for (int trial = 0; trial < 30; trial++) {
      Dipoles array =
          RangeScans.array(
              6 + random.nextInt(7), random.nextDouble(-0.3, 0.3), random.nextDouble(-0.3, 0.3));
      double noise = random.nextDouble(-65, -35);
      alarms +=
          diff(
                      RangeScans.scan(array, 27 + random.nextInt(9), Complex.ONE, noise, trial),
                      RangeScans.scan(
                          array, 27 + random.nextInt(9), Complex.ONE, noise, 100 + trial))
                  .hasChanged()
              ? 1
              : 0;
    }
    Figures.atMost(
        "30 pairs of noisy scans of one array: pairs in which anything is called a change",
        alarms,
        3);
  }

  @Test
  void scansThatCannotBeComparedAreRefused() {
    assertThat(Cli.refused("diff testdata/scan.csv testdata/nec-probe/s21.csv"))
        .contains("same frequencies");
    assertThat(
            Cli.refused(
                "diff testdata/scan.csv {}", RangeScans.save(dir.resolve("two.csv"), ARRAY, 21)))
        .contains("polarisations");
  }

  @Test
  void fieldsThatStateTheirPowersAreComparedWattForWatt() {
    Source source = Source.of(ARRAY.scan(27, 0.48, 2));
    DiffResult result =
        Nearzone.diff(
            Sweep.of("a", List.of(source.withGain(1, 24))),
            Sweep.of("b", List.of(source.withGain(10, 23))));
    assertThat(result.frequencies().get(0).gain().value()).isCloseTo(-1, within(1e-6));
  }
}

package org.nearzone.farfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.RangeScans;
import org.nearzone.campaign.Dipoles;
import org.nearzone.cli.Cli;
import org.nearzone.field.Physics;

/** Gain by comparison and by the probe's gain, against exact arrays and NEC. */
class GainTest {
  private static final Path NEC = Path.of("testdata", "nec-probe");
  private static final Dipoles STANDARD = RangeScans.array(8, 0, 0);
  private static final double STANDARD_DBI = RangeScans.gain(STANDARD, 0, 0);

  @TempDir static Path dir;
  private static Path standard;

  @BeforeAll
  static void scanTheStandard() {
    standard = RangeScans.save(dir.resolve("standard.csv"), STANDARD, 33);
  }

  private static Path write(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  private static double term(Cli run, int number) {
    return run.results()
        .get(0)
        .getAsJsonArray("gain_budget")
        .get(number - 1)
        .getAsJsonObject()
        .get("band_db")
        .getAsDouble();
  }

  @ParameterizedTest
  @CsvSource({"12, 0, 0, 0", "10, 0.35, -0.2, 1.5", "6, 0, 0.1, 6"})
  void comparisonGivesTheExactGain(int side, double u, double v, double lossDb) {
    Dipoles array = RangeScans.array(side, u, v);
    Path scan =
        Exact.save(
            dir.resolve("aut.csv"),
            RangeScans.scan(array, 39, Exact.turn(1).multiply(Physics.ratio(-lossDb)), -65, 2));
    double[] peak = RangeScans.peak(array, u, v);
    double truth = RangeScans.gain(array, peak[0], peak[1]) - lossDb;
    Cli run =
        Cli.ok(
            "farfield {} --standard {} --standard-gain {} --power 20W",
            scan,
            standard,
            STANDARD_DBI);
    Figures.near(
        side + " × " + side + " dipoles with " + lossDb + " dB of loss: gain by comparison, dBi",
        run.get("gain_dbi"),
        truth,
        0.1);
    assertThat(run.get("gain_dbi")).isCloseTo(truth, within(run.get("gain_band_db")));
    assertThat(run.get("eirp_dbw")).isCloseTo(truth + 10 * Math.log10(20), within(0.1));
    assertThat(run.get("radiation_efficiency"))
        .isCloseTo(
            Math.pow(10, -lossDb / 10) * array.power(1) / RangeScans.watts(array),
            withinPercentage(2.3));
  }

  @Test
  void necAgreesWithItsProbeIncluded() throws IOException {
    // NEC's far field r·E on the axis, and the power that it was fed.
    String[] axis = Files.readAllLines(NEC.resolve("far.csv")).get(3).split(",");
    double field = Math.hypot(Double.parseDouble(axis[2]), Double.parseDouble(axis[4]));
    double truth = 10 * Math.log10(4 * Math.PI * field * field / (2 * 376.73) / 2.8486);
    String scan = "farfield " + NEC.resolve("s21.csv") + " --probe " + NEC.resolve("probe.csv");
    Cli direct = Cli.ok(scan + " --probe-gain 6.76 --insertion-loss s21");
    Figures.near(
        "Measurement simulated in NEC: gain from the probe's gain, dBi",
        direct.get("gain_dbi"),
        truth,
        0.3);
    assertThat(direct.results().get(0).get("eirp_dbw").isJsonNull())
        .as("no power was stated")
        .isTrue();
    assertThat(direct.results().get(0).get("radiated_power_w").isJsonNull()).isTrue();
    Cli compared =
        Cli.ok(scan + " --standard {} --standard-gain 12.05", NEC.resolve("standard.csv"));
    Figures.near(
        "Measurement simulated in NEC: gain by comparison, dBi",
        compared.get("gain_dbi"),
        truth,
        0.3);
  }

  @Test
  void aThruReadingAndATableOfTheProbeGiveTheGain() throws IOException {
    // Friis: a probe of gain G takes S21² = |E|²/2η · Gλ²/4π from one watt. The receiver adds 31
    // dB.
    double reading =
        Math.sqrt(Math.pow(10, 0.6) * Exact.L * Exact.L / (8 * Math.PI * 376.73))
            * Physics.ratio(31);
    Path scan =
        Exact.save(
            dir.resolve("raw.csv"), RangeScans.scan(STANDARD, 33, new Complex(reading), -75, 3));
    Path gains =
        write(
            "probe.csv",
            "Probe 17\nGain;Frequency\ndBi;MHz\n7,5;13000\n# gain;frequency\n5,5;9000\n");
    Path thru =
        write("thru.s2p", "# GHz S DB R 50\n9 -30 0 30 10 -5 0 -30 0\n11 -30 0 32 10 -5 0 -30 0\n");
    String line = "farfield " + scan + " --probe-gain " + gains;
    assertThat(Cli.ok(line + " --thru {}", thru).get("gain_dbi"))
        .isCloseTo(STANDARD_DBI, within(0.1));
    // A probe that reflects a quarter of the power takes in 1.249 dB less than its gain says.
    assertThat(Cli.ok(line + " --thru 31dB --probe-mismatch -6.0206dB").get("gain_dbi"))
        .isCloseTo(STANDARD_DBI + 1.249, within(0.1));
    assertThat(Cli.refused(line + " --thru 31dB --insertion-loss 20dB")).contains("one of them");
    assertThat(Cli.refused("hazard {} --probe-gain 6 --thru 31dB --limit fcc-public", scan))
        .contains("--power");
  }

  @Test
  void mismatchPartsGainFromRealisedGain() throws IOException {
    // The antenna is the standard itself, so their realised gains are the same. |Γ| is 0.5 and 0.2.
    Cli run =
        Cli.ok(
            "farfield {} --standard {} --standard-gain 20dBi --mismatch {} --standard-mismatch {}"
                + " --power 1W",
            standard,
            standard,
            write("aut.s1p", "# GHz S RI R 50\n10 0.3 -0.4\n"),
            write("std.csv", "frequency [GHz],return loss [dB]\n8,13.9794\n12,13.9794\n"));
    double realised = 20 + 10 * Math.log10(0.96);
    assertThat(run.get("realised_gain_dbi")).isCloseTo(realised, within(1e-3));
    assertThat(run.get("gain_dbi")).isCloseTo(realised - 10 * Math.log10(0.75), within(1e-3));
    assertThat(run.get("eirp_dbw")).isCloseTo(realised, within(1e-3));
    assertThat(10 * Math.log10(run.get("radiation_efficiency")))
        .isCloseTo(run.get("gain_dbi") - run.get("directivity_dbi"), within(1e-3));
    Cli stated =
        Cli.ok(
            "farfield {} --gain 20dBi --power 1W --mismatch {}", standard, dir.resolve("aut.s1p"));
    assertThat(stated.get("gain_dbi")).isCloseTo(20, within(1e-3));
    assertThat(stated.get("realised_gain_dbi")).isCloseTo(20 + 10 * Math.log10(0.75), within(1e-3));
  }

  @Test
  void aTruncatedStandardShowsInTheBudgetAndStatedTermsJoinIt() {
    Path narrow = RangeScans.save(dir.resolve("narrow.csv"), STANDARD, 11);
    Cli run =
        Cli.ok(
            "farfield {} --standard {} --standard-gain {} --term 3=0.3dB --term mismatch=0.4",
            standard,
            narrow,
            STANDARD_DBI);
    assertThat(term(run, 9))
        .isGreaterThan(Math.abs(run.get("gain_dbi") - STANDARD_DBI))
        .isGreaterThan(0.1);
    double computed =
        IntStream.of(8, 9, 15, 18).mapToDouble(n -> term(run, n)).reduce(0, Math::hypot);
    assertThat(run.get("gain_band_db")).isCloseTo(Math.hypot(0.5, computed), within(1e-4));
    assertThat(run.results().get(0).getAsJsonArray("gain_budget")).hasSize(18);
    assertThat(run.out()).contains("not_assessed");
    assertThat(run.err()).contains("The standard: The scan's edge");
  }

  @Test
  void aStandardSetsTheLevelOfAHazardToo() {
    Cli run =
        Cli.ok(
            "hazard {} --standard {} --standard-gain {} --power 100W --limit 10W/m2",
            standard,
            standard,
            STANDARD_DBI);
    assertThat(run.get("safe_distance_m"))
        .isCloseTo(
            Math.sqrt(100 * Math.pow(10, STANDARD_DBI / 10) / (40 * Math.PI)), withinPercentage(1));
    assertThat(
            Cli.refused(
                "hazard {} --standard {} --standard-gain 20 --limit 10W/m2", standard, standard))
        .contains("--power");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "frequency [GHz],gain [dBi]~8,19~9.9,20 | nothing is extrapolated",
        "frequency,gain~8,19~12,20 | line 2",
        "frequency [GHz],gain [dBd]~8,19~12,20 | dBi",
        "frequency [GHz],gain [dBi]~8,19~8,20~12,21 | line 3: this frequency comes twice",
        "frequency [GHz],gain [dBi]~8,19~10,~12,21 | line 3: its gain is missing",
        "frequency [GHz],gain [dBi]~8,19,5~12,21,5 | line 2: this row has 3 cells",
        "8,19~12,21 | no line names its columns"
      })
  void aBadTableIsRefusedByItsLine(String table, String cause) throws IOException {
    assertThat(
            Cli.refused(
                "farfield {} --standard {} --standard-gain {}",
                standard,
                standard,
                write("bad.csv", table.replace('~', '\n') + "\n")))
        .contains("bad.csv", cause);
  }

  @Test
  void aStandardAtOtherFrequenciesIsRefused() {
    assertThat(
            Cli.refused(
                "farfield testdata/range/unit.csv --standard {} --standard-gain 20", standard))
        .contains("standard.csv", "9.5 GHz");
    assertThat(Cli.refused("farfield {} --standard {}", standard, standard))
        .contains("--standard-gain");
  }
}

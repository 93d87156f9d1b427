package org.nearzone.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;

/** Files as other labs save them. The answers are those that they were simulated from. */
class StrangersFileTest {
  private static final Path CASES = Path.of("testdata", "cases");
  private static final String UNSAID = " --freq 10GHz --length-unit mm";

  @TempDir Path dir;

  static Stream<String> labs() {
    return Stream.of(
        "clean.csv",
        "no_coordinates.dat --spacing 13mm,14mm --shape 21,17 --columns amplitude,phase --values"
            + " db-deg",
        "no_coordinates.mat --spacing 13mm,14mm --variables field=sweep(:,:,2),rows=y",
        "no_coordinates.mat --spacing 13mm,14mm --variables field=sweep[:,:,1],rows=y",
        "complex_matrix.csv --spacing 13mm,14mm --variables rows=y",
        "rows.json --variables table=samples --columns x,y,z,frequency,amplitude,phase --values"
            + " mag-deg",
        "v73_struct.mat",
        "sheet_per_quantity.xlsx",
        "wide_columns.csv",
        "pol_column.csv",
        "analyser_words.csv",
        "rounded.csv",
        "two_planes.mat --variables x=xm,y=ym,ex=Ex_60mm,ey=Ey_60mm");
  }

  private static void assertIsTheBeam(Cli result) {
    assertThat(result.get("directivity_dbi")).isCloseTo(20.56, within(0.03));
    assertThat(result.get("azimuth_deg")).isCloseTo(5.75, within(0.05));
    assertThat(result.get("elevation_deg")).isCloseTo(-2.87, within(0.05));
  }

  @ParameterizedTest
  @MethodSource("labs")
  void aLabsLayoutGivesTheField(String line) {
    Path out = dir.resolve("out.csv");
    Cli.ok("convert " + CASES.resolve("lab") + "/" + line + UNSAID + " -o {}", out);
    Grid read = Nearzone.read(out, note -> {}).get(0).grid();
    Grid clean = Nearzone.read(CASES.resolve("lab/clean.csv"), note -> {}).get(0).grid();
    assertThat(Cli.differenceDb(read.values()[0], clean.values()[0])).isLessThan(-60);
    assertThat(read.x().values()).containsExactly(clean.x().values(), within(4e-4));
    assertThat(read.y().values()).containsExactly(clean.y().values(), within(1e-6));
  }

  @Test
  void aPolarisationColumnGivesBothFields() {
    Scan scan = Nearzone.read(CASES.resolve("lab/pol_column.csv"), note -> {}).get(0);
    assertThat(
            Exact.value(scan.grid(), 1, 180)
                .divide(Exact.value(scan.grid(), 0, 180))
                .subtract(new Complex(0, 0.3))
                .norm())
        .isLessThan(1e-3);
  }

  @Test
  void aFileForEachPointGivesThosePoints() {
    Scan whole = Nearzone.read(CASES.resolve("lab/clean.csv"), note -> {}).get(0);
    Scan part =
        Nearzone.read(
                CASES.resolve("lab/per_point"),
                Map.of("positions", "x{x}_y{y}.csv", "length-unit", "mm", "freq", "10GHz"),
                note -> {})
            .get(0);
    assertThat(part.grid().size()).isEqualTo(20);
    assertThat(
            Exact.value(part.grid(), 0, 0)
                .subtract(Exact.value(whole.grid(), 0, 6 * 21 + 8))
                .norm())
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cst-circular.txt",
        "cst-dir.txt",
        "cst-linear.txt",
        "cst-ludwig3.txt",
        "cst-realized.txt",
        "hfss-two.ffd",
        "hfss-bare.ffd",
        "grasp-conical.cut",
        "grasp-azel.grd"
      })
  void aVendorsPatternGivesTheBeam(String name) {
    Cli result = Cli.ok("farfield --pattern {} --freq 10GHz", CASES.resolve("formats/" + name));
    assertThat(result.get("directivity_dbi")).isCloseTo(15.05, within(0.02));
    assertThat(result.get("azimuth_deg")).isCloseTo(10.4, within(0.06));
    assertThat(result.get("elevation_deg")).isCloseTo(6.0, within(0.06));
    assertThat(result.get("cross_polar_db")).isCloseTo(-6.02, within(0.03));
  }

  @Test
  void aQuadrantIsMirroredWithAWarning() {
    Cli result =
        Cli.ok("farfield --pattern {} --freq 10GHz", CASES.resolve("formats/grasp-quadrant.cut"));
    assertThat(result.get("directivity_dbi")).isCloseTo(15.05, within(0.02));
    assertThat(result.err()).contains("symmetr");
  }

  @Test
  void containersAreReadOrNamed() {
    for (String name : List.of("plain.h5", "latest.h5")) {
      Scan scan =
          Nearzone.read(CASES.resolve("formats/" + name), Map.of("variables", "rows=y"), note -> {})
              .get(0);
      assertThat(Exact.value(scan.grid(), 0, 5 * 11 + 6).subtract(new Complex(134.5, -78.5)).norm())
          .isLessThan(0.06);
    }
    assertThat(Cli.refused("inspect {}", CASES.resolve("formats/cdf5.nc")))
        .contains("CDF-5", "nccopy");
  }

  /** A steered Gaussian beam as a row of dB and degrees. */
  private static String beamAt(double x, double y) {
    double k = 2 * Math.PI / 29.9792458;
    return Physics.db(Math.exp(-(x * x + y * y) / 900))
        + ","
        + Math.toDegrees(Math.IEEEremainder(-k * 0.1 * x, 2 * Math.PI))
        + "\n";
  }

  @Test
  void planePolarTablesDashesAndMinusInfinity() throws IOException {
    StringBuilder polar = new StringBuilder("radius [mm],angle [deg],amplitude [dB],phase [deg]\n");
    for (int r = 4; r < 110; r += 8) {
      for (int angle = 0; angle < 360; angle += 5) {
        polar.append(
            r
                + ","
                + angle
                + ","
                + beamAt(r * Math.cos(Math.toRadians(angle)), r * Math.sin(Math.toRadians(angle))));
      }
    }
    Cli result =
        Cli.ok(
            "farfield {} --freq 10GHz --irregular", Files.writeString(dir.resolve("p.csv"), polar));
    assertThat(result.get("azimuth_deg"))
        .isCloseTo(5.46, within(0.1)); // The top of cosθ times the Gaussian.
    assertThat(result.get("elevation_deg")).isCloseTo(0, within(0.05));
    String clean = Files.readString(CASES.resolve("lab/analyser_words.csv"));
    for (String minus : List.of("\u2013", "\u2212")) {
      assertIsTheBeam(
          Cli.ok(
              "farfield {}",
              Files.writeString(
                  dir.resolve("m.csv"),
                  clean.replaceAll("(?m)(^|[,;\t ])-(?=\\d)", "$1" + minus))));
    }
    Path zero =
        Files.writeString(
            dir.resolve("z.csv"),
            "x [mm],y [mm],amplitude [dB],phase [deg]\n"
                + "0,0,-inf,0\n"
                + "9,0,0,0\n"
                + "0,9,\u2212\u221e,0\n"
                + "9,9,-6,0\n");
    assertThat(Nearzone.read(zero, Map.of("freq", "10GHz"), note -> {}).get(0).grid().values()[0])
        .startsWith(0, 0, 1, 0, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lab/no_coordinates.dat",
        "lab/no_coordinates.mat",
        "lab/complex_matrix.csv",
        "lab/rows.json",
        "lab/v73_struct.mat",
        "lab/per_point",
        "lab/two_planes.mat",
        "formats/plain.h5",
        "formats/nsi-beams.txt",
        "formats/cst-dir.txt"
      })
  void theSuggestedCommandWorksAndCanBeSaved(String name) {
    Path flags = dir.resolve("lab.flags");
    Cli refusal = Cli.run("inspect {} --save-flags {}", CASES.resolve(name), flags);
    assertThat(refusal.status()).isEqualTo(2);
    assertThat(refusal.out().lines()).hasSizeGreaterThan(1);
    assertThat(refusal.err()).contains("guessed");
    Cli pasted =
        Cli.ok(
            refusal
                .err()
                .substring(refusal.err().indexOf("nearzone inspect") + 9)
                .strip()
                .replace("'", "")
                .replace(" [", "["));
    assertThat(Cli.ok("inspect {} --flags {}", CASES.resolve(name), flags).results())
        .isEqualTo(pasted.results());
  }

  @Test
  void savedFlagsServeEveryCommandAndYieldToTheCommandLine() throws IOException {
    Path flags =
        Files.writeString(
            dir.resolve("lab.flags"),
            "# Our range\n--spacing 13mm,14mm\n--variables 'rows=y' # as saved\n--freq 9GHz\n");
    Path file = CASES.resolve("lab/complex_matrix.csv");
    assertIsTheBeam(Cli.ok("farfield {} --flags {} --freq 10GHz", file, flags));
    assertThat(
            Cli.run(
                    "batch {} --out {} -- farfield --flags {} --freq 10GHz",
                    file,
                    dir.resolve("out"),
                    flags)
                .status())
        .isZero();
    assertThat(Files.readString(dir.resolve("out/summary.csv"))).contains("20.5");
    assertThat(
            Cli.refused(
                "inspect {} --flags {}",
                file,
                Files.writeString(flags, "--freq 9GHz\n--spaceing 1mm\n")))
        .contains("lab.flags", "line 2", "--spacing");
  }

  static Stream<String> damaged() {
    return Stream.concat(
        labs().map(line -> "lab/" + line),
        Stream.of(
            "formats/plain.h5 --variables rows=y",
            "formats/latest.h5 --variables rows=y",
            "formats/cst-dir.txt",
            "formats/cst-two.ffs",
            "formats/hfss-two.ffd",
            "formats/hfss-mag.csv",
            "formats/grasp-conical.cut",
            "formats/grasp-azel.grd"));
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void damageGivesAResultOrAClearError(String line) throws IOException {
    String[] words = (line + UNSAID).split(" ");
    Map<String, String> hints = new HashMap<>();
    for (int i = 1; i < words.length; i += 2) {
      hints.put(words[i].substring(2), words[i + 1]);
    }
    byte[] whole = Files.readAllBytes(CASES.resolve(words[0]));
    Random random = new Random(line.hashCode());
    for (int trial = 0; trial < 40; trial++) {
      byte[] bytes =
          trial % 4 == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
      if (trial % 4 > 0) {
        bytes[random.nextInt(trial % 4 == 1 ? 200 : bytes.length)] =
            (byte)
                (random.nextBoolean()
                    ? random.nextInt(256)
                    : "019-.e, \n".charAt(random.nextInt(9)));
      }
      try {
        Readers.read(Files.write(dir.resolve("f"), bytes), Exact.reading(hints));
      } catch (InputException e) {
        assertThat(e.getMessage())
            .startsWith(dir.resolve("f").toString())
            .doesNotContain("Exception");
      }
    }
  }

  @Test
  void endlessNestingAndHugeClaimsAreRefused() throws IOException {
    assertThat(
            Cli.refused(
                "inspect {}",
                Files.writeString(dir.resolve("deep.json"), "{\"a\":" + "[".repeat(100_000))))
        .contains("deep");
    assertThat(
            Cli.refused(
                "inspect {} --freq 1GHz",
                Files.writeString(
                    dir.resolve("big.ffd"), "0 180 2000000\n0 360 2000000\n1 0 0 0\n")))
        .contains("big.ffd");
    assertThat(
            Cli.refused(
                "inspect "
                    + CASES.resolve("lab/no_coordinates.dat")
                    + " --spacing 1mm --shape 60000,60000 --columns amplitude,phase --values db-deg"
                    + UNSAID))
        .contains("357");
  }

  @Test
  void aWaveOnTheHorizonDoesNotSwampAPattern() throws IOException {
    // In half-degree steps the aperture is 144λ wide, so its lattice touches the horizon.
    StringBuilder table = new StringBuilder("theta [deg],phi [deg],re,im\n");
    for (int phi = 0; phi < 360; phi += 45) {
      for (int i = 0; i <= 180; i++) {
        table.append(
            i / 2.0
                + ","
                + phi
                + ","
                + Math.exp(4 * (Math.cos(Math.toRadians(i / 2.0)) - 1))
                + ",0\n");
      }
    }
    assertThat(
            Cli.ok(
                    "farfield --pattern {} --freq 10GHz",
                    Files.writeString(dir.resolve("p.csv"), table))
                .get("directivity_dbi"))
        .isCloseTo(Physics.powerDb(16 / (1 - Math.exp(-8))), within(0.01));
  }

  @Test
  void aRowOfVoltsIsNoRowOfNames() throws IOException {
    String text =
        Files.readString(CASES.resolve("formats/hfss-reim.csv"))
            .replaceFirst("\n", "\n-,-,-,V,,V,\n");
    assertThat(
            Cli.ok("farfield --pattern {}", Files.writeString(dir.resolve("u.csv"), text))
                .get("directivity_dbi"))
        .isCloseTo(15.05, within(0.02));
  }
}

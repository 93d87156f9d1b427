package org.nearzone.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.FarField;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;

/** Sound files that are easy to misread. The answers are those that they were simulated from. */
class CasesTest {
  private static final Path LAB = Path.of("testdata", "cases", "lab");
  private static final Path FORMATS = Path.of("testdata", "cases", "formats");

  @TempDir Path dir;

  /** Ex at (14 mm, 0) of a file's first scan, after converting it. */
  private Complex sample(Path file, String flags, boolean absolute) {
    Cli.ok(("convert {} -o {} " + flags).strip(), file, dir.resolve("out.csv"));
    Scan scan = Nearzone.read(dir.resolve("out.csv"), note -> {}).get(0);
    assertThat(scan.setup().absolute()).isEqualTo(absolute);
    assertThat(scan.setup().plane())
        .isCloseTo(flags.contains("--positions") ? 0 : 0.05, within(1e-9));
    return Exact.value(
        scan.grid(),
        0,
        scan.grid().y().nearest(0) * scan.grid().x().count() + scan.grid().x().nearest(0.014));
  }

  private Path edited(Path file, String from, String to) throws IOException {
    String text = Files.readString(file, ISO_8859_1);
    assertThat(text).containsPattern(from);
    return Files.write(
        dir.resolve("edited"), text.replaceFirst(from, to.replace("\\n", "\n")).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({
    "near.csv,''",
    "hfss-e.fld,--freq 10GHz",
    "unsigned.nc,''",
    "unsigned-classic.nc,''",
    "transposed.nc,''",
    "volts.nc,''",
    "feko-frame.efe,''",
    "hfss-ghz.nfd,''",
    "pfnc.nc,''",
    "millimeter.nc,''"
  })
  void nearFields(String name, String flags) {
    assertThat(
            sample(FORMATS.resolve(name), flags, true).subtract(new Complex(134.5, -78.5)).norm())
        .isLessThan(0.06);
  }

  @ParameterizedTest
  @ValueSource(strings = {"options", "comment", "noise", "v2", "ts"})
  void touchstone(String kind) {
    assertThat(
            sample(
                    FORMATS.resolve("touchstone-" + kind),
                    "--positions x{x}_y{y} --length-unit mm",
                    false)
                .subtract(new Complex(0.1345, -0.0785))
                .norm())
        .isLessThan(6e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "far.csv,''",
    "nsi-far.txt,''",
    "cst-one.ffs,''",
    "cst-two.ffs,''",
    "hfss-reim.csv,''",
    "hfss-mag.csv,''"
  })
  void patterns(String name, String flags) {
    Cli result = Cli.ok(("farfield --pattern {} " + flags).strip(), FORMATS.resolve(name));
    assertThat(result.get("directivity_dbi")).isCloseTo(15.05, within(0.02));
    assertThat(result.get("azimuth_deg")).isCloseTo(10.4, within(0.06));
    assertThat(result.get("elevation_deg")).isCloseTo(6.0, within(0.06));
    assertThat(result.get("cross_polar_db")).isCloseTo(-6.02, within(0.03));
    if (name.matches(".*\\.ff[sd]|hfss-.*")) {
      assertThat(result.get("radiated_power_w")).isCloseTo(0.4, within(0.002));
    }
    if (name.contains("-two")) {
      assertThat(result.results().get(1).get("directivity_dbi").getAsDouble())
          .isCloseTo(16.02, within(0.02));
    }
  }

  @Test
  void aCstSourceKeepsItsPowerAndFrequency() {
    assertThat(Cli.ok("farfield --pattern {}", FORMATS.resolve("cst-one.ffs")).get("gain_dbi"))
        .isCloseTo(14.54, within(0.02));
    assertThat(Cli.refused("farfield --pattern {} --freq 3GHz", FORMATS.resolve("cst-one.ffs")))
        .contains("3 GHz", "10 GHz");
  }

  @Test
  void aSecondNsiPolarisationIsTurnedToLudwigThree() {
    FarField field =
        Readers.read(FORMATS.resolve("nsi-far.txt"), Exact.reading(Map.of())).patterns().get(0);
    for (int p = 0; p < field.directions().size(); p++) {
      assertThat(
              Math.sqrt(
                  Phasors.normSquared(field.values()[1], p)
                      / Phasors.normSquared(field.values()[0], p)))
          .isCloseTo(0.5, within(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hazard {} --freq 10GHz --limit 10W/m2|formats/hfss-h.fld|magnetic field",
        "hazard {} --freq 10GHz --limit 10W/m2|formats/hfss-poynting.fld|Poynting",
        "farfield --pattern {}|formats/nsi-sphere.txt|not a planar",
        "farfield --pattern {} --freq 10GHz|formats/grasp-near.cut|near field",
        "inspect {}|formats/nsi-beams.txt|--variables beam=1",
        "inspect {}|lab/header_two_frequencies.csv|on line 1 and on line 3",
        "inspect {} --rms|formats/feko-frame.efe|peak values",
        "inspect {} --rms --peak|formats/near.csv|either rms or peak"
      })
  void refusedByName(String line, String name, String cause) {
    assertThat(Cli.refused(line, LAB.resolveSibling(name))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "near.csv|re .V/m.,im .V/m.|re [A/m],im [A/m]|magnetic field",
        "near.csv|re .V/m.,im .V/m.|hx re,hx im|magnetic field",
        "near.csv|re .V/m.,im .V/m.|re [W/m2],im [W/m2]|Poynting",
        "near.csv|re .V/m.,im .V/m.|re [V/m],im [V/m rms]|do not match",
        "near.csv|re .V/m.,im .V/m.|re [V/cm],im [V/cm]|unit",
        "near.csv|# distance|# quantity: H\\n# distance|magnetic field",
        "near.csv|# distance|# time convention: ours\\n# distance|not understood",
        "near.csv|# distance|# distance: 70 mm\\n# distance|stated twice",
        "near.csv|\\z|# frequency: 12 GHz\\n|stated twice",
        "hfss-e.fld|Smooth|Conj|not known to be",
        "hfss-e.fld|X, Y, Z,|Rho, Phi, Z,|Cartesian",
        "feko-frame.efe|Electric Field Values|Electric Vector Potential|not an antenna",
        "cst-one.ffs|1.000000e.00 0.000000e.00 0.000000e.00|0 1 0|turned",
        "grasp-quadrant.cut|    3    1    2|   -3    1    2|coordinate system"
      })
  void whatChangesTheMeaningIsNeverSkipped(String name, String from, String to, String cause)
      throws IOException {
    assertThat(Cli.refused("inspect {} --freq 10GHz", edited(FORMATS.resolve(name), from, to)))
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "re .V/m.,im .V/m.|re [V/m rms],im [V/m rms]||1.41421356",
        "re .V/m.,im .V/m.|re (Vrms/m),im||1.41421356",
        "re .V/m.,im .V/m.|re [mV/m],im [mV/m]|--rms|0.00141421356",
        "x .m.,y .m.,re .V/m.,im .V/m.|# units: kV/m\\nx [m],y [m],re,im||1000",
        "# distance|# All field values are RMS\\n# distance||1.41421356",
        "# distance|# rms position error 0.1 mm\\n# distance|--peak|1"
      })
  void unitsAndLevels(String from, String to, String flags, double factor) throws IOException {
    assertThat(
            sample(edited(FORMATS.resolve("near.csv"), from, to), flags == null ? "" : flags, true)
                .divide(factor)
                .subtract(new Complex(134.5, -78.5))
                .norm())
        .isLessThan(0.06);
  }

  @Test
  void theFirstNsiBeamCanBePicked() {
    Complex value = sample(FORMATS.resolve("nsi-beams.txt"), "--variables beam=1", false);
    assertThat(value.getArgument()).isCloseTo(Math.atan2(-78.5, 134.5), within(1e-3));
  }

  @Test
  void microvoltsInDecibelsAreRms() {
    Cli rms = Cli.ok("hazard {} --limit 20W/m2 --polarisation y", LAB.resolve("dbuv.csv"));
    // The case's 25.3 W/m² leaves out Ez, which adds under 2% for so narrow a beam.
    assertThat(rms.get("peak_density_w_m2")).isBetween(25.2, 25.8);
    assertThat(rms.out()).contains("is exceeded");
    assertThat(
            Cli.ok("hazard {} --limit 20W/m2 --polarisation y --peak", LAB.resolve("dbuv.csv"))
                .get("peak_density_w_m2"))
        .isCloseTo(rms.get("peak_density_w_m2") / 2, withinPercentage(0.2));
  }

  @Test
  void onePolarisationBringsItsEz() {
    Cli centred = Cli.ok("hazard {} --limit 10W/m2 --centre 0,0", LAB.resolve("steered_ex.csv"));
    Figures.near(
        "Ex alone of a beam steered 45°: safe distance, m",
        centred.get("safe_distance_m"),
        3.48,
        0.02);
    assertThat(centred.out()).contains("the stated centre", "unscanned polarisation can add");
    Cli plain = Cli.ok("hazard {} --limit 10W/m2", LAB.resolve("steered_ex.csv"));
    assertThat(plain.out()).contains("the scan's centre", "--centre=");
    assertThat(plain.get("safe_distance_m")).isCloseTo(3.48 - 0.049 * Math.sqrt(0.5), within(0.02));
    assertThat(
            Cli.ok("hazard {} --limit 10W/m2 --polarisation y", LAB.resolve("steered_ex.csv"))
                .get("safe_distance_m"))
        .isLessThan(2.6);
    assertThat(
            Cli.ok("hazard {} --freq 10GHz --limit 10W/m2", FORMATS.resolve("hfss-e.fld"))
                .get("safe_distance_m"))
        .isCloseTo(0.178, within(0.002));
  }

  @Test
  void headersAndPhases() throws IOException {
    for (String flags : List.of("", " --conjugate")) {
      assertThat(
              Cli.ok("farfield {}" + flags, LAB.resolve("header_convention.csv"))
                  .get("azimuth_deg"))
          .isCloseTo(5.75, within(0.01));
    }
    assertThat(
            Cli.refused(
                "farfield {} --conjugate",
                edited(LAB.resolve("header_convention.csv"), "-iwt", "+jwt")))
        .contains("line 3");
    assertThat(Cli.ok("farfield {}", LAB.resolve("radians_as_degrees.csv")).err())
        .contains("every phase lies within ±π");
    Cli clean =
        Cli.ok(
            "farfield {}",
            edited(LAB.resolve("clean.csv"), "# distance", "# input power: 1 W\\n# distance"));
    assertThat(clean.get("elevation_deg")).isCloseTo(-2.87, within(0.01));
    assertThat(clean.get("directivity_dbi")).isCloseTo(20.56, within(0.01));
    assertThat(clean.results().get(0).get("gain_dbi").isJsonNull())
        .as("a relative scan has no gain")
        .isTrue();
  }

  @Test
  void aFieldAlongYGoesInACutsSecondColumn() throws IOException {
    Cli.ok("farfield {} --polarisation y -o {}", FORMATS.resolve("near.csv"), dir.resolve("y.cut"));
    double[] row =
        Arrays.stream(Files.readAllLines(dir.resolve("y.cut")).get(182).strip().split(" "))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(Math.hypot(row[0], row[1])).isZero();
    assertThat(Math.hypot(row[2], row[3])).isGreaterThan(1);
  }

  @Test
  void aDipolesPatternKeepsItsPowerAtTheHorizon() {
    Figures.near(
        "Directivity of a short dipole's pattern over the forward half, dBi",
        Cli.ok("farfield --pattern testdata/formats/dipole.ffe").get("directivity_dbi"),
        Physics.powerDb(3),
        0.02);
  }

  @Test
  void evanescentWavesAreRestoredTowardsTheAntenna() {
    Path out = dir.resolve("c.nc");
    Cli result =
        Cli.ok("predict {} --z 1mm,5mm --planes -o {}", LAB.resolve("close_10mm.csv"), out);
    double[] truth =
        Nearzone.read(LAB.resolve("close_5mm.csv"), note -> {}).get(0).grid().values()[0];
    double[] field = Cli.variable(out, "xy_field", 0, 0, 1);
    Figures.atMost(
        "Two small sources, from 0.1λ back to 0.05λ: rms error, dB",
        Exact.rmsDb(field, truth),
        -15);
    assertThat(Cli.variable(out, "error_estimate", 0)[1])
        .isBetween(Cli.differenceDb(field, truth) - 3, -5.0);
    assertThat(Cli.variable(out, "xy_valid", 0, 0)).containsOnly(0);
    assertThat(Cli.variable(out, "xy_valid", 0, 1)[20 * 41 + 20]).isOne();
    assertThat(result.err()).contains("evanescent");
  }
}

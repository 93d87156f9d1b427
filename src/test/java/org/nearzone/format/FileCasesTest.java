package org.nearzone.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nearzone.field.Text.fmt;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.Check;
import org.nearzone.field.Grid;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.ValidRegion;

/**
 * Simulated files, in other programs' layouts, that were once misread or refused. The right values
 * are exact or a twin file's.
 */
class FileCasesTest {
  private static final String CASES = "testdata/cases/files/";

  @TempDir Path dir;

  /** Runs a line in which an @ stands for the folder of cases. */
  private static Cli ok(String line, Object... values) {
    return Cli.ok(line.replace("@", CASES), values);
  }

  private static String refused(String line, Object... values) {
    return Cli.refused(line.replace("@", CASES), values);
  }

  private static List<JsonObject> list(JsonObject holder, String key) {
    return holder.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@scans/frame_turned.nfd|20.63|0",
        "@scans/one_polarisation.csv --polarisation y|16.72|",
        "@scans/recorder_volts.txt --freq 10GHz --columns -,x[m],y[m],amplitude[dB],phase[deg]"
            + " --value-scale 10,36 --value-offset -100|20.56|5.75",
        "@scans/pairs_per_row.txt --freq 10GHz --spacing 13mm,14mm --variables rows=x --values"
            + " re-im|20.56|5.75",
        "@scans/comsol_complex.txt|20.63|0",
        "@solvers/octave-default.mat --length-unit m||-8",
        "@scans/openems_dump.h5|20.63|0",
        "@scans/cst_export.h5 --freq 10GHz|20.63|0",
        "--pattern @solvers/grasp-conical-pole.cut --freq 10GHz|15.05|0",
        "@solvers/append-frequency.h5 --variables rows=y --freq 10GHz||-5.45"
      })
  void aFileGivesItsBeam(String source, Double directivity, Double azimuth) {
    Cli run = ok("farfield " + source);
    if (directivity != null) {
      assertThat(run.get("directivity_dbi")).isCloseTo(directivity, within(0.02));
    }
    if (azimuth != null) {
      assertThat(run.get("azimuth_deg")).isCloseTo(azimuth, within(0.03));
    }
    assertThat(run.err()).doesNotContain("not measured", "--conjugate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@scans/frame_turned.nfd|@scans/frame_same.nfd",
        "@solvers/own-transposed.nc|@solvers/own-control.nc",
        "@solvers/hfss-model-units.fld --freq 10GHz|@solvers/hfss-si-control.fld --freq 10GHz",
        "@solvers/append-frequency.h5 --variables rows=y|@solvers/append-frequency-control.h5"
            + " --variables rows=y",
        "@solvers/append-columns.h5|@solvers/octave-default.mat --length-unit m",
        "@solvers/zstd.nc|@solvers/octave-default.mat --length-unit m",
        "@solvers/opaque-extra.h5|@solvers/octave-default.mat --length-unit m",
        "--pattern @solvers/cst-circular-ludwig3.txt --freq 10GHz|--pattern"
            + " @solvers/cst-circular-spherical-control.txt --freq 10GHz",
        "--pattern @solvers/cst-copol-y.txt --freq 10GHz|--pattern @solvers/cst-horiz-control.txt"
            + " --freq 10GHz",
        "@lists/side.xlsx|@lists/scan.csv",
        "@lists/nbsp.csv|@lists/scan.csv",
        "@lists/scan.zip|@lists/scan.csv",
        "@lists/amplitude_half.csv --phase @lists/phase_half.csv|@lists/scan.csv"
      })
  void aFileReadsAsItsTwin(String source, String twin) {
    String line = " --az -20:20:5 --el -10:30:5 -o {}";
    ok("farfield " + source + line, dir.resolve("a.nc"));
    ok("farfield " + twin + line, dir.resolve("b.nc"));
    // The files may state different distances, which turns each direction's phase.
    Function<String, double[]> sizes =
        name -> {
          double[] field = Cli.variable(dir.resolve(name), "far_field", 0);
          return IntStream.range(0, field.length)
              .mapToDouble(i -> i % 2 * Math.sqrt(Phasors.normSquared(field, i / 2)))
              .toArray();
        };
    assertThat(Cli.differenceDb(sizes.apply("a.nc"), sizes.apply("b.nc"))).isLessThan(-80);
  }

  @Test
  void aCoPolarFieldAlongYKeepsItsHand() {
    String line = "farfield --pattern @solvers/cst-%s.txt --freq 10GHz";
    assertThat(ok(line.formatted("copol-y")).results().get(0).get("sense"))
        .isEqualTo(ok(line.formatted("horiz-control")).results().get(0).get("sense"));
  }

  @Test
  void polarisationIsCalledIdleOnlyWhereAPatternDoesNotUseIt() {
    String line = "farfield --pattern @solvers/cst-%s.txt --freq 10GHz --polarisation x";
    assertThat(ok(line.formatted("copol-y")).err()).doesNotContain("no effect");
    assertThat(ok(line.formatted("horiz-control")).err()).contains("--polarisation has no effect");
  }

  @Test
  void aTurnedFrameKeepsItsHazard() {
    Cli run = ok("hazard @scans/frame_turned.nfd --distance 60mm --limit fcc-public");
    assertThat(run.get("safe_distance_m")).isCloseTo(0.608, withinPercentage(0.5));
    assertThat(run.err()).contains("another frame");
  }

  @Test
  void aSourceInItsOwnScaleTakesItsStatedPower() {
    assertThat(
            ok("hazard --pattern @solvers/cst-measured.ffs --power 100W --limit 10W/m2")
                .get("safe_distance_m"))
        .isCloseTo(4.51, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "scans/other_time_sign.csv, diverging_wave, warning, add --conjugate",
    "scans/real_part_only.csv, complex_values, failed, every imaginary part is zero",
    "lists/aborted.csv, no_fill, failed, the last 100 samples are zero",
    "scans/frame_turned.nfd, divergence, mended, another frame",
    "solvers/cst-measured.ffs, stated_power, mended, scale of their own",
    "scans/frame_same.nfd, poynting, passed, 0.424 W",
    "scans/clean.csv, divergence, not_made, It needs Ex"
  })
  void inspectListsEachCheck(String file, String name, String outcome, String finding) {
    Cli run = ok("inspect @" + file);
    JsonObject check =
        list(JsonParser.parseString(run.out()).getAsJsonObject(), "checks").stream()
            .filter(one -> one.get("name").getAsString().equals(name))
            .findFirst()
            .orElseThrow();
    assertThat(check.get("outcome").getAsString()).isEqualTo(outcome);
    assertThat(check.get("finding").getAsString()).contains(finding);
    assertThat(run.err().contains(finding)).isEqualTo(!outcome.matches("passed|not_made"));
  }

  @Test
  void aFlagThatWasGivenIsNotAskedFor() {
    assertThat(ok("inspect @scans/other_time_sign.csv --conjugate").err())
        .doesNotContain("conjugate");
    assertThat(ok("inspect @lists/scan.csv --conjugate").err()).doesNotContain("add --conjugate");
    assertThat(
            refused(
                "retrieve @scans/scattered_levels.csv --irregular --length-unit mm --columns"
                    + " x,y,z,frequency,amplitude[dB] -o {}",
                dir.resolve("r.csv")))
        .doesNotContain("solve for the spectrum with --irregular");
  }

  @Test
  void truncationIsNotBlamedOnThePositioner() {
    assertThat(ok("compare @scans/true_range_scan.csv @scans/true_range_measured.csv").out())
        .doesNotContain("ranges look");
  }

  @Test
  void aRefusalTouchesNoFileAndOffersACommandThatWorks() throws IOException {
    Path plot = Files.writeString(dir.resolve("F.png"), "an earlier picture");
    Path table = Files.writeString(dir.resolve("F.csv"), "an earlier table");
    Cli run =
        Cli.run(
            "inspect "
                + CASES
                + "scans/scattered_levels.csv --length-unit mm --columns"
                + " x,y,z,frequency,amplitude[dB] --plot {} --csv {}",
            plot,
            table);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).doesNotContain("wrote");
    assertThat(plot).hasContent("an earlier picture");
    assertThat(table).hasContent("an earlier table");
    assertThat(dir.toFile().list()).hasSize(2);
    List<String> offered =
        Text.shellWords(
            run.err()
                .lines()
                .filter(line -> line.startsWith("  nearzone"))
                .findFirst()
                .orElseThrow());
    assertThat(Cli.run(String.join(" ", offered.subList(1, offered.size()))).status()).isZero();
    assertThat(Files.size(plot)).isGreaterThan(1000);
  }

  @Test
  void aCommandThatWouldFailIsNotOffered() {
    assertThat(refused("farfield @scans/power_cells.txt"))
        .doesNotContain("  nearzone farfield")
        .contains("amplitudes but no phase");
  }

  @Test
  void aGridOfPowersIsNotReadAsAmplitudes() {
    assertThat(
            ok("inspect @scans/power_cells.txt --freq 10GHz --spacing 13mm,14mm --variables rows=y"
                    + " --values power")
                .get("edge_level_db"))
        .isCloseTo(-62.7, within(0.05));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scans/recorder_volts.txt --freq 10GHz|--value-scale",
        "solvers/interrupted.nc|never written",
        "solvers/interrupted-control.nc|never written",
        "solvers/h5py-libver-latest.h5|part of HDF5 that Nearzone cannot read",
        "lists/phase_half.csv|--phase",
        "lists/amplitude_half.csv|--phase"
      })
  void aRefusalNamesTheTrueCause(String source, String cause) {
    assertThat(refused("farfield @" + source))
        .contains(cause)
        .doesNotContain("damaged", "This reads it");
  }

  @ParameterizedTest
  @CsvSource({"'', 0.3, 0.1", "' --variables s=12', 0.01, 0.02"})
  void aFourPortGivesTheParameterThatIsAskedFor(String flag, double re, double im) {
    ok(
        "convert @solvers/touchstone-s4p --positions x{x}_y{y} --length-unit mm --freq 10GHz -o {}"
            + flag,
        dir.resolve("s.csv"));
    Grid grid = Nearzone.read(dir.resolve("s.csv"), note -> {}).get(0).grid();
    assertThat(new double[] {grid.re(0, 4), grid.im(0, 4)}).containsExactly(re, im);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--points-unit m", "--length-unit m"})
  void aListHasItsOwnLengthUnit(String flag) {
    ok(
        "predict @scans/clean.csv --points @scans/bare_points.pts " + flag + " -o {}",
        dir.resolve("p.nc"));
    assertThat(Cli.variable(dir.resolve("p.nc"), "point_z")).containsExactly(0.2, 0.3, 0.5);
    assertThat(Cli.variable(dir.resolve("p.nc"), "point_valid", 0)).containsOnly(1);
  }

  @ParameterizedTest
  @CsvSource({
    "points_hash.csv, #1 Front door, Desk",
    "points_num.csv, Front door, 101",
    "points.xlsx, Front door, Desk"
  })
  void everyPlaceIsReadWithItsName(String file, String first, String second) throws IOException {
    Cli run =
        ok(
            "hazard @lists/scan.csv --power 10W --limit fcc-public --points @lists/"
                + file
                + " -o {}",
            dir.resolve("h.html"));
    List<JsonObject> places = list(run.results().get(0), "places");
    assertThat(places)
        .extracting(place -> place.get("name").getAsString())
        .containsExactly(first, second, "Roof hatch", "Fence");
    Cli alone = ok("hazard @lists/scan.csv --power 10W --limit fcc-public --at 0,0,0.5m");
    double wanted = list(alone.results().get(0), "places").get(0).get("density_w_m2").getAsDouble();
    assertThat(places.get(0).get("density_w_m2").getAsDouble())
        .isCloseTo(wanted, within(1e-3 * wanted));
    assertThat(dir.resolve("h.html")).content(UTF_8).contains(first);
    ok("predict @lists/scan.csv --points @lists/" + file + " -o {}", dir.resolve("p.csv"));
    assertThat(dir.resolve("p.csv")).content(UTF_8).contains(first, "Fence");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "layout_hash.csv",
        "layout_weight.csv",
        "layout_total.csv",
        "layout_tab.txt",
        "layout.xlsx"
      })
  void everyElementIsReadWithItsName(String file) {
    List<JsonObject> elements =
        list(ok("elements @lists/scan.csv --layout @lists/" + file).results().get(0), "elements");
    assertThat(elements)
        .hasSize(16)
        .allMatch(element -> element.get("status").getAsString().equals("ok"));
    assertThat(elements.get(15).get("name").getAsString()).isEqualTo("Elem 33");
  }

  @Test
  void aNameStaysText() throws IOException {
    Path points =
        Files.writeString(
            dir.resolve("places.txt"),
            "x [cm] y [cm] z [cm] name\n0 0 50 =cmd() <b>roof</b>\n0 0 60 *2\n");
    ok(
        "hazard @lists/scan.csv --power 1W --limit fcc-public --points {} -o {}",
        points,
        dir.resolve("h.html"));
    assertThat(dir.resolve("h.html")).content(UTF_8).contains("=cmd() &lt;b&gt;roof", "*2");
    ok("predict @lists/scan.csv --points {} -o {}", points, dir.resolve("p.csv"));
    assertThat(dir.resolve("p.csv")).content(UTF_8).contains(",'=cmd() <b>roof</b>");
  }

  @Test
  void anUnknownColumnAndASkippedRowAreNamed() throws IOException {
    String layout =
        Files.readString(Path.of(CASES, "lists", "layout.csv"))
            .replace("amplitude [dB]", "drive [dB]");
    assertThat(
            ok(
                    "elements @lists/scan.csv --layout {}",
                    Files.writeString(dir.resolve("l.csv"), layout))
                .err())
        .contains("no use is made of the column 'drive [dB]'");
    Path points =
        Files.writeString(dir.resolve("p.csv"), "x [m],y [m],z [m]\n0,0,1\n#0,0,2\n0,0,3\n");
    assertThat(ok("predict @lists/scan.csv --points {} -o {}", points, dir.resolve("p.nc")).err())
        .contains("skipped as comments or text, the first on line 3");
    Files.writeString(points, "name,x [m],y [m],z [m]\nDoor,0,0,1\nDesk,tbd,tbd,2\nRoof,0,0,3\n");
    assertThat(ok("predict @lists/scan.csv --points {} -o {}", points, dir.resolve("p.nc")).err())
        .contains("the first on line 3");
  }

  @Test
  void anOffGridScanOf81KeepsItsGrid() {
    assertThat(
            ok("compare @lists/off_grid_81.csv.gz @lists/measured_81.csv.gz --irregular")
                .get("error_db"))
        .isLessThan(-60);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "phi [deg],z [mm],re,im|cylindrical",
        "azimuth [deg],y [mm],re,im|cylindrical",
        "x [mm],y [mm],z [mm],re,im|cylindrical",
        "y [mm],z [mm],x [mm],re,im|cylindrical",
        "x [m],y [m],z [m],re,im|spherical",
        "r [mm],theta [deg],phi [deg],re,im|spherical",
        "theta [deg],phi [deg],re,im|spherical"
      })
  void aCurvedScanIsRefusedByName(String columns, String shape) throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("# near-field scan", "# frequency: 10 GHz", columns));
    for (int p = 0; p < 100; p++) {
      double a = 8 * (p % 10) + 4;
      double b = 12 * (p / 10);
      double sine = Math.sin(Math.toRadians(a));
      double cosine = Math.cos(Math.toRadians(a));
      String place =
          columns.startsWith("x [m]")
              ? fmt(
                  "%f,%f,%f",
                  sine * Math.cos(Math.toRadians(b)), sine * Math.sin(Math.toRadians(b)), cosine)
              : columns.matches("[xy].*")
                  ? fmt("%f,%f,%f", 200 * sine, b, 200 * cosine)
                  : (columns.startsWith("r") ? "200," : "") + a + "," + b;
      lines.add(place + "," + Math.cos(p) + "," + Math.sin(p));
    }
    Path file = Files.write(dir.resolve("curved.csv"), lines);
    assertThat(refused("farfield {}", file))
        .contains(shape + " near-field scan")
        .doesNotContain("--pattern", "--irregular", "--plane");
  }

  @Test
  void aSweepThatRipplesSuggestsAGate() throws IOException {
    for (double echo : new double[] {0, 0.05}) {
      List<String> lines = new ArrayList<>(List.of("frequency [GHz],x [mm],y [mm],re,im"));
      for (int n = 0; n < 25 * 25; n++) {
        double ghz = 9 + 0.1 * (n / 25);
        Complex value =
            Exact.turn(-2 * Math.PI * 2.5 * ghz)
                .multiply(echo)
                .add(1)
                .multiply(ghz * Math.exp(-Math.pow(n % 5 - 2, 2) - Math.pow(n / 5 % 5 - 2, 2)));
        lines.add(
            fmt(
                "%f,%d,%d,%f,%f",
                ghz, 12 * (n % 5), 12 * (n / 5 % 5), value.getReal(), value.getImaginary()));
      }
      assertThat(
              ok("inspect {}", Files.write(dir.resolve("sweep.csv"), lines))
                  .err()
                  .contains("Try --gate auto"))
          .isEqualTo(echo > 0);
    }
  }

  @Test
  void adviceOnAxesGivesTheFlagsFinalValue() {
    Axis axis = Exact.axis(41, 0.48);
    Path scan =
        Exact.save(dir.resolve("s.csv"), Exact.scan(axis, axis, 2 * Exact.L, Exact.lopsided()));
    Path mirrored =
        Exact.save(
            dir.resolve("m.csv"),
            Exact.scan(axis, axis, 12 * Exact.L, (x, y, z) -> Exact.lopsided().at(-x, y, z)));
    assertThat(ok("compare {} {} --measured-axes=x,-y", scan, mirrored).err())
        .contains("give --measured-axes=-x,y in place of x,-y");
    assertThat(ok("compare {} {} --measured-axes=-x,y --measured-conjugate", scan, mirrored).err())
        .contains("drop --measured-conjugate");
  }

  @Test
  void aBatchSetsAsideTheOldOutputOfAnInputThatNowFails() throws IOException {
    Path scan = Files.copy(Path.of(CASES, "lists", "scan.csv"), dir.resolve("scan.csv"));
    String line = "batch {} --out {} -- predict --z 1m";
    Path out = dir.resolve("out");
    Cli.run(line, scan, out);
    Files.writeString(scan, "nothing\n");
    assertThat(Cli.run(line, scan, out).status()).isEqualTo(2);
    assertThat(out.toFile().list())
        .noneMatch(name -> name.endsWith(".nc"))
        .anyMatch(name -> name.endsWith(".nc.stale"));
    Files.copy(
        Path.of(CASES, "lists", "scan.csv"),
        scan,
        java.nio.file.StandardCopyOption.REPLACE_EXISTING);
    Cli.run(line, scan, out);
    assertThat(out.toFile().list())
        .noneMatch(name -> name.endsWith(".stale"))
        .anyMatch(name -> name.endsWith(".nc"));
  }

  @Test
  void tooManyFrequenciesOfAModelAreRefused() {
    assertThat(refused("farfield --diameter 1m --freq 1GHz:20GHz:20000"))
        .contains("20000 frequencies, past the limit of 10000");
  }

  /**
   * The file is openEMS's own, of a Gaussian sheet of Ey that is centred on x = 8 mm, y = −4 mm.
   */
  @Test
  void aDumpThatOpenEmsWroteLiesTheRightWayRound() {
    List<Scan> sweep = Nearzone.read(Path.of("testdata", "openems", "Ef.h5"), note -> {});
    assertThat(sweep).extracting(Scan::frequency).containsExactly(9e9, 10e9);
    Place centre = ValidRegion.centroid(sweep.get(1));
    assertThat(new double[] {centre.x(), centre.y()})
        .containsExactly(new double[] {0.008, -0.004}, within(5e-4));
    assertThat(Phasors.stronger(sweep.get(1).grid().values())).isEqualTo(1);
    assertThat(sweep.get(1).setup().checks())
        .noneMatch(Check::isNotable)
        .anyMatch(
            check ->
                check.kind() == Check.Kind.DIVERGENCE && check.outcome() == Check.Outcome.PASSED);
  }

  @Test
  void aRecordersScaleIsNotAppliedToAFileThatNamesItsOwnColumns() {
    String flags =
        " --freq 10GHz --distance 60mm --columns -,x[m],y[m],amplitude[dB],phase[deg] --value-scale"
            + " 10,36 --value-offset -100";
    // The recorder's own floor leaves about −38 dB.
    for (String measured : List.of("clean.csv", "recorder_volts.txt")) {
      assertThat(ok("compare @scans/recorder_volts.txt @scans/" + measured + flags).get("error_db"))
          .isLessThan(-30);
    }
  }
}

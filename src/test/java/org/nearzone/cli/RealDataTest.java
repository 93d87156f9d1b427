package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Samples;
import org.nearzone.format.Readers;
import org.nearzone.numeric.Search;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/** Measured and vendor files, which are other people's and lie outside the repository. */
@Tag("real-data")
class RealDataTest {
  private static final Path DATA = Path.of(System.getProperty("real.data", ""));
  private static final String HORN = " --length-unit mm --values re-im --distance 50mm";

  @TempDir Path dir;

  private static Path horn(String name) {
    return DATA.resolve("lens-horns/" + name + ".txt");
  }

  private static Path nsi(String kind) {
    return DATA.resolve("nsi2000/Band1_SN55_35GHz_20210316_165312_POL0_" + kind + ".txt");
  }

  @ParameterizedTest
  @CsvSource({
    "X,05,128.9474,-24.9,-4.2,4.76",
    "X,10,207.8947,-21.6,-8.1,3.92",
    "X,19,350,-18.0,-15.1,0.26",
    "Ka,10,155.2632,-19.7,-5.5,3.13"
  })
  void lensHorns(String band, String plane, double z, double error, double dz, double centre)
      throws IOException {
    Path scan = horn(band + "-band Plane 00");
    String name = "Lens horn " + band + " " + plane + ": ";
    JsonObject middle =
        Cli.ok(
                "compare {} {} -o {}" + HORN,
                scan,
                horn(band + "-band Plane " + plane),
                dir.resolve("r.html"))
            .results()
            .get(15);
    Figures.near(name + "error, dB", middle.get("error_db").getAsDouble(), error, 0.5);
    Figures.near(name + "dz, mm", 1e3 * middle.get("fitted_dz_m").getAsDouble(), dz, 0.5);
    assertThat(Files.readString(dir.resolve("r.html"))).contains("The ranges look 5% too large");
    Cli.ok("predict {} --z {} -o {}" + HORN, scan, z + "mm", dir.resolve("o.nc"));
    double[] level = Cli.variable(dir.resolve("o.nc"), "xz_level", 15);
    Figures.near(name + "centre level, dB", level[level.length / 2], centre, 0.1);
  }

  @ParameterizedTest
  @CsvSource({"Longitudinal,y", "Transverse,x"})
  void sectionsAgreeOnlyOnTheCentreLine(String name, String axis) {
    String line = "compare {} {} --freq 10.3GHz" + HORN;
    Cli labelled = Cli.ok(line, horn("X-band Plane 00"), horn("X-band " + name));
    assertThat(labelled.err()).contains("--measured-" + axis);
    Figures.atLeast(name + " section as labelled: error, dB", labelled.get("error_db"), -3.5);
    Cli placed =
        Cli.ok(
            line + " --measured-" + axis + " 0", horn("X-band Plane 00"), horn("X-band " + name));
    Figures.atMost(
        name + " section on the centre line, with a gain for each range, dB",
        placed.get("per_range_error_db"),
        -23);
    Figures.atMost(
        name + " section on the centre line, with one gain, once aligned, dB",
        placed.get("aligned_error_db"),
        -20);
    Figures.record(
        name + " section on the centre line, with one gain and ranges as labelled, dB",
        placed.get("error_db"),
        "");
  }

  @Test
  void nsiFarField() {
    Figures.atMost(
        "NSI2000 co-polar far field, normalised amplitude: worst difference, dB",
        Cli.ok("compare {} {}", nsi("NF_Copol"), nsi("FF_Copol")).get("amplitude_error_db"),
        -65);
    Figures.near(
        "ALMA Band 1 scan: directivity against NSI2000's, dBi",
        Cli.ok("farfield {}", nsi("NF_Copol")).get("directivity_dbi"),
        33.266,
        0.1);
    assertThat(
            Cli.ok("predict {} --z 0.3m:3m:10 -o {}", nsi("NF_Copol"), dir.resolve("o.nc"))
                .get("error_estimate_db"))
        .isLessThan(-80);
  }

  @Test
  void necArray() {
    Path file = DATA.resolve("nec/array.out");
    Samples truth = Readers.read(file, Exact.reading(Map.of("plane", "4m"))).samples().get(0);
    Samples near = truth.filter(p -> Math.hypot(truth.x()[p], truth.y()[p]) <= 4);
    Grid field =
        new Propagator(
                Source.of(Nearzone.read(file, Map.of("plane", "2m"), note -> {}).get(0)),
                Settings.DEFAULT)
            .points(new Points(near.x(), near.y(), near.z()))
            .values();
    for (int c : new int[] {0, 2}) {
      Figures.atMost(
          "NEC array, E" + "xyz".charAt(c) + " at 4 m: worst error from the peak field, dB",
          Physics.db(
              IntStream.range(0, near.size())
                      .mapToDouble(
                          p ->
                              Math.hypot(
                                  field.re(c, p) - near.values()[c][2 * p],
                                  field.im(c, p) - near.values()[c][2 * p + 1]))
                      .max()
                      .orElseThrow()
                  / 14.81),
          -50);
    }
    Figures.near(
        "NEC array: gain against NEC's own, dBi",
        Cli.ok("farfield {} --plane 2m", file).get("gain_dbi"),
        13.71,
        0.1);
  }

  @Test
  void planeNineteenWithAndWithoutEachAid() throws IOException {
    // The ranges are corrected by the factor that compare finds, 0.948.
    Path second =
        Files.writeString(
            dir.resolve("05.txt"),
            Files.readString(horn("X-band Plane 05")).replace(" 78.9474,", " 74.8421,"));
    for (String aid :
        List.of(
            "",
            "--filter-scatter --diameter 150mm",
            "--combine {}",
            "--irregular",
            "--probe WR90")) {
      List<JsonObject> results =
          Cli.ok(
                  ("compare {} {} --measured-z-scale 0.948" + HORN + " " + aid).strip(),
                  horn("X-band Plane 00"),
                  horn("X-band Plane 19"),
                  second)
              .results();
      String name =
          "Lens horn X 19, ranges corrected, "
              + (aid.isEmpty() ? "no aid" : "`" + aid.replace("{}", "Plane 05") + "`");
      Figures.record(
          name + ": error at 10.3 GHz, dB", results.get(15).get("error_db").getAsDouble(), "");
      Figures.record(
          name + ": median over the band, dB",
          Search.quantile(
              results.stream().mapToDouble(r -> r.get("error_db").getAsDouble()).toArray(), 0.5),
          "");
      assertThat(results).hasSize(31);
    }
    Figures.record(
        "Lens horn X 19 at 10.3 GHz: valid points inside the scan's error band, %",
        100
            * Cli.ok(
                    "compare {} {} --measured-z-scale 0.948 --uncertainty --freq 10.3GHz" + HORN,
                    horn("X-band Plane 00"),
                    horn("X-band Plane 19"))
                .get("inside_band_fraction"),
        "");
  }

  @Test
  void everyOtherFileReadsOrIsRefusedForItsReason() {
    Map.of(
            "feko/panel-yz.efe",
            "--quiet",
            "grasp/square_aperture.grd",
            "--length-unit mm",
            "grasp/example_GRASP_10-0-1_spherical_polar_linear_farfield.cut",
            "--freq 1GHz,2GHz,3GHz",
            "hfss/nf_E.fld",
            "--freq 2.6GHz",
            "horn-mat/coPolar_32.mat",
            "--length-unit cm --distance 13cm --values db-deg",
            "horn-mat/crossPolar_32.mat",
            "--length-unit cm --distance 13cm",
            "nsi2000/scanset_1_copol_pol0_nf.txt",
            "--length-unit m --values db-deg --freq 40GHz",
            "nsi2000/scanset_1_copol_pol0_ff.txt",
            "--columns az,el,amplitude,phase --values db-deg --freq 40GHz")
        .forEach(
            (file, flags) ->
                assertThat(Cli.ok("inspect {} " + flags, DATA.resolve(file)).results())
                    .isNotEmpty());
    assertThat(Cli.ok("inspect {}", nsi("FF_Xpol")).out()).contains("far-field pattern");
    assertThat(Cli.ok("inspect {} --pol2 {}", nsi("NF_Copol"), nsi("NF_Xpol")).out())
        .contains("\"polarisations\": 2");
    assertThat(Cli.refused("inspect {}", DATA.resolve("feko/strip_dipole.efe")))
        .contains("not a planar scan");
    assertThat(Cli.refused("inspect {}" + HORN, horn("X-band Transverse")))
        .contains("not a planar scan");
    assertThat(Cli.refused("inspect {}", DATA.resolve("nec/array.nec"))).contains("input deck");
  }

  @ParameterizedTest
  @CsvSource({
    "cst-ffs/farfield.ffs,15.55",
    "ticra-utilities/dipole_fdep_1freq.ffd,5.23",
    "ticra-utilities/ticra_hpol_horn.cut,24.96",
    "ticra-utilities/center_element_rhcp_excited.cut,11.32"
  })
  void vendorsPatterns(String name, double dbi) {
    assertThat(
            Cli.ok("farfield --pattern {} --freq 10GHz", DATA.resolve(name)).get("directivity_dbi"))
        .isCloseTo(dbi, within(0.1));
  }

  @Test
  void aSingleCutIsNoSourceButCanBeComparedWith() {
    Path cut = DATA.resolve("cst-farfield/5.txt");
    assertThat(Cli.refused("farfield --pattern {} --freq 10GHz", cut)).contains("compare");
    assertThat(Cli.ok("compare testdata/scan.csv {} --freq 10GHz", cut).get("error_db")).isFinite();
  }

  @ParameterizedTest
  @CsvSource({
    "hfss_twoport.s2p,75GHz,0.984,-108.4",
    "ex_18.s2p,2GHz,3.57,157",
    "ex_18.s2p,22GHz,1.30,40"
  })
  void analysersFiles(String name, String frequency, double size, double degrees)
      throws IOException {
    Files.copy(DATA.resolve("touchstone/" + name), dir.resolve("x0_y0.s2p"));
    double[] value =
        Readers.read(
                dir,
                Exact.reading(
                    Map.of("positions", "x{x}_y{y}", "length-unit", "mm", "freq", frequency)))
            .samples()
            .get(0)
            .values()[0];
    assertThat(Math.hypot(value[0], value[1])).isCloseTo(size, within(0.001));
    assertThat(Math.toDegrees(Math.atan2(value[1], value[0]))).isCloseTo(degrees, within(0.06));
  }

  @Test
  void theLensHornsHeaderIsOfferedButNotApplied() {
    assertThat(Cli.ok("inspect {} --freq 8.2GHz", horn("X-band Plane 00")).err())
        .contains("may mean --distance 50mm", "z counts from the scan plane");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lens-horns/X-band Plane 00.txt|--length-unit mm --values re-im --distance 50mm",
        "lens-horns/X-band Plane 05.txt|--length-unit mm --values re-im --distance 50mm",
        "lens-horns/X-band Plane 10.txt|--length-unit mm --values re-im --distance 50mm",
        "lens-horns/X-band Plane 19.txt|--length-unit mm --values re-im --distance 50mm",
        "lens-horns/Ka-band Plane 00.txt|--length-unit mm --values re-im --distance 50mm",
        "lens-horns/Ka-band Plane 10.txt|--length-unit mm --values re-im",
        "nsi2000/Band1_SN55_35GHz_20210316_165312_POL0_NF_Copol.txt|--quiet",
        "nsi2000/Band1_SN55_35GHz_20210316_165312_POL0_NF_Xpol.txt|--quiet",
        "nsi2000/Band1_SN55_35GHz_20210316_165312_POL0_FF_Copol.txt|--quiet",
        "nsi2000/scanset_1_copol_pol0_nf.txt|--freq 40GHz --length-unit m --values db-deg",
        "horn-mat/coPolar_32.mat|--length-unit cm --distance 13cm --values db-deg",
        "horn-mat/crossPolar_32.mat|--length-unit cm --distance 13cm --values db-deg",
        "grasp/square_aperture.grd|--length-unit mm",
        "grasp/example_GRASP_10-0-1_spherical_polar_linear_farfield.cut|--freq 1GHz,2GHz,3GHz",
        "feko/panel-yz.efe|--quiet",
        "feko-ffe/strip_dipole.ffe|--quiet",
        "hfss/nf_E.fld|--freq 2.6GHz",
        "nec/array.out|--plane 2m",
        "nec/array.out|--plane 4m",
        "cst-ffs/farfield.ffs|--quiet",
        "cst-farfield/5.txt|--freq 10GHz",
        "ticra-utilities/dipole_fdep_1freq.ffd|--quiet",
        "ticra-utilities/ticra_hpol_horn.cut|--freq 10GHz",
        "ticra-utilities/center_element_rhcp_excited.cut|--freq 10GHz"
      })
  void noCheckFiresOnASoundFile(String fileAndFlags) {
    String[] parts = fileAndFlags.split("\\|");
    JsonObject found =
        JsonParser.parseString(Cli.ok("inspect {} " + parts[1], DATA.resolve(parts[0])).out())
            .getAsJsonObject();
    assertThat(found.getAsJsonArray("checks").asList())
        .isNotEmpty()
        .allMatch(
            check ->
                check.getAsJsonObject().get("outcome").getAsString().matches("passed|not_made"));
  }

  @Test
  void aHornInTheOtherTimeConventionIsCaught() {
    assertThat(
            Cli.ok(
                    "inspect {} --length-unit mm --values re-im --distance 50mm --conjugate",
                    DATA.resolve("lens-horns/X-band Plane 00.txt"))
                .err())
        .contains("drop --conjugate");
  }
}

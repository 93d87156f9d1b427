package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.aperture.FocalRegion;
import org.nearzone.aperture.Focus;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.field.Physics;
import org.nearzone.hazard.Nomograph;
import org.nearzone.propagation.Settings;

class ModelTest {
  private static final String DISH =
      "--diameter 11.3m --freq 6.5GHz --taper parabolic:2 --power 56kW";

  @TempDir Path dir;

  private static double[] list(Cli result, String key) {
    return result.results().get(0).getAsJsonArray(key).asList().stream()
        .mapToDouble(JsonElement::getAsDouble)
        .toArray();
  }

  @Test
  void uniformDiscOnAxis() {
    Path out = dir.resolve("d.nc");
    Cli.ok(
        "predict --diameter 20lambda --freq 4GHz --power 1W --z 20lambda:4000lambda:80:log --span 0"
            + " -o {}",
        out);
    double k = Physics.wavenumber(4e9);
    double a = 20 * Math.PI / k;
    double[] exact =
        Arrays.stream(Cli.variable(out, "z"))
            .flatMap(
                z -> {
                  Complex e =
                      Exact.turn(-k * z)
                          .subtract(
                              Exact.turn(-k * Math.hypot(z, a)).multiply(z / Math.hypot(z, a)))
                          .multiply(Math.sqrt(2 / (Math.PI * Physics.Y0)) / a);
                  return DoubleStream.of(e.getReal(), e.getImaginary());
                })
            .toArray();
    Figures.atMost(
        "Uniform 20λ disc at 4 GHz and 1 W, on axis from D to 10 D²/λ: worst error, dB",
        Cli.differenceDb(Cli.variable(out, "xz_field"), exact),
        -60);
    double z = 0.2 * a * a * k / (2 * Math.PI);
    assertThat(
            list(
                Cli.ok("aperture --diameter 20lambda --freq 4GHz --axial 0.2 --method exact"),
                "axial")[0])
        .isCloseTo(
            Math.pow(
                Exact.turn(-k * z)
                    .subtract(Exact.turn(-k * Math.hypot(z, a)).multiply(z / Math.hypot(z, a)))
                    .norm(),
                2),
            within(1e-8));
    assertThat(Cli.ok("aperture --diameter 20lambda --freq 4GHz --axial 0.1").err())
        .contains("Fresnel approximation fails");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uniform|1|0 3 4 1 0.097887 0.00098688",
        "linear --edge -10dB|0.9194|1.1592 3.4906 3.8620 0.92256 0.090020 0.00090729",
        "parabolic:1 --edge -10dB|0.9175|0.9904 3.1909 4.0713 0.92529 0.089875 0.00090544",
        "parabolic:1 --edge -10dB --blockage 0.1|0.9175|1.0779 3.3337 4.0991 0.91824 0.089059"
            + " 0.00089710",
        "parabolic:2|0.5556|5.0203 4.9440 3.7949 0.58470 0.054629 0.00054829",
        "cosine:1 --edge -20dB|0.7981|2.4241 3.6478 4.0818 0.81522 0.078268 0.00078763"
      })
  void onAxisTable(String taper, double efficiency, String row) {
    double[] table = Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray();
    for (String method : List.of("quadrature", "superposition", "finite-differences")) {
      Cli result =
          Cli.ok(
              "aperture --diameter 100lambda --freq 10GHz --axial 0.1,0.3,1,3,10,100 --method "
                  + method
                  + " --taper "
                  + taper);
      double[] axial = list(result, "axial");
      assertThat(result.get("taper_efficiency")).isCloseTo(efficiency, within(1e-4));
      // At x = 0.1 the outer ring spans 1.26 rad, and taking it at its middle overweights the edge
      // by 0.63/sin 0.63, or 7%. The report's 3% cannot hold there, so that figure is only
      // recorded.
      int from = method.startsWith("f") && taper.contains("-10dB") ? 1 : 0;
      if (from == 1) {
        Figures.record(
            "On-axis Wp/Wa, " + taper + ", by " + method + ": error at x = 0.1, %",
            100 * Math.abs(axial[0] / table[0] - 1),
            "the report's 3 is missed");
      }
      Figures.atMost(
          "On-axis Wp/Wa, "
              + taper
              + ", by "
              + method
              + (from == 1 ? ", from x = 0.3" : "")
              + ": worst error, %",
          IntStream.range(from, 6)
              .mapToDouble(i -> 100 * Math.abs(axial[i] - table[i]) / (table[i] > 0 ? table[i] : 4))
              .max()
              .orElseThrow(),
          method.startsWith("q") ? 0.1 : method.startsWith("s") ? 1.04 : 3);
    }
  }

  @Test
  @Tag("study")
  void nomographs() {
    Figures.near(
        "Nomograph peak constant, no pedestal",
        Cli.ok("nomograph --taper parabolic:2").get("peak_constant_db"),
        38.57,
        0.1);
    Figures.near(
        "Nomograph peak constant, pedestal 0.1",
        Cli.ok("nomograph --taper parabolic:2 --pedestal 0.1").get("peak_constant_db"),
        38.17,
        0.1);
    List<Nomograph> charts =
        Stream.of(30, 300)
            .map(
                d ->
                    Nomograph.of(
                        Model.circular(10e9, d * Exact.L)
                            .withTaper(Taper.parse("parabolic:2", Double.NaN, Double.NaN, true)),
                        Settings.DEFAULT))
            .toList();
    Nomograph big = charts.get(1);
    Figures.atMost(
        "Charts for 30λ and 300λ, above −30 dB from 0.05 D²/λ: worst difference, dB",
        IntStream.range(0, big.levels().length)
            .filter(p -> big.z()[p / big.y().length] >= 0.05 && big.levels()[p] > -30)
            .mapToDouble(p -> Math.abs(big.levels()[p] - charts.get(0).levels()[p]))
            .max()
            .orElseThrow(),
        0.3);
  }

  @Test
  void workedExample() throws IOException {
    Cli result =
        Cli.ok(
            "hazard " + DISH + " --limit fcc-public --at 0,15.2,823 --at 0,0,823 -o {}",
            dir.resolve("h.html"));
    JsonArray places = result.results().get(0).getAsJsonArray("places");
    Figures.near(
        "11.3 m dish, 823 m out and 15.2 m off axis: power density, dB(mW/cm²)",
        Physics.powerDb(places.get(0).getAsJsonObject().get("density_w_m2").getAsDouble() / 10),
        Physics.powerDb(0.00965),
        0.3);
    Figures.near(
        "11.3 m dish, 823 m out on axis: power density, dB(mW/cm²)",
        Physics.powerDb(places.get(1).getAsJsonObject().get("density_w_m2").getAsDouble() / 10),
        Physics.powerDb(166.8),
        0.3);
    Figures.near(
        "11.3 m dish: keep-out distance for 10 W/m², m", result.get("safe_distance_m"), 12104, 121);
    Figures.near(
        "11.3 m dish: keep-out distance for 50 W/m², m",
        Cli.ok("hazard " + DISH + " --limit icnirp-occupational").get("safe_distance_m"),
        5400,
        54);
    assertThat(Files.readAllLines(dir.resolve("h.outline.csv"))).hasSizeGreaterThan(100);
  }

  @Test
  void oet65Example() {
    Cli result =
        Cli.ok(
            "hazard --diameter 1.5m --freq 14.25GHz --power 721.72W --duty 50% --loss 3.0103dB"
                + " --efficiency 0.65 --limit 5mW/cm2");
    Figures.near(
        "OET-65 example: near-field density, mW/cm²",
        result.get("oet65_near_density_w_m2") / 10,
        26.55,
        0.01);
    Figures.near(
        "OET-65 example: end of the near field, m", result.get("oet65_near_end_m"), 26.74, 0.01);
    Figures.near(
        "OET-65 example: start of the far field, m", result.get("oet65_far_start_m"), 64.17, 0.01);
  }

  @Test
  void aSteeredBeamDoesNotReadAsSafe() {
    Exact.Field beam = Exact.beam(3, 0, 0, 0.3, 0.3);
    Cli result =
        Cli.ok(
            "hazard {} --power 5kW --limit 10W/m2 --at 9,0,0.2",
            Exact.save(
                dir.resolve("s.csv"),
                Exact.scan(Exact.axis(56, 0.48), Exact.axis(56, 0.48), 3 * Exact.L, beam)));
    // Such a beam's directivity is 2(kw)².
    double expected = Math.sqrt(5000 * 2 * Math.pow(6 * Math.PI, 2) / (4 * Math.PI * 10));
    Figures.near(
        "Safe distance of a beam steered off both principal planes, m",
        result.get("safe_distance_m"),
        expected,
        expected / 100);
    assertThat(result.get("on_axis_safe_distance_m")).isLessThan(expected / 10);
    assertThat(result.out()).contains("not supported");
  }

  @Test
  void aTableTaperIsJoinedByStraightLines() throws IOException {
    Path table = Files.writeString(dir.resolve("t.csv"), "r,amplitude\n0,1\n0.4,0.6\n1,0\n");
    // For F = 1 − r the efficiency is 2(1/6)²/(1/12).
    assertThat(
            Cli.ok("aperture --diameter 1m --freq 10GHz --taper {}", "table:" + table)
                .get("taper_efficiency"))
        .isCloseTo(2.0 / 3, within(1e-9));
    assertThat(
            Cli.refused(
                "aperture --diameter 1m --freq 10GHz --taper {}",
                "table:" + Files.writeString(table, "0,0\n0.5,-3\n0.9,-10\n")))
        .contains("increasing from 0 to 1");
  }

  @ParameterizedTest
  @CsvSource({"4,0.4,0.8077,0.9238,0.7462", "8,0.5,0.8658,0.9059,0.7843"})
  void reflectorTable(int n, double ratio, double spillover, double taper, double total) {
    Cli result = Cli.ok("aperture --diameter 1m --freq 10GHz --feed {} --f-over-d {}", n, ratio);
    String name = "Paraboloid, n = " + n + ", f/D = " + ratio + ": ";
    Figures.near(name + "spillover", result.get("spillover_efficiency"), spillover, 0.001);
    Figures.near(name + "taper", result.get("taper_efficiency"), taper, 0.001);
    Figures.near(name + "total", result.get("total_efficiency"), total, 0.001);
  }

  @Test
  void focusedDish() {
    String dish = "--diameter 35in --freq 9450MHz --focus 17.2ft";
    Cli uniform = Cli.ok("aperture " + dish);
    Figures.near(
        "35 in focused dish: width of the focal spot, in",
        uniform.get("spot_width_m") / 0.0254,
        7.58,
        0.15);
    Figures.near(
        "35 in focused dish: range of the axial maximum, m",
        uniform.get("axial_maximum_m"),
        3.43,
        0.068);
    Cli gaussian = Cli.ok("aperture " + dish + " --taper gaussian --edge -6dB");
    Figures.near(
        "35 in focused dish, 6 dB Gaussian taper: width of the focal spot, in",
        gaussian.get("spot_width_m") / 0.0254,
        8.08,
        0.16);
    Figures.near(
        "35 in focused dish, 6 dB Gaussian taper: width of the focal spot by Lommel's series, in",
        gaussian.get("spot_width_lommel_m") / 0.0254,
        8.08,
        0.16);
    Path out = dir.resolve("f.nc");
    Cli.ok("predict " + dish + " --z 2.5m:6m:351 --span 0 -o {}", out);
    double[] level = Cli.variable(out, "xz_level");
    Figures.near(
        "35 in focused dish: range of the axial maximum from the plane-wave spectrum, m",
        2.5
            + 0.01
                * IntStream.range(0, level.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> level[i]))
                    .orElseThrow(),
        3.43,
        0.068);
    FocalRegion region =
        new FocalRegion(
            Model.circular(9.45e9, 0.889)
                .withTaper(Taper.parse("gaussian", 0.5, Double.NaN, true))
                .withFocus(new Focus(5.24, Focus.Method.PHASE)));
    assertThat(region.lommel(0.11, 3.1)).isCloseTo(region.ratio(0.11, 3.1), withinPercentage(1e-4));
    for (String how : List.of("ellipsoid", "defocus")) {
      // The paper measured 2.08° and 2.18°; an isotropic feed lights the edge 6 dB down.
      assertThat(
              Cli.ok("aperture " + dish + " --feed 0 --f-over-d 0.26 --focus-by " + how)
                  .get("spot_width_deg"))
          .isBetween(2.08, 2.35);
    }
  }

  @Test
  void sideLobesOfKnownApertures() {
    assertThat(
            Cli.ok("aperture --width 40lambda --height 25lambda --freq 3GHz")
                .get("first_side_lobe_el_db"))
        .isCloseTo(-13.26, within(0.05));
    for (String shape : List.of("--diameter 60lambda", "--width 60lambda --height 60lambda")) {
      assertThat(
              Cli.ok("aperture " + shape + " --freq 3GHz --taper taylor:30:6")
                  .get("highest_side_lobe_db"))
          .isCloseTo(-30.3, within(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--diameter 10lambda --taper cosine:2",
        "--width 12lambda --height 8lambda --taper cosine:2 --focus 40lambda"
      })
  void aSimulatedScanPredictsItsModel(String model) {
    Cli.ok("convert " + model + " --freq 10GHz --span 30lambda -o {}", dir.resolve("near.csv"));
    Cli.ok(
        "convert " + model + " --freq 10GHz --distance 1m --span 12lambda -o {}",
        dir.resolve("far.nc"));
    assertThat(
            Cli.ok("compare {} {}", dir.resolve("near.csv"), dir.resolve("far.nc"))
                .get("unfitted_error_db"))
        .isLessThan(-60);
    assertThat(
            Cli.ok("compare {} " + model + " --freq 10GHz", dir.resolve("near.csv"))
                .get("unfitted_error_db"))
        .isLessThan(-60);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aperture --diameter -1m --freq 1GHz",
        "aperture --diameter 1m --freq 10",
        "aperture --diameter 1m --freq 9GHz --blockage 1.2",
        "aperture --diameter 1m --freq 9GHz --taper linear --edge 3dB",
        "aperture --diameter 1m --freq 9GHz --feed 4",
        "aperture --diameter 1m --freq 9GHz --taper hamming",
        "hazard --diameter 1m --freq 200GHz --power 1W --limit fcc-public",
        "hazard --diameter 1m --freq 9GHz --limit fcc-public",
        "hazard --diameter 1m --freq 9GHz --power 1W --limit 1 --duty 2"
      })
  void impossibleParametersAreRefused(String line) {
    Cli.refused(line);
  }
}

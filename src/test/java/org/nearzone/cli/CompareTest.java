package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nearzone.Exact.L;
import static org.nearzone.field.Text.fmt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.compare.Alignment;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;

class CompareTest {
  private static final Exact.Field FIELD = Exact.lopsided();

  @TempDir Path dir;

  private Path scan() {
    return Exact.save(
        dir.resolve("scan.csv"),
        Exact.scan(Exact.axis(61, 0.48), Exact.axis(61, 0.48), 3 * L, FIELD));
  }

  private Path measured(String name, Exact.Field field) {
    return Exact.save(
        dir.resolve(name), Exact.scan(Exact.axis(61, 0.45), Exact.axis(55, 0.5), 20 * L, field));
  }

  @Test
  void offsetsAndTiltsAreRecovered() {
    double[] truth = {0.4 * L, -0.3 * L, 1.2 * L, 1.5, -1};
    double a = Math.toRadians(truth[3]);
    double b = Math.toRadians(truth[4]);
    Exact.Field moved =
        (x, y, z) ->
            FIELD
                .at(
                    truth[0] + x * Math.cos(a),
                    truth[1] + y * Math.cos(b),
                    z + truth[2] + x * Math.sin(a) + y * Math.sin(b))
                .multiply(new Complex(0.3, 0.4));
    Cli result =
        Cli.ok(
            "compare {} {}",
            scan(),
            measured("m.csv", Exact.noisy(moved, 0.33 * Physics.ratio(-50), 7)));
    List<String> keys = List.of("dx_m", "dy_m", "dz_m", "tilt_x_deg", "tilt_y_deg");
    for (int i = 0; i < 5; i++) {
      Figures.atMost(
          "Simulated " + Alignment.Parameter.values()[i] + " under −50 dB noise: error, %",
          100 * Math.abs(result.get("fitted_" + keys.get(i)) / truth[i] - 1),
          2);
      assertThat(Math.abs(result.get("fitted_" + keys.get(i)) - truth[i]))
          .isLessThan(4 * result.get("sigma_" + keys.get(i)));
    }
    assertThat(result.get("fitted_gain_db")).isCloseTo(Physics.db(0.5), within(0.02));
  }

  @Test
  void mistakesArePointedOutAndCanBeOverridden() {
    Map<String, Exact.Field> mistakes =
        Map.of(
            "--measured-conjugate",
            (x, y, z) -> FIELD.at(x, y, z).conjugate(),
            "--measured-axes=-x,y",
            (x, y, z) -> FIELD.at(-x, y, z),
            "--measured-axes=y,x",
            (x, y, z) -> FIELD.at(y, x, z));
    Path scan = scan();
    mistakes.forEach(
        (flag, field) -> {
          assertThat(Cli.ok("compare {} {}", scan, measured("m.csv", field)).err()).contains(flag);
          assertThat(Cli.ok("compare {} {} " + flag, scan, dir.resolve("m.csv")).get("error_db"))
              .isLessThan(-70);
        });
    assertThat(
            Cli.ok(
                    "compare {} {}",
                    scan,
                    measured("m.csv", (x, y, z) -> FIELD.at(2.54 * x, 2.54 * y, z)))
                .err())
        .contains("factor of 2.54");
  }

  @Test
  void scatteredAmplitudesAndCuts() throws IOException {
    Random random = new Random(3);
    StringBuilder scattered = new StringBuilder("x [m],y [m],z [m],amplitude [dB]\n");
    StringBuilder cut = new StringBuilder("# distance: 1 m\nx [m],re,im\n");
    for (int i = 0; i < 60; i++) {
      double[] at = {
        0.1 * random.nextGaussian(), 0.1 * random.nextGaussian(), 0.4 + random.nextDouble()
      };
      scattered.append(
          fmt(
              "%.9f,%.9f,%.9f,%.6f%n",
              at[0], at[1], at[2], 7 + Physics.db(FIELD.at(at[0], at[1], at[2]).norm())));
      Complex value = FIELD.at(0.01 * i - 0.3, 0, 1);
      cut.append(fmt("%.4f,%.9f,%.9f%n", 0.01 * i - 0.3, value.getReal(), value.getImaginary()));
    }
    Cli result =
        Cli.ok(
            "compare {} {} {} -o {} --plot {}",
            scan(),
            Files.writeString(dir.resolve("a.csv"), scattered),
            Files.writeString(dir.resolve("c.csv"), cut),
            dir.resolve("r.html"),
            dir.resolve("r.svg"));
    assertThat(result.results()).hasSize(2).allMatch(r -> r.get("error_db").getAsDouble() < -70);
    assertThat(result.get("gain_db")).isCloseTo(7, within(0.01));
    assertThat(result.err()).contains("7.0 dB stronger");
    assertThat(
            Cli.ok(
                    "compare testdata/scan.csv {}",
                    Files.writeString(
                        dir.resolve("one.csv"), "x [m],y [m],z [m],re,im\n0,0,1,1,0\n"))
                .err())
        .contains("hides any error");
    assertThat(Files.readString(dir.resolve("r.svg"))).contains("error signal", "x [mm]");
  }

  @Test
  void theReportKeepsTextAsTextAndFailsAboveTheBar() throws IOException {
    Path hostile =
        Files.writeString(
            dir.resolve("=<img src=x>.csv"),
            "# </script><b>bold\n" + Files.readString(Path.of("testdata/measured.csv")));
    assertThat(
            Cli.run(
                    "compare testdata/scan.csv {} --fail-above -60dB -o {}",
                    hostile,
                    dir.resolve("r.html"))
                .status())
        .isEqualTo(3);
    assertThat(Files.readString(dir.resolve("r.html")))
        .contains("FAIL", "&lt;img src=x&gt;")
        .doesNotContain("<img", "<b>");
    assertThat(Cli.ok("compare testdata/scan.csv {} --fail-above -30dB", hostile).out())
        .contains("PASS");
  }

  @Test
  void filesWithNothingInCommonAreRefused() throws IOException {
    Path other =
        Files.writeString(
            dir.resolve("o.csv"),
            Files.readString(Path.of("testdata/measured.csv")).replace("10 GHz", "11 GHz"));
    assertThat(Cli.refused("compare testdata/scan.csv {}", other))
        .contains("no frequency in common");
    Path away =
        Exact.save(
            dir.resolve("a.csv"),
            Exact.scan(new Axis(50, L, 5), Exact.axis(5, 1), 0.3, (x, y, z) -> Complex.ONE));
    assertThat(Cli.refused("compare testdata/scan.csv {}", away)).contains("no region in common");
  }

  @Test
  void aSweepsPhaseSlopeFixesTheRange() throws IOException {
    List<Path> files = new ArrayList<>();
    for (double z : new double[] {3 * L, 12 * L}) {
      StringBuilder table =
          new StringBuilder("# distance: " + z + " m\nx [m],y [m],frequency,re,im\n");
      double moved = z > 4 * L ? z + 0.7 * L : z;
      for (int i = 0; i < 9 * 31 * 31; i++) {
        // A field at another frequency is that of a scaled antenna, at scaled positions.
        double scale = 0.8 + 0.025 * (i / 961);
        double x = (i % 31 - 15) * 0.48 * L;
        double y = (i / 31 % 31 - 15) * 0.48 * L;
        Complex value =
            Exact.beam(2 * scale, 0.5 * scale, 0, 0.05, 0)
                .at(scale * x, scale * y, scale * moved)
                .multiply(Exact.turn(z / L));
        table.append(
            x
                + ","
                + y
                + ","
                + scale * 10e9
                + ","
                + value.getReal()
                + ","
                + value.getImaginary()
                + "\n");
      }
      files.add(Files.writeString(dir.resolve(z + ".csv"), table));
    }
    Cli result = Cli.ok("compare {} {}", files.get(0), files.get(1));
    Figures.near(
        "Range offset of 0.7λ from nine frequencies, λ", result.get("fitted_dz_m") / L, 0.7, 0.003);
    assertThat(result.results())
        .hasSize(9)
        .allMatch(r -> r.get("aligned_error_db").getAsDouble() < -45);
    assertThat(result.out()).doesNotContain("shape alone");
  }
}

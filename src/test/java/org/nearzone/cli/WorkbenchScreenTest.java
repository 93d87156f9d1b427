package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;

/** The numbers that the workbench sends to its page, against a simulated beam's closed form. */
class WorkbenchScreenTest {
  private static final Exact.Field BEAM = Exact.lopsided();
  private static final double RANGE = 30 * Exact.L;

  @TempDir static Path dir;
  static Path scan;
  static Path measured;
  static double peak;
  static Bench bench;

  @BeforeAll
  static void start() {
    Scan samples = Exact.scan(Exact.axis(61, 0.48), Exact.axis(55, 0.48), 3 * Exact.L, BEAM);
    peak = samples.grid().peak();
    scan = Exact.save(dir.resolve("scan.csv"), samples);
    // The measurement has a gain of its own, and one point that is 0.02 out.
    Scan far =
        Exact.scan(
            Exact.axis(41, 0.5),
            Exact.axis(41, 0.5),
            RANGE,
            (x, y, z) ->
                BEAM.at(x, y, z)
                    .add(Math.hypot(x - 9 * Exact.L, y - Exact.L) < 1e-6 ? 0.02 * peak : 0)
                    .multiply(new Complex(1, 2)));
    measured = Exact.save(dir.resolve("measured.csv"), far);
    bench = new Bench(scan, measured);
  }

  @AfterAll
  static void stop() {
    bench.close();
  }

  private static void assertLevels(double[][] line, DoubleFunction<Complex> truth, double within) {
    for (int i = 0; i < line[0].length; i++) {
      assertThat(Physics.ratio(line[1][i]))
          .isCloseTo(truth.apply(line[0][i]).norm() / peak, within(within));
    }
  }

  @Test
  void theCutsAreTheBeamsOwn() throws Exception {
    JsonObject answer =
        bench.answer(
            bench.question("CUTS", "z=0.7m through=0.05,-0.02 step=4mm uncertainty", scan));
    assertLevels(
        Bench.line(Bench.panel(answer, 0), "predicted"), x -> BEAM.at(x, -0.02, 0.7), 1e-4);
    assertLevels(Bench.line(Bench.panel(answer, 1), "predicted"), y -> BEAM.at(0.05, y, 0.7), 1e-4);
    double[][] phase = Bench.line(Bench.panel(answer, 2), "predicted");
    for (int i = 0; i < phase[0].length; i++) {
      if (Math.abs(phase[0][i]) < 0.2 && Math.abs(phase[1][i]) < 180) {
        assertThat(phase[1][i])
            .isCloseTo(Math.toDegrees(BEAM.at(phase[0][i], -0.02, 0.7).getArgument()), within(0.5));
      }
    }
  }

  @Test
  void theBandIsTheOneThatTheCommandWrites() throws Exception {
    String flags = "z=0.7m position-error=1mm";
    JsonObject panel = Bench.panel(bench.answer(bench.question("CUTS", flags, scan)), 1);
    double[] band = Bench.line(panel, "error band")[1];
    double[] level = Bench.line(panel, "predicted")[1];
    Cli.ok("predict {} --z 0.7m --position-error 1mm -o {}", scan, dir.resolve("band.nc"));
    double[] written = Cli.variable(dir.resolve("band.nc"), "yz_uncertainty");
    for (int i = 0; i < level.length; i++) {
      double half = written[i] / peak;
      double field = Physics.ratio(level[i]);
      assertThat(Physics.ratio(band[i])).isCloseTo(field + half, within(1e-5));
      assertThat(Physics.ratio(band[band.length - 1 - i]))
          .isCloseTo(Math.max(0, field - half), within(1e-5));
    }
  }

  @Test
  void aSectionHoldsTheBeamAndHatchesWhatTheScanDoesNotSupport() throws Exception {
    JsonObject panel =
        Bench.panel(
            bench.answer(
                bench.question(
                    "SECTION",
                    "z=0.1m:1m:10 through=0,0.03 span=3m step=0.05m diameter=0.3m",
                    scan)),
            0);
    for (int i = 0; i < 10; i++) {
      for (int j = 20; j <= 40; j++) {
        double[] node = Bench.node(panel, i, j);
        assertThat(Physics.ratio(node[2]))
            .isCloseTo(BEAM.at(node[1], 0.03, node[0]).norm() / peak, within(1e-3));
      }
    }
    // The line from the antenna's edge through the scan's is at x = 0.46 m when z is 0.1 m.
    assertThat(new double[] {Bench.node(panel, 0, 39)[3], Bench.node(panel, 0, 40)[3]})
        .containsExactly(0, 1);
  }

  @Test
  void measuredPointsAreDrawnOnlyOnTheirOwnCutAndWithoutTheirGain() throws Exception {
    Map<String, Object> compared = bench.question("COMPARE", "", scan, measured);
    bench.answer(compared);
    Map<String, Object> cuts =
        bench.question("CUTS", "z=" + RANGE + " through=0.004," + Exact.L, scan);
    cuts.put("compared", compared);
    JsonObject answer = bench.answer(cuts);
    double[][] points = Bench.line(Bench.panel(answer, 0), "measured");
    assertLevels(
        new double[][] {Arrays.copyOf(points[0], 38), points[1]},
        x -> BEAM.at(x, Exact.L, RANGE),
        2e-4);
    double[] difference = Bench.line(Bench.panel(answer, 0), "difference")[1];
    assertThat(difference).hasSize(41);
    assertThat(difference[38]).isCloseTo(Physics.db(0.02), within(0.05));
    assertThat(difference[20]).isLessThan(-70);
    assertThat(Bench.line(Bench.panel(answer, 1), "measured")).isEmpty();
    assertThat(Bench.panel(answer, 1).get("title").getAsString()).endsWith("not measured");
    cuts = bench.question("CUTS", "z=" + (RANGE + 0.002) + " through=0," + Exact.L, scan);
    cuts.put("compared", compared);
    assertThat(Bench.line(Bench.panel(bench.answer(cuts), 0), "measured")).isEmpty();
  }

  @Test
  void theSpectrumShowsEachBeamAndTheDiamondHoldsEveryRayToTheCuts() throws Exception {
    JsonObject panel =
        Bench.panel(bench.answer(bench.question("SPECTRUM", "z=6m method=collapse", scan)), 0);
    double[] highest =
        IntStream.range(0, 41 * 61)
            .mapToObj(p -> Bench.node(panel, 50 + p % 61, 60 + p / 61))
            .filter(node -> node[2] > -0.001)
            .findFirst()
            .orElseThrow();
    assertThat(highest[0]).isCloseTo(0.1, within(0.02));
    assertThat(highest[1]).isCloseTo(-0.05, within(0.02));
    // The longest way sideways is from a corner of the scan to the far end of the cut along x.
    double sideways = (60 + 27) * 0.48 * Exact.L;
    double[][] diamond = Bench.line(panel, "diamond");
    double[][] outer = Bench.line(panel, "dropped");
    for (int i = 0; i < diamond[0].length; i++) {
      double u = diamond[0][i];
      double v = diamond[1][i];
      assertThat((6 - 3 * Exact.L) * (Math.abs(u) + Math.abs(v)) / Math.sqrt(1 - u * u - v * v))
          .isCloseTo(sideways, within(1e-5));
      assertThat(Math.hypot(outer[0][i], outer[1][i])).isGreaterThan(Math.hypot(u, v));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CUTS,z=0.5m through=-0.01;0,Table",
    "HAZARD,limit=fcc-public power=9W,Outline",
    "SCAN,diameter=0.3m,Flags"
  })
  void aDownloadIsWhatTheShownCommandWrites(String view, String flags, String form)
      throws Exception {
    Map<String, Object> question = bench.question(view, flags.replace(';', ','), scan);
    List<String> words = Text.shellWords(bench.answer(question).get("command").getAsString());
    Path own = dir.resolve(view + (form.equals("Flags") ? ".txt" : ".csv"));
    String output =
        Map.of("Table", "-o", "Outline", "--polygon", "Flags", "--save-flags").get(form);
    Cli.ok(String.join(" ", words.subList(1, words.size() - 2)) + " " + output + " {}", own);
    question.put("save", form);
    String address = "download?key=" + bench.answer(question).get("key").getAsString();
    Function<String, List<String>> rows =
        text -> text.lines().filter(line -> !line.startsWith("#")).toList();
    assertThat(rows.apply(bench.send(address, null, HttpResponse.BodyHandlers.ofString()).body()))
        .isNotEmpty()
        .isEqualTo(rows.apply(Files.readString(own)));
    assertThat(bench.send(address, null, HttpResponse.BodyHandlers.ofString()).statusCode())
        .isEqualTo(404);
  }

  @Test
  void aRememberedScanFollowsEverySettingAndKeepsItsWarnings() throws Exception {
    String hazard = "limit=10W/m2 power=";
    List<JsonObject> answers = new ArrayList<>();
    for (String flags : List.of(hazard + "9W", hazard + "36W", hazard + "9W")) {
      answers.add(bench.answer(bench.question("HAZARD", flags, scan)));
    }
    assertThat(answers.get(2)).isEqualTo(answers.get(0)).isNotEqualTo(answers.get(1));
    assertThat(answers.get(2).get("warnings").toString())
        .contains("taken as all radiated")
        .doesNotContain("no effect");
  }

  @Test
  @Tag("study")
  void memoryStaysFlatOverAThousandRequests() throws Exception {
    long[] held = new long[2];
    for (int n = 1; n <= 1200; n++) {
      // Every tenth request has new settings, so it reads the scan again.
      bench.answer(
          bench.question(
              "CUTS", "z=" + (0.3 + n / 1e3) + " diameter=" + (0.2 + n / 10 * 1e-4), scan));
      if (n == 200 || n == 1200) {
        System.gc();
        held[n / 1200] = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
      }
    }
    // A hundred forgotten scans would hold 5 MB in their samples alone.
    assertThat(held[1] - held[0]).isLessThan(3_000_000);
  }
}

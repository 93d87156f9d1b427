package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;

/** Phase from the amplitudes of simulated antennas, with noise at −50 dB. */
@Tag("study")
class RetrievalTest {
  @TempDir Path dir;

  private static Antenna dish(
      double radius, double focus, double u, double v, Antenna.Weights more) {
    return Antenna.square(
        21,
        radius / 10,
        (x, y) ->
            Math.hypot(x, y) > radius
                ? Complex.ZERO
                : Exact.turn(-2 * Math.PI * (u * x + v * y + (x * x + y * y) / (2 * focus)))
                    .multiply(1 - 0.7 * (x * x + y * y) / (radius * radius))
                    .multiply(more.at(x, y)));
  }

  private static Scan amplitudes(Scan scan) {
    double[] values = scan.grid().values()[0];
    return scan.with(
        new Grid(
            scan.grid().x(),
            scan.grid().y(),
            new double[][] {
              IntStream.range(0, values.length)
                  .mapToDouble(i -> i % 2 == 0 ? Math.sqrt(Phasors.normSquared(values, i / 2)) : 0)
                  .toArray()
            }));
  }

  private static Retrieval retrieve(Antenna antenna, double... ranges) {
    return Retrieval.of(
        Arrays.stream(ranges).mapToObj(z -> amplitudes(antenna.scan(35, 0.48, z, -50))).toList());
  }

  private static double errorDb(Scan found, Antenna truth) {
    return Physics.powerDb(
        Phasors.mismatch(
            found.grid().values()[0],
            Exact.scan(found.grid().x(), found.grid().y(), found.setup().distance(), truth)
                .grid()
                .values()[0]));
  }

  @Test
  void threePlanesGiveThePhase() {
    Map<String, Antenna> antennas =
        new TreeMap<>(
            Map.of(
                "a steered array",
                Antenna.steered(0.25, -0.1),
                "a defocused dish",
                dish(4, 25, 0, 0, (x, y) -> Complex.ONE)));
    antennas.forEach(
        (name, antenna) -> {
          Retrieval found = retrieve(antenna, 3, 7, 12);
          Figures.atMost(
              "Three planes of " + name + ": complex error, dB",
              errorDb(found.scan(), antenna),
              -30);
          assertThat(found.warnings()).isEmpty();
        });
  }

  @Test
  void aBeamWithANullIsRetrieved() {
    Antenna antenna = dish(3.5, 1e9, 0, 0.05, (x, y) -> new Complex(x));
    Figures.atMost(
        "Three planes of a beam with a null, which falls short of the aim of −30: complex error,"
            + " dB",
        errorDb(retrieve(antenna, 3, 7, 12).scan(), antenna),
        -25);
  }

  private static Antenna seeded(int seed) {
    Random random = new Random(1000L * seed + 7);
    double[] c = random.doubles(9, -1, 1).toArray();
    return dish(
        3.25 + 0.75 * c[0],
        20 / c[1],
        0.2 * c[2],
        0.2 * c[3],
        (x, y) ->
            Exact.turn(0.12 * c[4] * x * y + 0.03 * c[5] * x * x * x + 0.4 * c[6] * Math.sin(2 * y))
                .multiply(
                    seed % 5 == 0
                        ? new Complex(x * c[7] + y * c[8])
                        : seed % 10 == 1 ? new Complex(x, y) : Complex.ONE));
  }

  private static void study(int count, boolean publish) {
    for (double[] ranges : List.of(new double[] {3, 12}, new double[] {3, 7, 12})) {
      int good = 0;
      int warned = 0;
      for (int seed = 0; seed < count; seed++) {
        Retrieval found = retrieve(seeded(seed), ranges);
        double error = errorDb(found.scan(), seeded(seed));
        good += error < -25 ? 1 : 0;
        warned += found.warnings().size();

        assertThat(error < -15 || !found.warnings().isEmpty())
            .as("seed %d: %f dB unwarned", seed, error)
            .isTrue();
      }
      if (publish) {
        Figures.record(
            count + " seeded antennas from " + ranges.length + " planes: better than −25 dB",
            good,
            "–");
        Figures.record(
            count
                + " seeded antennas from "
                + ranges.length
                + " planes: warned of, as all worse than −15 dB must be",
            warned,
            "–");
      }
    }
  }

  @Test
  void noPoorResultPassesUnwarned() {
    study(3, false);
  }

  @Test
  @Tag("search")
  void fiftyAntennas() {
    study(50, true);
  }

  private Path table(Scan scan, String column, DoubleUnaryOperator form) throws IOException {
    Grid grid = scan.grid();
    return Files.writeString(
        Files.createTempFile(dir, "plane", ".csv"),
        IntStream.range(0, grid.size())
            .mapToObj(
                p ->
                    grid.xOf(p)
                        + ","
                        + grid.yOf(p)
                        + ","
                        + form.applyAsDouble(Math.sqrt(grid.intensity(p)))
                        + "\n")
            .collect(
                Collectors.joining(
                    "",
                    "# frequency: 10 GHz\n# distance: "
                        + scan.setup().distance()
                        + " m\nx [m],y [m],"
                        + column
                        + "\n",
                    "")));
  }

  @ParameterizedTest
  @CsvSource({"amplitude [dB],.csv", "power [dBm],.nc", "power [mW],.csv", "amplitude [V/m],.nc"})
  void filesOnDifferentGridsKeepTheirLevelAndTheirDoubt(String column, String ending)
      throws IOException {
    Antenna array = Antenna.steered(0.1, 0);
    DoubleUnaryOperator form =
        a -> column.contains("dB") ? Physics.db(a) : column.contains("mW") ? a * a : a;
    Path near = table(array.scan(25, 0.48, 3, -60), column, form);
    Path far = table(array.scan(23, 0.6, 11, -60), column, form);
    Path out = dir.resolve("found" + ending);
    Cli.ok(
        "retrieve {} {} {} -o {}",
        near,
        table(array.scan(25, 0.48, 6, -60), column, form),
        far,
        out);
    Scan found = Nearzone.read(out, note -> {}).get(0);
    assertThat(errorDb(found, array)).isLessThan(-30);
    assertThat(found.setup().doubt()).isBetween(1e-3, 0.1);
    assertThat(Cli.ok("compare {} {}", out, far).get("unfitted_error_db")).isLessThan(-30);
    if (column.contains("V/m")) {
      Cli hazard = Cli.ok("hazard {} --limit 10W/m2", out);
      double truth =
          Cli.ok(
                  "hazard {} --limit 10W/m2",
                  Exact.save(
                      dir.resolve("t.csv"),
                      array
                          .scan(25, 0.48, 3, -200)
                          .with(Setup.UNKNOWN.withDistance(3 * Exact.L).withAbsolute(true))))
              .get("safe_distance_m");
      assertThat(hazard.get("safe_distance_m")).isBetween(1.005 * truth, 1.2 * truth);
      assertThat(hazard.err()).contains("retrieved");
    }
  }

  @Test
  void amplitudesAreShownOrPointToRetrieve() throws IOException {
    Path plane = table(Antenna.steered(0, 0).scan(15, 0.48, 3, -60), "amplitude [dB]", Physics::db);
    Path out = dir.resolve("o.csv");
    assertThat(Cli.ok("inspect {}", plane).out()).contains("amplitudes only");
    Cli.ok("plot {} -o {}", plane, dir.resolve("p.svg"));
    assertThat(Cli.refused("farfield {}", plane)).contains("nearzone retrieve");
    assertThat(Cli.refused("retrieve {} -o {}", plane, out)).contains("two or more planes");
    assertThat(Cli.refused("retrieve {} {} -o {}", plane, plane, out)).contains("same range");
    Path bare =
        Files.writeString(
            dir.resolve("b.csv"), Files.readString(plane).replaceFirst("# distance.*\n", ""));
    assertThat(Cli.refused("retrieve {} {} -o {}", plane, bare, out))
        .contains("b.csv", "--distances");
  }
}

package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Antenna;
import org.nearzone.Exact;

/** An output holds the format that its name says, and batch gives each scan its own. */
class OutputNamesTest {
  private static final String SCAN = "testdata/scan.csv";

  @TempDir Path dir;

  private static List<double[]> rows(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .filter(line -> line.matches("[-\\d].*"))
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --planes"})
  void aPredictedTableHoldsTheExactField(String kind) throws IOException {
    Exact.Field beam = Exact.lopsided();
    Path scan =
        Exact.save(
            dir.resolve("s.csv"),
            Exact.scan(Exact.axis(56, 0.48), Exact.axis(56, 0.48), 2 * Exact.L, beam));
    Cli.ok(
        "predict {} --z 0.2m,0.5m --span 0.2m,0.1m --step 25mm --through 10mm,20mm -o {}" + kind,
        scan,
        dir.resolve("F.CSV"));
    List<double[]> rows = rows(dir.resolve("F.CSV"));
    assertThat(rows).hasSize(2 * (kind.isEmpty() ? 9 + 5 : 9 * 5));
    for (double[] row : rows) {
      assertThat(row[0]).isEqualTo(Exact.FREQUENCY);
      assertThat(beam.at(row[1], row[2], row[3]).subtract(new Complex(row[4], row[5])).norm())
          .isLessThan(1e-3);
    }
  }

  @Test
  void aPredictedPlaneReadsBackAsAScan() {
    Path plane = dir.resolve("plane.csv");
    Cli.ok("predict {} --z 0.3m --planes -o {}", SCAN, plane);
    assertThat(Cli.ok("compare {} {}", SCAN, plane).get("error_db")).isLessThan(-60);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "predict --z 1m -o F.mat",
        "predict --z 1m -o F.html",
        "predict --z 1m -o F.xlsx",
        "predict --z 1m -o F.png",
        "inspect --csv F.nc",
        "inspect --save-flags F.csv",
        "hazard --limit 1W/m2 --power 1W --polygon F.svg"
      })
  void anotherFormatsEndingIsRefused(String line) {
    String name = line.substring(line.lastIndexOf(' ') + 1);
    assertThat(Cli.refused(line.replace(name, "{} {}"), dir.resolve(name), SCAN))
        .contains(name, "End the name with");
    assertThat(dir).isEmptyDirectory();
  }

  @Test
  void anUnknownEndingGivesNetcdf() {
    Cli.ok("predict {} --z 1m -o {}", SCAN, dir.resolve("run.007"));
    assertThat(Cli.variable(dir.resolve("run.007"), "z")).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hazard --power 1W --limit 50W/m2 -o r.html --polygon z.csv --csv r.csv --plot p.svg ",
        "inspect --save-flags f.txt --csv r.csv --plot p.svg",
        "farfield -o f.csv --csv r.csv"
      })
  void everyOutputOfABatchIsEachScansOwn(String command) throws IOException {
    Path first = Exact.save(dir.resolve("first.csv"), Antenna.steered(0, 0).scan(21, 0.48, 2, -70));
    Path second =
        Exact.save(dir.resolve("second.csv"), Antenna.steered(0.1, 0).scan(21, 0.48, 2, -70));
    Path out = dir.resolve("out");
    Cli done = Cli.run("batch {} {} --out {} -- " + command, first, second, out);
    assertThat(done.status()).as(done.err()).isZero();
    List<String> named =
        Arrays.stream(command.split(" ")).filter(word -> word.matches("\\w\\.\\w+")).toList();
    named.forEach(name -> assertThat(Path.of(name)).doesNotExist());
    for (String scan : List.of("first", "second")) {
      try (Stream<Path> files = Files.list(out)) {
        assertThat(
                files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith(scan) && !name.endsWith(".outline.csv")))
            .hasSameSizeAs(named);
      }
    }
  }
}

package org.nearzone.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.format.Outputs;
import org.nearzone.format.Readers;
import org.nearzone.format.netcdf.ScanWriter;

/** A scanner's own errors, put into exact fields and then found again. */
@Tag("study")
class ScannerTest {
  private static final Path LAB = Path.of("testdata", "cases", "lab");
  private static final double L = Exact.L;

  @TempDir Path dir;

  private double fromCleanDb(String name, String flags) {
    Cli.ok("convert {} -o {}" + flags, LAB.resolve(name), dir.resolve("o.csv"));
    Function<Path, double[]> read =
        file -> Nearzone.read(file, note -> {}).get(0).grid().values()[0];
    return Cli.differenceDb(read.apply(dir.resolve("o.csv")), read.apply(LAB.resolve("clean.csv")));
  }

  @Test
  void backlashIsFoundAndRemoved() {
    Figures.near(
        "Backlash of 2 mm, as found, mm",
        1e3 * Cli.ok("inspect {}", LAB.resolve("backlash.csv")).get("backlash_m"),
        2,
        0.2);
    Figures.atMost(
        "Backlash of 2 mm, removed: difference from the clean scan, dB",
        fromCleanDb("backlash.csv", " --backlash auto"),
        -60);
    assertThat(fromCleanDb("backlash.csv", " --backlash 2mm")).isLessThan(-60);
    assertThat(
            Cli.ok("inspect {}", LAB.resolve("clean.csv"))
                .results()
                .get(0)
                .get("backlash_m")
                .isJsonNull())
        .isTrue();
  }

  @Test
  void backlashInNoisyTruncatedScans() {
    Random random = new Random(4);
    for (int trial = 0; trial < 12; trial++) {
      Antenna array = Antenna.steered(random.nextDouble() - 0.5, random.nextDouble() - 0.5);
      Scan clean = array.scan(26 + trial, 0.5 - 0.01 * trial, 2 + trial / 3.0, -50);
      assertThat(Backlash.find(clean)).isEmpty();
      double offset = (random.nextBoolean() ? 1 : -1) * L * (0.02 + 0.1 * random.nextDouble());
      boolean rows = trial % 2 == 0;
      Axis axis = clean.grid().x();
      Exact.Field moved =
          (x, y, z) -> {
            double shift = offset * (axis.nearest(rows ? y : x) % 2 == 0 ? 0.5 : -0.5);
            return array.at(x + (rows ? shift : 0), y + (rows ? 0 : shift), z);
          };
      Backlash found =
          Backlash.find(
                  Exact.scan(
                      axis,
                      axis,
                      clean.setup().distance(),
                      Exact.noisy(moved, 3e-3 * clean.grid().peak(), trial)))
              .orElseThrow();
      assertThat(found.rows()).isEqualTo(rows);
      assertThat(found.offset()).isCloseTo(offset, withinPercentage(10));
    }
  }

  @Test
  void repeatsMeasureTheDrift() {
    Cli result = Cli.ok("farfield {}", LAB.resolve("drift_references.csv"));
    Figures.near("Drift of 20°, as found, degrees", result.get("drift_deg"), 20, 0.1);
    assertThat(result.get("elevation_deg")).isCloseTo(-2.87, within(0.02));
    assertThat(fromCleanDb("drift_references.csv", "")).isLessThan(-40);
  }

  /** A beam at one frequency of a sweep, with an echo that has crossed the gap twice more. */
  private static Scan echoing(double frequency, double echo) {
    double scale = frequency / Exact.FREQUENCY;
    Exact.Field beam = Exact.beam(2, 0, 0, 0.1, 0);
    Exact.Field field =
        (x, y, z) ->
            beam.at(scale * x, scale * y, scale * z)
                .add(beam.at(scale * x, scale * y, 3 * scale * z).multiply(echo));
    Scan scan = Exact.scan(Exact.axis(24, 0.4), Exact.axis(24, 0.4), 5 * L, field);
    return new Scan(frequency, scan.grid(), scan.setup());
  }

  private Path sweep(int count, double echo) {
    Path file = dir.resolve("sweep" + count + ".csv");
    try (Outputs outputs = new Outputs(List.of())) {
      ScanWriter.table(
          outputs,
          file,
          "simulated",
          IntStream.range(0, count)
              .mapToObj(f -> Samples.of("", echoing(8e9 + 4e9 * f / (count - 1), echo)))
              .toList());
      outputs.commit();
    }
    return file;
  }

  @Test
  void aGateRemovesAnEcho() {
    Path file = sweep(21, 0.1);
    for (String gate : List.of("auto", "0ns,1.1ns")) {
      double worst =
          Nearzone.read(file, Map.of("gate", gate), note -> {}).stream()
              .mapToDouble(
                  scan ->
                      Cli.differenceDb(
                          scan.grid().values()[0], echoing(scan.frequency(), 0).grid().values()[0]))
              .max()
              .orElseThrow();
      Figures.atMost(
          "A −20 dB echo after --gate " + gate + ", at the worst frequency, dB", worst, -50);
    }
    assertThat(
            Cli.ok("inspect {} --gate auto --freq 10GHz --plot {}", file, dir.resolve("g.svg"))
                .results())
        .hasSize(1);
    assertThat(dir.resolve("g.svg")).content(UTF_8).contains("delay [ns]");
    assertThat(Cli.refused("inspect {} --gate auto", sweep(5, 0.1))).contains("too coarse");
    assertThat(Cli.refused("inspect {} --gate auto --distance 0.4m", sweep(9, 0.1)))
        .contains("too coarse", "steps of");
    assertThat(Cli.refused("inspect {} --gate 1.2ns,2ns", file)).contains("strongest wave");
  }

  @Test
  void aComparisonGatesBothSides() {
    Path scan = sweep(21, 0.1);
    Path same = dir.resolve("same.csv");
    Cli.ok("convert {} -o {}", scan, same);
    assertThat(Cli.ok("compare {} {} --gate auto --freq 10GHz", scan, same).get("error_db"))
        .isLessThan(-45);
    Path single = dir.resolve("single.csv");
    Cli.ok("convert {} --freq 10GHz -o {}", scan, single);
    Cli ungated = Cli.ok("compare {} {} --gate auto --uncertainty", scan, single);
    assertThat(ungated.get("error_db")).isGreaterThan(-35);
    assertThat(ungated.err()).contains("cannot be gated");
  }

  @Test
  void scalesAndSkewAreLearnedAndApplied() {
    Antenna array = Antenna.steered(0.1, -0.05);
    Exact.Field seen =
        (x, y, z) ->
            array.at(
                1.012 * x + 0.004 * (z - 3 * L),
                0.991 * y - 0.006 * (z - 3 * L),
                3 * L + 0.98 * (z - 3 * L));
    List<Path> planes =
        Stream.of(3, 7, 12)
            .map(
                z ->
                    Exact.save(
                        dir.resolve(z + ".csv"),
                        Exact.scan(Exact.axis(45, 0.45), Exact.axis(45, 0.45), z * L, seen)))
            .toList();
    Path file = dir.resolve("scanner.txt");
    Cli.ok(
        "compare {} {} {} --reconstruct --learn-scanner {}",
        planes.get(0),
        planes.get(1),
        planes.get(2),
        file);
    ScannerCalibration found = ScannerCalibration.parse(Readers.lines(file), "");
    assertThat(
            new double[] {
              found.scaleX(), found.scaleY(), found.scaleZ(), found.skewX(), found.skewY()
            })
        .containsExactly(new double[] {1.012, 0.991, 0.98, 0.004, -0.006}, within(5e-4));
    Figures.atMost(
        "A scanner's scales and skew, learned and applied: unfitted error, dB",
        Cli.ok("compare {} {} --reconstruct --scanner {}", planes.get(0), planes.get(2), file)
            .get("unfitted_error_db"),
        -45);
    assertThat(Cli.refused("inspect {} --scanner {}", LAB.resolve("clean.csv"), file))
        .contains("another grid");
  }
}

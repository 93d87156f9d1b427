package org.nearzone.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;

/** Flags that are given together each keep their own effect. */
@Tag("study")
class FlagPairsTest {
  private static final Path SWEEP = Path.of("testdata", "cases", "safety", "series_fed.csv.gz");
  private static final Path SCAN = Path.of("testdata", "scan.csv");

  @TempDir Path dir;

  @Test
  void aGateThatIsOffLeavesTheFrequencyPicked() {
    assertThat(Cli.ok("inspect {} --gate none --freq 10GHz", SWEEP).results())
        .singleElement()
        .satisfies(one -> assertThat(one.get("frequency_hz").getAsDouble()).isEqualTo(10e9));
  }

  @Test
  void aHintSaysNoInAnyUsualWord() {
    for (String no : List.of("no", "false", "off", "0")) {
      assertThat(Nearzone.sources(SCAN, Map.of("reconstruct", no), note -> {}).get(0).fit())
          .isEmpty();
    }
    assertThatThrownBy(() -> Nearzone.sources(SCAN, Map.of("reconstruct", "perhaps"), note -> {}))
        .hasMessageContaining("true or false");
  }

  @Test
  void aPictureOfASweepSaysThatItShowsOneFrequency() {
    assertThat(
            Cli.ok(
                    "farfield {} --plot {}",
                    Path.of("testdata", "cases", "safety", "squint.csv.gz"),
                    dir.resolve("p.svg"))
                .err())
        .contains("shows only one of the");
  }

  @Test
  void elementsSaysThatItNeedsNoReconstruction() {
    String line =
        "elements testdata/cases/safety/dead_corner.csv.gz --layout"
            + " testdata/cases/safety/layout.csv";
    Cli flagged = Cli.ok(line + " --reconstruct");
    assertThat(flagged.err()).contains("--reconstruct has no effect");
    assertThat(flagged.results()).isEqualTo(Cli.ok(line).results());
  }

  @Test
  void aScansTimeConventionIsNotItsProbes() throws IOException {
    // A probe whose mouth is off centre has a pattern that differs from its conjugate.
    Path probe = dir.resolve("probe.csv");
    Scan mouth =
        Exact.scan(
            Exact.axis(31, 0.4),
            Exact.axis(31, 0.4),
            0,
            (x, y, z) ->
                new Complex(
                    Math.exp(-(Math.pow(x / Exact.L - 0.5, 2) + Math.pow(y / Exact.L, 2)) / 0.2)));
    Cli.ok(
        "farfield {} --polarisation x --theta 0:90:31 --phi 0:350:36 -o {}",
        Exact.save(dir.resolve("mouth.csv"), mouth),
        probe);
    Scan scan = Antenna.steered(0.1, 0).scan(31, 0.48, 2, -80);
    Path plain = Exact.save(dir.resolve("plain.csv"), scan);
    Path other =
        Exact.save(
            dir.resolve("other.csv"),
            scan.with(
                new Grid(
                    scan.grid().x(),
                    scan.grid().y(),
                    Phasors.scaled(scan.grid().values(), 1, true))));
    Files.writeString(other, Files.readString(other).replaceAll("(?m)^#.*exp\\(.*\\R", ""));
    String line = "predict {} --polarisation x --probe {} --z 0.3m -o {}";
    Cli.ok(line, plain, probe, dir.resolve("a.nc"));
    Cli.ok(line + " --conjugate", other, probe, dir.resolve("b.nc"));
    assertThat(
            Cli.differenceDb(
                Cli.variable(dir.resolve("b.nc"), "xz_field", 0, 0, 0),
                Cli.variable(dir.resolve("a.nc"), "xz_field", 0, 0, 0)))
        .isLessThan(-100);
  }

  @Test
  void adviceOnTheRangeScaleGivesTheFlagsFinalValue() {
    Exact.Field beam = Exact.lopsided();
    Axis axis = Exact.axis(56, 0.48);
    Path scan = Exact.save(dir.resolve("s.csv"), Exact.scan(axis, axis, 2 * Exact.L, beam));
    // The plane is 19λ past the scan, and is labelled 20λ past it.
    Scan far = Exact.scan(axis, axis, 21 * Exact.L, beam);
    Path measured =
        Exact.save(dir.resolve("m.csv"), far.with(far.setup().withDistance(22 * Exact.L)));
    assertThat(Cli.ok("compare {} {}", scan, measured).err())
        .contains("--measured-z-scale 0.950 corrects it");
    assertThat(Cli.ok("compare {} {} --measured-z-scale 0.97", scan, measured).err())
        .contains("--measured-z-scale 0.950 corrects it, in place of 0.97");
  }

  @Test
  void aStatedPolarisationIsNotAskedForAgain() {
    assertThat(
            Cli.ok("hazard {} --polarisation y --probe dipole --power 1W --limit fcc-public", SCAN)
                .err())
        .doesNotContain("--polarisation");
  }
}

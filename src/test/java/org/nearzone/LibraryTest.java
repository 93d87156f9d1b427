package org.nearzone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nearzone.Exact.L;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.cli.Cli;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.format.Input;
import org.nearzone.format.Readers;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.Limit;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.propagation.Window;
import org.nearzone.spectrum.Source;

/** The library's front door is as careful as the commands. */
class LibraryTest {
  private static final Path SCAN = Path.of("testdata", "scan.csv");

  @TempDir Path dir;

  @Test
  void readingChecksTheScanAndTheHints() {
    List<String> warnings = new ArrayList<>();
    Nearzone.read(Path.of("testdata/formats/table.csv"), warnings::add);
    assertThat(warnings).anyMatch(line -> line.contains("edge is only"));
    Map.of(
            Map.of("distance", "90"),
            "implausible",
            Map.of("frequency", "10GHz"),
            "Unknown hint",
            Map.of("conjugate", "yes"),
            "true or false")
        .forEach(
            (hints, cause) ->
                assertThatThrownBy(() -> Nearzone.read(SCAN, hints, note -> {}))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void writtenCutsHoldTheFieldTheDensityAndTheSize() {
    Scan scan =
        Exact.scan(Exact.axis(41, 0.48), Exact.axis(41, 0.48), 2 * L, Exact.beam(2, 0, 0, 0, 0.5));
    scan =
        scan.with(
            scan.setup()
                .withAbsolute(true)
                .withDiameter(7 * L)
                .withPolarisation(Setup.Polarisation.Y));
    Source source = Source.of(scan);
    Propagator propagator = new Propagator(source, Settings.DEFAULT);
    List<Slice> cuts = propagator.cuts(Cuts.of(source), 8 * L, 12 * L);
    Path out = dir.resolve("cuts.nc");
    Nearzone.write(out, source, cuts);
    assertThat(
            Exact.errorDb(
                List.of(
                    new Grid(
                        Axis.point(0),
                        source.y(),
                        new double[][] {Cli.variable(out, "yz_field", 0, 0, 1)})),
                0,
                12 * L,
                Exact.directSum(scan)))
        .isLessThan(-80);
    assertThat(Cli.variable(out, "yz_power_density", 0, 1)[34])
        .isCloseTo(
            Exact.density(Exact.intensity(scan, 0, source.y().at(34), 12 * L)),
            withinPercentage(0.05));
    assertThat(Cli.variable(out, "yz_level", 0, 1)[34])
        .isCloseTo(
            Physics.db(
                Exact.directSum(scan).at(0, source.y().at(34), 12 * L).norm() / scan.grid().peak()),
            within(0.01));
    Cli.ok("plot {} --normalised -o {}", out, dir.resolve("p.svg"));
    Slice plane =
        new Slice(13 * L, List.of(propagator.plane(source.x(), source.y(), 13 * L)), -80, 0);
    for (List<Slice> mixed :
        List.of(List.of(cuts.get(0), plane), List.of(cuts.get(1), cuts.get(0)), List.<Slice>of())) {
      assertThatThrownBy(() -> Nearzone.write(out, source, mixed))
          .isInstanceOf(InputException.class);
    }
  }

  @Test
  void overwritingKeepsTheModeAndSweepsUp() throws IOException {
    Path out =
        Files.setPosixFilePermissions(
            Files.writeString(dir.resolve("s.csv"), ""),
            PosixFilePermissions.fromString("rw-r-----"));
    Path stale =
        Files.setLastModifiedTime(
            Files.createFile(dir.resolve(".old.nc.1a2b3c4d5e.part")), FileTime.fromMillis(0));
    Path busy = Files.createFile(dir.resolve(".new.nc.abc-1-1a2b3c4d5e.part"));
    Exact.save(out, Exact.gaussian(0));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
        .isEqualTo("rw-r-----");
    assertThat(stale).doesNotExist();
    assertThat(busy).exists();
  }

  @Test
  void aReadersCrashIsNotTakenForDamage() {
    assertThatThrownBy(() -> Readers.guarded(new Input(SCAN), () -> List.of().get(1)))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  @Tag("study")
  void twoThreadsShareOneSource() {
    Source source = Source.of(Nearzone.read(SCAN, note -> {}).get(0)).withPower(50);
    IntFunction<List<Double>> work =
        i ->
            List.of(
                Pattern.of(source).beam().directivity(),
                Hazard.of(source, Limit.of(500)).assess().safeDistance(),
                new Propagator(source, Settings.DEFAULT.withWindow(Window.SMOOTH, 8192))
                    .cuts(Cuts.of(source), 30)
                    .get(0)
                    .first()
                    .peak());
    List<List<Double>> together = new Workers(2).map(2, work);
    assertThat(together).containsOnly(work.apply(0));
    assertThat(together.get(0).get(2))
        .isCloseTo(
            new Propagator(source, Settings.DEFAULT)
                .cuts(Cuts.of(source), 30)
                .get(0)
                .first()
                .peak(),
            withinPercentage(0.01));
    assertThat(Thread.getAllStackTraces().keySet())
        .as("no pool is left running")
        .noneMatch(thread -> thread.getName().startsWith("pool-") && !thread.isDaemon());
  }
}

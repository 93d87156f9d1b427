package org.nearzone.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.nearzone.Exact.L;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.aperture.Model;
import org.nearzone.aperture.Taper;
import org.nearzone.cli.Cli;
import org.nearzone.field.Physics;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;

/** A field's level keeps its meaning through every rescaling and every file. */
class LevelTest {
  @TempDir Path dir;

  private static final Exact.Field STEERED = Exact.beam(2, -1, 0, 0.5, 0);

  private static Scan scan(double inputPower) {
    Scan scan = Exact.scan(Exact.axis(41, 0.48), Exact.axis(31, 0.48), 2 * L, STEERED);
    return scan.with(
        scan.setup()
            .withAbsolute(true)
            .withInputPower(inputPower)
            .withPolarisation(Setup.Polarisation.X));
  }

  /** The density on the beam, 40 m out, that a file gives for some flags. */
  private double density(Path file, String flags) throws IOException {
    Path points = Files.writeString(dir.resolve("at.csv"), "x [m],y [m],z [m]\n20,0,34.64\n");
    Cli.ok(
        "predict "
            + (file.toString().contains("far") ? "--pattern " : "")
            + "{} --points {} -o {}"
            + flags,
        file,
        points,
        dir.resolve("at.nc"));
    assertThat(Cli.variable(dir.resolve("at.nc"), "point_field")).hasSize(2);
    return Cli.variable(dir.resolve("at.nc"), "point_power_density")[0];
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void anyChainKeepsTheDensity(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    Scan first = scan(2);
    double perWatt = Exact.density(Exact.intensity(first, 20, 0, 34.64)) / 2;
    Path file = Exact.save(dir.resolve("0.csv"), first);
    double watts = 2;
    for (int step = 1; step <= 4; step++) {
      watts = Math.exp(8 * random.nextDouble() - 3);
      int way = step == 4 ? 3 + seed % 3 : random.nextInt(4);
      Path next = dir.resolve((way > 3 ? "far" : "") + step + (way % 5 == 0 ? ".csv" : ".nc"));
      if (way == 2) {
        Source source = Source.of(Nearzone.read(file, note -> {}).get(0)).withPower(watts);
        Nearzone.write(
            next,
            source,
            List.of(
                new Slice(
                    2 * L,
                    List.of(
                        new Propagator(source, Settings.DEFAULT)
                            .plane(source.x(), source.y(), 2 * L)),
                    -80,
                    0)));
      } else {
        Cli.ok(
            (way < 2
                    ? "convert"
                    : way == 3
                        ? "predict --planes --z 2lambda"
                        : "farfield --theta 0:90:46 --phi 0:350:36")
                + " {} --power {} -o {}",
            file,
            watts,
            next);
      }
      file = next;
    }
    assertThat(density(file, "")).isCloseTo(watts * perWatt, withinPercentage(0.3));
    assertThat(density(file, " --power 7W")).isCloseTo(7 * perWatt, withinPercentage(0.3));
  }

  @Test
  void aRadiatedPowerCountsEz() throws IOException {
    // Far out, a beam's power is ½Y0 ∮|E|² r² dΩ, here summed from the vector field itself.
    Scan scan = scan(Double.NaN);
    double watts =
        IntStream.range(0, 45 * 36)
                .parallel()
                .mapToDouble(
                    p -> {
                      double theta = Math.toRadians(2 * (p / 36) + 1);
                      double phi = Math.toRadians(10 * (p % 36));
                      return Exact.density(
                              Exact.intensity(
                                  scan,
                                  1e3 * Math.sin(theta) * Math.cos(phi),
                                  1e3 * Math.sin(theta) * Math.sin(phi),
                                  1e3 * Math.cos(theta)))
                          * 1e6
                          * Math.sin(theta);
                    })
                .sum()
            * Math.toRadians(2)
            * Math.toRadians(10);
    assertThat(Source.of(scan).radiatedPower()).isCloseTo(watts, withinPercentage(0.2));
    assertThat(
            Source.of(scan.with(scan.setup().withPolarisation(Setup.Polarisation.UNSTATED)))
                .radiatedPower())
        .isCloseTo(watts, withinPercentage(0.2));
    assertThat(
            Source.of(scan.with(scan.setup().withPolarisation(Setup.Polarisation.Y)))
                .radiatedPower())
        .isCloseTo(0.75 * watts, withinPercentage(2));
    double density = Exact.density(Exact.intensity(scan, 20, 0, 34.64));
    assertThat(density(Exact.save(dir.resolve("s.csv"), scan), " --power 3W"))
        .isCloseTo(3 / watts * density, withinPercentage(0.3));
    assertThat(Cli.ok("farfield {}", Exact.save(dir.resolve("s.csv"), scan(2))).get("gain_dbi"))
        .isCloseTo(Physics.powerDb(4 * Math.PI * 1600 * density / 2), within(0.03));
  }

  @Test
  void eachFrequencyAndPolarisationKeepsItsOwnPower() throws IOException {
    String one =
        Files.readString(Exact.save(dir.resolve("a.csv"), scan(2))).replaceAll("# points.*\n", "");
    Path sweep =
        Files.writeString(
            dir.resolve("sweep.csv"),
            one + one.replace("10000000000 Hz", "9 GHz").replace("power: 2 W", "power: 8 W"));
    for (String name : List.of("b.csv", "b.nc")) {
      Cli.ok("convert {} --centre 10mm,-5mm -o {}", sweep, dir.resolve(name));
      assertThat(Nearzone.read(dir.resolve(name), note -> {}))
          .extracting(s -> List.of(s.setup().inputPower(), s.centreX(), s.centreY()))
          .containsExactly(List.of(8.0, 0.01, -0.005), List.of(2.0, 0.01, -0.005));
    }
    String other =
        one.replace("polarisation: x", "polarisation: y").replace("power: 2 W", "power: 8 W");
    Cli.ok(
        "convert {} --pol2 {} -o {}",
        dir.resolve("a.csv"),
        Files.writeString(dir.resolve("y.csv"), other),
        dir.resolve("paired.csv"));
    for (Path file :
        List.of(
            dir.resolve("paired.csv"), Files.writeString(dir.resolve("both.csv"), one + other))) {
      double[][] pair = Nearzone.read(file, note -> {}).get(0).grid().values();
      assertThat(Phasors.normSquared(pair[1]) / Phasors.normSquared(pair[0]))
          .isCloseTo(0.25, within(1e-9));
    }
    assertThat(Cli.refused("inspect {} --combine testdata/scan.csv", dir.resolve("a.csv")))
        .contains("same units");
  }

  @Test
  void anInsertionLossIsAPowerRatio() {
    Scan scan = Exact.gaussian(0);
    Cli.ok(
        "convert {} --power 2W --probe-gain 6dB --insertion-loss 30dB -o {}",
        Exact.save(dir.resolve("s.csv"), scan),
        dir.resolve("v.csv"));
    // Friis: the probe takes in its effective area times the density.
    assertThat(
            Exact.density(
                    Math.pow(
                        Nearzone.read(dir.resolve("v.csv"), note -> {}).get(0).grid().peak(), 2))
                * Math.pow(10, 0.6)
                * L
                * L
                / (4 * Math.PI))
        .isCloseTo(2e-3, withinPercentage(1e-6));
    Cli.ok(
        "convert {} --power 2W --probe-gain 6dB --insertion-loss -30dB --reference 4lambda,0 -o {}",
        dir.resolve("s.csv"),
        dir.resolve("w.csv"));
    assertThat(
            Nearzone.read(dir.resolve("w.csv"), note -> {}).get(0).grid().peak()
                / Nearzone.read(dir.resolve("v.csv"), note -> {}).get(0).grid().peak())
        .isCloseTo(Math.E, within(1e-6));
  }

  @Test
  void anRmsScanFromOwnArraysIsConverted() {
    Scan scan = scan(1);
    SampleQuantity millivolts =
        new SampleQuantity(
            SampleQuantity.Quantity.ELECTRIC_FIELD, SampleQuantity.Amplitude.RMS, 1e-3, 1);
    assertThat(Source.of(scan.with(scan.setup().withMeaning(millivolts))).radiatedPower())
        .isCloseTo(2e-6 * Source.of(scan).radiatedPower(), withinPercentage(1e-6));
    assertThatThrownBy(
            () ->
                Source.of(
                    scan.with(
                        scan.setup()
                            .withMeaning(
                                millivolts.withUnit(SampleQuantity.Quantity.MAGNETIC_FIELD, 1)))))
        .hasMessageContaining("magnetic");
  }

  @Test
  void aGainSetsTheFarDensity() {
    Model dish =
        Model.circular(Exact.FREQUENCY, 40 * L)
            .withTaper(Taper.parse("parabolic:1", Double.NaN, Double.NaN, true));
    for (Source source : List.of(Source.of(scan(Double.NaN)), dish.source(3))) {
      Source fed = source.withGain(5, 17);
      assertThat(Exact.density(new UvGrid(fed, fed.complete()).strongest().intensity()))
          .isCloseTo(5 * Math.pow(10, 1.7) / (4 * Math.PI), withinPercentage(0.1));
      assertThat(fed.describeLevel()).contains("peak V/m", "5 W", "17.00 dBi");
      assertThatThrownBy(() -> source.withGain(5, 100)).hasMessageContaining("implausible");
    }
    assertThat(dish.source(3).diameter()).isCloseTo(40 * L, within(1e-9));
    assertThat(dish.source(3).describeCentre()).isEqualTo("the aperture's centre");
    assertThat(dish.source(3).describeField()).contains("whole field");
  }

  @Test
  void aSourceSaysWhatItIs() {
    Scan scan = scan(2);
    Source source = Source.of(scan);
    assertThat(source.describeLevel()).isEqualTo("peak V/m, from a file in V/m");
    assertThat(source.describeField()).contains("one polarisation", "Ez");
    assertThat(source.describeCentre()).isEqualTo("the scan's centre");
    assertThat(source.withPower(8).level().peak())
        .isCloseTo(2 * scan.grid().peak(), withinPercentage(1e-9));
    assertThat(source.fit()).isEmpty();
    Source stated =
        Source.of(scan.with(scan.setup().withCentre(L, 0).withDiameter(5 * L).withAbsolute(false)));
    assertThat(stated.describeCentre()).isEqualTo("the stated centre");
    assertThat(stated.diameter()).isEqualTo(5 * L);
    assertThat(stated.absolute()).isFalse();
    assertThat(stated.describeLevel()).contains("own units");
    assertThat(Physics.sameFrequency(10e9, 10.0001e9)).isTrue();
    assertThat(Physics.sameFrequency(10e9, 10.001e9)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1.2,0", "1.3,1"})
  void aCalibrationThatMakesPowerIsWarnedOf(double radiated, int count) {
    // A Gaussian of waist w carries πw²/2 times its peak density, and an isotropic probe takes in
    // λ²/4π.
    Scan scan = Exact.gaussian(0);
    List<String> warnings = new ArrayList<>();
    Source source =
        new Calibration(3, 0, Physics.powerDb(32 * Math.PI * Math.PI / radiated), 0, null)
            .apply(Source.of(scan), scan.grid(), warnings::add);
    assertThat(source.radiatedPower()).isCloseTo(3 * radiated, withinPercentage(0.1));
    assertThat(warnings).hasSize(count);
  }
}

package org.nearzone.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.Nearzone;
import org.nearzone.aperture.Model;
import org.nearzone.campaign.Dipoles;
import org.nearzone.campaign.Turned;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.spectrum.Source;

/** S21 between two antennas, against the reaction integral, Friis's formula and NEC. */
class CouplingTest {
  private static final double F = Exact.FREQUENCY;
  private static final Dipoles FIRST =
      Turned.array(F, 10, 6, Complex.ONE, new Complex(0, 0.6), 0.25, -0.1);
  private static final Dipoles SECOND =
      Turned.array(F, 6, 8, new Complex(0.5), new Complex(0, 0.8), -0.1, 0.2);
  private static final Scan FIRST_SCAN = Turned.scan(FIRST, 61);
  private static final Scan SECOND_SCAN = Turned.scan(SECOND, 61);
  private static final Coupling PAIR = Coupling.of(Source.of(FIRST_SCAN), Source.of(SECOND_SCAN));

  @TempDir Path dir;

  private static Complex truth(Pose pose, double z) {
    return Turned.facing(SECOND, pose, z)
        .reaction(FIRST)
        .divide(Math.sqrt(FIRST_SCAN.setup().inputPower() * SECOND_SCAN.setup().inputPower()));
  }

  private static double errorDb(Link link, Complex truth) {
    return Physics.db(new Complex(link.re(), link.im()).subtract(truth).norm() / truth.norm());
  }

  @Test
  void unlikeSteeredEllipticalArraysAgreeWithTheReaction() {
    Random random = new Random(23);
    double worst = -300;
    int supported = 0;
    for (int n = 0; n < 8; n++) {
      Pose pose =
          new Pose(
              random.nextDouble(-0.08, 0.08),
              random.nextDouble(-0.08, 0.08),
              random.nextDouble(-25, 25),
              random.nextDouble(-25, 25),
              random.nextDouble(-180, 180));
      for (Link link : PAIR.at(pose, 0.1, 0.15, 0.3, 1, 5, 100)) {
        // In a null of the pair, the error counts from 50 dB under what the two give face to face.
        Complex truth = truth(pose, link.z());
        double floor = Physics.ratio(-50) * Math.min(1, 0.3 / link.z());
        if (link.isSupported()) {
          supported++;
          worst =
              Math.max(worst, errorDb(link, truth) + Math.min(0, Physics.db(truth.norm() / floor)));
        }
      }
    }
    assertThat(supported).isGreaterThan(40);
    Figures.atMost(
        "Coupling of two simulated arrays against the reaction, 8 poses from 3λ to 3,000λ, worst"
            + " complex error [dB]",
        worst,
        -40);
  }

  @Test
  void manyOffsetsAndManyRangesAreEachRight() {
    List<Pose> poses =
        IntStream.range(0, 12).mapToObj(i -> Pose.FACING.withOffset(0.02 * i, -0.04)).toList();
    for (Link link : PAIR.at(poses, new double[] {0.6, 0.3}, () -> {})) {
      assertThat(errorDb(link, truth(link.pose(), link.z()))).isLessThan(-40);
    }
    for (Link link : PAIR.at(Pose.FACING, new Axis(0.2, 0.05, 200).values())) {
      assertThat(errorDb(link, truth(Pose.FACING, link.z()))).isLessThan(-40);
    }
  }

  @Test
  void swappingTheTwoGivesTheSameAnswer() {
    // A yaw is its own inverse, seen from the other side; the offset turns with it.
    double yaw = Math.toRadians(15);
    Link there = PAIR.at(new Pose(0.05, -0.03, 15, 0, 0), 0.4).get(0);
    Link back =
        Coupling.of(Source.of(SECOND_SCAN), Source.of(FIRST_SCAN))
            .at(
                new Pose(-0.05 * Math.cos(yaw) - 0.4 * Math.sin(yaw), -0.03, 15, 0, 0),
                0.4 * Math.cos(yaw) - 0.05 * Math.sin(yaw))
            .get(0);
    Figures.atMost(
        "Two simulated arrays, swapped, change [dB]",
        errorDb(back, new Complex(there.re(), there.im())),
        -60);
  }

  @Test
  void twoYagisAgreeWithNec() throws IOException {
    Coupling pair =
        Coupling.of(
            Nearzone.load(Path.of("testdata/nec-site/long.csv"), ScanOptions.DEFAULT)
                .sources()
                .get(0),
            Nearzone.load(Path.of("testdata/nec-site/short.csv"), ScanOptions.DEFAULT)
                .sources()
                .get(0));
    double worst = 0;
    List<String> lines = Files.readAllLines(Path.of("testdata/nec-site/pairs.csv"));
    for (String line : lines.subList(2, lines.size())) {
      double[] row = Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      Link link = pair.at(new Pose(row[1], row[2], row[3], row[4], row[5]), row[0]).get(0);
      double miss = Math.abs(link.s21Db() - row[6]);
      assertThat(miss).as(line).isLessThan(0.3 + link.rippleDb());
      worst = link.rippleDb() < 0.1 ? Math.max(worst, miss) : worst;
    }
    assertThat(worst).isPositive();
    Figures.atMost(
        "Coupling of two Yagis against NEC, where the estimated ripple is under 0.1 dB, worst [dB]",
        worst,
        0.3);
  }

  @Test
  void theRippleIsThatOfTwoMatchedPorts() {
    // With Z21 = 2R·s between two ports of resistance R, the circuit gives S21 = s/(1 − s²).
    assertThat(new Link(Pose.FACING, 1, 0, 0.4, 0, "").rippleDb())
        .isCloseTo(20 * Math.log10(1 / (1 - 0.16)), within(1e-9));
  }

  @Test
  void twoUniformDishesFollowFriisFromWhereTheirQuadraticPhaseAllows() {
    Source dish = Model.circular(F, 30 * Exact.L).source(1);
    Coupling pair = Coupling.of(dish, dish);
    double size = 30 * Exact.L;
    Link far = pair.at(Pose.FACING, 3000).get(0);
    assertThat(far.s21Db())
        .isCloseTo(Physics.db(Math.PI * size * size / 4 / (Exact.L * 3000)), within(0.01));
    assertThat(far.friisDb()).isCloseTo(far.s21Db(), within(0.01));
    // The loss is the variance of the phase k|r₁ − r₂|²/2z over two discs, which is (ka²/2z)²·2/3.
    double expected = Exact.K * size * size / 8 * Math.sqrt(2.0 / 3 / (0.1 * Math.log(10) / 10));
    assertThat(pair.friisFrom(Pose.FACING)).isCloseTo(expected, withinPercentage(2));
    assertThat(pair.at(Pose.FACING.withTurn(0, 0, 60), 3000).get(0).s21Db())
        .isCloseTo(far.s21Db() - 6.02, within(0.01));
  }

  @Test
  void aRelativeScanOfOnePolarisationIsTakenAsLosslessAndMatched() {
    Dipoles upright = Turned.array(F, 8, 8, Complex.ZERO, Complex.ONE, 0, 0);
    Scan both = Turned.scan(upright, 41);
    Grid moved =
        new Grid(
            new Axis(0, Exact.L / 2, 41),
            new Axis(1, Exact.L / 2, 41),
            new double[][] {both.grid().scaled(2, 7).values()[1]});
    Coupling pair =
        Coupling.of(
            Source.of(both),
            Source.of(new Scan(F, moved, Setup.UNKNOWN.withDistance(3 * Exact.L))));
    Complex truth =
        Turned.facing(upright, Pose.FACING, 0.5)
            .reaction(upright)
            .divide(Math.sqrt(both.setup().inputPower() * upright.power(1)));
    assertThat(errorDb(pair.at(Pose.FACING, 0.5).get(0), truth)).isLessThan(-40);
    assertThat(pair.assumptions())
        .hasSize(2)
        .allMatch(text -> text.startsWith("The second"))
        .anyMatch(text -> text.contains("lossless"));
  }

  @Test
  void wavesThatMissedAScanAreNotSupported() {
    // This scan is 10λ wide at 3λ from an antenna of 5λ, so its valid angle is 39°.
    Coupling narrow = Coupling.of(Source.of(Turned.scan(FIRST, 21)), Source.of(SECOND_SCAN));
    assertThat(narrow.at(Pose.FACING.withOffset(0.5, 0), 1).get(0).isSupported()).isTrue();
    assertThat(narrow.at(Pose.FACING.withOffset(0.88, 0), 1).get(0).doubt())
        .contains("part of the second");
    assertThat(narrow.at(Pose.FACING.withOffset(1.2, 0), 1).get(0).s21Db()).isNaN();
    Coupling swapped = Coupling.of(Source.of(SECOND_SCAN), Source.of(Turned.scan(FIRST, 21)));
    assertThat(swapped.at(Pose.FACING.withTurn(50, 0, 0), 1).get(0).isSupported()).isFalse();
    assertThat(PAIR.at(Pose.FACING.withTurn(50, 0, 0), 1).get(0).isSupported()).isTrue();
  }

  @Test
  void theCommandSweepsAndRefuses() throws IOException {
    Path a = Exact.save(dir.resolve("a.csv"), FIRST_SCAN);
    Path b = Exact.save(dir.resolve("b.csv"), SECOND_SCAN);
    Cli done =
        Cli.ok(
            "couple {} {} --z 0.5m,20lambda --offset=-0.1:0.1:3,50mm --turn 10,-5:5:2,20 -o {}"
                + " --plot {}",
            a,
            b,
            dir.resolve("s.csv"),
            dir.resolve("s.svg"));
    List<JsonElement> links = done.results().get(0).getAsJsonArray("coupling").asList();
    assertThat(links).hasSize(12);
    Complex truth = truth(new Pose(0.1, 0.05, 10, -5, 20), 0.5);
    assertThat(links.get(4).getAsJsonObject().get("s21_db").getAsDouble())
        .isCloseTo(Physics.db(truth.norm()), within(0.02));
    assertThat(links.get(4).getAsJsonObject().get("phase_deg").getAsDouble())
        .isCloseTo(Math.toDegrees(truth.getArgument()), within(0.2));
    assertThat(Files.readAllLines(dir.resolve("s.csv"))).hasSize(13);
    assertThat(Files.readString(dir.resolve("s.svg"))).contains("Friis", "offset x", "pitch");
    Cli.ok("farfield {} -o {}", b, dir.resolve("far.nc"));
    ToDoubleFunction<Cli> level =
        run ->
            run.results()
                .get(0)
                .getAsJsonArray("coupling")
                .get(0)
                .getAsJsonObject()
                .get("s21_db")
                .getAsDouble();
    assertThat(level.applyAsDouble(Cli.ok("couple {} {} --z 0.5m", a, dir.resolve("far.nc"))))
        .isCloseTo(Physics.db(truth(Pose.FACING, 0.5).norm()), within(0.1));
    assertThat(
            level.applyAsDouble(
                Cli.ok("couple --freq 10GHz --diameter 1m --second diameter=0.5m --z 5km")))
        .isCloseTo(Physics.db(Math.PI * 0.5 / 4 / (Exact.L * 5000)), within(0.01));
    assertThat(Cli.ok("couple model {} --diameter 0.1m --z 1m", a).err())
        .contains("The first antenna states no polarisation")
        .doesNotContain("no effect");
    assertThat(Cli.refused("couple {} {} --z 20mm --turn 60,0,0", a, b)).contains("overlap");
    assertThat(Cli.refused("couple {} {} --z 0", a, b)).contains("overlap");
    assertThat(Cli.refused("couple {} {} --z=-1m", a, b)).contains("above zero");
    assertThat(Cli.refused("couple {} {} --z 1m --turn 5", a, b)).contains("YAW,PITCH,ROLL");
    assertThat(Cli.refused("couple {} {} --z 1m --first distanse=1m", a, b)).contains("--distance");
    assertThat(Cli.refused("couple {} {} --z 1:2:1000 --offset 0:1:1000,0:1:1000", a, b))
        .contains("past the limit");
    assertThat(Cli.refused("couple {} model --second freq=9GHz --diameter 1m --z 9m", a))
        .contains("share no frequency");
    assertThat(Cli.refused("couple {} --z 1m", a)).contains("two antennas");
  }
}

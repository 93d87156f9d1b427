package org.nearzone.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Nearzone;
import org.nearzone.analysis.PlanResult;
import org.nearzone.aperture.Model;
import org.nearzone.cli.Cli;
import org.nearzone.farfield.Beam;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.Sky;

/** Plans, against the geometry worked by hand and against scans made to them. */
class PlanTest {
  @TempDir Path dir;

  @Test
  void theSpanTheStepAndTheTime() throws IOException {
    Path file = dir.resolve("positions.csv");
    Cli run =
        Cli.ok(
            "plan --diameter 0.3m --freq 8GHz,12GHz --angle 45 --distance 0.1m --speed 6m/min"
                + " --dwell 0.5s -o {}",
            file);
    // 0.48λ is 11.99 mm, which rounds down to 11. L = 0.3 + 2 × 0.1 tan 45° = 0.5 m takes 46 steps.
    assertThat(run.get("step_m")).isCloseTo(0.011, within(1e-9));
    assertThat(run.get("span_m")).isCloseTo(0.506, within(1e-9));
    assertThat(run.get("points")).isEqualTo(47 * 47);
    List<double[]> rows =
        Files.readAllLines(file).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    assertThat(rows.stream().map(Arrays::toString)).hasSize(47 * 47).doesNotHaveDuplicates();
    for (int i = 1; i < rows.size(); i++) {
      assertThat(
              Math.hypot(rows.get(i)[0] - rows.get(i - 1)[0], rows.get(i)[1] - rows.get(i - 1)[1]))
          .isCloseTo(0.011, within(1e-9));
    }
    assertThat(run.get("time_s")).isCloseTo((47 * 47 - 1) * 0.11 + 47 * 47 * 0.5, within(1e-3));
    assertThat(Cli.ok("plan --diameter 0.3m --freq 8GHz,12GHz").get("distance_m"))
        .isCloseTo(3 * 0.299792458 / 8, within(1e-6));
  }

  @Test
  void aScannersTravelGivesItsAngle() {
    String line = "plan --diameter 0.3m --freq 10GHz --distance 0.1m --step 10mm --travel 0.5m";
    assertThat(Cli.ok(line).get("valid_angle_deg")).isCloseTo(45, within(1e-6));
    assertThat(Cli.ok(line + " --angle 60").err()).contains("only 45.0°");
    assertThat(Cli.refused(line.replace("0.5m", "0.25m"))).contains("wider than the antenna");
    assertThat(Cli.refused("plan --diameter 0.3m --freq 10GHz --angle 60 --steer 40"))
        .contains("85°");
    assertThat(Cli.refused("plan --diameter 300m --freq 10GHz")).contains("planned scan");
  }

  @Test
  void theWholeConeRoundASteeredBeamIsValid() {
    Random random = new Random(8);
    for (int trial = 0; trial < 200; trial++) {
      double azimuth = Math.toRadians(random.nextDouble(-35, 35));
      double elevation = Math.toRadians(random.nextDouble(-35, 35));
      double cone = Math.toRadians(random.nextDouble(5, 30));
      ScanPlan plan =
          ScanPlan.of(
              ScanRequest.DEFAULT
                  .withAngle(Math.toDegrees(cone))
                  .withSteering(Math.toDegrees(azimuth), Math.toDegrees(elevation)),
              0.3,
              Interval.of(0.03));
      Sky.Lobe beam = new Sky.Lobe(Math.sin(azimuth) * Math.cos(elevation), Math.sin(elevation), 1);
      double[] needed = new double[2];
      for (int roll = 0; roll < 360; roll++) {
        double[] d = Beam.towards(beam, cone, Math.toRadians(roll));
        Arrays.setAll(
            needed,
            axis -> Math.max(needed[axis], 0.15 + plan.distance() * Math.abs(d[axis]) / d[2]));
      }
      assertThat(plan.x().end() - needed[0]).isBetween(0.0, 1.01 * plan.x().step());
      assertThat(plan.y().end() - needed[1]).isBetween(0.0, 1.01 * plan.x().step());
      assertThat(plan.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 30", "25, 20"})
  void theExpectedAccuracyIsThatOfADirectSum(double azimuth, double angle) {
    // A uniform 6λ square, summed point by point on to the planned plane, and from there to its
    // peak.
    ScanRequest request = ScanRequest.DEFAULT.withAngle(angle).withSteering(azimuth, 0);
    PlanResult result =
        Nearzone.plan(
            List.of(Model.rectangular(Exact.FREQUENCY, 6 * Exact.L, 6 * Exact.L)), request);
    double u = Math.sin(Math.toRadians(azimuth));
    Axis fine = new Axis(-2.9375 * Exact.L, Exact.L / 8, 48);
    Scan aperture = Exact.scan(fine, fine, 0, (x, y, z) -> Exact.turn(-Exact.K * u * x));
    Scan scan =
        Exact.scan(
            result.plan().x(),
            result.plan().y(),
            result.plan().distance(),
            Exact.directSum(aperture));
    ExpectedAccuracy expected = result.accuracy().get(0);
    assertThat(expected.edgeLevelDb()).isCloseTo(Physics.db(scan.edgeLevel()), within(0.5));
    assertThat(expected.gainErrorDb())
        .isCloseTo(Physics.db(peak(scan, u) / peak(aperture, u)), within(0.03));
    double atPeak = Physics.db(Math.abs(peak(scan, u) / peak(aperture, u) - 1));
    assertThat(expected.patternErrorDb()).isBetween(atPeak - 1, -20.0);
    // Truncation leaves an error that is of the order of the edge level.
    assertThat(expected.patternErrorDb()).isGreaterThan(expected.edgeLevelDb() - 20);
    assertThat(expected.directivityErrorDb() - expected.gainErrorDb())
        .as("the power that missed the scan")
        .isPositive();
  }

  private static double peak(Scan scan, double near) {
    double most = 0;
    for (double u = near - 0.03; u < near + 0.03; u += 0.001) {
      Complex sum = Complex.ZERO;
      for (int p = 0; p < scan.grid().size(); p++) {
        sum =
            sum.add(
                Exact.value(scan.grid(), 0, p)
                    .multiply(Exact.turn(Exact.K * u * scan.grid().xOf(p))));
      }
      most =
          Math.max(
              most,
              sum.norm() * Math.sqrt(1 - u * u) * scan.grid().x().step() * scan.grid().y().step());
    }
    return most;
  }
}

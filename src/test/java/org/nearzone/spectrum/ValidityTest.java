package org.nearzone.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.nearzone.Exact.K;
import static org.nearzone.Exact.L;
import static org.nearzone.field.Text.fmt;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.Figures;
import org.nearzone.cli.Cli;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Scan;
import org.nearzone.field.Validity;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.propagation.Slice;

/** The valid region against its geometry, and what a close scan can and cannot give back. */
class ValidityTest {
  private static final Scan WIDE = scan(0.5, 6);

  @TempDir Path dir;

  private static Scan scan(double step, double diameter) {
    Scan scan =
        Exact.scan(Exact.axis(41, step), Exact.axis(31, step), 5 * L, Exact.beam(2, 0, 0, 0, 0));
    return scan.with(scan.setup().withDiameter(diameter * L));
  }

  @Test
  void theRegionLiesInsideTheLinesFromEdgeToEdge() {
    Scan scan = scan(0.5, 6);
    Validity region = Source.of(scan.with(scan.setup().withCentre(2 * L, -L))).validity();
    // The scan reaches ±10λ and ±7.5λ at 5λ; the antenna from −1λ to 5λ and from −4λ to 2λ.
    assertThat(region.extent(0, 10 * L).low() / L).isCloseTo(-19, within(1e-4));
    assertThat(region.extent(0, 10 * L).high() / L).isCloseTo(15, within(1e-4));
    assertThat(region.extent(1, 10 * L).low() / L).isCloseTo(-11, within(1e-4));
    assertThat(region.extent(1, 10 * L).high() / L).isCloseTo(13, within(1e-4));
    assertThat(region.reachX(10 * L) / L).isCloseTo(13, within(1e-4));
    assertThat(region.reachY(10 * L) / L).isCloseTo(10, within(1e-4));
    assertThat(region.degrees()).isCloseTo(Math.toDegrees(Math.atan(0.7)), within(1e-6));
    assertThat(
            List.of(
                region.containsDirection(-1.7, 1, 1),
                region.containsDirection(1.1, 0, 1),
                region.containsDirection(0, -0.8, 1),
                region.containsDirection(0, 0, -1)))
        .containsExactly(true, false, false, false);
    assertThat(
            List.of(
                region.contains(-18 * L, 12 * L, 10 * L),
                region.contains(16 * L, 0, 10 * L),
                region.contains(0, -12 * L, 10 * L),
                region.contains(0, 0, 0)))
        .containsExactly(true, false, false, false);
    assertThat(Source.of(scan(1, 6)).validity().degrees()).isCloseTo(30, within(1e-6));
    assertThat(Source.of(scan(0.5, 2)).validity().contains(0, 0, 0.4 * L))
        .as("a small antenna's reactive field")
        .isFalse();
    Validity blind = Source.of(scan.with(scan.setup().withDistance(Double.NaN))).validity();
    assertThat(
            List.of(
                blind.contains(9.9 * L, 7.4 * L, 9),
                blind.contains(10.1 * L, 0, 9),
                blind.contains(0, 7.6 * L, 9)))
        .containsExactly(true, false, false);
    assertThat(Source.of(scan.with(scan.setup().withDistance(0))).validity().contains(900, 0, 1))
        .isTrue();
  }

  @Test
  void anUnstatedSizeHoldsMostOfThePower() {
    Scan scan =
        Exact.scan(
            Exact.axis(61, 0.4), Exact.axis(51, 0.45), 8 * L, Exact.beam(2, 2, -1, 0.2, 0.1));
    assertThat(ValidRegion.centroid(scan).distance(new Place(2 * L, -L, 0))).isLessThan(0.02 * L);
    assertThat(ValidRegion.diameter(scan.with(scan.setup().withCentre(2 * L, -L))) / L)
        .isCloseTo(4 * Math.sqrt(Math.log(50) / 2) + 0.2, within(0.3));
  }

  @Test
  void theFileMarksTheRegion() {
    Path out = dir.resolve("v.nc");
    Cli.ok(
        "predict {} --z 10lambda --span 40lambda --step 5lambda --planes -o {}",
        Exact.save(dir.resolve("s.csv"), scan(0.5, 6)),
        out);
    assertThat(Cli.variable(out, "xz_valid")).containsExactly(0, 1, 1, 1, 1, 1, 1, 1, 0);
    assertThat(Cli.variable(out, "yz_valid")).containsExactly(0, 0, 1, 1, 1, 1, 1, 0, 0);
    assertThat(Arrays.stream(Cli.variable(out, "xy_valid")).sum()).isEqualTo(35);
    Cli.ok("farfield {} --az 0,54,55 --el 0 -o {}", dir.resolve("s.csv"), out);
    assertThat(Cli.variable(out, "valid")).containsExactly(1, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"15,0.05,0.1,0.05,-60", "41,0.1,0.5,0.25,-50", "41,0.05,0.2,0.1,-60"})
  void aTruncatedCloseScanIsRestored(
      int count, double step, double distance, double z, double noise) {
    Exact.Field sources = (x, y, h) -> Complex.ZERO;
    for (double[] at : new double[][] {{-0.15, 0, 1}, {0.15, 0.05, -0.8}}) {
      sources =
          sources.plus(
              (x, y, h) -> {
                double r =
                    Math.sqrt(Math.pow(x - at[0] * L, 2) + Math.pow(y - at[1] * L, 2) + h * h);
                return Exact.turn(-K * r).multiply(new Complex(1 / r, K)).multiply(h / (r * r));
              },
              new Complex(at[2]));
    }
    Axis axis = Exact.axis(count, step);
    Scan scan =
        Exact.scan(
            axis,
            axis,
            distance * L,
            Exact.noisy(
                sources,
                Physics.ratio(noise) * Exact.scan(axis, axis, distance * L, sources).grid().peak(),
                3));
    Slice[] back = new Slice[1];
    new Propagator(Source.of(scan), Settings.DEFAULT)
        .planes(List.of(new Sheet(axis, axis, z * L)), (i, slice) -> back[0] = slice);
    Figures.atMost(
        fmt(
            "Close scan at %.2fλ, carried back to %.2fλ, edge at %.0f dB, noise at %.0f dB: rms"
                + " error, dB",
            distance, z, Physics.db(scan.edgeLevel()), noise),
        Exact.rmsDb(
            back[0].first().values()[0], Exact.scan(axis, axis, z * L, sources).grid().values()[0]),
        -12);
    double error = Exact.errorDb(back[0].grids(), 0, z * L, sources);
    assertThat(back[0].errorDb()).isBetween(error - 6, error + 18);
    assertThat(Source.of(scan).validity().nearest() / L).isBetween(z / 3, 1.3 * z);
  }

  @Test
  void aBeamWithNoEvanescentWavesIsNotAmplified() {
    Exact.Field beam = Exact.beam(2, 0, 0, 0, 0);
    Axis axis = Exact.axis(101, 0.125);
    assertThat(Exact.errorDb(Exact.scan(axis, axis, L, Exact.noisy(beam, 1e-3, 1)), 0, beam))
        .isLessThan(-55);
    assertThat(
            Exact.errorDb(Exact.scan(Exact.axis(61, 0.3), Exact.axis(61, 0.3), L, beam), 0, beam))
        .isLessThan(-80);
  }

  @Test
  void aSmallAntennasReactiveFieldIsNotValid() {
    assertThat(Source.of(scan(0.5, 2.9)).validity().nearest()).isCloseTo(L / 2, within(1e-12));
    assertThat(Source.of(scan(0.5, 3.1)).validity().nearest()).isZero();
  }

  @Test
  void theRegionsOwnEdgeIsInside() {
    Validity region = new Validity(0, 0, 1, 1, 0, 0);
    assertThat(region.contains(1, -1, 0)).isTrue();
    assertThat(region.containsDirection(0, 0, 1)).isTrue();
    assertThat(new Validity(0, 0, 1, 1, Math.PI / 2, Math.PI / 2).containsDirection(1, 0, 0))
        .isTrue();
  }

  /** The rule itself, by tracing the line from each corner of the antenna to the scan's plane. */
  @Test
  void aPointIsSupportedOnlyIfEveryPartOfTheAntennaSeesTheScanThroughIt() {
    Random random = new Random(18);
    int between = 0;
    for (int trial = 0; trial < 4000; trial++) {
      double half = 1.6 + 4 * random.nextDouble();
      double cx = 4 * random.nextDouble() - 2;
      double cy = 4 * random.nextDouble() - 2;
      Validity region =
          ValidRegion.of(
              WIDE.with(WIDE.setup().withDiameter(2 * half * L).withCentre(cx * L, cy * L)));
      double x = 24 * random.nextDouble() - 12;
      double y = 24 * random.nextDouble() - 12;
      double z = 10 * random.nextDouble();
      // Short of the scan, the margin moves the antenna a wavelength forwards.
      double stretch = z < 5 ? 4 / (z - 1) : 5 / z;
      boolean seen = z > 1 && meets(cx, half, x, stretch, 10) && meets(cy, half, y, stretch, 7.5);
      assertThat(region.contains(x * L, y * L, z * L)).as("%s, %s, %s", x, y, z).isEqualTo(seen);
      if (seen) {
        assertThat(meets(cx, half, x, 5 / z, 10) && meets(cy, half, y, 5 / z, 7.5)).isTrue();
        between += z < 5 ? 1 : 0;
      }
    }
    assertThat(between).isGreaterThan(50);
  }

  private static boolean meets(double centre, double half, double at, double stretch, double edge) {
    return DoubleStream.of(centre - half, centre + half)
        .allMatch(from -> Math.abs(from + stretch * (at - from)) <= edge);
  }

  @Test
  void theConeIsAsWideAsTheAntennaWhereItSaysSo() {
    Validity region = ValidRegion.of(WIDE);
    assertThat(region.reachY(region.coversAntennaFrom())).isCloseTo(3 * L, within(1e-6));
    assertThat(ValidRegion.of(scan(0.5, 16)).coversAntennaFrom()).isCloseTo(5 * L, within(1e-9));
  }

  @Test
  void theFileMarksTheCone() {
    Path out = dir.resolve("cone.nc");
    Cli.ok(
        "predict {} --z 1.5lambda,3lambda --span 8lambda --step 2lambda -o {}",
        Exact.save(dir.resolve("s.csv"), WIDE),
        out);
    // At 3λ the lines from ∓3λ to the scan's edges at ±10λ pass ±3.5λ, once the margin is left.
    assertThat(Cli.variable(out, "xz_valid")).containsExactly(0, 0, 0, 0, 0, 0, 1, 1, 1, 0);
  }
}

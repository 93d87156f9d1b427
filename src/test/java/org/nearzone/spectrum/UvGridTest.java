package org.nearzone.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.farfield.Beam;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Phasors;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;

/** The far field on its grid, against direct sums, and the search for its peak. */
class UvGridTest {
  private static final double L = Exact.L;
  private static final Axis AXIS = Exact.axis(32, 0.48);

  private static Exact.Field times(Exact.Field field, double re, double im) {
    return (x, y, z) -> field.at(x, y, z).multiply(new Complex(re, im));
  }

  @ParameterizedTest
  @CsvSource({"1", "2"})
  void itHoldsTheFarFieldWithEz(int components) {
    Exact.Field[] fields = {
      Exact.beam(1.5, 1, 0, 0.3, -0.4), times(Exact.beam(1.5, -1, 1, 0.2, -0.3), 0.4, 0.7)
    };
    Scan scan = Exact.scan(AXIS, AXIS, 0, Arrays.copyOf(fields, components));
    Source source = Source.of(scan);
    UvGrid sky = new UvGrid(source, source.complete());
    for (int p = 0; p < sky.size(); p += 211) {
      if (sky.w(p) > 0.3) {
        assertThat(sky.intensity(p))
            .isCloseTo(far(scan, sky.u(p), sky.v(p)), within(1e-4 * far(scan, 0.3, -0.4)));
        assertThat(Math.hypot(Math.hypot(sky.u(p), sky.v(p)), sky.w(p)))
            .isCloseTo(1, within(1e-12));
      }
    }
    Sky.Lobe peak = sky.strongest();
    assertThat(peak.intensity()).isCloseTo(far(scan, peak.u(), peak.v()), withinPercentage(0.01));
    assertThat(
            IntStream.range(0, sky.size()).mapToDouble(sky::intensity).max().orElseThrow()
                / peak.intensity())
        .isBetween(0.98, 1.0001);
    // An unstated polarisation is the worse of the two in the near zone too.
    Grid near =
        Propagator.of(source, source.complete(), Settings.DEFAULT)
            .plane(Axis.point(2 * L), Axis.point(-6 * L), 9 * L);
    assertThat(source.complete().intensities(near)[0])
        .isCloseTo(intensity(scan, 2 * L, -6 * L, 9 * L), withinPercentage(0.05));
  }

  private static double intensity(Scan scan, double x, double y, double z) {
    return Stream.of(Setup.Polarisation.X, Setup.Polarisation.Y)
        .limit(3 - scan.grid().components())
        .mapToDouble(p -> Exact.intensity(scan.with(scan.setup().withPolarisation(p)), x, y, z))
        .max()
        .orElseThrow();
  }

  private static double far(Scan scan, double u, double v) {
    return 1e12 * intensity(scan, 1e6 * u, 1e6 * v, 1e6 * Math.sqrt(1 - u * u - v * v));
  }

  @Test
  void aNarrowPeakIsFoundBesideABroadLobeOfNearlyItsHeight() {
    // The narrow beam falls between the grid's points, so the broad one has far more high points.
    Axis wide = Exact.axis(96, 0.48);
    Scan scan =
        Exact.scan(
            wide,
            wide,
            0,
            (x, y, z) ->
                Exact.turn(-Exact.K * (0.305 * x - 0.205 * y))
                    .add(
                        Exact.turn(Exact.K * 0.3 * x)
                            .multiply(
                                0.93
                                    * 46.08
                                    * 46.08
                                    / (4 * Math.PI)
                                    * Math.exp(-(x * x + y * y) / (4 * L * L)))));
    Sky.Lobe peak = new UvGrid(Source.of(scan), Components.SCALAR).strongest();
    assertThat(new double[] {peak.u(), peak.v()})
        .containsExactly(new double[] {0.305, -0.205}, within(1e-4));
    UvGrid sky = new UvGrid(Source.of(scan), Components.SCALAR);
    assertThat(sky.step()).isCloseTo(1 / (2 * 45.6), withinPercentage(3));
  }

  @Test
  void theStrongestOfManyLobesIsFound() {
    // Elements 3.84λ apart have 45 lobes, which the element's pattern weights towards u = 0.52.
    Scan scan =
        Exact.scan(
            AXIS,
            AXIS,
            0,
            (x, y, z) ->
                Math.abs(Math.IEEEremainder(y, 3.84 * L)) > 0.1 * L
                    ? Complex.ZERO
                    : Math.abs(Math.IEEEremainder(x, 3.84 * L)) < 0.1 * L
                        ? Complex.ONE
                        : Math.abs(Math.IEEEremainder(x - 0.48 * L, 3.84 * L)) < 0.1 * L
                            ? new Complex(0, -0.1)
                            : Complex.ZERO);
    Scan stated = scan.with(scan.setup().withPolarisation(Setup.Polarisation.X));
    Sky.Lobe peak = new UvGrid(Source.of(stated), Components.FROM_X).strongest();
    assertThat(new double[] {peak.u(), peak.v()})
        .containsExactly(new double[] {2 / 3.84, 0}, within(2e-3));
  }

  @Test
  void crossPolarCountsOnlyInsideTheValidAngle() {
    Exact.Field stray =
        times(Exact.beam(3, 0, 0, 0.3, 0), 0.05, 0)
            .plus(Exact.beam(3, 0, 0, -0.75, 0), new Complex(0.5));
    Axis axis = Exact.axis(56, 0.48);
    Scan scan = Exact.scan(axis, axis, 3 * L, stray, Exact.beam(3, 0, 0, 0, 0));
    Beam beam = Beam.of(Source.of(scan.with(scan.setup().withDiameter(23.4 * L))).withPower(2));
    // In the plane φ = 0 the field Ex is the whole field times cosθ.
    assertThat(beam.coPolar()).isOne();
    assertThat(beam.crossPolar()).isCloseTo(Physics.db(0.05 / Math.sqrt(1 - 0.09)), within(0.05));
    assertThat(beam.radiatedPower()).isCloseTo(2, within(1e-6));
    assertThat(Beam.of(Source.of(scan)).radiatedPower()).isNaN();
  }

  @Test
  void anAliasedDirectionHasNoFarField() {
    Axis coarse = Exact.axis(16, 1);
    double[] f = {1, 1, 1, 1};
    Source source = Source.of(Exact.scan(coarse, coarse, 0, Exact.beam(2, 0, 0, 0, 0)));
    source.far(0.6, 0, 0.8, f);
    assertThat(Phasors.normSquared(f)).isZero();
    assertThat(source.validity().angleY()).isCloseTo(Math.toRadians(30), within(1e-9));
  }
}

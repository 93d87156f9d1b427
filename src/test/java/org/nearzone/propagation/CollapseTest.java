package org.nearzone.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/** What the collapse does with components, with the sampling limit, and with evanescent waves. */
class CollapseTest {
  private static final double L = Exact.L;
  private static final Settings COLLAPSE = Settings.DEFAULT.withMethod(Method.COLLAPSE);

  /** Each polarisation lights its own half of the scan, and leaves the other half exactly dark. */
  @ParameterizedTest
  @CsvSource({"-80", "-100"})
  void twoPolarisationsGiveTheIntensityOfTheirDirectSum(double toleranceDb) {
    Exact.Field left = Exact.beam(1, -4, 0, 0.3, 0.1);
    Exact.Field right = Exact.beam(1, 4, 1, -0.1, 0.3);
    Scan scan =
        Exact.scan(
            Exact.axis(32, 0.48),
            Exact.axis(17, 0.45),
            0,
            (x, y, z) -> x < 0 ? left.at(x, y, z) : Complex.ZERO,
            (x, y, z) -> x > 0 ? right.at(x, y, z) : Complex.ZERO);
    Source source = Source.of(scan);
    double z = 150 * L;
    List<Grid> grids =
        new ArrayList<>(
            new Propagator(source, COLLAPSE.withTolerance(toleranceDb))
                .cuts(Cuts.through(3 * L, 5 * L, 120 * L, 6 * L), z)
                .get(0)
                .grids());
    grids.add(
        new Propagator(source, Settings.DEFAULT.withTolerance(toleranceDb))
            .plane(Exact.axis(3, 30), Exact.axis(3, 40), z));
    for (Grid grid : grids) {
      double[] truth = new double[grid.size()];
      Arrays.setAll(truth, p -> Exact.intensity(scan, grid.xOf(p), grid.yOf(p), z));
      assertThat(Components.VECTOR.intensities(grid))
          .containsExactly(
              truth, within(2 * Physics.ratio(toleranceDb) * Interval.of(truth).high()));
    }
  }

  /**
   * Noise is as strong at the sampling limit as anywhere. Its bins there lie at both ends of the
   * lattice, so the samples come back only if each end counts by half.
   */
  @Test
  void aCoarseScanOfNoiseComesBackOnItsOwnPlane() {
    Axis axis = Exact.axis(15, 0.7);
    Scan scan = Exact.scan(axis, axis, L, Exact.noisy((x, y, z) -> Complex.ZERO, 1, 4));
    Slice slice =
        new Propagator(Source.of(scan), COLLAPSE).cuts(new Cuts(axis, axis, 0, 0), L).get(0);
    for (int i = 0; i < 15; i++) {
      assertThat(
              Exact.value(slice.first(), 0, i)
                  .subtract(Exact.value(scan.grid(), 0, 7 * 15 + i))
                  .norm())
          .isLessThan(1e-4 * scan.grid().peak());
      assertThat(
              Exact.value(slice.last(), 0, i)
                  .subtract(Exact.value(scan.grid(), 0, 15 * i + 7))
                  .norm())
          .isLessThan(1e-4 * scan.grid().peak());
    }
  }

  /**
   * A wave with kx = 2k has γ = −j√3·k, so Ez/Ex = −kx/γ = −2j/√3. Its envelope spreads kx by a
   * twentieth, which moves both figures by under 1%.
   */
  @Test
  void anEvanescentWaveDecaysAndHasItsEzInQuadrature() {
    Axis axis = Exact.axis(101, 0.15);
    Scan scan =
        Exact.scan(
            axis,
            axis,
            0,
            (x, y, z) ->
                Exact.turn(-2 * Exact.K * x).multiply(Math.exp(-(x * x + y * y) / (5 * L * L))),
            (x, y, z) -> Complex.ZERO);
    Grid cut =
        new Propagator(Source.of(scan), COLLAPSE)
            .cuts(new Cuts(Exact.axis(3, 0.15), Exact.axis(3, 0.15), 0, 0), 0.1 * L)
            .get(0)
            .first();
    Complex ex = Exact.value(cut, 0, 1);
    assertThat(ex.norm()).isCloseTo(Math.exp(-0.2 * Math.PI * Math.sqrt(3)), withinPercentage(1));
    assertThat(Exact.value(cut, 2, 1).divide(ex).subtract(new Complex(0, -2 / Math.sqrt(3))).norm())
        .isLessThan(0.01);
  }
}

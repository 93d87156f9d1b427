package org.nearzone.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Source;

/**
 * Cuts, planes and points on both sides of the tolerance at which the sums turn to single
 * precision.
 */
class PrecisionTest {
  /**
   * The planes take the spectrum, with a step that divides the period and one that does not. The
   * few points take the direct sum. The levels span those that a scan may hold.
   */
  @ParameterizedTest
  @CsvSource({
    "-90, 1, 0.48",
    "-90, 1e17, 0.31",
    "-90, 1e-15, 0.24",
    "-91, 1, 0.31",
    "-120, 1, 0.48",
    "-120, 1, 0.31"
  })
  void theErrorStaysUnderItsEstimateAndTheTolerance(double toleranceDb, double level, double step) {
    Exact.Field beam = Exact.beam(2, 1, 0, 0.2, -0.1);
    Scan scan =
        Exact.scan(
            Exact.axis(37, 0.48),
            Exact.axis(41, 0.48),
            Exact.L,
            (x, y, z) -> beam.at(x, y, z).multiply(level));
    Propagator propagator =
        new Propagator(Source.of(scan), Settings.DEFAULT.withTolerance(toleranceDb));
    Exact.Field truth = Exact.directSum(scan);
    for (int columns : new int[] {2, 201}) {
      Sheet sheet =
          new Sheet(
              Exact.axis(columns, step), Exact.axis(columns == 2 ? 2 : 33, step), 9 * Exact.L);
      Slice[] slice = new Slice[1];
      propagator.planes(List.of(sheet), (i, made) -> slice[0] = made);
      assertThat(slice[0].errorDb()).isLessThan(toleranceDb);
      assertThat(slice[0].summation())
          .isEqualTo(columns == 2 ? Summation.DIRECT : Summation.WHOLE_SPECTRUM);
      assertThat(Exact.errorDb(slice[0].grids(), 0, sheet.z(), truth))
          .isLessThan(Math.min(toleranceDb, slice[0].errorDb()));
    }
  }

  /**
   * Scattered points of a scan that lies far from the origin, by the direct sum and by the
   * spectrum. Its polarisation is not stated, so the stronger of the two cases of Ez counts.
   */
  @ParameterizedTest
  @CsvSource({"AUTO, DIRECT", "COLLAPSE, WHOLE_SPECTRUM"})
  void theIntensityAtPointsHoldsTheStrongerEz(Method method, Summation sum) {
    double far = 5000;
    Axis x = new Axis((far - 7) * Exact.L, 0.48 * Exact.L, 29);
    Scan scan = Exact.scan(x, Exact.axis(31, 0.48), Exact.L, Exact.beam(0.8, far, 0, 0.1, -0.2));
    Random random = new Random(2);
    List<Place> places =
        Stream.generate(
                () ->
                    new Place(
                        (far + random.nextDouble(-4, 4)) * Exact.L,
                        random.nextDouble(-4, 4) * Exact.L,
                        6 * Exact.L))
            .limit(12)
            .toList();
    Propagator.AtPoints found =
        Propagator.of(Source.of(scan), Components.FROM_EITHER, Settings.DEFAULT.withMethod(method))
            .points(Points.of(places));
    assertThat(found.summations()).containsOnly(sum);
    Scan alongY = scan.with(scan.setup().withPolarisation(Setup.Polarisation.Y));
    double[] truth =
        places.stream()
            .mapToDouble(
                at ->
                    Math.max(
                        Exact.intensity(scan, at.x(), at.y(), at.z()),
                        Exact.intensity(alongY, at.x(), at.y(), at.z())))
            .toArray();
    assertThat(Components.FROM_EITHER.intensities(found.values()))
        .containsExactly(truth, within(2e-4 * Interval.of(truth).high()));
  }

  /**
   * A beam steered off both cuts leaves them 60 dB under its peak from far off. They are still good
   * to the tolerance against their own peak.
   */
  @ParameterizedTest
  @CsvSource({"-80, 1", "-90, 1e17", "-90, 1e-15", "-91, 1"})
  void cutsThatTheBeamHasLeftKeepTheirDigits(double toleranceDb, double level) {
    Scan scan =
        Exact.scan(
            Exact.axis(24, 0.5),
            Exact.axis(17, 0.4),
            0,
            (x, y, z) -> Exact.turn(-0.5 * Exact.K * x).multiply(level));
    Source source = Source.of(scan);
    WindowDesign design = new WindowDesign(source.spectrum(), Components.SCALAR, toleranceDb);
    Cuts cuts = Cuts.through(0, 0, 12 * Exact.L, 0.53 * Exact.L);
    for (double z : new double[] {30 * Exact.L, 8e4 * Exact.L, 1.1e5 * Exact.L}) {
      RangeRequest request =
          RangeRequest.of(0, source.spectrum().footprint(), cuts.at(z).toArray(new Sheet[0]));
      RangeGroup group = new RangeGroup(design);
      group.accept(request, design.window(z, request.reach(), Method.COLLAPSE));
      List<Slice> slices = new ArrayList<>();
      // A plan would not try single precision for so little work, so the pass is asked for it.
      group
          .toPass(0, true, true)
          .run(
              new Engine(design, Settings.DEFAULT, Workers.SERIAL, new LongAdder()),
              (i, slice) -> slices.add(slice));
      assertThat(slices).hasSize(1);
      assertThat(Exact.errorDb(slices.get(0).grids(), 0, z, Exact.directSum(scan)))
          .isLessThan(toleranceDb);
    }
  }
}

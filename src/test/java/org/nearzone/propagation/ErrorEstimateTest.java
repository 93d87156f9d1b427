package org.nearzone.propagation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.Scan;
import org.nearzone.spectrum.Source;

/**
 * Random scans against their direct sum. A point-like source is the hardest, since its waves are as
 * strong in every direction, and so every error of a window or a table adds up.
 */
class ErrorEstimateTest {
  private static final double L = Exact.L;

  @ParameterizedTest
  @CsvSource({"-40, 4, 30", "-60, 4, 40", "-80, 4, 60", "-90, 100, 900", "-120, 4, 60"})
  void aPointLikeSourceErrsByLessThanItsEstimate(double toleranceDb, double from, double to) {
    Random random = new Random(Math.round(-toleranceDb));
    Settings settings = Settings.DEFAULT.withTolerance(toleranceDb).withMethod(Method.COLLAPSE);
    for (int trial = 0; trial < 16; trial++) {
      Scan scan =
          Exact.scan(
              Exact.axis(random.nextInt(10, 30), random.nextDouble(0.3, 0.5)),
              Exact.axis(random.nextInt(10, 30), random.nextDouble(0.3, 0.5)),
              L,
              Exact.beam(0.06, random.nextDouble(-1, 1), 0, 0.2, -0.1));
      double span = random.nextDouble(10, 170) * L;
      double z = random.nextDouble(from, to) * L;
      Propagator propagator = new Propagator(Source.of(scan), settings);
      Cuts cuts = Cuts.through(0, 0, span, span / 40);
      // So few cuts are summed in double precision, while a plane is in single.
      List<Slice> slices = new ArrayList<>(propagator.cuts(cuts, z));
      propagator.planes(
          List.of(new Sheet(cuts.x(), Exact.axis(3, 2), z)), (i, plane) -> slices.add(plane));
      for (Slice slice : slices) {
        assertThat(slice.errorDb()).isLessThan(toleranceDb);
        assertThat(Exact.errorDb(slice.grids(), 0, z, Exact.directSum(scan)))
            .as("trial %d", trial)
            .isLessThan(slice.errorDb());
      }
    }
  }

  /** The widest wave lags by 2,000 turns, which single precision cannot hold to this tolerance. */
  @Test
  void aVeryWideLineStillMeetsTheTolerance() {
    Scan scan = Exact.scan(Exact.axis(9, 0.5), Exact.axis(9, 0.5), L, Exact.beam(0.06, 0, 0, 0, 0));
    double z = 4000 * L;
    List<Place> places = List.of(new Place(0, 0, z), new Place(4000 * L, 0, z));
    Propagator.AtPoints found =
        new Propagator(
                Source.of(scan), Settings.DEFAULT.withTolerance(-90).withMethod(Method.COLLAPSE))
            .points(Points.of(places));
    Complex axial = Exact.directSum(scan).at(0, 0, z);
    double error = Exact.value(found.values(), 0, 0).subtract(axial).norm() / axial.norm();
    assertThat(found.errorDb()[0]).isBetween(Physics.db(error), -90.0);
  }

  /** The widest wave lags by 300 to 800 turns, and each sum has thousands of waves. */
  @ParameterizedTest
  @CsvSource({"18, -80", "34, -80", "34, -88"})
  void aWidePlaneCountsItsRounding(double step, double toleranceDb) {
    Scan scan = Exact.scan(Exact.axis(9, 0.5), Exact.axis(9, 0.5), L, Exact.beam(0.06, 0, 0, 0, 0));
    double z = 3300 * L;
    Settings settings = Settings.DEFAULT.withTolerance(toleranceDb).withMethod(Method.COLLAPSE);
    List<Slice> planes = new ArrayList<>();
    new Propagator(Source.of(scan), settings)
        .planes(
            List.of(new Sheet(Exact.axis(111, step), Exact.axis(3, 2), z)),
            (i, plane) -> planes.add(plane));
    assertThat(planes.get(0).errorDb())
        .isBetween(Exact.errorDb(planes.get(0).grids(), 0, z, Exact.directSum(scan)), toleranceDb);
  }

  /** This is enough work for the cuts to be summed in single precision, with a lag of 300 turns. */
  @Test
  void manyWideCutsErrByLessThanTheirEstimates() {
    Scan scan =
        Exact.scan(Exact.axis(14, 0.31), Exact.axis(12, 0.31), L, Exact.beam(0.06, 0.4, 0, 0, 0));
    double[] ranges = IntStream.range(0, 100).mapToDouble(i -> (3400 + 9.1 * i) * L).toArray();
    for (Slice slice :
        new Propagator(Source.of(scan), Settings.DEFAULT.withMethod(Method.COLLAPSE))
            .cuts(Cuts.through(0, 0, 2000 * L, 50 * L), ranges)) {
      assertThat(slice.errorDb())
          .isBetween(Exact.errorDb(slice.grids(), 0, slice.z(), Exact.directSum(scan)), -80.0);
    }
  }
}

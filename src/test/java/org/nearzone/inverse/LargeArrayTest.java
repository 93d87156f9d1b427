package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Antenna;
import org.nearzone.Exact;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.numeric.ComplexMatrix;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** A large array's fit on a lattice, against the dense matrix and the simulated truth. */
class LargeArrayTest {
  /**
   * Rows of elements, each shifted by a share of the pitch, with every place off by up to another.
   */
  private static List<Place> places(
      int columns, int rows, double pitch, double shift, double jitter) {
    Random random = new Random(rows);
    List<Place> places = new ArrayList<>();
    for (int j = 0; j < rows; j++) {
      for (int i = 0; i < columns; i++) {
        double x = i - (columns - 1) / 2.0 + j % 2 * shift + jitter * random.nextDouble(-1, 1);
        double y = j - (rows - 1) / 2.0 + jitter * random.nextDouble(-1, 1);
        places.add(new Place(pitch * x * Exact.L, pitch * y * Exact.L, 0));
      }
    }
    return places;
  }

  private static Samples layout(Scan scan, List<Place> places, double[] weights) {
    int n = places.size();
    return new Samples(
        "layout",
        scan.frequency(),
        places.stream().mapToDouble(Place::x).toArray(),
        places.stream().mapToDouble(Place::y).toArray(),
        new double[n],
        new double[][] {weights},
        new int[n],
        true,
        Setup.UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({"1, 0.48", "3, 0.48", "3, 0.2", "20, 0.9"})
  void theLatticesFieldIsTheDirectSum(double range, double step) {
    Random random = new Random(3);
    List<Place> places = places(7, 5, 0.55, 0.5, 0.2);
    Scan scan =
        Exact.scan(
            Exact.axis(27, step),
            Exact.axis(19, 0.9 * step),
            range * Exact.L,
            (x, y, z) -> Complex.ONE);
    double[] weights = Phasors.noise(places.size(), 1, random);
    Samples layout = layout(scan, places, weights);
    Samples samples = Samples.of("", scan);
    ElementPattern pattern =
        new ElementPattern(
            IntStream.range(0, ElementPattern.POINTS).toArray(),
            Phasors.noise(ElementPattern.POINTS, 1, random));
    double[] direct =
        new DenseElements(samples, layout, Workers.SERIAL).with(pattern).field(weights);
    double[] found =
        new LatticeElements(samples, scan.grid(), layout, Workers.SERIAL)
            .with(pattern)
            .field(weights);
    double db =
        Physics.powerDb(
            Phasors.normSquared(Phasors.add(found, -1, direct)) / Phasors.normSquared(direct));

    assertThat(db).isLessThan(-70);
  }

  /**
   * The faults are three dead elements apart, one turned by 90°, and perhaps a dead block of 3 × 3.
   */
  @Tag("study")
  @ParameterizedTest
  @CsvSource({
    "24, 24, 0.5, 0, 0, 40, 5, -45, true",
    "24, 24, 0.7, 0, 0.15, 48, 10, -50, true",
    "64, 8, 0.55, 0.5, 0, 80, 4, -35, false"
  })
  void itFindsWhatTheDenseFitDoes(
      int columns,
      int rows,
      double pitch,
      double shift,
      double jitter,
      int samples,
      double range,
      double noiseDb,
      boolean block) {
    Random random = new Random(columns);
    List<Place> places = places(columns, rows, pitch, shift, jitter);
    List<Complex> commanded =
        places.stream().map(at -> Exact.turn(-0.3 * Exact.K * at.x())).toList();
    List<Complex> faults = new ArrayList<>();
    List<Complex> weights = new ArrayList<>();
    for (int n = 0; n < places.size(); n++) {
      boolean dead =
          n % 199 == 30
              || (block && Math.abs(n % columns - 11) < 2 && Math.abs(n / columns - 12) < 2);
      faults.add(
          dead
              ? Complex.ZERO
              : n == 333
                  ? Complex.I
                  : new Complex(1 + 0.02 * random.nextGaussian(), 0.02 * random.nextGaussian()));
      weights.add(commanded.get(n).multiply(faults.get(n)));
    }
    Scan scan = new Antenna(places, weights).scan(samples, 0.48, range, noiseDb);
    Samples layout =
        layout(
            scan,
            places,
            commanded.stream()
                .flatMapToDouble(w -> DoubleStream.of(w.getReal(), w.getImaginary()))
                .toArray());
    Samples all = Samples.of("", scan);
    ArrayDiagnosis dense =
        ArrayDiagnosis.fitted(
            scan, layout, new DenseElements(all, layout, Workers.all()), () -> {});
    ArrayDiagnosis found = ArrayDiagnosis.of(scan, layout, Workers.all(), () -> {});
    double[][] errors = new double[2][places.size()];
    for (int n = 0; n < places.size(); n++) {
      ArrayDiagnosis.Element element = found.elements().get(n);
      assertThat(element.status())
          .isEqualTo(
              faults.get(n).norm() == 0
                  ? ArrayDiagnosis.Status.DEAD
                  : n == 333 ? ArrayDiagnosis.Status.OFF : ArrayDiagnosis.Status.OK);
      // A patch leaves out the elements beyond its margin, so its uncertainty is close and not
      // exact.
      assertThat(element.sigma() / dense.elements().get(n).sigma()).isBetween(0.8, 1.25);
      errors[0][n] = error(dense.elements().get(n), faults.get(n));
      errors[1][n] = error(element, faults.get(n));
    }
    assertThat(Physics.powerDb(Phasors.normSquared(errors[1]) / Phasors.normSquared(errors[0])))
        .isLessThan(1);
    assertThat(found.residualDb()).isCloseTo(dense.residualDb(), within(0.5));
  }

  /**
   * These elements make one patch, so all that differs from the dense fit is that few samples stand
   * for many.
   */
  @Test
  void aDistantScansSamplesAreThinnedAndKeepTheirWeight() {
    List<Place> places = places(12, 12, 0.6, 0, 0);
    Scan scan =
        Exact.scan(
            Exact.axis(90, 0.45), Exact.axis(80, 0.45), 20 * Exact.L, (x, y, z) -> Complex.ONE);
    Samples layout = layout(scan, places, new double[2 * places.size()]);
    Samples samples = Samples.of("", scan);
    ComplexMatrix gram =
        new DenseElements(samples, layout, Workers.all())
            .matrix(ElementPattern.PLAIN)
            .gram(Workers.all());
    double[] damping =
        new Random(1)
            .doubles(places.size(), 0.01, 0.1)
            .map(share -> share * gram.re()[0][0])
            .toArray();
    double[] dense = gram.inverseRoot(damping, 0, Workers.all()).rowPowers();
    double[] found =
        new ElementPatches(samples, scan.grid(), layout, ElementPattern.PLAIN, Workers.all())
            .inverseDiagonal(1, damping);
    for (int n = 0; n < dense.length; n++) {
      assertThat(found[n] / dense[n]).isBetween(0.9, 1.1);
    }
  }

  @Test
  void aScanTooNearForTheLatticeTakesFewerElements() {
    List<Place> places = places(41, 40, 0.5, 0, 0);
    Scan near =
        Exact.scan(
            Exact.axis(64, 0.48), Exact.axis(64, 0.48), 0.5 * Exact.L, (x, y, z) -> Complex.ONE);
    assertThatThrownBy(
            () -> ArrayDiagnosis.of(near, places, Phasors.noise(places.size(), 1, new Random(1))))
        .hasMessageContainingAll("1640 elements", "2 to 1600", "a wavelength or further");
  }

  private static double error(ArrayDiagnosis.Element element, Complex truth) {
    return Exact.turn(Math.toRadians(element.phaseDegrees()))
        .multiply(Physics.ratio(element.amplitudeDb()))
        .subtract(truth)
        .norm();
  }
}

package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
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
import org.nearzone.field.Scan;
import org.nearzone.numeric.ComplexMatrix;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** Each kind of fault, on either side of its threshold, in an exact array. */
class ElementStatusTest {
  private static final int FAULTY = 14;

  private static ArrayDiagnosis diagnosed(Antenna.Weights weights, Antenna layout, double noiseDb) {
    return ArrayDiagnosis.of(
        Antenna.square(6, 0.6, weights).scan(31, 0.48, 3, noiseDb),
        layout.places(),
        layout.weights().stream()
            .flatMapToDouble(w -> DoubleStream.of(w.getReal(), w.getImaginary()))
            .toArray());
  }

  private static Complex commanded(double x, double y) {
    return Exact.turn(-0.8 * x + 0.3 * y).multiply(2 - 0.2 * x * x);
  }

  @ParameterizedTest
  @CsvSource({
    "-3, 0, OFF",
    "3, 0, OFF",
    "-1.4, 0, OK",
    "1.4, 0, OK",
    "-8, 0, OFF",
    "-12, 0, DEAD",
    "0, 20, OFF",
    "0, -20, OFF",
    "0, 11, OK"
  })
  void oneFaultGetsItsStatusAndItsSize(double db, double degrees, ArrayDiagnosis.Status status) {
    Antenna layout = Antenna.square(6, 0.6, ElementStatusTest::commanded);
    Place at = layout.places().get(FAULTY);
    Complex fault = Exact.turn(Math.toRadians(degrees)).multiply(Math.pow(10, db / 20));
    ArrayDiagnosis found =
        diagnosed(
            (x, y) ->
                commanded(x, y)
                    .multiply(
                        at.distance(new Place(x * Exact.L, y * Exact.L, 0)) < 1e-6
                            ? fault
                            : Complex.ONE),
            layout,
            -65);
    ArrayDiagnosis.Element element = found.elements().get(FAULTY);
    assertThat(element.status()).isEqualTo(status);
    // The fitted weight is right to 5% of the commanded one.
    Complex weight =
        Exact.turn(Math.toRadians(element.phaseDegrees()))
            .multiply(Physics.ratio(element.amplitudeDb()));
    assertThat(weight.subtract(fault).norm()).isLessThan(0.05);
    assertThat(found.count(ArrayDiagnosis.Status.OK))
        .isEqualTo(status == ArrayDiagnosis.Status.OK ? 36 : 35);
    assertThat(found.warnings()).isEmpty();
  }

  @Tag("study")
  @ParameterizedTest
  @CsvSource({"97, 6", "1, 23"})
  void aLargeArraysDeadElementsAreFoundApartOrInARow(int apart, int count) {
    Antenna layout = Antenna.square(23, 0.5, (x, y) -> Complex.ONE);
    List<Place> dead =
        IntStream.range(0, count).mapToObj(n -> layout.places().get(n * apart)).toList();
    Antenna.Weights weights =
        (x, y) ->
            dead.stream().anyMatch(at -> at.distance(new Place(x * Exact.L, y * Exact.L, 0)) < 1e-6)
                ? Complex.ZERO
                : Complex.ONE;
    ArrayDiagnosis found =
        ArrayDiagnosis.of(
            Antenna.square(23, 0.5, weights).scan(55, 0.48, 3, -60),
            layout.places(),
            IntStream.range(0, 2 * 23 * 23).mapToDouble(i -> 1 - i % 2).toArray());
    assertThat(found.elements())
        .allMatch(
            one ->
                one.status()
                    == (dead.contains(one.place())
                        ? ArrayDiagnosis.Status.DEAD
                        : ArrayDiagnosis.Status.OK));
  }

  @Test
  void theResidualOfASoundArrayIsItsNoise() {
    ArrayDiagnosis found =
        diagnosed(
            ElementStatusTest::commanded,
            Antenna.square(6, 0.6, ElementStatusTest::commanded),
            -40);
    Scan clean = Antenna.square(6, 0.6, ElementStatusTest::commanded).scan(31, 0.48, 3, -200);
    double noiseDb =
        Physics.powerDb(
            1e-4
                * Math.pow(clean.grid().peak(), 2)
                * clean.grid().size()
                / Phasors.normSquared(clean.grid().values()[0]));
    assertThat(found.residualDb()).isCloseTo(noiseDb, within(1.0));
    assertThat(found.noiseDb()).isCloseTo(noiseDb, within(2.0));
    assertThat(found.warnings()).isEmpty();
    assertThat(found.count(ArrayDiagnosis.Status.OFF) + found.count(ArrayDiagnosis.Status.DEAD))
        .isZero();
  }

  @Test
  void aLayoutThatIsNotTheAntennasDrawsAWarning() {
    ArrayDiagnosis found =
        diagnosed(
            ElementStatusTest::commanded,
            Antenna.square(4, 0.6, ElementStatusTest::commanded),
            -65);
    assertThat(found.warnings()).singleElement().asString().contains("fits the layout poorly");
  }

  /**
   * If each element has a sample to itself, a weight that is set free is that sample, however much
   * the fit damps the others.
   */
  @Test
  void aFreedWeightIsNotDrawnTowardsItsCommand() {
    int count = 20;
    ComplexMatrix fields = ComplexMatrix.zeros(3 * count, count);
    double[] commanded = new double[2 * count];
    for (int n = 0; n < count; n++) {
      fields.re()[n][n] = 1;
      commanded[2 * n] = 1;
    }
    double[] data =
        Phasors.add(
            Arrays.copyOf(commanded, 6 * count), 1, Phasors.noise(3 * count, 0.1, new Random(1)));
    WeightFit fit = new WeightFit(DenseElements.model(fields, Workers.SERIAL), data, commanded, 15);
    assertThat(fit.freed).containsExactly(Arrays.copyOf(data, 2 * count), within(1e-6));
    assertThat(Phasors.normSquared(Phasors.add(fit.weights.clone(), -1, commanded)))
        .isLessThan(0.8 * Phasors.normSquared(Phasors.add(fit.freed.clone(), -1, commanded)));
  }
}

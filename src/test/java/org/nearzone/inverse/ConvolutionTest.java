package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/** The convolution in single precision against the Rayleigh–Sommerfeld sum, term by term. */
class ConvolutionTest {
  private static Samples plane(int columns, int rows, double step, double range) {
    Axis x = new Axis(-0.37 * columns * step * Exact.L, step * Exact.L, columns);
    return Samples.of(
        "", Exact.scan(x, Exact.axis(rows, step), range * Exact.L, (a, b, c) -> Complex.ONE));
  }

  private static double[] direct(SourceLattice lattice, List<Samples> planes, double[] sources) {
    DoubleStream.Builder field = DoubleStream.builder();
    for (Samples s : planes) {
      for (int p = 0; p < s.size(); p++) {
        Complex sum = Complex.ZERO;
        for (int n = 0; n < lattice.size(); n++) {
          double r =
              new Place(s.x()[p], s.y()[p], s.z()[p])
                  .distance(new Place(lattice.xOf(n), lattice.yOf(n), 0));
          Complex wave =
              new Complex(1 / r, Exact.K)
                  .multiply(Exact.turn(-Exact.K * r))
                  .multiply(s.z()[p] / (2 * Math.PI * r * r));
          sum = sum.add(wave.multiply(new Complex(sources[2 * n], sources[2 * n + 1])));
        }
        sum = sum.multiply(lattice.x().step() * lattice.y().step());
        field.add(sum.getReal()).add(sum.getImaginary());
      }
    }
    return field.build().toArray();
  }

  /**
   * The second plane takes every other point of the lattice. The third lies between its points, or
   * is long enough for several tiles and threads. The levels lie outside single precision's range.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.2, 9, -120", "1e-60, 0.2, 9, -120", "1e60, 0.2, 300, -120", "1, 0.33, 9, -70"})
  void itIsTheDirectSumAndItsAdjoint(
      double level, double thirdStep, int thirdRows, double boundDb) {
    Random random = new Random(5);
    Support disc =
        new Support(new Place(0.3 * Exact.L, 0, 0), 2.5 * Exact.L, 1.7 * Exact.L, true, true);
    SourceLattice lattice = SourceLattice.on(disc, 0.2 * Exact.L, 0.2 * Exact.L);
    List<Samples> planes =
        List.of(plane(11, 7, 0.2, 2), plane(50, 5, 0.4, 3), plane(6, thirdRows, thirdStep, 5));
    ForwardOperator operator =
        new Convolution(lattice, ElementPattern.PLAIN, planes, new Workers(2));
    // The second round finds the working arrays as the first left them.
    for (int round = 0; round < 2; round++) {
      double[] sources = Phasors.noise(lattice.size(), level, random);
      double[] field = operator.forward(sources);
      double[] truth = direct(lattice, planes, sources);
      assertThat(
              Physics.powerDb(
                  Phasors.normSquared(Phasors.add(field.clone(), -1, truth))
                      / Phasors.normSquared(truth)))
          .isLessThan(boundDb);
      double[] values = Phasors.noise(field.length / 2, level, random);
      double scale = Math.sqrt(Phasors.normSquared(field)) * Math.sqrt(Phasors.normSquared(values));
      assertThat(
              (Phasors.inner(field, values) - Phasors.inner(sources, operator.adjoint(values)))
                  / scale)
          .isBetween(-1e-6, 1e-6);
    }
  }
}

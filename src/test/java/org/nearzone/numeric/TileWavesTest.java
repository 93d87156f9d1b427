package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileWavesTest {
  /** The tile is the largest that the direct sum makes, with a radius of 5.3λ. */
  @ParameterizedTest
  @CsvSource({"0, 0, 2", "3.1, -2.2, 0.7", "40, 25, -9", "-7e5, 2e5, 1e6", "0, 0, 1e7"})
  void theWavesAreThoseOfRayleighAndSommerfeld(double atX, double atY, double z) {
    double[] x = IntStream.range(0, 256).mapToDouble(p -> (p % 16 - 7.5) / 2).toArray();
    double[] y = IntStream.range(0, 256).mapToDouble(p -> (p / 16 - 7.5) / 2).toArray();
    for (Precision precision : Precision.values()) {
      SplitRows waves = new TileWaves(x, y, precision).at(atX, atY, z, 0.37 * Math.abs(z));
      for (int p = 0; p < x.length; p++) {
        double r = Math.hypot(Math.hypot(atX - x[p], atY - y[p]), z);
        double k = Math.signum(z) * 2 * Math.PI;
        Complex truth =
            new Complex(0, -k * (r % 1))
                .exp()
                .multiply(new Complex(1 / r, k))
                .multiply(0.37 * Math.abs(z) / (2 * Math.PI * r * r));
        Complex found = new Complex(waves.real(0, p), waves.imaginary(0, p));
        assertThat(found.subtract(truth).norm() / truth.norm())
            .isLessThan(precision == Precision.SINGLE ? 5.3 * 2e-6 : 1e-7);
      }
    }
  }
}

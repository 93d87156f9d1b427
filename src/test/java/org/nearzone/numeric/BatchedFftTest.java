package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchedFftTest {
  @ParameterizedTest
  @CsvSource({"2", "3", "16", "54", "72"})
  void itConvolvesAsADirectSumDoes(int n) {
    Random random = new Random(n);
    double[][] x = {Phasors.noise(n, 1, random), Phasors.noise(n, 1, random)};
    BatchedFft[] both = {BatchedFft.zeros(n, 1), BatchedFft.zeros(n, 1)};
    for (int s = 0; s < 2; s++) {
      for (int j = 0; j < n; j++) {
        both[s].re()[j][0] = x[s][2 * j];
        both[s].im()[j][0] = x[s][2 * j + 1];
      }
      both[s].forward(Workers.SERIAL);
    }
    BatchedFft product = BatchedFft.zeros(n, 1);
    product.addProduct(both[0], both[1], 1);
    product.backward(Workers.SERIAL);
    for (int j = 0; j < n; j++) {
      Complex sum = Complex.ZERO;
      for (int i = 0; i < n; i++) {
        int m = Math.floorMod(j - i, n);
        sum =
            sum.add(
                new Complex(x[0][2 * i], x[0][2 * i + 1])
                    .multiply(new Complex(x[1][2 * m], x[1][2 * m + 1])));
      }
      assertThat(
              sum.multiply(n).subtract(new Complex(product.re()[j][0], product.im()[j][0])).norm())
          .isLessThan(1e-10);
    }
  }
}

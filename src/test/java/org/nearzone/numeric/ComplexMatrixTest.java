package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocked algebra against EJML's, at sizes that end inside a block. */
class ComplexMatrixTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 33, 70, 531})
  void aDampedFitAndItsVariancesAreEjmls(int n) {
    Random random = new Random(n);
    int m = n + 4;
    ZMatrixRMaj dense = new ZMatrixRMaj(m, n, true, Phasors.noise(m * n, 1, random));
    ComplexMatrix a = ComplexMatrix.zeros(m, n);
    for (int p = 0; p < m * n; p++) {
      a.re()[p / n][p % n] = dense.data[2 * p];
      a.im()[p / n][p % n] = dense.data[2 * p + 1];
    }
    double[] damping = random.doubles(n, 0.1, 2).toArray();
    double[] data = Phasors.noise(m, 1, random);
    ZMatrixRMaj inverse = new ZMatrixRMaj(n, n);
    CommonOps_ZDRM.multTransA(dense, dense, inverse);
    for (int i = 0; i < n; i++) {
      inverse.setReal(i, i, inverse.getReal(i, i) + damping[i]);
    }
    CommonOps_ZDRM.invert(inverse);
    ZMatrixRMaj right = new ZMatrixRMaj(n, 1);
    ZMatrixRMaj wanted = new ZMatrixRMaj(n, 1);
    CommonOps_ZDRM.multTransA(dense, new ZMatrixRMaj(m, 1, true, data), right);
    CommonOps_ZDRM.mult(inverse, right, wanted);

    ComplexMatrix root = a.gram(Workers.all()).inverseRoot(damping, 0, Workers.all());
    assertThat(root.times(root.adjointTimes(a.adjointTimes(data))))
        .containsExactly(wanted.data, within(1e-9));
    for (int skipped : new int[] {0, n / 3}) {
      double[] powers =
          a.gram(Workers.all()).inverseRoot(damping, skipped, Workers.SERIAL).rowPowers();
      for (int i = skipped; i < n; i++) {
        assertThat(powers[i - skipped]).isCloseTo(inverse.getReal(i, i), within(1e-11));
      }
    }
  }
}

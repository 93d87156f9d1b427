package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchedFftTest {
  /** Wide enough for two threads to take a part each, and for a remainder after fours. */
  private static final int WIDTH = 7;

  private static SplitRows rows(boolean single, int rows, int columns) {
    return single ? SingleRows.zeros(rows, columns) : DoubleRows.zeros(rows, columns);
  }

  private static double[][] noise(int rows, Random random) {
    return IntStream.range(0, rows)
        .mapToObj(j -> Phasors.noise(WIDTH, 1, random))
        .toArray(double[][]::new);
  }

  private static SplitRows filled(boolean single, double[][] pairs) {
    SplitRows rows = rows(single, pairs.length, WIDTH);
    for (int j = 0; j < pairs.length; j++) {
      rows.setRow(j, pairs[j], 1);
    }
    return rows;
  }

  private static Complex at(double[] pairs, int column) {
    return new Complex(pairs[2 * column], pairs[2 * column + 1]);
  }

  private static Complex at(SplitRows rows, int row, int column) {
    double[] pairs = new double[2 * rows.columns()];
    rows.copyRow(row, rows.columns(), 1, pairs, 0);
    return at(pairs, column);
  }

  /** Σ x[i] exp(i(p0 + i·dp)q) down one column. */
  private static Complex direct(double[][] x, int column, double p0, double dp, double q) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < x.length; i++) {
      sum = sum.add(at(x[i], column).multiply(new Complex(0, (p0 + i * dp) * q).exp()));
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"2", "3", "16", "54", "72", "5", "150"})
  void itConvolvesAsADirectSumDoes(int n) {
    Random random = new Random(n);
    double[][] x = noise(n, random);
    double[][] y = noise(n, random);
    SplitRows[] both = {filled(false, x), filled(false, y)};
    BatchedFft.forward(both[0], Workers.SERIAL);
    BatchedFft.forward(both[1], new Workers(2));
    SplitRows product = rows(false, n, WIDTH);
    for (int j = 0; j < n; j++) {
      product.addProduct(j, both[0], j, both[1], j, product.columns());
    }
    BatchedFft.backward(product, new Workers(2));
    for (int j = 0; j < n; j++) {
      for (int column = 0; column < WIDTH; column++) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < n; i++) {
          sum = sum.add(at(x[i], column).multiply(at(y[Math.floorMod(j - i, n)], column)));
        }
        assertThat(sum.multiply(n).subtract(at(product, j, column)).norm()).isLessThan(1e-10);
      }
    }
  }

  /** Single precision has 24 bits, so each stage adds about 6e-8 of the spectrum's rms, √n. */
  @ParameterizedTest
  @CsvSource({
    "1,false",
    "60,false",
    "125,false",
    "360,false",
    "1,true",
    "45,true",
    "1000,true",
    "1152,true"
  })
  void eachBinIsTheDirectSum(int n, boolean single) {
    double[][] x = noise(n, new Random(n));
    SplitRows rows = filled(single, x);
    BatchedFft.forward(rows, Workers.SERIAL);
    for (int bin = 0; bin < n; bin++) {
      int column = bin % WIDTH;
      Complex found = at(rows, BatchedFft.rowOf(bin, n), column);
      assertThat(found.subtract(direct(x, column, 0, -2 * Math.PI / n, bin)).norm())
          .isLessThan((single ? 1e-6 : 1e-12) * Math.sqrt(n));
    }
  }

  /**
   * The cases take a direct sum, an FFT whose inputs or outputs may pass its period, and a chirp-z
   * transform.
   */
  @ParameterizedTest
  @CsvSource({
    "41,3,60",
    "41,50,60",
    "41,50,-60",
    "131,50,60",
    "131,60,-60",
    "41,61,60",
    "41,150,-60",
    "41,50,77",
    "41,50,-60.3",
    "41,15,60.3",
    "1,30,60.3"
  })
  void aColumnTransformIsTheDirectSum(int inputs, int outputs, double period) {
    double[][] x = noise(inputs, new Random(inputs));
    double dp = 0.37;
    double dq = 2 * Math.PI / (period * dp);
    ColumnTransform transform = ColumnTransform.to(-4.1, dp, inputs, 1.3, dq, outputs);
    for (boolean single : new boolean[] {false, true}) {
      SplitRows buffer = rows(single, transform.size(), WIDTH);
      SplitRows values = filled(single, x);
      for (int i = 0; i < inputs; i++) {
        transform.add(i, values, i, buffer);
      }
      transform.finish(buffer);
      SplitRows turned = rows(single, WIDTH + 1, outputs + 2);
      turned.setTransposed(1, WIDTH - 2, 2, buffer, transform.rows(), 2);
      for (int j = 0; j < outputs; j++) {
        for (int column = 2; column < WIDTH; column++) {
          assertThat(
                  at(turned, column - 1, j + 2)
                      .subtract(direct(x, column, -4.1, dp, 1.3 + j * dq))
                      .norm())
              .isLessThan((single ? 1e-6 : 1e-11) * Math.sqrt(inputs));
        }
      }
    }
  }
}

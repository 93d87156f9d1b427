package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fast Fourier sum against the same sum done term by term. */
class TransformsTest {
  private final Random random = new Random(20);

  /** The sum of a[i] exp(j·phase(i)). */
  private static double[] sum(double[] a, java.util.function.IntToDoubleFunction phase) {
    Complex total = Complex.ZERO;
    for (int i = 0; i < a.length / 2; i++) {
      Complex turn = new Complex(0, phase.applyAsDouble(i)).exp();
      total = total.add(new Complex(a[2 * i], a[2 * i + 1]).multiply(turn));
    }
    return new double[] {total.getReal(), total.getImaginary()};
  }

  private static void assertPair(double[] values, int at, double[] expected, double tolerance) {
    assertThat(Arrays.copyOfRange(values, 2 * at, 2 * at + 2))
        .containsExactly(expected, within(tolerance));
  }

  private double[] pairs(int count) {
    return random.doubles(2L * count, -1, 1).toArray();
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "30, -1", "64, 1", "97, -1"})
  void theFftHasTheStatedSignAndNoScale(int n, int sign) {
    double[] a = pairs(n);
    double[] fast = a.clone();
    Fft.transform(fast, n, sign);
    for (int k = 0; k < n; k++) {
      int bin = k;
      assertPair(fast, k, sum(a, i -> sign * 2 * Math.PI * i * bin / n), 1e-10);
    }
  }

  @Test
  void thePlaneFftKeepsRowsAndColumnsApart() {
    double[] flat = pairs(6 * 10);
    double[][] rows = new double[6][];
    Arrays.setAll(rows, j -> Arrays.copyOfRange(flat, 20 * j, 20 * j + 20));
    Fft.transform(rows, -1, new Workers(2));
    for (int k = 0; k < 60; k++) {
      int p = k % 10;
      int q = k / 10;
      double[] expected = sum(flat, i -> -2 * Math.PI * (i % 10 * p / 10.0 + i / 10 * q / 6.0));
      assertPair(rows[q], p, expected, 1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "7, 8", "13, 16", "16, 16", "16.1, 18", "25, 30", "1001, 1024"})
  void aGoodSizeIsTheLeastEvenOneWithSmallFactors(double least, int size) {
    assertThat(Fft.goodSize(least)).isEqualTo(size);
  }

  /** Half of the steps suit a zero-filled FFT; the rest need the chirp-z or the direct sum. */
  @Test
  void aLineTransformHoldsForAnyTwoAxes() {
    for (int trial = 0; trial < 60; trial++) {
      int inputs = 1 + random.nextInt(trial % 3 == 0 ? 4 : 200);
      int outputs = 1 + random.nextInt(150);
      double p0 = random.nextGaussian() * 5;
      double q0 = random.nextGaussian() * 5;
      double dp = random.nextDouble(0.01, 1);
      double dq =
          trial % 2 == 0 ? 2 * Math.PI / (dp * (64 << trial % 5)) : random.nextDouble(-1, 1);
      LineTransform transform = new LineTransform(p0, dp, inputs, q0, dq, outputs);
      double[] in = pairs(inputs);
      double[] out = new double[2 * outputs];
      transform.apply(in, out, transform.newBuffer());
      for (int j = 0; j < outputs; j++) {
        double q = q0 + j * dq;
        assertPair(out, j, sum(in, i -> (p0 + i * dp) * q), 1e-8);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"5, 1", "9, -1"})
  void theNonUniformFftMeetsItsStatedError(int width, int sign) {
    Nufft nufft = new Nufft(12, 9, 2, width);
    double[] a = pairs(12 * 9);
    double[][] fine = nufft.newFine();
    nufft.toFine(a, sign, fine, Workers.SERIAL);
    double tolerance = Math.pow(10, 1 - width) * Arrays.stream(a).map(Math::abs).sum();
    for (int trial = 0; trial < 40; trial++) {
      double p = random.nextDouble(-Math.PI, Math.PI);
      double q = random.nextDouble(-Math.PI, Math.PI);
      double[] out = new double[2];
      nufft.taps(p, q).gather(fine, out, 0);
      assertPair(out, 0, sum(a, i -> sign * ((i % 12 - 6) * p + (i / 12 - 4) * q)), tolerance);
    }
  }
}

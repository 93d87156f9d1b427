package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Interpolation, quadrature and tables against closed forms. */
class InterpolationTest {
  private static double weighted(double[] weights, java.util.function.IntToDoubleFunction sample) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * sample.applyAsDouble(i))
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1e-4", "6, 1e-6", "40, 1e-9"})
  void enoughChebyshevPointsFollowAWave(double radians, double error) {
    Chebyshev points = new Chebyshev(3, 7, Chebyshev.needed(radians, error));
    DoubleUnaryOperator wave = x -> Math.cos(radians * (x - 5) / 2 + 0.7);
    double[] nodes = points.nodes();
    assertThat(nodes).isSorted();
    for (double x = 3; x <= 7; x += 1 / 64.0) {
      assertThat(weighted(points.weights(x), i -> wave.applyAsDouble(nodes[i])))
          .isCloseTo(wave.applyAsDouble(x), within(error));
    }
    assertThat(points.weights(nodes[1])[1]).as("at a node").isCloseTo(1, within(1e-12));
  }

  @Test
  void lagrangeWeightsAreExactForAPolynomial() {
    double[] weights = new double[4];
    Stencil.lagrange(1.3, weights);
    assertThat(weighted(weights, i -> i * i * i - 2 * i + 1))
        .isCloseTo(1.3 * 1.3 * 1.3 - 2.6 + 1, within(1e-12));
  }

  @Test
  void sincWeightsFollowAWaveSampledFourTimesACycle() {
    double[] weights = new double[16];
    Stencil.sinc(7.4, 12, weights);
    assertThat(weighted(weights, i -> Math.sin(Math.PI / 2 * i)))
        .isCloseTo(Math.sin(Math.PI / 2 * 7.4), within(1e-4));
  }

  @Test
  void quadratureTakesAKinkAtABreakAndAFastWave() {
    Quadrature rule = Quadrature.over(new double[] {-1, 0, 2}, 200 / (2 * Math.PI));
    assertThat(rule.of(Math::abs)).isCloseTo(2.5, within(1e-12));
    assertThat(rule.of(x -> Math.cos(200 * x)))
        .isCloseTo((Math.sin(400) + Math.sin(200)) / 200, within(1e-10));
  }

  @Test
  void theSoftEdgeIsTheErrorFunction() {
    for (double x = -10; x < 10; x += 0.0137) {
      assertThat(SoftEdge.at(x)).isCloseTo(Erf.erfc(x / Math.sqrt(2)) / 2, within(1e-9));
    }
  }

  /** A float near 1 is itself good only to 6e-8, and the edge takes a few such steps. */
  @Test
  void aRowFadesByTheErrorFunctionInEitherPrecision() {
    int count = 1200;
    double[][] wide = new double[3][count];
    float[][] narrow = new float[3][count];
    for (int i = 0; i < count; i++) {
      wide[0][i] = narrow[0][i] = i;
      wide[1][i] = narrow[1][i] = 1;
      wide[2][i] = narrow[2][i] = -0.5f;
    }
    SoftEdge.fade(wide[0], 1 / 64.0, 9, 192, 961, wide[1], wide[2]);
    SoftEdge.fade(narrow[0], 1 / 64f, 9, 192, 961, narrow[1], narrow[2]);
    for (int i = 0; i < count; i++) {
      double truth = i < 192 || i > 960 ? 1 : Erf.erfc((i / 64.0 - 9) / Math.sqrt(2)) / 2;
      assertThat(new double[] {wide[1][i], -2 * wide[2][i]})
          .containsOnly(new double[] {truth}, within(1e-9));
      assertThat(new double[] {narrow[1][i], -2 * narrow[2][i]})
          .containsOnly(new double[] {truth}, within(3e-7));
    }
  }

  @Test
  void anEvenTableGivesItsFunctionOnARing() {
    double[] pairs = new double[2 * 1000];
    Arrays.setAll(pairs, i -> Math.cos((1 + i % 2) * 0.01 * (i / 2)));
    double[] re = new double[20];
    double[] im = new double[20];
    new EvenTable(0.01, pairs).ring(0.337, 3, 20, re, im);
    for (int m = 0; m < 20; m++) {
      assertThat(re[m]).isCloseTo(Math.cos(0.337 * Math.hypot(m, 3)), within(1e-8));
      assertThat(im[m]).isCloseTo(Math.cos(0.674 * Math.hypot(m, 3)), within(1e-8));
    }
  }
}

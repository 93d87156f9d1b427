package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loops over re, im pairs, against values worked by hand and the JDK's own functions. */
class PhasorsTest {
  @Test
  void fastSinesHoldOverManyTurns() {
    double[] x = new Random(3).doubles(500, -1e4, 1e4).toArray();
    double[] cos = new double[500];
    double[] sin = new double[500];
    Phasors.ofTurns(x, 0.37, 500, cos, sin);
    double[] ramp = Phasors.ramp(0.4, -2.9, 500);
    for (int i = 0; i < 500; i++) {
      assertThat(cos[i]).isCloseTo(Math.cos(2 * Math.PI * 0.37 * x[i]), within(3e-9));
      assertThat(sin[i]).isCloseTo(Math.sin(2 * Math.PI * 0.37 * x[i]), within(3e-9));
      assertThat(ramp[2 * i]).isCloseTo(Math.cos(0.4 - 2.9 * i), within(1e-9));
      assertThat(ramp[2 * i + 1]).isCloseTo(Math.sin(0.4 - 2.9 * i), within(1e-9));
    }
  }

  @Test
  void productsAreComplexAndMayOverwriteAnInput() {
    double[] a = {1, 2, 3, -1};
    double[] b = {9, 9, 2, 1, 0, 1};
    double[] dot = new double[2];
    Phasors.dot(a, b, 1, 2, dot, 0);
    assertThat(dot).containsExactly(1, 8);
    Phasors.multiply(a, 0, b, 1, a, 0, 2);
    assertThat(a).containsExactly(0, 5, 1, 3);
  }

  @Test
  void aFittedGainLeavesOnlyWhatIsOrthogonal() {
    // b is (2 + j) times a, and as much power again where a has none.
    double[] a = {0, 1, 0, 0};
    double[] b = {-1, 2, 1, 2};
    assertThat(Phasors.gain(a, b)).containsExactly(new double[] {2, 1}, within(1e-12));
    assertThat(Phasors.mismatch(a, b)).isCloseTo(0.5, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 4, 5, 9})
  void anyNumberOfArraysIsCombined(int count) {
    double[] weights = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    double[][] parts = new double[count][];
    Arrays.setAll(parts, i -> new double[] {1, i + 1});
    assertThat(Phasors.combine(weights, parts))
        .containsExactly(count * (count + 1) / 2.0, count * (count + 1) * (2 * count + 1) / 6.0);
  }

  @Test
  void noiseHasItsRms() {
    assertThat(Phasors.normSquared(Phasors.noise(40_000, 3, new Random(1))) / 40_000)
        .isCloseTo(9, within(0.2));
  }
}

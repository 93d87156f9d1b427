package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Bessel functions against their defining integral, and against tabulated zeros. */
class BesselTest {
  /** Bessel's integral. The midpoint rule is exact for it once it has more points than x. */
  private static double integral(int order, double x) {
    int points = (int) Math.abs(x) + 100;
    double sum = 0;
    for (int i = 0; i < points; i++) {
      double angle = Math.PI * (i + 0.5) / points;
      sum += Math.cos(order * angle - x * Math.sin(angle));
    }
    return sum / points;
  }

  @Test
  void theFirstTwoHoldFromTinyToHugeArguments() {
    for (double x = 1e-6; x < 1e5; x *= 1.21) {
      assertThat(Bessel.j0(x)).as("J0(%s)", x).isCloseTo(integral(0, x), within(1e-9));
      assertThat(Bessel.j1(x)).as("J1(%s)", x).isCloseTo(integral(1, x), within(1e-9));
      assertThat(Bessel.j0(-x)).isEqualTo(Bessel.j0(x));
      assertThat(Bessel.j1(-x)).isEqualTo(-Bessel.j1(x));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 0.7, 12, 95.5, 400})
  void aSequenceHoldsAtEveryOrder(double x) {
    double[] values = Bessel.sequence(x, 60);
    for (int order = 0; order < 60; order++) {
      assertThat(values[order]).as("order %d", order).isCloseTo(integral(order, x), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3.8317059702", "2, 7.0155866698", "3, 10.1734681351", "10, 32.1896799110"})
  void theZerosAreThoseOfTheTables(int n, double zero) {
    assertThat(Bessel.zeroOfJ1(n)).isCloseTo(zero, within(1e-8));
  }
}

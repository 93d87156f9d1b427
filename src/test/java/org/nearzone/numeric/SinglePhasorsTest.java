package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SinglePhasorsTest {
  /** A plain float would hold a thousand turns only to 4e-4 radians. */
  @ParameterizedTest
  @CsvSource({"0.3, 7, 1", "-1e7, -1000, 1", "12345.678, 1e8, 1e-5", "2.5, 300, 1"})
  void aThousandTurnsKeepTheirPhase(double start, double roughly, double largest) {
    Random random = new Random(3);
    double scale = roughly * 0.987654321;
    double[] x = random.doubles(3000, 0, largest).toArray();
    float[][] parts = new float[4][x.length];
    for (int i = 0; i < x.length; i++) {
      parts[0][i] = SinglePhasors.leading(x[i]);
      parts[1][i] = (float) (x[i] - parts[0][i]);
    }
    SinglePhasors.ofTurns(parts[0], parts[1], start, scale, x.length, parts[2], parts[3]);
    for (int i = 0; i < x.length; i++) {
      double phase = 2 * Math.PI * (start % 1 + scale * x[i]);
      assertThat(Math.hypot(parts[2][i] - Math.cos(phase), parts[3][i] - Math.sin(phase)))
          .isLessThan(2e-6);
    }
  }

  /**
   * Rounding errs by about 1e-7 at random, so the mean of four million such errors is under 3e-10.
   */
  @Test
  void theErrorHasNoMeanOverATurn() {
    int count = 1 << 22;
    float[] cos = new float[count];
    float[] sin = new float[count];
    for (int i = 0; i < count; i++) {
      sin[i] = (i + 0.5f) / count - 0.5f;
    }
    SinglePhasors.fromTurns(count, cos, sin);
    assertThat(IntStream.range(0, count).mapToDouble(i -> cos[i]).sum() / count)
        .isCloseTo(0, within(3e-10));
  }
}

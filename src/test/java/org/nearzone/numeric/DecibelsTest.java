package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DecibelsTest {
  @Test
  void theTableIsTheLogarithm() {
    double[] db = new Random(1).doubles(4000, -1, 1).map(x -> 200 * x * x * x).toArray();
    float[] levels =
        Decibels.levels(Arrays.stream(db).map(own -> Math.pow(10, own / 10) / 7).toArray(), 7);
    for (int i = 0; i < db.length; i++) {
      assertThat((double) levels[i]).isCloseTo(db[i], within(2e-9 + Math.ulp(levels[i]) / 2.0));
    }
  }

  @Test
  void noPowerIsTheFloorAndNoNumberStaysNone() {
    assertThat(Decibels.levels(new double[] {0, Double.NaN, Double.POSITIVE_INFINITY}, 1))
        .containsExactly(-300, Float.NaN, Float.POSITIVE_INFINITY);
  }
}

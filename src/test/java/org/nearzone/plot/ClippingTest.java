package org.nearzone.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** A line that leaves its axes has a gap, and does not run along their edge. */
class ClippingTest {
  @Test
  void aDipUnderTheAxisLeavesAGap() {
    double[][] line =
        Clipping.inside(new double[] {0, 0.2, 0.6, 1}, new double[] {0.5, -0.5, -1, 1});
    assertThat(Arrays.stream(line[0]).filter(x -> !Double.isNaN(x)).distinct().toArray())
        .containsExactly(new double[] {0, 0.1, 0.8, 1}, within(1e-12));
    assertThat(line[0][line[0].length - 3]).as("the gap").isNaN();
  }

  @Test
  void aLineOutsideOrUnknownIsNotDrawn() {
    assertThat(Clipping.inside(new double[] {0, 0.5, 1}, new double[] {2, 2, Double.NaN})[0])
        .isEmpty();
    assertThat(Clipping.inside(new double[] {0, 1}, new double[] {Double.NEGATIVE_INFINITY, -3})[0])
        .isEmpty();
  }
}

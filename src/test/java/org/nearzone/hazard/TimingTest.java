package org.nearzone.hazard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Time averaging, against a waveform that is laid out sample by sample. */
class TimingTest {
  private static final int TICKS = 4000;

  /** The most seconds that a waveform is on in a window, trying every start, in whole seconds. */
  private static int worstWindow(int pulse, int period, int run, int window) {
    int[] total = new int[2 * TICKS + 1];
    for (int t = 0; t < 2 * TICKS; t++) {
      total[t + 1] = total[t] + (t < run && t % period < pulse ? 1 : 0);
    }
    return IntStream.range(0, TICKS).map(t -> total[t + window] - total[t]).max().orElseThrow();
  }

  private static double threshold(String limit, double frequency, Timing timing, double side) {
    return Limit.named(limit).clauses(frequency, timing).stream()
        .filter(clause -> clause.side() == side)
        .mapToDouble(Clause::threshold)
        .min()
        .orElse(0);
  }

  @Test
  void theShareIsThatOfTheWorstWindow() {
    Random random = new Random(3);
    for (int trial = 0; trial < 300; trial++) {
      int pulse = 1 + random.nextInt(500);
      int period = pulse + random.nextInt(700);
      int run = random.nextBoolean() ? 2 * TICKS : pulse + random.nextInt(1500);
      int window = random.nextBoolean() ? 360 : 1800;
      assertThat(new Timing((double) pulse / period, run, pulse).share(window))
          .isCloseTo((double) worstWindow(pulse, period, run, window) / window, within(1e-9));
    }
  }

  /** ICNIRP 2020, Table 7, for the public: 40 × 0.36 [0.05 + 0.95 √(t/360)] kJ/m² at 2 to 6 GHz. */
  @Test
  void theEnergyRuleHoldsInEveryWindow() {
    Random random = new Random(4);
    for (int trial = 0; trial < 40; trial++) {
      int pulse = 1 + random.nextInt(60);
      int period = pulse + 1 + random.nextInt(pulse * (1 + trial % 4));
      int run = random.nextBoolean() ? 2 * TICKS : pulse + random.nextInt(400);
      double allowed =
          IntStream.rangeClosed(1, 360)
              .mapToDouble(
                  t ->
                      40
                          * 360
                          * (0.05 + 0.95 * Math.sqrt(t / 360.0))
                          / worstWindow(pulse, period, run, t))
              .min()
              .orElseThrow();
      assertThat(
              threshold(
                  "icnirp-local-public", 3e9, new Timing((double) pulse / period, run, pulse), 0))
          .isCloseTo(allowed, withinPercentage(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"fcc-public", "icnirp-public", "ieee-public", "icnirp1998-public", "sc6-public"})
  void threeStatementsOfOneBurstAgree(String limit) {
    for (double burst : new double[] {0.01, 1, 100, 500}) {
      for (double side : new double[] {0, 0.01, 0.02}) {
        double once = threshold(limit, 94e9, new Timing(1, burst, Double.NaN), side);
        assertThat(threshold(limit, 94e9, new Timing(1, burst, burst / 4), side))
            .isCloseTo(once, within(1e-9 * once));
        assertThat(
                threshold(
                    limit, 94e9, new Timing(burst / 1800, Double.POSITIVE_INFINITY, burst), side))
            .isCloseTo(once, within(1e-9 * once));
      }
    }
  }
}

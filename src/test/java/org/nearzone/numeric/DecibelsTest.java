package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class DecibelsTest {
  @Test
  void theTableIsTheLogarithm() {
    new Random(1)
        .doubles(2000, -3100, 3050)
        .forEach(db -> assertThat(Decibels.of(Math.pow(10, db / 10))).isCloseTo(db, within(1e-9)));
  }
}

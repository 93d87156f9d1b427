package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shared loops do each index once, keep their order and pass on a failure. */
class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyIndexIsDoneOnce(int threads) {
    Workers workers = new Workers(threads);
    assertThat(workers.map(5, i -> i * i)).containsExactly(0, 1, 4, 9, 16);
    AtomicIntegerArray visits = new AtomicIntegerArray(103);
    workers.forChunks(
        103, 10, (from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
    assertThat(IntStream.range(0, 103).map(visits::get)).containsOnly(1);
  }

  @Test
  void aFailureReachesTheCallerAsItIs() {
    assertThatThrownBy(() -> new Workers(3).map(50, i -> 1 / (i - 31)))
        .isInstanceOf(ArithmeticException.class);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInterruptStopsEvenALoopInsideALoop(int threads) {
    Workers workers = new Workers(threads);
    Thread caller = Thread.currentThread();
    AtomicInteger done = new AtomicInteger();
    IntConsumer inner =
        j -> {
          if (done.incrementAndGet() == 5) {
            caller.interrupt();
          }
        };
    assertThatThrownBy(() -> workers.forEach(3, i -> workers.forEach(Integer.MAX_VALUE, inner)))
        .isInstanceOf(java.util.concurrent.CancellationException.class);
    assertThat(Thread.interrupted()).as("the caller's flag is kept").isTrue();
  }
}

package org.nearzone.inverse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nearzone.Exact;
import org.nearzone.field.Axis;
import org.nearzone.field.Samples;

/** The grid under off-grid samples is found whatever its size. */
class CoverageTest {
  static IntStream sides() {
    return IntStream.concat(
        IntStream.of(81, 90, 105, 120, 147, 255), new Random(1).ints(40, 9, 200));
  }

  @ParameterizedTest
  @MethodSource("sides")
  @Tag("study")
  void theTrueGridIsFound(int columns) {
    Random random = new Random(columns);
    int rows = random.nextBoolean() ? columns : random.nextInt(9, 200);
    Axis x = Exact.axis(columns, 0.45);
    Axis y = Exact.axis(rows, random.nextDouble(0.4, 0.5));
    Samples grid = Samples.of("", Exact.scan(x, y, Exact.L, (a, b, z) -> Complex.ONE));
    UnaryOperator<double[]> shaken =
        values ->
            Arrays.stream(values).map(v -> v + 0.03 * Exact.L * random.nextGaussian()).toArray();
    Samples off = grid.at(shaken.apply(grid.x()), shaken.apply(grid.y()), grid.z());
    Coverage coverage = new Coverage(off);
    assertThat(List.of(coverage.axis(off.x()).count(), coverage.axis(off.y()).count()))
        .containsExactly(columns, rows);
    assertThat(coverage.axis(off.x()).end()).isCloseTo(x.end(), within(0.03 * Exact.L));
  }
}

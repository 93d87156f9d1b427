package org.nearzone.propagation;

import java.util.List;
import java.util.function.IntFunction;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Workers;

/** Rows that are worked out once and kept if they fit in memory, and otherwise each time. */
final class RowStore {
  private final IntFunction<double[][]> maker;
  private final List<double[][]> kept;

  RowStore(
      int count, double bytes, boolean reused, IntFunction<double[][]> maker, Workers workers) {
    this.maker = maker;
    kept =
        reused && bytes < Math.min(4e8, 0.2 * SizeLimits.freeMemory())
            ? workers.map(count, maker)
            : List.of();
  }

  double[][] get(int index) {
    return kept.isEmpty() ? maker.apply(index) : kept.get(index);
  }
}

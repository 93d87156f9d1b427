package org.nearzone.propagation;

import java.util.List;
import java.util.function.IntFunction;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Workers;

/** Rows that are worked out once and kept if they fit in memory, and otherwise each time. */
final class RowStore {

  /** Rows are kept if they take under this many bytes. */
  private static final double MOST_BYTES = 4e8;

  /** They must also take under this share of the free memory. */
  private static final double SHARE_OF_MEMORY = 0.2;

  private final IntFunction<double[][]> maker;
  private final List<double[][]> kept;

  RowStore(
      int count, double bytes, boolean reused, IntFunction<double[][]> maker, Workers workers) {
    this.maker = maker;
    kept =
        reused && bytes < Math.min(MOST_BYTES, SHARE_OF_MEMORY * SizeLimits.freeMemory())
            ? workers.map(count, maker)
            : List.of();
  }

  double[][] get(int index) {
    return kept.isEmpty() ? maker.apply(index) : kept.get(index);
  }
}

package org.nearzone.propagation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The main method: the cuts at the ranges of one group, by zero-fill and FFT, the diamond window
 * and the collapse.
 *
 * @param group the ranges' windows, and the zero-fill that they share
 * @param requests one for each window
 * @param trySingle whether the sums are first done in single precision, where the tolerance allows
 *     it
 */
record CollapsePass(FftGroup group, List<RangeRequest> requests, boolean trySingle)
    implements Pass {
  @Override
  public void run(Engine engine, Propagator.Sink sink) {
    int[] left = IntStream.range(0, requests.size()).toArray();
    if (trySingle) {
      left = run(left, engine.suitedTo(group), sink);
    }
    if (left.length > 0) {
      run(left, engine.inDoublePrecision(), sink);
    }
  }

  /**
   * Hands over some of the ranges. It keeps back, and lists, those whose cuts lie so far under the
   * beam that rounding could show in them.
   */
  private int[] run(int[] ranges, Engine engine, Propagator.Sink sink) {
    boolean[] weak = new boolean[requests.size()];
    // Step 2: the collapse prepares the zero-filled spectrum, with rows that run along each cut.
    Collapse collapse = new Collapse(engine, group, requests.get(0).cuts(), ranges.length);
    int capacity = collapse.capacity();
    for (int first = 0; first < ranges.length; first += capacity) {
      int[] some = Arrays.copyOfRange(ranges, first, Math.min(ranges.length, first + capacity));
      // Step 3: each range gets its own window.
      List<TransferFunction> windows = group.transferFunctions(some, engine);
      // Step 4: the windowed spectrum is collapsed to one line for each cut.
      collapse.cuts(
          windows,
          (i, cuts) -> {
            RangeRequest request = requests.get(some[i]);
            weak[some[i]] = engine.showsRounding(group.windows().get(some[i]), cuts);
            if (!weak[some[i]]) {
              sink.accept(
                  request.index(), engine.slice(request, cuts, group, some[i], Summation.COLLAPSE));
            }
          });
    }
    return Arrays.stream(ranges).filter(range -> weak[range]).toArray();
  }
}

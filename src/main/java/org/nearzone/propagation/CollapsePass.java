package org.nearzone.propagation;

import java.util.List;

/**
 * The main method: the cuts at the ranges of one group, by zero-fill and FFT, the diamond window
 * and the collapse.
 *
 * @param group the ranges' windows, and the zero-fill that they share
 * @param requests one for each window
 */
record CollapsePass(FftGroup group, List<RangeRequest> requests) implements Pass {
  @Override
  public void run(Engine engine, Propagator.Sink sink) {
    // Step 2: the collapse prepares the zero-filled spectrum, with rows that run along each cut.
    Collapse collapse = new Collapse(engine, group, requests.get(0).cuts());
    int capacity = collapse.capacity();
    for (int next = 0; next < requests.size(); next += capacity) {
      int first = next;
      // Step 3: each range gets its own window.
      List<TransferFunction> windows =
          group.transferFunctions(first, Math.min(requests.size(), first + capacity), engine);
      // Step 4: the windowed spectrum is collapsed to one line for each cut.
      collapse.cuts(
          windows,
          (i, cuts) -> {
            RangeRequest request = requests.get(first + i);
            sink.accept(
                request.index(), engine.slice(request, cuts, group, first + i, Summation.COLLAPSE));
          });
    }
  }
}

package org.nearzone.propagation;

import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;

/** Listed points that lie on one line at each range of a group, by the collapse of one cut. */
record LinePass(FftGroup group, List<RangeRequest> requests) implements Pass {
  /** Each thread makes the spectrum's rows anew for this many ranges, which bounds the memory. */
  private static final int RANGES = 64;

  @Override
  public void run(Engine given, Propagator.Sink sink) {
    Engine engine = given.suitedTo(group);
    engine
        .workers()
        .forChunks(
            requests.size(),
            RANGES,
            (from, to) -> {
              List<Grid> fields =
                  LineSum.fields(
                      engine.design(),
                      group,
                      requests.subList(from, to),
                      group.transferFunctions(IntStream.range(from, to).toArray(), engine),
                      engine.workers());
              for (int i = from; i < to; i++) {
                RangeRequest request = requests.get(i);
                sink.accept(
                    request.index(),
                    engine.slice(
                        request, List.of(fields.get(i - from)), group, i, Summation.COLLAPSE));
              }
            });
  }
}

package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Workers;

/** Planes or listed points at the ranges of a group, from the whole windowed spectrum. */
record PlanePass(FftGroup group, List<RangeRequest> requests) implements Pass {
  /** Past this many points, threads share one plane, so that only one is in memory. */
  private static final double LARGE_PLANE = 2e5;

  /** The same holds past this many rows of the spectrum. */
  private static final int MANY_ROWS = 500;

  @Override
  public void run(Engine given, Propagator.Sink sink) {
    Engine engine = given.suitedTo(group);
    PlaneSum sum = new PlaneSum(engine.design(), group, engine.workers());
    boolean large = requests.get(0).size() > LARGE_PLANE || group.rows() > MANY_ROWS;
    (large ? Workers.SERIAL : engine.workers())
        .forEach(
            requests.size(),
            i -> {
              RangeRequest request = requests.get(i);
              TransferFunction window =
                  TransferFunction.of(group.windows().get(i), group, engine.design());
              Grid field =
                  request.sheets().isEmpty()
                      ? sum.points(window, request.x(), request.y())
                      : sum.plane(window, request.sheets().get(0).x(), request.sheets().get(0).y());
              sink.accept(
                  request.index(),
                  engine.slice(request, List.of(field), group, i, Summation.WHOLE_SPECTRUM));
            });
  }
}

package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Physics;
import org.nearzone.spectrum.Evanescent;

/**
 * One range between a close scan and its antenna, from a plane whose evanescent waves are restored.
 */
record EvanescentPass(Evanescent waves, RangeRequest request) implements Pass {
  @Override
  public void run(Engine engine, Propagator.Sink sink) {
    Evanescent.Restored plane = waves.at(request.z());
    double lost = plane.error() / plane.spectrum().samples().orElseThrow().peak();
    Propagator restored =
        new Propagator(
            plane.spectrum(),
            engine.design().components,
            engine.settings().withWindow(Window.SMOOTH, 0),
            0,
            null,
            false);
    restored.compute(
        List.of(request.from(plane.spectrum().footprint())),
        (index, slice) ->
            sink.accept(
                index, slice.withErrorDb(Physics.db(lost + Physics.ratio(slice.errorDb())))));
  }
}

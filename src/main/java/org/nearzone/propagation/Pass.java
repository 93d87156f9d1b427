package org.nearzone.propagation;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.numeric.EvenTable;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Evanescent;

/** One part of a plan: a way to compute some jobs. */
sealed interface Pass {
  /** Hands each job's result to a sink, under the job's index. */
  void run(Engine engine, Propagator.Sink sink);

  /**
   * What a pass works with.
   *
   * @param visited counts the spectrum points that the collapse visits
   */
  record Engine(WindowDesign design, Settings settings, Workers workers, LongAdder visited) {
    /** A result, whose error is given in the field's units. */
    Slice slice(RangeRequest request, List<Grid> grids, double error, int size) {
      double peak = 0;
      for (Grid grid : grids) {
        peak = Math.max(peak, grid.peak());
      }
      return new Slice(
          request.z(),
          grids,
          design.inDecibels(error, peak, request.z() - design.spectrum.plane()),
          size);
    }

    Slice slice(RangeRequest request, List<Grid> grids, FftGroup period, int step) {
      RangeWindow own = period.steps().get(step);
      return slice(
          request, grids, own.error() + design.edgeError(own, period.length()), period.size());
    }
  }

  /** Cuts that share a period, by the one-dimensional collapse. */
  record Collapsed(FftGroup period, List<RangeRequest> requests) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      Collapse collapse =
          new Collapse(
              engine.design(), period, requests.get(0).cuts(), engine.workers(), engine.visited());
      int capacity = collapse.capacity();
      for (int first = 0; first < requests.size(); first += capacity) {
        int from = first;
        List<TransferFunction> transfers =
            engine
                .workers()
                .map(
                    Math.min(capacity, requests.size() - from),
                    i ->
                        TransferFunction.of(period.steps().get(from + i), period, engine.design()));
        collapse.cuts(
            transfers,
            (i, grids) ->
                sink.accept(
                    requests.get(from + i).index(),
                    engine.slice(requests.get(from + i), grids, period, from + i)));
      }
    }
  }

  /** Cuts with the scan's own spacing, by convolution. */
  record Convolved(StripSum sum, List<RangeRequest> requests) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      sum.run(requests, engine, sink);
    }
  }

  /** Listed points on one line, which share a period. */
  record Line(FftGroup period, List<RangeRequest> requests) implements Pass {
    /** Each thread makes the rows anew for this many ranges, which bounds the memory. */
    private static final int RANGES = 64;

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      engine
          .workers()
          .forChunks(
              requests.size(),
              RANGES,
              (from, to) -> {
                List<TransferFunction> transfers =
                    engine
                        .workers()
                        .map(
                            to - from,
                            i ->
                                TransferFunction.of(
                                    period.steps().get(from + i), period, engine.design()));
                List<Grid> fields =
                    LineSum.fields(
                        engine.design(),
                        period,
                        requests.subList(from, to),
                        transfers,
                        engine.workers());
                for (int i = from; i < to; i++) {
                  RangeRequest request = requests.get(i);
                  sink.accept(
                      request.index(),
                      engine.slice(request, List.of(fields.get(i - from)), period, i));
                }
              });
    }
  }

  /** Planes or listed points that share a period, from the whole spectrum. */
  record Whole(FftGroup period, List<RangeRequest> requests) implements Pass {
    /** Past this many points or rows, threads share one plane, so that only one is in memory. */
    private static final double LARGE_PLANE = 2e5;

    private static final int MANY_ROWS = 500;

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      PlaneSum sum = new PlaneSum(engine.design(), period, engine.workers());
      Workers outer =
          requests.get(0).size() > LARGE_PLANE || period.rows() > MANY_ROWS
              ? Workers.SERIAL
              : engine.workers();
      outer.forEach(
          requests.size(),
          i -> {
            RangeRequest request = requests.get(i);
            TransferFunction transfer =
                TransferFunction.of(period.steps().get(i), period, engine.design());
            Grid field =
                request.sheets().isEmpty()
                    ? sum.points(transfer, request.x(), request.y())
                    : sum.plane(transfer, request.sheets().get(0).x(), request.sheets().get(0).y());
            sink.accept(request.index(), engine.slice(request, List.of(field), period, i));
          });
    }
  }

  /** One job, from the patch of the spectrum that travels there. */
  record Local(LocalSum sum, RangeRequest request) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      double error = engine.design().allowed(request.z() - engine.design().spectrum.plane());
      sink.accept(
          request.index(), engine.slice(request, sum.fields(request, engine.workers()), error, 0));
    }
  }

  /** Small jobs, from the samples themselves. */
  record Direct(Grid samples, List<RangeRequest> requests) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      engine
          .workers()
          .forEach(
              requests.size(),
              i -> {
                RangeRequest request = requests.get(i);
                double error =
                    engine.design().allowed(request.z() - engine.design().spectrum.plane());
                sink.accept(
                    request.index(),
                    engine.slice(
                        request,
                        List.of(
                            DirectSum.field(engine.design(), samples, request, engine.workers())),
                        error,
                        0));
              });
    }
  }

  /** One job between a close scan and its antenna, with the evanescent waves restored. */
  record Restored(Evanescent waves, RangeRequest request) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      Evanescent.Restored plane = waves.at(request.z());
      double lost = plane.error() / plane.spectrum().samples().orElseThrow().peak();
      new Propagator(
              plane.spectrum(),
              engine.design().components,
              engine.settings().withWindow(Window.SMOOTH, 0),
              0,
              null,
              false)
          .compute(
              List.of(request.from(plane.spectrum().footprint())),
              (index, slice) ->
                  sink.accept(
                      index,
                      new Slice(
                          request.z(),
                          slice.grids(),
                          Physics.db(lost + Physics.ratio(slice.errorDb())),
                          slice.size())));
    }
  }

  /** Jobs of a round source, which share one table of J0. */
  record Radial(List<RadialSum> sums) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      EvenTable bessel =
          RadialSum.bessel(
              sums.stream().mapToDouble(RadialSum::largest).max().orElse(0),
              engine.design().tolerance);
      for (RadialSum sum : sums) {
        sink.accept(
            sum.request().index(),
            engine.slice(
                sum.request(),
                sum.fields(bessel, engine.workers()),
                engine.design().allowed(sum.request().z()),
                0));
      }
    }
  }
}

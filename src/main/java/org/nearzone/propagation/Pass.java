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
  record Engine(ErrorModel model, Settings settings, Workers workers, LongAdder visited) {
    /** A result, whose error is given in the field's units. */
    Slice slice(Job job, List<Grid> grids, double error, int size) {
      double peak = 0;
      for (Grid grid : grids) {
        peak = Math.max(peak, grid.peak());
      }
      return new Slice(
          job.z(), grids, model.inDecibels(error, peak, job.z() - model.spectrum.plane()), size);
    }

    Slice slice(Job job, List<Grid> grids, Period period, int step) {
      Step own = period.steps().get(step);
      return slice(job, grids, own.error() + model.edgeError(own, period.length()), period.size());
    }
  }

  /** Cuts that share a period, by the one-dimensional collapse. */
  record Collapsed(Period period, List<Job> jobs) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      Collapse collapse =
          new Collapse(
              engine.model(), period, jobs.get(0).cuts(), engine.workers(), engine.visited());
      int capacity = collapse.capacity();
      for (int first = 0; first < jobs.size(); first += capacity) {
        int from = first;
        List<Transfer> transfers =
            engine
                .workers()
                .map(
                    Math.min(capacity, jobs.size() - from),
                    i -> Transfer.of(period.steps().get(from + i), period, engine.model()));
        collapse.cuts(
            transfers,
            (i, grids) ->
                sink.accept(
                    jobs.get(from + i).index(),
                    engine.slice(jobs.get(from + i), grids, period, from + i)));
      }
    }
  }

  /** Cuts with the scan's own spacing, by convolution. */
  record Convolved(StripSum sum, List<Job> jobs) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      sum.run(jobs, engine, sink);
    }
  }

  /** Listed points on one line, which share a period. */
  record Line(Period period, List<Job> jobs) implements Pass {
    /** Each thread makes the rows anew for this many ranges, which bounds the memory. */
    private static final int RANGES = 64;

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      engine
          .workers()
          .forChunks(
              jobs.size(),
              RANGES,
              (from, to) -> {
                List<Transfer> transfers =
                    engine
                        .workers()
                        .map(
                            to - from,
                            i -> Transfer.of(period.steps().get(from + i), period, engine.model()));
                List<Grid> fields =
                    LineSum.fields(
                        engine.model(),
                        period,
                        jobs.subList(from, to),
                        transfers,
                        engine.workers());
                for (int i = from; i < to; i++) {
                  Job job = jobs.get(i);
                  sink.accept(
                      job.index(), engine.slice(job, List.of(fields.get(i - from)), period, i));
                }
              });
    }
  }

  /** Planes or listed points that share a period, from the whole spectrum. */
  record Whole(Period period, List<Job> jobs) implements Pass {
    /** Past this many points or rows, threads share one plane, so that only one is in memory. */
    private static final double LARGE_PLANE = 2e5;

    private static final int MANY_ROWS = 500;

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      PlaneSum sum = new PlaneSum(engine.model(), period, engine.workers());
      Workers outer =
          jobs.get(0).size() > LARGE_PLANE || period.rows() > MANY_ROWS
              ? Workers.SERIAL
              : engine.workers();
      outer.forEach(
          jobs.size(),
          i -> {
            Job job = jobs.get(i);
            Transfer transfer = Transfer.of(period.steps().get(i), period, engine.model());
            Grid field =
                job.sheets().isEmpty()
                    ? sum.points(transfer, job.x(), job.y())
                    : sum.plane(transfer, job.sheets().get(0).x(), job.sheets().get(0).y());
            sink.accept(job.index(), engine.slice(job, List.of(field), period, i));
          });
    }
  }

  /** One job, from the patch of the spectrum that travels there. */
  record Local(LocalSum sum, Job job) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      double error = engine.model().allowed(job.z() - engine.model().spectrum.plane());
      sink.accept(job.index(), engine.slice(job, sum.fields(job, engine.workers()), error, 0));
    }
  }

  /** Small jobs, from the samples themselves. */
  record Direct(Grid samples, List<Job> jobs) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      engine
          .workers()
          .forEach(
              jobs.size(),
              i -> {
                Job job = jobs.get(i);
                double error = engine.model().allowed(job.z() - engine.model().spectrum.plane());
                sink.accept(
                    job.index(),
                    engine.slice(
                        job,
                        List.of(DirectSum.field(engine.model(), samples, job, engine.workers())),
                        error,
                        0));
              });
    }
  }

  /** One job between a close scan and its antenna, with the evanescent waves restored. */
  record Restored(Evanescent waves, Job job) implements Pass {
    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      Evanescent.Restored plane = waves.at(job.z());
      double lost = plane.error() / plane.spectrum().samples().orElseThrow().peak();
      new Propagator(
              plane.spectrum(),
              engine.model().components,
              engine.settings().withWindow(Window.SMOOTH, 0),
              0,
              null,
              false)
          .compute(
              List.of(job.from(plane.spectrum().footprint())),
              (index, slice) ->
                  sink.accept(
                      index,
                      new Slice(
                          job.z(),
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
              engine.model().tolerance);
      for (RadialSum sum : sums) {
        sink.accept(
            sum.job().index(),
            engine.slice(
                sum.job(),
                sum.fields(bessel, engine.workers()),
                engine.model().allowed(sum.job().z()),
                0));
      }
    }
  }
}

package org.nearzone.propagation;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.Text;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Source;

/** Predicts a source's field on cuts, on planes and at listed points. */
public final class Propagator {
  /** A band's ranges may differ this much in the period that they need. */
  private static final double BAND_RATIO = 1.45;

  private final Source source;
  private final Settings settings;
  private final Planner planner;
  private final Workers workers;
  private final int components;

  private final LongAdder points = new LongAdder();

  /** Takes each range's result with its index. It is called from several threads, in any order. */
  public interface Sink {
    /** Takes the result for one range. */
    void accept(int index, Slice slice);
  }

  /**
   * Fields at listed points.
   *
   * @param values for each component, re, im pairs in the order of the points
   * @param errorDb each point's error estimate, in dB from the peak field at its range
   */
  public record AtPoints(Grid values, double[] errorDb) {}

  /** A propagator for a source. */
  public Propagator(Source source, Settings settings) {
    this.source = source;
    this.settings = settings;
    planner = new Planner(source.spectrum(), settings.toleranceDb());
    workers = new Workers(settings.threads());
    components = source.spectrum().components() == 1 ? 1 : settings.magnetic() ? 6 : 3;
  }

  /** How many spectrum points the collapse has visited so far. */
  public long pointsVisited() {
    return points.sum();
  }

  /** The two cuts at each range, handed over as they are finished. */
  public void cuts(Cuts cuts, double[] ranges, Sink sink) {
    Job both =
        Job.of(
            source.spectrum().footprint(),
            List.of(
                new Sheet(cuts.x(), Axis.point(cuts.throughY()), 0),
                new Sheet(Axis.point(cuts.throughX()), cuts.y(), 0)));
    List<Stretch> stretches =
        settings.window() == Window.SMOOTH && settings.size() == 0
            ? Stretch.find(ranges, source.spectrum().plane(), both.reach().radial(), planner)
            : List.of();
    if (16.0 * components * both.size() * Stretch.NODES * stretches.size()
        > Math.min(2e8, 0.2 * Limits.freeMemory())) {
      stretches = List.of();
    }
    cuts(both, cuts, ranges, stretches, sink);
  }

  /**
   * Computes the ranges outside the stretches and the stretches' nodes, and interpolates the rest.
   */
  private void cuts(Job both, Cuts cuts, double[] ranges, List<Stretch> stretches, Sink sink) {
    List<Job> jobs = new ArrayList<>();
    // For each job, the index of its range, or the complement of the index of its node.
    int[] places = new int[ranges.length];
    for (int r = 0, s = 0; r < ranges.length; ) {
      boolean starts = s < stretches.size() && stretches.get(s).from() == r;
      for (int n = 0; n < (starts ? Stretch.NODES : 1); n++) {
        places[jobs.size()] = starts ? ~(s * Stretch.NODES + n) : r;
        jobs.add(both.at(starts ? stretches.get(s).nodes()[n] : ranges[r]));
      }
      r = starts ? stretches.get(s++).to() : r + 1;
    }
    Slice[] nodes = new Slice[stretches.size() * Stretch.NODES];
    run(
        jobs,
        cuts,
        (j, slice) -> {
          if (places[j] >= 0) {
            sink.accept(places[j], slice);
          } else {
            stretches.get(~places[j] / Stretch.NODES).demodulate(slice);
            nodes[~places[j]] = slice;
          }
        });
    for (int s = 0; s < stretches.size(); s++) {
      Stretch stretch = stretches.get(s);
      int first = s * Stretch.NODES;
      workers.forChunks(
          stretch.to() - stretch.from(),
          16,
          (from, to) -> {
            for (int r = stretch.from() + from; r < stretch.from() + to; r++) {
              sink.accept(r, stretch.at(ranges[r], nodes, first, planner.tolerance));
            }
          });
    }
  }

  /** The two cuts at each range. */
  public List<Slice> cuts(Cuts cuts, double... ranges) {
    Slice[] slices = new Slice[ranges.length];
    cuts(cuts, ranges, (i, slice) -> slices[i] = slice);
    return List.of(slices);
  }

  /** Whole planes, handed over as they are finished. */
  public void planes(List<Sheet> sheets, Sink sink) {
    run(
        sheets.stream()
            .map(sheet -> Job.of(source.spectrum().footprint(), List.of(sheet)))
            .toList(),
        null,
        sink);
  }

  /** One whole plane. */
  public Grid plane(Axis x, Axis y, double z) {
    Grid[] result = new Grid[1];
    planes(List.of(new Sheet(x, y, z)), (i, slice) -> result[0] = slice.first());
    return result[0];
  }

  /** The field at listed points. */
  public AtPoints points(Points wanted) {
    SortedMap<Double, List<Integer>> byRange = new TreeMap<>();
    for (int p = 0; p < wanted.size(); p++) {
      byRange.computeIfAbsent(wanted.z()[p], z -> new ArrayList<>()).add(p);
    }
    List<Job> jobs = new ArrayList<>();
    List<List<Integer>> members = new ArrayList<>();
    byRange.forEach(
        (z, all) -> {
          all.sort(Comparator.comparingDouble(p -> wanted.x()[p]));
          for (int from = 0; from < all.size(); from += 2048) {
            List<Integer> some = all.subList(from, Math.min(all.size(), from + 2048));
            double[] x = some.stream().mapToDouble(p -> wanted.x()[p]).toArray();
            double[] y = some.stream().mapToDouble(p -> wanted.y()[p]).toArray();
            jobs.add(
                new Job(
                    z,
                    List.of(),
                    x,
                    y,
                    Reach.of(source.spectrum().footprint(), Interval.of(x), Interval.of(y))));
            members.add(some);
          }
        });
    AtPoints out =
        new AtPoints(
            Grid.zeros(new Axis(0, 1, wanted.size()), Axis.point(0), components),
            new double[wanted.size()]);
    run(
        jobs,
        null,
        (j, slice) -> {
          for (int i = 0; i < members.get(j).size(); i++) {
            int p = members.get(j).get(i);
            out.errorDb()[p] = slice.errorDb();
            for (int c = 0; c < components; c++) {
              System.arraycopy(
                  slice.first().values()[c], 2 * i, out.values().values()[c], 2 * p, 2);
            }
          }
        });
    return out;
  }

  private void run(List<Job> jobs, @Nullable Cuts cuts, Sink sink) {
    for (Job job : jobs) {
      if (!(job.z() >= 0
          && job.z() <= 1e8 * source.wavelength()
          && job.reach().axial() <= 1e8 * source.wavelength())) {
        throw new InputException(
            "The range "
                + Text.length(job.z())
                + " cannot be predicted: z counts from the aperture, so it must be zero or more,"
                + " and every point must lie within 1e8 wavelengths. Check --z and --span.");
      }
    }
    if (settings.window() == Window.SMOOTH) {
      compute(jobs, cuts, sink);
      return;
    }
    // The other windows have no error model, so their error is measured against the smooth one.
    Propagator reference = new Propagator(source, settings.withWindow(Window.SMOOTH, 0));
    Slice[] truth = new Slice[jobs.size()];
    Limits.requireMemory(
        16 * components * jobs.stream().mapToDouble(Job::size).sum(),
        "The error estimate for this window");
    reference.compute(jobs, cuts, (i, slice) -> truth[i] = slice);
    compute(jobs, cuts, (i, slice) -> sink.accept(i, measured(slice, truth[i])));
  }

  private Slice measured(Slice slice, Slice truth) {
    double worst = 0;
    for (int g = 0; g < slice.grids().size(); g++) {
      Grid difference = slice.grids().get(g).scaled(Math.min(3, components), 1);
      for (int c = 0; c < difference.components(); c++) {
        for (int i = 0; i < difference.values()[c].length; i++) {
          difference.values()[c][i] -= truth.grids().get(g).values()[c][i];
        }
      }
      worst = Math.max(worst, difference.peak());
    }
    double error =
        Physics.ratio(
            planner.inDecibels(worst, peak(truth.grids()), slice.z() - source.spectrum().plane()));
    return new Slice(
        slice.z(), slice.grids(), Physics.db(error + Physics.ratio(truth.errorDb())), slice.size());
  }

  private static double peak(List<Grid> grids) {
    double peak = 0;
    for (Grid grid : grids) {
      peak = Math.max(peak, grid.peak());
    }
    return peak;
  }

  private double unit() {
    Footprint footprint = source.spectrum().footprint();
    return footprint.sampled() ? footprint.stepX() : source.wavelength() / 2;
  }

  private Step step(Job job) {
    double height = job.z() - source.spectrum().plane();
    if (settings.size() == 0 && settings.window() == Window.SMOOTH) {
      return planner.step(height, job.reach());
    }
    double period =
        settings.size() > 0
            ? settings.size() * unit()
            : Math.max(planner.step(height, job.reach()).period(), 4 * job.reach().axial());
    double least =
        settings.window() == Window.SMOOTH
            ? job.reach().axial() + job.reach().diamond()
            : source.spectrum().footprint().width();
    if (period < least * (1 - 1e-9) + (settings.window() == Window.SMOOTH ? unit() : 0)) {
      throw new InputException(
          fmt(
              "--size %d is too small for this scan and span: the result would alias. Leave --size"
                  + " out, or give at least %.0f.",
              settings.size(), Math.ceil(planner.step(height, job.reach()).period() / unit())));
    }
    double diameter =
        source.setup().diameter() > 0 ? source.setup().diameter() : 2 * source.validity().halfX();
    return planner.step(height, job.reach(), period, settings.window(), diameter);
  }

  private void compute(List<Job> jobs, @Nullable Cuts cuts, Sink sink) {
    Map<Integer, LocalSum> local = new TreeMap<>();
    List<List<Integer>> members = new ArrayList<>();
    List<List<Step>> steps = new ArrayList<>();
    double shortest = 0;
    double longest = 0;
    int sort = -1;
    for (int j = 0; j < jobs.size(); j++) {
      Job job = jobs.get(j);
      Step step = step(job);
      double cost = planner.cost(step) * (cuts == null ? 20 : 1);
      if (cost > 2e6 && settings.size() == 0 && settings.window() == Window.SMOOTH) {
        Optional<LocalSum> sum = LocalSum.at(planner, components, step.height(), job.reach());
        if (sum.isPresent() && job.cost(sum.get()) < Math.min(cost, 3e11)) {
          local.put(j, sum.get());
          continue;
        }
      }
      shortest = Math.min(shortest, step.period());
      longest = Math.max(longest, step.period());
      // The kernel's ranges are the dearest, so a large job keeps them at their own small size.
      int own =
          (planner.isBandLimited(step) ? 1 : 0)
              + (step.kind() == Step.Kind.KERNEL && cost > 1e5 ? 2 : 0);
      if (longest > BAND_RATIO * shortest || own != sort) {
        sort = own;
        members.add(new ArrayList<>());
        steps.add(new ArrayList<>());
        shortest = step.period();
        longest = shortest;
      }
      members.get(members.size() - 1).add(j);
      steps.get(steps.size() - 1).add(step);
    }
    List<Band> bands = new ArrayList<>();
    for (List<Step> some : steps) {
      bands.add(Band.of(planner, some, settings.size(), unit()));
    }
    for (int b = 0; b < bands.size(); b++) {
      compute(bands.get(b), members.get(b), jobs, cuts, sink);
    }
    local.forEach(
        (j, sum) -> {
          Job job = jobs.get(j);
          double height = job.z() - source.spectrum().plane();
          List<Grid> grids = job.by(sum, components, workers);
          sink.accept(
              j,
              new Slice(
                  job.z(),
                  grids,
                  planner.inDecibels(planner.allowed(height), peak(grids), height),
                  0));
        });
  }

  private void compute(
      Band band, List<Integer> members, List<Job> jobs, @Nullable Cuts cuts, Sink sink) {
    BiConsumer<Integer, List<Grid>> finish =
        (i, grids) -> {
          Step step = band.steps().get(i);
          double error =
              planner.inDecibels(
                  step.error() + planner.edgeError(step, band.period()),
                  peak(grids),
                  step.height());
          sink.accept(
              members.get(i), new Slice(jobs.get(members.get(i)).z(), grids, error, band.size()));
        };
    if (cuts != null) {
      Collapse collapse = new Collapse(planner, band, cuts, components, workers, points);
      int capacity = collapse.capacity();
      for (int first = 0; first < members.size(); first += capacity) {
        int from = first;
        List<Transfer> transfers =
            workers.map(
                Math.min(capacity, members.size() - from),
                i -> Transfer.of(band.steps().get(from + i), band, planner));
        collapse.cuts(transfers, (i, grids) -> finish.accept(from + i, grids));
      }
      return;
    }
    PlaneSum sum = new PlaneSum(planner, band, components, workers);
    Workers outer =
        jobs.get(members.get(0)).size() > 2e5 || band.rows() > 500 ? Workers.SERIAL : workers;
    outer.forEach(
        members.size(),
        i ->
            finish.accept(
                i,
                jobs.get(members.get(i)).by(sum, Transfer.of(band.steps().get(i), band, planner))));
  }
}

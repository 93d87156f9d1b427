package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Points;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.alternative.RangeInterpolator;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Evanescent;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/**
 * Predicts a source's field on cuts, on planes and at listed points.
 *
 * <p>Each range is computed to the tolerance of the settings, by the plane-wave spectrum: zero-fill
 * and FFT, the diamond window and, for cuts, the one-dimensional collapse. Ranges count from the
 * aperture, and may lie nearer than the scan. Threads may share a propagator.
 *
 * <pre>{@code
 * Propagator propagator = new Propagator(source, Settings.DEFAULT);
 * List<Slice> cuts = propagator.cuts(Cuts.of(source), 0.5, 1.0);
 * Grid plane = propagator.plane(source.x(), source.y(), 1.0);
 * }</pre>
 */
public final class Propagator implements FieldSum {

  /** Listed points at one range are computed this many at a time, which bounds the memory. */
  private static final int LISTED = 2048;

  /** No point may lie further out than this many wavelengths, where phases lose their digits. */
  private static final double FURTHEST = 1e8;

  private final Spectrum spectrum;
  private final Planner planner;
  private final Engine engine;
  private final Workers workers;
  private final int components;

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
   * @param summations the sum that made each point
   */
  public record AtPoints(Grid values, double[] errorDb, Summation[] summations) {
    /**
     * Fields whose sums are not recorded.
     *
     * @param values re, im pairs for each component
     * @param errorDb each point's error estimate, dB
     */
    public AtPoints(Grid values, double[] errorDb) {
      this(
          values,
          errorDb,
          Collections.nCopies(errorDb.length, Summation.UNRECORDED).toArray(new Summation[0]));
    }
  }

  /**
   * A propagator for a source.
   *
   * @param source the antenna at one frequency
   * @param settings the tolerance, the window and the threads
   */
  public Propagator(Source source, Settings settings) {
    this(
        source,
        settings.magnetic() && source.stored() == Components.VECTOR
            ? Components.MAGNETIC
            : source.stored(),
        settings,
        false);
  }

  private Propagator(Source source, Components components, Settings settings, boolean rough) {
    this(
        source.spectrum(),
        components,
        settings,
        source.setup().diameter() > 0 ? source.setup().diameter() : 2 * source.validity().halfX(),
        source.origin() instanceof Source.Origin.Scanned scanned
                && scanned.fit() == null
                && Evanescent.isClose(scanned.scan())
            ? new Evanescent(scanned.scan().with(source.spectrum().samples().orElseThrow()))
            : null,
        rough);
  }

  Propagator(
      Spectrum spectrum,
      Components components,
      Settings settings,
      double diameter,
      @Nullable Evanescent close,
      boolean rough) {
    this.spectrum = spectrum;
    this.components = components.count();
    workers = new Workers(settings.threads());
    engine =
        new Engine(
            new WindowDesign(spectrum, components, settings.toleranceDb()),
            settings,
            workers,
            new LongAdder());
    planner = new Planner(engine.design(), settings, diameter, close, rough);
  }

  /**
   * Internal: a propagator of some of a source's components.
   *
   * @hidden
   */
  public static Propagator of(Source source, Components components, Settings settings) {
    return new Propagator(source, components, settings, false);
  }

  /**
   * Internal: a propagator for fits. It meets the tolerance but for the waves at the sampling
   * limit, which may err by a small part of themselves. They are the scan's own noise or aliasing.
   *
   * @param nearest the least range that matters; waves are restored only if it is well short of the
   *     scan
   * @hidden
   */
  public static Propagator rough(Source source, Settings settings, double nearest) {
    return nearest < source.spectrum().plane() - source.wavelength() / 8
        ? new Propagator(source, source.stored(), settings, true)
        : new Propagator(source.spectrum(), source.stored(), settings, 0, null, true);
  }

  /**
   * Internal: the same for some of a source's components, as a hazard search needs.
   *
   * @hidden
   */
  public static Propagator rough(Source source, Components components, Settings settings) {
    return new Propagator(source, components, settings, true);
  }

  /**
   * Internal: the same for a field of errors, whose size is all that matters.
   *
   * @hidden
   */
  public static Propagator rough(Spectrum errors, Settings settings) {
    return ofBare(errors, settings, true);
  }

  /**
   * Internal: a propagator of a bare spectrum, which restores no evanescent waves.
   *
   * @hidden
   */
  public static Propagator of(Spectrum spectrum, Settings settings) {
    return ofBare(spectrum, settings, false);
  }

  private static Propagator ofBare(Spectrum spectrum, Settings settings, boolean rough) {
    Components all = spectrum.components() == 1 ? Components.SCALAR : Components.VECTOR;
    return new Propagator(spectrum, all, settings, 0, null, rough);
  }

  /** {@return how many spectrum points the collapse has visited so far} */
  @Override
  public long pointsVisited() {
    return engine.visited().sum();
  }

  /**
   * The two cuts at each range, handed over as they are finished.
   *
   * @param cuts where they lie
   * @param ranges m, zero or more; closely spaced ones are quickest in increasing order
   * @param sink takes each result with the index of its range
   * @throws InputException if a range is negative, or the work is past the size limit
   */
  @Override
  public void cuts(Cuts cuts, double[] ranges, Sink sink) {
    RangeRequest both = request(cuts);
    if (engine.settings().allowsAlternatives()) {
      RangeInterpolator.cuts(both, ranges, engine, this::run, sink);
    } else {
      run(IntStream.range(0, ranges.length).mapToObj(r -> both.at(r, ranges[r])).toList(), sink);
    }
  }

  /**
   * The two cuts at each range.
   *
   * @param cuts where they lie
   * @param ranges m, zero or more
   * @return a slice for each range, in the same order
   * @throws InputException if a range is negative, or the work is past the size limit
   */
  public List<Slice> cuts(Cuts cuts, double... ranges) {
    Slice[] slices = new Slice[ranges.length];
    cuts(cuts, ranges, (i, slice) -> slices[i] = slice);
    return List.of(slices);
  }

  /**
   * Whole planes, handed over as they are finished.
   *
   * @param sheets the grids and their ranges
   * @param sink takes each result with the index of its sheet
   */
  @Override
  public void planes(List<Sheet> sheets, Sink sink) {
    run(
        IntStream.range(0, sheets.size())
            .mapToObj(i -> RangeRequest.of(i, spectrum.footprint(), sheets.get(i)))
            .toList(),
        sink);
  }

  /**
   * One whole plane.
   *
   * @param x the columns, m
   * @param y the rows, m
   * @param z the range from the aperture, m
   * @return peak phasors, in V/m if the source is absolute
   */
  public Grid plane(Axis x, Axis y, double z) {
    Grid[] result = new Grid[1];
    planes(List.of(new Sheet(x, y, z)), (i, slice) -> result[0] = slice.first());
    return result[0];
  }

  /**
   * The field at listed points.
   *
   * @param wanted the points, with z zero or more
   * @return their fields in the same order, with an error estimate for each
   */
  @Override
  public AtPoints points(Points wanted) {
    List<List<Integer>> members = batches(wanted);
    List<RangeRequest> requests = new ArrayList<>();
    for (List<Integer> some : members) {
      double[] x = some.stream().mapToDouble(p -> wanted.x()[p]).toArray();
      double[] y = some.stream().mapToDouble(p -> wanted.y()[p]).toArray();
      Reach reach = Reach.of(spectrum.footprint(), Interval.of(x), Interval.of(y));
      requests.add(
          new RangeRequest(requests.size(), wanted.z()[some.get(0)], List.of(), x, y, reach));
    }
    AtPoints out =
        new AtPoints(
            Grid.zeros(new Axis(0, 1, wanted.size()), Axis.point(0), components),
            new double[wanted.size()]);
    run(
        requests,
        (j, slice) -> {
          for (int i = 0; i < members.get(j).size(); i++) {
            int p = members.get(j).get(i);
            out.errorDb()[p] = slice.errorDb();
            out.summations()[p] = slice.summation();
            for (int c = 0; c < components; c++) {
              System.arraycopy(
                  slice.first().values()[c], 2 * i, out.values().values()[c], 2 * p, 2);
            }
          }
        });
    return out;
  }

  private RangeRequest request(Cuts cuts) {
    return RangeRequest.of(0, spectrum.footprint(), cuts.at(0).toArray(new Sheet[0]));
  }

  /**
   * Internal: the window that the spectrum takes for two cuts at a range.
   *
   * @hidden
   */
  public WindowOutline window(Cuts cuts, double z) {
    RangeRequest request = request(cuts).at(0, z);
    requireReachable(List.of(request));
    return new WindowOutline(planner.window(request), request.reach());
  }

  /** The points' indices, in batches that each lie at one range and close together in x. */
  private static List<List<Integer>> batches(Points wanted) {
    SortedMap<Double, List<Integer>> byRange = new TreeMap<>();
    for (int p = 0; p < wanted.size(); p++) {
      byRange.computeIfAbsent(wanted.z()[p], z -> new ArrayList<>()).add(p);
    }
    List<List<Integer>> batches = new ArrayList<>();
    for (List<Integer> all : byRange.values()) {
      all.sort(Comparator.comparingDouble(p -> wanted.x()[p]));
      for (int from = 0; from < all.size(); from += LISTED) {
        batches.add(all.subList(from, Math.min(all.size(), from + LISTED)));
      }
    }
    return batches;
  }

  private void requireReachable(List<RangeRequest> requests) {
    double furthest = FURTHEST * 2 * Math.PI / spectrum.k();
    for (RangeRequest request : requests) {
      if (!(request.z() >= 0 && request.z() <= furthest && request.reach().axial() <= furthest)) {
        throw new InputException(
            "The range "
                + Text.length(request.z())
                + " cannot be predicted: z counts from the aperture, so it must be zero or more,"
                + " and every point must lie within 1e8 wavelengths. Check ‹z› and ‹span›.");
      }
    }
  }

  private void run(List<RangeRequest> requests, Sink sink) {
    requireReachable(requests);
    if (engine.settings().window() == Window.SMOOTH) {
      compute(requests, sink);
      return;
    }
    // The other windows have no error model, so their error is measured against the smooth one.
    Slice[] truth = new Slice[requests.size()];
    SizeLimits.requireMemory(
        16 * components * requests.stream().mapToDouble(RangeRequest::size).sum(),
        "The error estimate for this window");
    new Propagator(
            spectrum,
            engine.design().components,
            engine.settings().withWindow(Window.SMOOTH, 0),
            0,
            planner.close,
            false)
        .compute(requests, (i, slice) -> truth[i] = slice);
    compute(requests, (i, slice) -> sink.accept(i, measured(requests.get(i), slice, truth[i])));
  }

  private Slice measured(RangeRequest request, Slice slice, Slice truth) {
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
    double error = Physics.ratio(engine.errorDb(request, truth.grids(), worst));
    return slice.withErrorDb(Physics.db(error + Physics.ratio(truth.errorDb())));
  }

  void compute(List<RangeRequest> requests, Sink sink) {
    for (Pass pass : planner.plan(requests)) {
      pass.run(engine, sink);
    }
  }
}

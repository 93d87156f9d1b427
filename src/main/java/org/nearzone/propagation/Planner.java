package org.nearzone.propagation;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Evanescent;
import org.nearzone.spectrum.Footprint;

/** Chooses the cheapest way to compute each job. Costs count points of the collapse. */
final class Planner {
  /**
   * Ranges share a period if their own differ by less, which at most doubles the points visited.
   */
  private static final double PERIOD_RATIO = 1.45;

  /** A plane needs the unfolded spectrum and a transform of every row: about this many cuts. */
  private static final double PLANE_COST = 20;

  /** One sample's wave at one point of a direct sum takes about as long as this many points. */
  private static final double DIRECT_COST = 1.5;

  /**
   * A model's spectrum is interpolated at each point of the collapse, which makes it this much
   * dearer.
   */
  private static final double MODEL_COST = 4;

  /** One point of an FFT takes about as long as this many points. */
  private static final double FFT_COST = 2;

  /** Tabulating a kernel and setting up transforms take a millisecond, or this many points. */
  private static final double SETUP_COST = 3e5;

  /** Work under this takes milliseconds, so no other sum is tried for it. */
  private static final double SMALL_WORK = 2e6;

  /** Work past this would take hours, so it goes to the period's size limit and is refused. */
  private static final double HOPELESS_WORK = 3e11;

  /** A kernel dearer than this keeps its own small period, and does not share a diamond's. */
  private static final double DEAR_KERNEL = 1e5;

  private final WindowDesign design;
  private final Settings settings;
  private final double diameter;
  private final boolean rough;
  final @Nullable Evanescent close;

  /** Neighbouring jobs that can share a period. */
  private static final class Group {
    final List<RangeRequest> requests = new ArrayList<>();
    final List<RangeWindow> steps = new ArrayList<>();
    final boolean cutOff;
    final boolean dear;
    double shortest = Double.POSITIVE_INFINITY;
    double longest;

    Group(boolean cutOff, boolean dear) {
      this.cutOff = cutOff;
      this.dear = dear;
    }

    boolean takes(RangeWindow step) {
      return Math.max(longest, step.period()) <= PERIOD_RATIO * Math.min(shortest, step.period());
    }

    void add(RangeRequest request, RangeWindow step) {
      requests.add(request);
      steps.add(step);
      shortest = Math.min(shortest, step.period());
      longest = Math.max(longest, step.period());
    }
  }

  Planner(
      WindowDesign design,
      Settings settings,
      double diameter,
      @Nullable Evanescent close,
      boolean rough) {
    this.rough = rough;
    this.design = design;
    this.settings = settings;
    this.diameter = diameter;
    this.close = close;
  }

  /** Whether the user left the window and the FFT length to the plan. */
  boolean isFree() {
    return settings.size() == 0 && settings.window() == Window.SMOOTH;
  }

  List<Pass> plan(List<RangeRequest> requests) {
    List<Pass> passes = new ArrayList<>();
    List<RangeRequest> direct = new ArrayList<>();
    List<Group> groups = new ArrayList<>();
    List<RadialSum> round = new ArrayList<>();
    for (RangeRequest request : requests) {
      RangeWindow step = step(request);
      double cost = design.cost(step) * (request.isCuts() ? 1 : PLANE_COST);
      Optional<LocalSum> local =
          isFree() && cost > SMALL_WORK
              ? LocalSum.at(design, step.height(), request.reach())
              : Optional.empty();
      double localCost = local.isPresent() ? local.get().cost(request) : Double.POSITIVE_INFINITY;
      Optional<RadialSum> radial =
          isFree() && cost > SMALL_WORK / MODEL_COST
              ? RadialSum.of(design, request, step)
              : Optional.empty();
      if (close != null && step.height() < -1e-9 / design.k && close.isPresent()) {
        passes.add(new Pass.Restored(close, request));
      } else if (radial.isPresent()
          && radial.get().cost()
              < Math.min(Math.min(MODEL_COST * cost, localCost), HOPELESS_WORK)) {
        round.add(radial.get());
      } else if (directCost(request, step)
          < Math.min(Math.min(cost, localCost) + SETUP_COST, HOPELESS_WORK)) {
        direct.add(request);
      } else if (localCost < Math.min(cost, HOPELESS_WORK)) {
        passes.add(new Pass.Local(local.orElseThrow(), request));
      } else {
        group(groups, step, step.kind() == RangeWindow.Kind.KERNEL && cost > DEAR_KERNEL)
            .add(request, step);
      }
    }
    Optional<StripSum> strips =
        isFree() && !groups.isEmpty()
            ? StripSum.of(design, groups.get(0).requests.get(0))
            : Optional.empty();
    List<RangeRequest> convolved = new ArrayList<>();
    for (Group group : groups) {
      if (strips.isPresent() && isCheaper(strips.get(), group)) {
        convolved.addAll(group.requests);
        continue;
      }
      FftGroup period = FftGroup.of(design, group.steps, settings.size(), unit(), !rough);
      passes.add(
          group.requests.get(0).isCuts()
              ? new Pass.Collapsed(period, group.requests)
              : LineSum.axis(group.requests) >= 0
                  ? new Pass.Line(period, group.requests)
                  : new Pass.Whole(period, group.requests));
    }
    if (!convolved.isEmpty()) {
      passes.add(new Pass.Convolved(strips.orElseThrow(), convolved));
    }
    if (!round.isEmpty()) {
      passes.add(new Pass.Radial(round));
    }
    if (!direct.isEmpty()) {
      passes.add(new Pass.Direct(design.spectrum.samples().orElseThrow(), direct));
    }
    return passes;
  }

  /** Whether a convolution is cheaper than a group's collapse with the transforms of its rows. */
  private boolean isCheaper(StripSum strips, Group group) {
    double own = 0;
    double collapse = 0;
    double limit = 0;
    for (int i = 0; i < group.requests.size(); i++) {
      own += strips.cost(group.requests.get(i), settings.threads());
      collapse += design.cost(group.steps.get(i));
      limit = Math.max(limit, group.steps.get(i).limit());
    }
    double rows =
        limit * group.longest / (2 * Math.PI) + design.spectrum.footprint().width() / unit();
    collapse += FFT_COST * 2 * rows * group.longest / unit();
    return collapse > SMALL_WORK && own < Math.min(collapse, HOPELESS_WORK);
  }

  private double directCost(RangeRequest request, RangeWindow step) {
    boolean possible =
        isFree()
            && !request.isCuts()
            && design.components != Components.MAGNETIC
            && design.isDirectSum(step.height());
    return possible
        ? DIRECT_COST * request.size() * design.spectrum.samples().orElseThrow().size()
        : Double.POSITIVE_INFINITY;
  }

  private Group group(List<Group> groups, RangeWindow step, boolean dear) {
    Group last = groups.isEmpty() ? null : groups.get(groups.size() - 1);
    if (last == null
        || last.cutOff != design.isCutOff(step)
        || last.dear != dear
        || !last.takes(step)) {
      last = new Group(design.isCutOff(step), dear);
      groups.add(last);
    }
    return last;
  }

  /** The length that an FFT size counts in. */
  private double unit() {
    Footprint footprint = design.spectrum.footprint();
    return footprint.sampled() ? footprint.stepX() : Math.PI / design.k;
  }

  private RangeWindow step(RangeRequest request) {
    double height = request.z() - design.spectrum.plane();
    RangeWindow best = design.step(height, request.reach());
    if (isFree()) {
      return best;
    }
    double period =
        settings.size() > 0
            ? settings.size() * unit()
            : Math.max(best.period(), 4 * request.reach().axial());
    boolean smooth = settings.window() == Window.SMOOTH;
    double least =
        smooth
            ? request.reach().axial() + request.reach().diamond()
            : design.spectrum.footprint().width();
    if (period < least * (1 - 1e-9) + (smooth ? unit() : 0)) {
      throw new InputException(
          fmt(
              "‹size› %d is too small for this scan and span: the result would alias. Leave ‹size›"
                  + " out, or give at least %.0f.",
              settings.size(), Math.ceil(best.period() / unit())));
    }
    return design.step(height, request.reach(), period, settings.window(), diameter);
  }
}

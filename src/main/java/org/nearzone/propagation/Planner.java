package org.nearzone.propagation;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.propagation.alternative.Alternative;
import org.nearzone.propagation.alternative.StripSum;
import org.nearzone.spectrum.Evanescent;

/**
 * Decides how each range is computed. The main method is the windowed spectrum. An {@link
 * Alternative} takes a range only if the settings allow it, and it states a lower cost. Costs count
 * points of the collapse, which take a few nanoseconds each.
 */
final class Planner {
  /**
   * A model's spectrum is interpolated at each point of the collapse, which makes it this much
   * dearer.
   */
  private static final double MODEL_COST = 4;

  /** Work past this would take hours, so it goes to the spectrum's size limit and is refused. */
  private static final double HOPELESS_WORK = 3e11;

  /**
   * Without the smooth window, a period this many times the reach keeps the nearest copies off the
   * points.
   */
  private static final double UNWINDOWED_PERIOD = 4;

  /** A stated period may fall short of the least one by this share, which is rounding. */
  private static final double ROUNDING = 1e-9;

  /**
   * Cuts are tried in single precision from this much work on. With less it saves less than
   * compiling its loops takes, and any weak cuts would be done twice.
   */
  private static final double WORTH_SINGLE = 4e7;

  private final WindowDesign design;
  private final Settings settings;
  private final double diameter;
  private final boolean rough;

  /** The evanescent waves of a scan that is close enough to its antenna to hold them. */
  final @Nullable Evanescent close;

  Planner(
      WindowDesign design,
      Settings settings,
      double diameter,
      @Nullable Evanescent close,
      boolean rough) {
    this.design = design;
    this.settings = settings;
    this.diameter = diameter;
    this.close = close;
    this.rough = rough;
  }

  /** The passes that together compute some requests. */
  List<Pass> plan(List<RangeRequest> requests) {
    List<Alternative> alternatives =
        settings.allowsAlternatives() ? Alternative.forEachRange(design) : List.of();
    List<Pass> passes = new ArrayList<>();
    List<RangeGroup> groups = new ArrayList<>();
    for (RangeRequest request : requests) {
      RangeWindow window = window(request);
      Alternative cheaper = cheapest(alternatives, request, window);
      if (close != null && window.height() < -ROUNDING / design.k && close.isPresent()) {
        passes.add(new EvanescentPass(close, request));
      } else if (cheaper != null) {
        cheaper.take(request, window);
      } else if (groups.isEmpty() || !groups.get(groups.size() - 1).accept(request, window)) {
        groups.add(new RangeGroup(design));
        groups.get(groups.size() - 1).accept(request, window);
      }
    }
    passes.addAll(passes(groups));
    passes.addAll(alternatives);
    return passes;
  }

  /**
   * The cheapest alternative for a request, or null if none is cheaper than the windowed spectrum.
   */
  private @Nullable Alternative cheapest(
      List<Alternative> alternatives, RangeRequest request, RangeWindow window) {
    double spectrumCost =
        design.cost(window, request) * (design.spectrum.footprint().sampled() ? 1 : MODEL_COST);
    double least = Math.min(spectrumCost + Alternative.SETUP_COST, HOPELESS_WORK);
    Alternative cheapest = null;
    for (Alternative alternative : alternatives) {
      double cost = alternative.cost(request, window, spectrumCost);
      if (cost < least) {
        least = cost;
        cheapest = alternative;
      }
    }
    return cheapest;
  }

  /** A pass for each group. Where a convolution is cheaper for a whole group, that takes it. */
  private List<Pass> passes(List<RangeGroup> groups) {
    StripSum strips =
        settings.allowsAlternatives() && !groups.isEmpty()
            ? StripSum.of(design, groups.get(0).requests.get(0)).orElse(null)
            : null;
    List<RangeGroup> left = new ArrayList<>();
    double work = 0;
    for (RangeGroup group : groups) {
      if (strips != null && isCheaper(strips, group)) {
        strips.take(group.requests);
      } else {
        left.add(group);
        work += group.collapseCost();
      }
    }
    List<Pass> passes = new ArrayList<>();
    for (RangeGroup group : left) {
      passes.add(group.toPass(settings.size(), !rough, work > WORTH_SINGLE));
    }
    if (strips != null) {
      passes.add(strips);
    }
    return passes;
  }

  private boolean isCheaper(StripSum strips, RangeGroup group) {
    double collapse = group.collapseCost();
    return collapse > Alternative.SMALL_WORK
        && strips.cost(group.requests, settings.threads()) < Math.min(collapse, HOPELESS_WORK);
  }

  /**
   * The window for a request: one that meets the tolerance, or the best that the user's FFT size
   * allows.
   */
  RangeWindow window(RangeRequest request) {
    double height = design.heightOf(request);
    Reach reach = request.reach();
    RangeWindow best = design.window(height, reach, settings.method());
    if (settings.leavesWindowFree()) {
      return best;
    }
    double spacing = design.sampleSpacing();
    double period =
        settings.size() > 0
            ? settings.size() * spacing
            : Math.max(best.period(), UNWINDOWED_PERIOD * reach.axial());
    boolean smooth = settings.window() == Window.SMOOTH;
    double least = smooth ? reach.axial() + reach.diamond() : design.spectrum.footprint().width();
    if (period < least * (1 - ROUNDING) + (smooth ? spacing : 0)) {
      throw new InputException(
          fmt(
              "‹size› %d is too small for this scan and span: the result would alias. Leave ‹size›"
                  + " out, or give at least %.0f.",
              settings.size(), Math.ceil(best.period() / spacing)));
    }
    return design.window(height, reach, period, settings.window(), diameter);
  }
}

package org.nearzone.propagation.alternative;

import java.util.List;
import org.nearzone.propagation.Pass;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.RangeWindow;
import org.nearzone.propagation.WindowDesign;

/**
 * Another sum than the windowed spectrum's. It states its cost for each request, is given those for
 * which it is the cheapest, and then computes them. Costs count points of the collapse.
 */
public interface Alternative extends Pass {
  /** Tabulating a kernel and setting up transforms take a millisecond, or this many points. */
  double SETUP_COST = 3e5;

  /** Work under this takes milliseconds, so a sum that needs setting up does not offer to do it. */
  double SMALL_WORK = 2e6;

  /** The alternatives that compete for single ranges, for one plan. */
  static List<Alternative> forEachRange(WindowDesign design) {
    return List.of(
        new RadialSum.Plan(design), new DirectSum.Plan(design), new LocalSum.Plan(design));
  }

  /**
   * The work for a request, set-up included; infinite where this sum cannot serve.
   *
   * @param window the one that the spectrum would take
   * @param spectrumCost the work that the windowed spectrum would take
   */
  double cost(RangeRequest request, RangeWindow window, double spectrumCost);

  /** Takes a request, to compute when the plan is run. */
  void take(RangeRequest request, RangeWindow window);
}

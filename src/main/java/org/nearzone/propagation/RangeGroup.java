package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;

/** Neighbouring ranges that are being gathered to share one zero-filled spectrum. */
final class RangeGroup {
  /**
   * Ranges share a period if their own differ by less, which at most doubles the points visited.
   */
  private static final double PERIOD_RATIO = 1.45;

  /** One point of an FFT takes about as long as this many points of the collapse. */
  private static final double FFT_COST = 2;

  /** A kernel dearer than this keeps its own small period, and does not share a diamond's. */
  private static final double DEAR_KERNEL = 1e5;

  final List<RangeRequest> requests = new ArrayList<>();
  private final List<RangeWindow> windows = new ArrayList<>();
  private final WindowDesign design;
  private double shortest = Double.POSITIVE_INFINITY;
  private double longest;
  private boolean dearKernels;

  RangeGroup(WindowDesign design) {
    this.design = design;
  }

  /** Adds a range if it can share this group's spectrum, and says whether it can. */
  boolean accept(RangeRequest request, RangeWindow window) {
    boolean dear =
        window.kind() == RangeWindow.Kind.KERNEL && design.cost(window, request) > DEAR_KERNEL;
    boolean alike =
        windows.isEmpty()
            || (dear == dearKernels && design.isCutOff(window) == design.isCutOff(windows.get(0)));
    if (!alike
        || Math.max(longest, window.period())
            > PERIOD_RATIO * Math.min(shortest, window.period())) {
      return false;
    }
    requests.add(request);
    windows.add(window);
    dearKernels = dear;
    shortest = Math.min(shortest, window.period());
    longest = Math.max(longest, window.period());
    return true;
  }

  /**
   * The work of collapsing every range, with the transforms of the spectrum's rows, in points of
   * the collapse.
   */
  double collapseCost() {
    double cost = 0;
    double limit = 0;
    for (RangeWindow window : windows) {
      cost += design.cost(window);
      limit = Math.max(limit, window.limit());
    }
    double rows =
        limit * longest / (2 * Math.PI)
            + design.spectrum.footprint().width() / design.sampleSpacing();
    return cost + FFT_COST * 2 * rows * longest / design.sampleSpacing();
  }

  /** The pass that computes the group from its spectrum. */
  Pass toPass(int fftSize, boolean lengthen, boolean trySingle) {
    List<Sheet> planes = new ArrayList<>();
    for (RangeRequest request : requests) {
      planes.addAll(request.isCuts() ? List.of() : request.sheets());
    }
    FftGroup group = FftGroup.of(design, windows, fftSize, lengthen, planes);
    if (requests.get(0).isCuts()) {
      return new CollapsePass(group, requests, trySingle);
    }
    return LineSum.axis(requests) >= 0
        ? new LinePass(group, requests)
        : new PlanePass(group, requests);
  }
}

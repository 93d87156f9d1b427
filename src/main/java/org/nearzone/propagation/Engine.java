package org.nearzone.propagation;

import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.Workers;

/**
 * Internal: what a pass works with.
 *
 * @param design the source's spectrum, and the errors that may be left
 * @param settings the user's
 * @param workers the threads
 * @param visited counts the spectrum points that the sums visit
 */
public record Engine(WindowDesign design, Settings settings, Workers workers, LongAdder visited) {
  /**
   * The result of a sum that has no window, and so errs by what the design allows and by its
   * rounding.
   */
  public Slice slice(RangeRequest request, List<Grid> grids, int fftSize, Summation summation) {
    double height = design.heightOf(request);
    double peak = peak(grids);
    double error = design.allowed(height);
    error += summation == Summation.DIRECT ? design.directRounding(peak) : 0;
    return new Slice(
        request.z(), grids, design.inDecibels(error, peak, height), fftSize, summation);
  }

  /** The result for one range of a group, which errs by its window's leak. */
  Slice slice(
      RangeRequest request, List<Grid> grids, FftGroup group, int range, Summation summation) {
    RangeWindow window = group.windows().get(range);
    double error = window.error() + design.edgeError(window, group.period());
    double peak = peak(grids);
    error += design.rounding(peak, window);
    return new Slice(
        request.z(),
        grids,
        design.inDecibels(error, peak, window.height()),
        group.size(),
        summation);
  }

  /** Whether the rounding of the sums could matter beside the peak of the points that they made. */
  boolean showsRounding(RangeWindow window, List<Grid> grids) {
    return design.precision == Precision.SINGLE && design.showsRounding(peak(grids), window);
  }

  /** This engine, in double precision if a group's windows are too wide for single. */
  Engine suitedTo(FftGroup group) {
    return design.roundsTooMuch(group.windows()) ? inDoublePrecision() : this;
  }

  /** The same engine with sums in double precision. */
  Engine inDoublePrecision() {
    return new Engine(design.inDoublePrecision(), settings, workers, visited);
  }

  /** An error in the field's units, in dB from the peak at its range. */
  double errorDb(RangeRequest request, List<Grid> grids, double error) {
    return design.inDecibels(error, peak(grids), design.heightOf(request));
  }

  private static double peak(List<Grid> grids) {
    double peak = 0;
    for (Grid grid : grids) {
      peak = Math.max(peak, grid.peak());
    }
    return peak;
  }
}

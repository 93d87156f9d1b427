package org.nearzone.hazard;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.field.Interval;

/**
 * The densities at one range. Each pair of profiles is along x, then along y.
 *
 * @param z the range
 * @param cuts the density in the two planes through the antenna's centre
 * @param shadows the highest density at any value of the other coordinate
 * @param onAxis the density on the axis through the antenna's centre
 * @param highest the highest density
 */
public record Layer(
    double z, List<Trace> cuts, List<Trace> shadows, double onAxis, double highest) {
  /**
   * Densities along one axis.
   *
   * @param at increasing coordinates
   * @param values W/m²
   */
  public record Trace(double[] at, double[] values) {
    /** From the first crossing of a limit to the last; empty if it is never passed. */
    public Optional<Interval> keepOut(double limit) {
      int[] over = IntStream.range(0, values.length).filter(i -> values[i] > limit).toArray();
      return over.length == 0
          ? Optional.empty()
          : Optional.of(
              new Interval(
                  crossing(over[0], -1, limit), crossing(over[over.length - 1], 1, limit)));
    }

    private double crossing(int inside, int outward, double limit) {
      int outside = inside + outward;
      return outside < 0 || outside >= at.length
          ? at[inside]
          : at[inside]
              + (at[outside] - at[inside])
                  * (values[inside] - limit)
                  / (values[inside] - values[outside]);
    }
  }
}

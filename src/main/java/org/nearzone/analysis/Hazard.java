package org.nearzone.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;

/**
 * Where a source's mean power density passes a limit. Lengths are in m and densities in W/m².
 *
 * @param limit the limit
 * @param peak the highest density found
 * @param peakAt its x, y and z
 * @param axisDistance the last crossing of the limit on the z axis through the antenna's centre
 * @param distance the same in any direction, from the antenna's centre; never less than the above
 * @param layers the field at each range searched, nearest first
 * @param beam the far-field figures
 */
public record Hazard(
    double limit,
    double peak,
    double[] peakAt,
    double axisDistance,
    double distance,
    List<Layer> layers,
    Beam beam) {
  /**
   * The densities at one range. Each pair of arrays is along x, then along y.
   *
   * @param z the range
   * @param axes the coordinates
   * @param cut the density in the principal planes
   * @param shadow the highest density at any value of the other coordinate
   * @param onAxis the density on the axis
   * @param peak the highest density, then its x and y
   * @param reach the furthest distance from the antenna's centre at which the limit is passed
   */
  public record Layer(
      double z,
      Axis[] axes,
      double[][] cut,
      double[][] shadow,
      double onAxis,
      double[] peak,
      double reach) {
    /**
     * From the first crossing of a limit to the last, in a profile; empty if it is never passed.
     */
    public Optional<Interval> keepOut(int axis, boolean inPlane, double limit) {
      double[] profile = (inPlane ? cut : shadow)[axis];
      int[] over = IntStream.range(0, profile.length).filter(i -> profile[i] > limit).toArray();
      return over.length == 0
          ? Optional.empty()
          : Optional.of(
              new Interval(
                  crossing(axis, profile, over[0], -1, limit),
                  crossing(axis, profile, over[over.length - 1], 1, limit)));
    }

    private double crossing(int axis, double[] profile, int inside, int outward, double limit) {
      int outside = inside + outward;
      double part =
          outside < 0 || outside >= profile.length
              ? 0
              : (profile[inside] - limit) / (profile[inside] - profile[outside]);
      return axes[axis].at(inside) + outward * part * axes[axis].step();
    }
  }
}

package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Grid;
import org.nearzone.field.Interval;

/**
 * Internal: the part of a plane that carries a field.
 *
 * @param xs points whose convex hull holds the field
 * @param ys their y
 * @param stepX the spacing, which limits the spectrum to |kx| ≤ π/stepX
 * @param stepY the same for y
 * @param sampled true if the spectrum repeats beyond those limits, false if it is merely cut off
 */
public record Footprint(double[] xs, double[] ys, double stepX, double stepY, boolean sampled) {
  /** The outline of the samples that are not zero, as the octagon round them. */
  static Footprint of(Grid grid) {
    double[] most = new double[8];
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    int[][] outward = {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    int nx = grid.x().count();
    for (int j = 0; j < grid.y().count(); j++) {
      int first = 0;
      int last = nx - 1;
      while (first <= last && grid.intensity(j * nx + first) == 0) {
        first++;
      }
      while (last > first && grid.intensity(j * nx + last) == 0) {
        last--;
      }
      for (int d = 0; d < 8 && first <= last; d++) {
        double x = grid.x().at(outward[d][0] > 0 ? last : first);
        most[d] = Math.max(most[d], outward[d][0] * x + outward[d][1] * grid.y().at(j));
      }
    }
    double[] xs = new double[8];
    double[] ys = new double[8];
    for (int d = 0; d < 8 && Double.isFinite(most[0]); d++) {
      int e = (d + 1) % 8;
      xs[d] = most[d] * outward[e][1] - most[e] * outward[d][1];
      ys[d] = most[e] * outward[d][0] - most[d] * outward[e][0];
    }
    return new Footprint(xs, ys, grid.x().step(), grid.y().step(), true);
  }

  /** The extent in x. */
  public Interval x() {
    return Interval.of(xs);
  }

  /** The extent in y. */
  public Interval y() {
    return Interval.of(ys);
  }

  /** The larger of the two extents. */
  public double width() {
    return Math.max(x().width() + stepX, y().width() + stepY);
  }
}

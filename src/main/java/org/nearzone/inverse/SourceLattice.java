package org.nearzone.inverse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;

/**
 * Equivalent sources: the points of a lattice that lie on a support. Their values are the field in
 * the aperture.
 *
 * @param x the lattice's columns
 * @param y its rows
 * @param live the points that hold a source, with x running fastest
 */
record SourceLattice(Axis x, Axis y, int[] live) {
  /** The lattice with these steps. It reaches half a step past the support, to hold a hard edge. */
  static SourceLattice on(Support support, double stepX, double stepY) {
    Support wider = support.grown(support.stated() ? Math.max(stepX, stepY) / 2 : 0);
    SizeLimits.requireMemory(
        400 * wider.width() / stepX * wider.height() / stepY, "Fitting sources to " + support);
    Axis x = Axis.centred(support.centre().x(), wider.width(), stepX);
    Axis y = Axis.centred(support.centre().y(), wider.height(), stepY);
    return new SourceLattice(
        x,
        y,
        IntStream.range(0, x.count() * y.count())
            .filter(p -> wider.contains(x.at(p % x.count()), y.at(p / x.count())))
            .toArray());
  }

  int size() {
    return live.length;
  }

  double xOf(int source) {
    return x.at(live[source] % x.count());
  }

  double yOf(int source) {
    return y.at(live[source] / x.count());
  }

  /** Each component's sources on the lattice, with a border of zeros so that it is never a line. */
  Grid grid(double[][] components) {
    Grid grid =
        Grid.zeros(
            new Axis(x.at(-1), x.step(), x.count() + 2),
            new Axis(y.at(-1), y.step(), y.count() + 2),
            components.length);
    for (int c = 0; c < components.length; c++) {
      for (int s = 0; s < live.length; s++) {
        int p = (live[s] / x.count() + 1) * (x.count() + 2) + live[s] % x.count() + 1;
        System.arraycopy(components[c], 2 * s, grid.values()[c], 2 * p, 2);
      }
    }
    return grid;
  }

  /** A value for each source, averaged over about a Gaussian of some variance, m². */
  double[] blurred(double[] values, double variance) {
    double[] all = new double[x.count() * y.count()];
    IntStream.range(0, live.length).forEach(s -> all[live[s]] = values[s]);
    return blurredGrid(all, variance);
  }

  /** The same from a value at every point of the lattice, which is used up. */
  double[] blurredGrid(double[] all, double variance) {
    int nx = x.count();
    for (int pass = 0; pass < Math.min(100, 4 * variance / (x.step() * y.step())); pass++) {
      double[] old = all.clone();
      for (int p = 0; p < all.length; p++) {
        all[p] =
            (4 * old[p]
                    + old[p % nx > 0 ? p - 1 : p]
                    + old[p % nx < nx - 1 ? p + 1 : p]
                    + old[p >= nx ? p - nx : p]
                    + old[p + nx < all.length ? p + nx : p])
                / 8;
      }
    }
    return Arrays.stream(live).mapToDouble(p -> all[p]).toArray();
  }
}

package org.nearzone.field;

import org.nearzone.numeric.Phasors;

/**
 * Complex field components on an x–y grid. A cut is a grid with one row or one column.
 *
 * <p>The arrays are shared, not copied: treat them as read-only.
 *
 * <pre>{@code
 * Grid grid = scan.grid();
 * int peak = grid.peakPoint();
 * double x = grid.xOf(peak);
 * double real = grid.re(0, peak);
 * }</pre>
 *
 * @param x the columns' coordinates, m
 * @param y the rows' coordinates, m
 * @param values for each component, real and imaginary parts in turn, with x running fastest
 */
public record Grid(Axis x, Axis y, double[][] values) {

  /** The free memory is checked only for a grid of more points than this, since that takes time. */
  private static final double WORTH_CHECKING = 1e5;

  /** Checks the arrays against the axes. */
  public Grid {
    for (double[] component : values) {
      if (component.length != 2L * x.count() * y.count()) {
        throw new InputException(
            "A grid needs one real and one imaginary part for each point of each component.");
      }
    }
  }

  /**
   * A grid of zeros, for its maker to fill.
   *
   * @param x the columns, m
   * @param y the rows, m
   * @param components how many there are
   * @return the grid
   * @throws InputException if it does not fit in memory
   */
  public static Grid zeros(Axis x, Axis y, int components) {
    double points = (double) x.count() * y.count();
    if (points > WORTH_CHECKING) {
      SizeLimits.requireMemory(
          points > 1e9 ? Double.MAX_VALUE : 16 * points * components,
          "A grid of " + x.count() + " × " + y.count() + " points");
    }
    return new Grid(x, y, new double[components][2 * x.count() * y.count()]);
  }

  /** {@return how many points there are} */
  public int size() {
    return x.count() * y.count();
  }

  /** {@return how many components there are} */
  public int components() {
    return values.length;
  }

  /**
   * The real part at a point; points are numbered with x running fastest.
   *
   * @param component counted from 0
   * @param point the row times the number of columns, plus the column
   * @return the real part
   */
  public double re(int component, int point) {
    return values[component][2 * point];
  }

  /**
   * The imaginary part at a point.
   *
   * @param component counted from 0
   * @param point as for {@link #re}
   * @return the imaginary part
   */
  public double im(int component, int point) {
    return values[component][2 * point + 1];
  }

  /**
   * |E|² at a point, summed over the electric components, which are the first three.
   *
   * @param point as for {@link #re}
   * @return the square of the peak field, in (V/m)² if the values are absolute
   */
  public double intensity(int point) {
    double sum = 0;
    for (int c = 0; c < Math.min(3, values.length); c++) {
      double re = values[c][2 * point];
      double im = values[c][2 * point + 1];
      sum += re * re + im * im;
    }
    return sum;
  }

  /** {@return the point where |E| is largest} */
  public int peakPoint() {
    int best = 0;
    double most = -1;
    for (int p = 0; p < size(); p++) {
      double here = intensity(p);
      if (here > most) {
        most = here;
        best = p;
      }
    }
    return best;
  }

  /** {@return the largest |E|} */
  public double peak() {
    return Math.sqrt(intensity(peakPoint()));
  }

  /**
   * The x of a point.
   *
   * @param point as for {@link #re}
   * @return its x, m
   */
  public double xOf(int point) {
    return x.at(point % x.count());
  }

  /**
   * The y of a point.
   *
   * @param point as for {@link #re}
   * @return its y, m
   */
  public double yOf(int point) {
    return y.at(point / x.count());
  }

  /**
   * A copy of the first components, multiplied by a real factor.
   *
   * @param components how many to keep
   * @param factor what multiplies them
   * @return the copy
   */
  public Grid scaled(int components, double factor) {
    Grid out = zeros(x, y, components);
    for (int c = 0; c < components; c++) {
      for (int i = 0; i < values[c].length; i++) {
        out.values[c][i] = values[c][i] * factor;
      }
    }
    return out;
  }

  /**
   * Internal: this field less another on the same points.
   *
   * @hidden
   */
  public Grid minus(Grid other) {
    Grid difference = scaled(components(), 1);
    for (int c = 0; c < components(); c++) {
      Phasors.add(difference.values[c], -1, other.values[c]);
    }
    return difference;
  }
}

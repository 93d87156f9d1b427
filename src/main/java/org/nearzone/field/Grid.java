package org.nearzone.field;

/**
 * Complex field components on an x–y grid. A cut is a grid with one row or one column.
 *
 * <p>The arrays are shared, not copied: treat them as read-only.
 *
 * @param x the columns' coordinates, m
 * @param y the rows' coordinates, m
 * @param values for each component, real and imaginary parts in turn, with x running fastest
 */
public record Grid(Axis x, Axis y, double[][] values) {
  /** Checks the arrays against the axes. */
  public Grid {
    for (double[] component : values) {
      if (component.length != 2L * x.count() * y.count()) {
        throw new InputException(
            "A grid needs one real and one imaginary part for each point of each component.");
      }
    }
  }

  /** A grid of zeros, for its maker to fill. */
  public static Grid zeros(Axis x, Axis y, int components) {
    double points = (double) x.count() * y.count();
    if (points > 1e5) {
      SizeLimits.requireMemory(
          points > 1e9 ? Double.MAX_VALUE : 16 * points * components,
          "A grid of " + x.count() + " × " + y.count() + " points");
    }
    return new Grid(x, y, new double[components][2 * x.count() * y.count()]);
  }

  /** How many points there are. */
  public int size() {
    return x.count() * y.count();
  }

  /** How many components there are. */
  public int components() {
    return values.length;
  }

  /** The real part at a point; points are numbered with x running fastest. */
  public double re(int component, int point) {
    return values[component][2 * point];
  }

  /** The imaginary part at a point. */
  public double im(int component, int point) {
    return values[component][2 * point + 1];
  }

  /** |E|² at a point, summed over the electric components, which are the first three. */
  public double intensity(int point) {
    double sum = 0;
    for (int c = 0; c < Math.min(3, values.length); c++) {
      double re = values[c][2 * point];
      double im = values[c][2 * point + 1];
      sum += re * re + im * im;
    }
    return sum;
  }

  /** The point where |E| is largest. */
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

  /** The largest |E|. */
  public double peak() {
    return Math.sqrt(intensity(peakPoint()));
  }

  /** The x of a point. */
  public double xOf(int point) {
    return x.at(point % x.count());
  }

  /** The y of a point. */
  public double yOf(int point) {
    return y.at(point / x.count());
  }

  /** A copy of the first components, multiplied by a real factor. */
  public Grid scaled(int components, double factor) {
    Grid out = zeros(x, y, components);
    for (int c = 0; c < components; c++) {
      for (int i = 0; i < values[c].length; i++) {
        out.values[c][i] = values[c][i] * factor;
      }
    }
    return out;
  }
}

package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.spectrum.Source;

/**
 * Two cuts that cross: one along x and one along y.
 *
 * <pre>{@code
 * Cuts wide = Cuts.through(0, 0, 1.4, 0.014);
 * }</pre>
 *
 * @param x the points of the cut along x, m
 * @param y the points of the cut along y, m
 * @param throughX the x of the cut along y
 * @param throughY the y of the cut along x
 */
public record Cuts(Axis x, Axis y, double throughX, double throughY) {
  /**
   * Cuts over a source's own extent and spacing, through its centre.
   *
   * @param source the antenna
   * @return the cuts
   */
  public static Cuts of(Source source) {
    return new Cuts(source.x(), source.y(), source.x().centre(), source.y().centre());
  }

  /**
   * Cuts of a full width and spacing, through a point.
   *
   * @param x where they cross, m
   * @param y the same, m
   * @param span their full width, m
   * @param step their spacing, m
   * @return the cuts
   */
  public static Cuts through(double x, double y, double span, double step) {
    return new Cuts(Axis.centred(x, span, step), Axis.centred(y, span, step), x, y);
  }

  /**
   * Internal: the two cuts at a range, each as a sheet of one line.
   *
   * @hidden
   */
  public List<Sheet> at(double z) {
    return List.of(new Sheet(x, Axis.point(throughY), z), new Sheet(Axis.point(throughX), y, z));
  }
}

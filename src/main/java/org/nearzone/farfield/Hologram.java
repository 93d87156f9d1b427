package org.nearzone.farfield;

import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Scan;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/**
 * The field in an antenna's aperture.
 *
 * <pre>{@code
 * Grid aperture = Hologram.of(source).field().grid();
 * }</pre>
 *
 * @param field the tangential components at z = 0
 * @param resolution the finest detail that the valid angle resolves, m
 */
public record Hologram(Scan field, double resolution) {
  /**
   * The hologram over the antenna and half as much again.
   *
   * @param source the antenna
   * @return its aperture field
   * @throws InputException if the scan's distance is not known
   */
  public static Hologram of(Source source) {
    return of(source, axis(source, 0), axis(source, 1), Settings.DEFAULT.threads());
  }

  /**
   * The hologram on a grid.
   *
   * @param source the antenna
   * @param x the columns, m
   * @param y the rows, m
   * @param threads how many to use
   * @return its aperture field
   * @throws InputException if the scan's distance is not known
   */
  public static Hologram of(Source source, Axis x, Axis y, int threads) {
    if (Double.isNaN(source.setup().distance())) {
      throw new InputException(
          "A hologram needs the distance from the aperture to the scan. Give it with ‹distance›.");
    }
    Grid field =
        new Propagator(source, Settings.DEFAULT.withTolerance(-60).withThreads(threads))
            .plane(x, y, 0);
    return new Hologram(
        new Scan(
            source.frequency(),
            field.scaled(source.spectrum().components(), 1),
            source.setup().withDistance(0)),
        source.wavelength() / (2 * Math.sin(Math.toRadians(source.validity().degrees()))));
  }

  /**
   * The default points along x (axis 0) or y (axis 1).
   *
   * @param source the antenna
   * @param axis 0 or 1
   * @return the points, m
   */
  public static Axis axis(Source source, int axis) {
    double span =
        Math.min(
            Math.max(source.x().width(), source.y().width()),
            3 * Math.max(source.validity().halfX(), source.validity().halfY()));
    return Axis.centred(
        axis == 0 ? source.centre().x() : source.centre().y(),
        span,
        Math.max(span / 500, Math.min(source.wavelength() / 4, span / 120)));
  }
}

package org.nearzone.propagation;

import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Place;
import org.nearzone.field.Points;
import org.nearzone.field.SizeLimits;

/**
 * A grid of points at one range.
 *
 * <pre>{@code
 * Sheet sheet = new Sheet(source.x(), source.y(), 1.0);
 * }</pre>
 *
 * @param x the columns, m
 * @param y the rows, m
 * @param z the range from the aperture, m
 */
public record Sheet(Axis x, Axis y, double z) {
  /** About what one listed point takes while its field is computed. */
  private static final double BYTES_OF_A_POINT = 400;

  /**
   * Internal: its points, with x running fastest.
   *
   * @hidden
   */
  public Points points() {
    SizeLimits.requireMemory(BYTES_OF_A_POINT * x.count() * y.count(), "A plane of listed points");
    int columns = x.count();
    return Points.of(
        IntStream.range(0, columns * y.count())
            .mapToObj(p -> new Place(x.at(p % columns), y.at(p / columns), z))
            .toList());
  }
}

package org.nearzone.field;

/**
 * A position, m, with z counted from the aperture.
 *
 * <pre>{@code
 * Place door = new Place(0, 1.5, 4);
 * }</pre>
 *
 * @param x across
 * @param y up
 * @param z out
 */
public record Place(double x, double y, double z) {
  /**
   * The distance to another place.
   *
   * @param other the other place
   * @return the straight distance, m
   */
  public double distance(Place other) {
    return Math.sqrt(
        (x - other.x) * (x - other.x)
            + (y - other.y) * (y - other.y)
            + (z - other.z) * (z - other.z));
  }

  /**
   * The place a multiple of the way from this one to another.
   *
   * @param other the other place
   * @param multiple 0 for this place, and 1 for the other
   * @return the place on their line
   */
  public Place towards(Place other, double multiple) {
    return new Place(
        x + multiple * (other.x - x), y + multiple * (other.y - y), z + multiple * (other.z - z));
  }
}

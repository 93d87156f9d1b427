package org.nearzone.field;

/**
 * A position, m, with z counted from the aperture.
 *
 * @param x across
 * @param y up
 * @param z out
 */
public record Place(double x, double y, double z) {
  /** The distance to another place. */
  public double distance(Place other) {
    return Math.sqrt(
        (x - other.x) * (x - other.x)
            + (y - other.y) * (y - other.y)
            + (z - other.z) * (z - other.z));
  }

  /** The place a multiple of the way from this one to another. */
  public Place towards(Place other, double multiple) {
    return new Place(
        x + multiple * (other.x - x), y + multiple * (other.y - y), z + multiple * (other.z - z));
  }
}

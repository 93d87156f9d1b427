package org.nearzone.field;

import java.util.List;

/**
 * Listed positions, m, with z counted from the aperture.
 *
 * <pre>{@code
 * Points two = Points.of(List.of(new Place(0, 0, 1), new Place(0.2, 0, 2)));
 * }</pre>
 *
 * @param x each point's x
 * @param y each point's y
 * @param z each point's z
 */
public record Points(double[] x, double[] y, double[] z) {
  /** Checks that the lists are equally long. */
  public Points {
    if (x.length != y.length || x.length != z.length) {
      throw new InputException("Points need as many y and z as x.");
    }
  }

  /**
   * A single point.
   *
   * @param x m
   * @param y m
   * @param z from the aperture, m
   * @return the list of one point
   */
  public static Points of(double x, double y, double z) {
    return new Points(new double[] {x}, new double[] {y}, new double[] {z});
  }

  /** {@return how many points there are} */
  public int size() {
    return x.length;
  }

  /**
   * Listed places.
   *
   * @param places in their order
   * @return the same positions
   */
  public static Points of(List<Place> places) {
    return new Points(
        places.stream().mapToDouble(Place::x).toArray(),
        places.stream().mapToDouble(Place::y).toArray(),
        places.stream().mapToDouble(Place::z).toArray());
  }

  /**
   * One of the points.
   *
   * @param index counted from 0
   * @return its position
   */
  public Place place(int index) {
    return new Place(x[index], y[index], z[index]);
  }
}

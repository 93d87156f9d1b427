package org.nearzone.field;

import java.util.List;

/**
 * Listed positions, m, with z counted from the aperture.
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

  /** A single point. */
  public static Points of(double x, double y, double z) {
    return new Points(new double[] {x}, new double[] {y}, new double[] {z});
  }

  /** How many points there are. */
  public int size() {
    return x.length;
  }

  /** Listed places. */
  public static Points of(List<Place> places) {
    return new Points(
        places.stream().mapToDouble(Place::x).toArray(),
        places.stream().mapToDouble(Place::y).toArray(),
        places.stream().mapToDouble(Place::z).toArray());
  }

  /** One of the points. */
  public Place place(int index) {
    return new Place(x[index], y[index], z[index]);
  }
}

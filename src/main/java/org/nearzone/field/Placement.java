package org.nearzone.field;

/**
 * Internal: an antenna's own axes and origin, as they lie in some outer coordinates. Each axis is a
 * unit vector.
 */
public record Placement(Place origin, Place x, Place y, Place z) {
  /** The outer coordinates themselves. */
  public static final Placement SAME =
      new Placement(new Place(0, 0, 0), new Place(1, 0, 0), new Place(0, 1, 0), new Place(0, 0, 1));

  /** This frame after a right-handed turn about its own x, y or z axis (0, 1 or 2). */
  public Placement turned(int axis, double degrees) {
    // Whole quarter turns are kept exact, so that points at one range stay at one range.
    boolean square = degrees % 90 == 0;
    double cos =
        square ? Math.rint(Math.cos(Math.toRadians(degrees))) : Math.cos(Math.toRadians(degrees));
    double sin =
        square ? Math.rint(Math.sin(Math.toRadians(degrees))) : Math.sin(Math.toRadians(degrees));
    return switch (axis) {
      case 0 -> new Placement(origin, x, vectorOut(0, cos, sin), vectorOut(0, -sin, cos));
      case 1 -> new Placement(origin, vectorOut(cos, 0, -sin), y, vectorOut(sin, 0, cos));
      default -> new Placement(origin, vectorOut(cos, sin, 0), vectorOut(-sin, cos, 0), z);
    };
  }

  /** This frame, moved so that one of its own places lies at an outer one. */
  public Placement placing(Place own, Place outer) {
    Place arm = vectorOut(own.x(), own.y(), own.z());
    return new Placement(
        new Place(outer.x() - arm.x(), outer.y() - arm.y(), outer.z() - arm.z()), x, y, z);
  }

  /** A direction of the antenna's, in the outer coordinates. */
  public Place vectorOut(double a, double b, double c) {
    return new Place(
        a * x.x() + b * y.x() + c * z.x(),
        a * x.y() + b * y.y() + c * z.y(),
        a * x.z() + b * y.z() + c * z.z());
  }

  /** An outer direction, in the antenna's coordinates. */
  public Place vectorIn(double a, double b, double c) {
    return new Place(
        a * x.x() + b * x.y() + c * x.z(),
        a * y.x() + b * y.y() + c * y.z(),
        a * z.x() + b * z.y() + c * z.z());
  }

  /** A place of the antenna's, in the outer coordinates. */
  public Place out(Place own) {
    Place arm = vectorOut(own.x(), own.y(), own.z());
    return new Place(origin.x() + arm.x(), origin.y() + arm.y(), origin.z() + arm.z());
  }

  /** An outer place, in the antenna's coordinates. */
  public Place in(Place outer) {
    return vectorIn(outer.x() - origin.x(), outer.y() - origin.y(), outer.z() - origin.z());
  }

  /**
   * Turns the re, im pairs of a complex vector of the antenna's into the outer coordinates, in
   * place.
   */
  public void turnOut(double[] vector) {
    for (int part = 0; part < 2; part++) {
      Place turned = vectorOut(vector[part], vector[2 + part], vector[4 + part]);
      vector[part] = turned.x();
      vector[2 + part] = turned.y();
      vector[4 + part] = turned.z();
    }
  }
}

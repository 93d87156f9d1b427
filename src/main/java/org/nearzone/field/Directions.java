package org.nearzone.field;

/**
 * A grid of far-field directions.
 *
 * <pre>{@code
 * Directions azimuthCut = new Directions(Directions.Kind.AZ_EL, new double[] {-10, 0, 10}, new double[] {0});
 * }</pre>
 *
 * @param kind what the two coordinates are
 * @param first θ, azimuth or u, which runs fastest; angles are in degrees
 * @param second φ, elevation or v
 */
public record Directions(Kind kind, double[] first, double[] second) {
  /** The coordinates of a grid. For azimuth and elevation, u = sin Az cos El and v = sin El. */
  public enum Kind {
    THETA_PHI("theta", "phi", "deg"),
    AZ_EL("azimuth", "elevation", "deg"),
    U_V("u", "v", ""),
    /** Elevation over azimuth: u = sin α and v = cos α sin ε. */
    EL_AZ("alpha", "epsilon", "deg");

    /** The name of the first coordinate. */
    public final String first;

    /** The name of the second coordinate. */
    public final String second;

    /** The unit of both, or nothing. */
    public final String unit;

    /** The two coordinates of a forward direction. */
    public double[] coordinates(double u, double v, double w) {
      return switch (this) {
        case THETA_PHI ->
            new double[] {
              Math.toDegrees(Math.atan2(Math.sqrt(u * u + v * v), w)),
              Math.toDegrees(Math.atan2(v, u))
            };
        case AZ_EL -> new double[] {Math.toDegrees(Math.atan2(u, w)), Math.toDegrees(Math.asin(v))};
        case EL_AZ -> new double[] {Math.toDegrees(Math.asin(u)), Math.toDegrees(Math.atan2(v, w))};
        case U_V -> new double[] {u, v};
      };
    }

    Kind(String first, String second, String unit) {
      this.first = first;
      this.second = second;
      this.unit = unit;
    }
  }

  /** {@return how many directions there are} */
  public int size() {
    return first.length * second.length;
  }

  /**
   * The direction cosines u, v, w of a point of the grid; w is NaN outside the unit circle.
   *
   * @param point its index, with the first coordinate running fastest
   * @return u, v and w
   */
  public double[] cosines(int point) {
    double a = first[point % first.length];
    double b = second[point / first.length];
    double p = Math.toRadians(a);
    double q = Math.toRadians(b);
    return switch (kind) {
      case THETA_PHI ->
          new double[] {Math.sin(p) * Math.cos(q), Math.sin(p) * Math.sin(q), Math.cos(p)};
      case AZ_EL ->
          new double[] {Math.sin(p) * Math.cos(q), Math.sin(q), Math.cos(p) * Math.cos(q)};
      case EL_AZ ->
          new double[] {Math.sin(p), Math.cos(p) * Math.sin(q), Math.cos(p) * Math.cos(q)};
      case U_V -> new double[] {a, b, Math.sqrt(1 - a * a - b * b)};
    };
  }

  /**
   * The φ, in radians, that orients the θ and φ unit vectors at a point.
   *
   * @param point its index
   * @return φ, rad
   */
  public double phi(int point) {
    if (kind == Kind.THETA_PHI) {
      return Math.toRadians(second[point / first.length]);
    }
    double[] d = cosines(point);
    return Math.atan2(d[1], d[0]);
  }
}

package org.nearzone.field;

/**
 * The region that a finite scan supports: the points through which the line from every part of the
 * antenna meets the scan, within the directions that the spacing resolves. Beyond the scan it lies
 * inside the lines from the antenna's edges through the scan's. Between the two it is a cone that
 * closes before the aperture.
 *
 * <pre>{@code
 * boolean trusted = source.validity().contains(0.3, 0, 2);
 * double validAngle = source.validity().degrees();
 * }</pre>
 *
 * @param centreX the antenna's centre, m
 * @param centreY the antenna's centre, m
 * @param halfX half the region's width in the aperture plane, m
 * @param halfY half its height there, m
 * @param angleX how fast it opens in x, radians; negative if the scan is smaller than the antenna
 * @param angleY how fast it opens in y, radians
 * @param extraX how much faster it opens on one side in x, radians; negative for the −x side
 * @param extraY the same in y
 * @param nearest the range below which evanescent waves that the scan missed may matter, m
 * @param plane the scan's range, at which the cone ends, m; 0 if there is no cone
 * @param margin how far in front of the aperture the cone's lines start, m
 */
public record Validity(
    double centreX,
    double centreY,
    double halfX,
    double halfY,
    double angleX,
    double angleY,
    double extraX,
    double extraY,
    double nearest,
    double plane,
    double margin) {
  private static final double SLACK = 1e-9;

  /** A region that opens from the aperture, with no cone. */
  public Validity(
      double centreX,
      double centreY,
      double halfX,
      double halfY,
      double angleX,
      double angleY,
      double extraX,
      double extraY,
      double nearest) {
    this(centreX, centreY, halfX, halfY, angleX, angleY, extraX, extraY, nearest, 0, 0);
  }

  /** A region that opens evenly from the aperture. */
  public Validity(
      double centreX, double centreY, double halfX, double halfY, double angleX, double angleY) {
    this(centreX, centreY, halfX, halfY, angleX, angleY, 0, 0, 0);
  }

  /**
   * Internal: this region, from another range on.
   *
   * @hidden
   */
  public Validity from(double range) {
    return new Validity(
        centreX, centreY, halfX, halfY, angleX, angleY, extraX, extraY, range, plane, margin);
  }

  /**
   * Internal: this region with other angles, as if the scan were wider.
   *
   * @hidden
   */
  public Validity opening(double alongX, double alongY) {
    return new Validity(
        centreX, centreY, halfX, halfY, alongX, alongY, extraX, extraY, nearest, plane, margin);
  }

  /**
   * Internal: the region's extent at a range, along x (axis 0) or y (axis 1). Where the cone has
   * closed, its low end is above its high end.
   *
   * @hidden
   */
  public Interval extent(int axis, double z) {
    double centre = axis == 0 ? centreX : centreY;
    double half = axis == 0 ? halfX : halfY;
    Interval angles = angles(axis);
    return new Interval(
        centre - reach(half, -angles.low(), z), centre + reach(half, angles.high(), z));
  }

  private Interval angles(int axis) {
    double angle = axis == 0 ? angleX : angleY;
    double extra = axis == 0 ? extraX : extraY;
    return new Interval(Math.min(0, extra) - angle - SLACK, Math.max(0, extra) + angle + SLACK);
  }

  /**
   * Half the region's width in x at a range, on its narrower side; negative where the cone has
   * closed.
   *
   * @param z the range from the aperture, m
   * @return the half-width, m
   */
  public double reachX(double z) {
    return reach(halfX, angleX, z);
  }

  /**
   * Half the region's width in y at a range.
   *
   * @param z the range from the aperture, m
   * @return the half-width, m
   */
  public double reachY(double z) {
    return reach(halfY, angleY, z);
  }

  private double reach(double half, double angle, double z) {
    if (angle >= Math.PI / 2) {
      return Double.POSITIVE_INFINITY;
    }
    if (z >= plane) {
      return half + z * Math.tan(angle) + SLACK;
    }
    // Short of the scan, the line that leaves it first comes from the antenna's opposite edge.
    double scanEdge = half + plane * Math.tan(angle);
    return (scanEdge + half) * (z - margin) / (plane - margin) - half + SLACK;
  }

  /**
   * Internal: the range from which the region is as wide as the antenna, m.
   *
   * @hidden
   */
  public double coversAntennaFrom() {
    double share = Math.max(coveringShare(halfX, angleX), coveringShare(halfY, angleY));
    return margin + share * (plane - margin);
  }

  private double coveringShare(double half, double angle) {
    return angle > 0 && half > 0 ? 2 * half / (2 * half + plane * Math.tan(angle)) : 1;
  }

  /**
   * Whether the scan supports a point.
   *
   * @param x m
   * @param y m
   * @param z from the aperture, m
   * @return true if a prediction there can be trusted
   */
  public boolean contains(double x, double y, double z) {
    return z >= nearest && extent(0, z).contains(x) && extent(1, z).contains(y);
  }

  /**
   * Whether the scan supports a far-field direction, given by its direction cosines.
   *
   * @param u along x
   * @param v along y
   * @param w along z
   * @return true inside the valid angle
   */
  public boolean containsDirection(double u, double v, double w) {
    return w >= 0 && angles(0).contains(Math.atan2(u, w)) && angles(1).contains(Math.atan2(v, w));
  }

  /** {@return the smaller of the two angles, in degrees and no less than zero} */
  public double degrees() {
    return Math.toDegrees(Math.max(0, Math.min(angleX, angleY)));
  }
}

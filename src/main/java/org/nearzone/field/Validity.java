package org.nearzone.field;

/**
 * The region that a finite scan supports: inside the lines drawn from the antenna's edges through
 * the scan's edges, and within the directions that the spacing resolves.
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
    double nearest) {
  private static final double SLACK = 1e-9;

  /** A region that opens evenly from the aperture. */
  public Validity(
      double centreX, double centreY, double halfX, double halfY, double angleX, double angleY) {
    this(centreX, centreY, halfX, halfY, angleX, angleY, 0, 0, 0);
  }

  /** Internal: this region, from another range on. */
  public Validity from(double range) {
    return new Validity(centreX, centreY, halfX, halfY, angleX, angleY, extraX, extraY, range);
  }

  /** Internal: the region's extent at a range, along x (axis 0) or y (axis 1). */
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

  /** Half the region's width in x at a range, on its narrower side. */
  public double reachX(double z) {
    return reach(halfX, angleX, z);
  }

  /** Half the region's width in y at a range. */
  public double reachY(double z) {
    return reach(halfY, angleY, z);
  }

  private static double reach(double half, double angle, double z) {
    return angle >= Math.PI / 2 ? Double.POSITIVE_INFINITY : half + z * Math.tan(angle) + SLACK;
  }

  /** Whether the scan supports a point. */
  public boolean contains(double x, double y, double z) {
    return z >= nearest && extent(0, z).contains(x) && extent(1, z).contains(y);
  }

  /** Whether the scan supports a far-field direction, given by its direction cosines. */
  public boolean containsDirection(double u, double v, double w) {
    return w >= 0 && angles(0).contains(Math.atan2(u, w)) && angles(1).contains(Math.atan2(v, w));
  }

  /** The smaller of the two angles, in degrees and no less than zero. */
  public double degrees() {
    return Math.toDegrees(Math.max(0, Math.min(angleX, angleY)));
  }
}

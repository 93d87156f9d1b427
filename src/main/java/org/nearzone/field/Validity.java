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
 */
public record Validity(
    double centreX, double centreY, double halfX, double halfY, double angleX, double angleY) {
  private static final double SLACK = 1e-9;

  /** Half the region's width in x at a range. */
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
    return Math.abs(x - centreX) <= reachX(z) && Math.abs(y - centreY) <= reachY(z);
  }

  /** Whether the scan supports a far-field direction, given by its direction cosines. */
  public boolean containsDirection(double u, double v, double w) {
    return w >= 0
        && Math.atan2(Math.abs(u), w) <= angleX + SLACK
        && Math.atan2(Math.abs(v), w) <= angleY + SLACK;
  }

  /** The smaller of the two angles, in degrees and no less than zero. */
  public double degrees() {
    return Math.toDegrees(Math.max(0, Math.min(angleX, angleY)));
  }
}

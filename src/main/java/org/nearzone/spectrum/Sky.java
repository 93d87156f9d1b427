package org.nearzone.spectrum;

/** The directions in front of an antenna, as direction cosines u and v. */
public final class Sky {
  private Sky() {}

  /**
   * The top of a lobe.
   *
   * @param u its direction cosine
   * @param v its direction cosine
   * @param intensity |F|² there
   */
  public record Lobe(double u, double v, double intensity) {
    /** The third direction cosine. */
    public double w() {
      return Math.sqrt(Math.max(0, 1 - u * u - v * v));
    }

    /** Its azimuth in degrees, where u = sin Az cos El. */
    public double azimuth() {
      return Math.toDegrees(Math.atan2(u, w()));
    }

    /** Its elevation in degrees, where v = sin El. */
    public double elevation() {
      return Math.toDegrees(Math.asin(v));
    }
  }
}

package org.nearzone.aperture;

/**
 * How an aperture is focused.
 *
 * <pre>{@code
 * Model focused = Model.circular(10e9, 1.0).withFocus(new Focus(5, Focus.Method.PHASE));
 * }</pre>
 *
 * @param range where it converges, m; infinite for no focusing
 * @param method what makes it converge
 */
public record Focus(double range, Method method) {
  /** No focusing. */
  public static final Focus NONE = new Focus(Double.POSITIVE_INFINITY, Method.PHASE);

  /** Ways to focus. */
  public enum Method {
    /** A spherical phase front. */
    PHASE,
    /**
     * An ellipsoid with the feed at its near focus: a spherical front, and its own illumination.
     */
    ELLIPSOID,
    /** A paraboloid whose feed is moved outwards: a nearly spherical front. */
    DEFOCUS
  }

  /** {@return whether there is a focus at a finite range} */
  public boolean isSet() {
    return Double.isFinite(range);
  }

  /** How much further the focus is from a radius than from the centre. */
  double sag(double radius) {
    return isSet() ? radius * radius / (Math.sqrt(range * range + radius * radius) + range) : 0;
  }
}

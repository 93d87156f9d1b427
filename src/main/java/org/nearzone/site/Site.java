package org.nearzone.site;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.field.Text;
import org.nearzone.spectrum.Source;

/**
 * Where an antenna stands. On a mount, places are site coordinates: y is up from the ground, z runs
 * along the ground in the direction that the antenna faces, and the aperture's centre is over x = z
 * = 0. A site is immutable.
 *
 * <pre>{@code
 * Site roof = Site.mounted(3, 10).withGround(Ground.AVERAGE);
 * }</pre>
 */
public final class Site {
  /** No mount and no ground. Places are the scan's own coordinates. */
  public static final Site FREE_SPACE = new Site(Double.NaN, 0, Ground.NONE);

  private final double height;
  private final double elevation;
  private final @Nullable Ground ground;

  private Site(double height, double elevation, @Nullable Ground ground) {
    this.height = height;
    this.elevation = elevation;
    this.ground = ground;
  }

  /**
   * An antenna on a mount. Until the ground is stated, a prediction leaves it out and a hazard
   * takes it as perfect.
   *
   * @param height of the aperture's centre over the ground, m
   * @param elevation of the antenna's axis over the horizon, in degrees
   * @return the site
   * @throws InputException if the height is not above zero, or the elevation is past ±90°
   */
  public static Site mounted(double height, double elevation) {
    if (!(height > 0 && Double.isFinite(height) && Math.abs(elevation) <= 90)) {
      throw new InputException(
          "‹mount› needs a height above zero and an elevation from -90 to 90 degrees, as in"
              + " 3m,10deg.");
    }
    return new Site(height, elevation, null);
  }

  /**
   * States the ground.
   *
   * @param under what lies at y = 0
   * @return the new site
   * @throws InputException if there is no mount
   */
  public Site withGround(Ground under) {
    if (!isMounted() && under.reflects()) {
      throw new InputException(
          "‹ground› needs the antenna's height over it. Give ‹mount›, as in 3m,10deg.");
    }
    return new Site(height, elevation, under);
  }

  /** {@return whether the antenna is on a mount} */
  public boolean isMounted() {
    return !Double.isNaN(height);
  }

  /** {@return the height of the aperture's centre, m; NaN with no mount} */
  public double height() {
    return height;
  }

  /** {@return the elevation of the antenna's axis, in degrees} */
  public double elevation() {
    return elevation;
  }

  /** {@return the ground, if it is stated} */
  public Optional<Ground> ground() {
    return Optional.ofNullable(ground);
  }

  /**
   * Internal: where a source's coordinates lie on the site, at some elevation.
   *
   * @hidden
   */
  public Placement placement(Place pivot, double degrees) {
    return isMounted()
        ? Placement.SAME.turned(0, -degrees).placing(pivot, new Place(0, height, 0))
        : Placement.SAME;
  }

  /**
   * Internal: refuses an antenna that would reach into the ground.
   *
   * @hidden
   */
  public void requireClear(Source source) {
    double below = source.validity().halfY() * Math.cos(Math.toRadians(elevation));
    if (height < below) {
      throw new InputException(
          "The antenna reaches "
              + Text.length(below)
              + " below its centre, so at a height of "
              + Text.length(height)
              + " it would be in the ground. Raise ‹mount›, or check ‹diameter›.");
    }
    if (isMounted() && Double.isNaN(source.setup().distance())) {
      throw new InputException(
          "‹mount› places the aperture, so the scan's ‹distance› from it is needed.");
    }
  }

  /**
   * Internal: refuses a place under the ground.
   *
   * @hidden
   */
  public void requireAboveGround(Place place) {
    if (isMounted() && place.y() < 0) {
      throw new InputException(
          "The place at x = "
              + Text.length(place.x())
              + ", y = "
              + Text.length(place.y())
              + ", z = "
              + Text.length(place.z())
              + " is underground. With ‹mount›, y counts up from the ground, so give 0 or more.");
    }
  }

  /**
   * Internal: a place's mirror image in the ground.
   *
   * @hidden
   */
  public static Place mirrored(Place place) {
    return new Place(place.x(), -place.y(), place.z());
  }
}

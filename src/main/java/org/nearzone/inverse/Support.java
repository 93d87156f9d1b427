package org.nearzone.inverse;

import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;

/**
 * The part of the aperture plane that holds the antenna.
 *
 * <pre>{@code
 * Support horn = Support.of(scan).rectangle(0.3, 0.2);
 * }</pre>
 *
 * @param centre its middle
 * @param width along x, m
 * @param height along y, m
 * @param round whether it is an ellipse, or else a rectangle
 * @param stated whether the user gave it, or it is merely as wide as the scan
 */
public record Support(Place centre, double width, double height, boolean round, boolean stated) {

  /** A point that is outside by under this share lies on the rim, but for rounding. */
  private static final double ON_THE_RIM = 1e-9;

  /** Checks the size. */
  public Support {
    if (!(width > 0 && height > 0 && Double.isFinite(width + height))) {
      throw new InputException(
          "The antenna's size must be above zero, as in ‹aperture› 0.3m,0.2m.");
    }
  }

  /**
   * The disc that a scan states, or else the ellipse as wide as the scan.
   *
   * @param scan the scan
   * @return the support
   */
  public static Support of(Scan scan) {
    return of(Samples.of("", scan));
  }

  /**
   * Internal: the same for samples.
   *
   * @hidden
   */
  public static Support of(Samples s) {
    double size = s.setup().diameter();
    Interval x = Interval.of(s.x());
    Interval y = Interval.of(s.y());
    Place centre =
        Double.isNaN(s.setup().centreX())
            ? new Place(x.centre(), y.centre(), 0)
            : new Place(s.setup().centreX(), s.setup().centreY(), 0);
    return size > 0
        ? new Support(centre, size, size, true, true)
        : new Support(centre, x.width(), y.width(), true, false);
  }

  /**
   * A rectangle with the same centre.
   *
   * @param alongX its width, m
   * @param alongY its height, m
   * @return the stated support
   */
  public Support rectangle(double alongX, double alongY) {
    return new Support(centre, alongX, alongY, false, true);
  }

  /**
   * Internal: wider by a margin on every side.
   *
   * @hidden
   */
  public Support grown(double margin) {
    return new Support(centre, width + 2 * margin, height + 2 * margin, round, stated);
  }

  /** The whole shadow of some samples. */
  static Support behind(Samples s) {
    Interval x = Interval.of(s.x());
    Interval y = Interval.of(s.y());
    return new Support(new Place(x.centre(), y.centre(), 0), x.width(), y.width(), false, false);
  }

  double area() {
    return width * height * (round ? Math.PI / 4 : 1);
  }

  boolean contains(double x, double y) {
    double u = 2 * Math.abs(x - centre.x()) / width;
    double v = 2 * Math.abs(y - centre.y()) / height;
    return (round ? u * u + v * v : Math.max(u, v)) <= 1 + ON_THE_RIM;
  }

  /** Refuses a support that the samples cannot see. */
  void requireBehind(Samples s) {
    Support shadow = behind(s);
    if (!shadow.contains(centre.x(), centre.y())
        || width > 3 * shadow.width
        || height > 3 * shadow.height) {
      throw InputException.at(
          s.file(),
          0,
          "the antenna, "
              + this
              + " at ("
              + Text.length(centre.x())
              + ", "
              + Text.length(centre.y())
              + "), lies mostly behind no samples. Check ‹centre›, ‹diameter› and ‹aperture›, with"
              + " their units.");
    }
  }

  @Override
  public String toString() {
    return round && width == height
        ? "a disc of " + Text.length(width)
        : (round ? "an ellipse of " : "a rectangle of ")
            + Text.length(width)
            + " × "
            + Text.length(height);
  }
}

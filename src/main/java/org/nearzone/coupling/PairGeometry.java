package org.nearzone.coupling;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.field.Validity;
import org.nearzone.spectrum.Horizon;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * Two apertures in one position: whether they can be there, and whether their sources hold the
 * waves between them.
 *
 * @param second where the second antenna's coordinates lie in the first one's
 */
record PairGeometry(Source from, Source to, Placement second) {
  /** An aperture's rim is tried at this many points. */
  private static final int RIM_POINTS = 16;

  static PairGeometry of(Source from, Source to, Placement axes, Pose pose, double z) {
    Place pivot = VectorPattern.pivot(from);
    return new PairGeometry(
        from,
        to,
        axes.placing(
            VectorPattern.pivot(to), new Place(pivot.x() + pose.x(), pivot.y() + pose.y(), z)));
  }

  static double radius(Source source) {
    return Math.max(source.validity().halfX(), source.validity().halfY());
  }

  private static List<Place> rim(Source source) {
    Validity own = source.validity();
    List<Place> rim = new ArrayList<>();
    for (int i = 0; i < RIM_POINTS; i++) {
      double angle = 2 * Math.PI * i / RIM_POINTS;
      rim.add(
          new Place(
              own.centreX() + own.halfX() * Math.cos(angle),
              own.centreY() + own.halfY() * Math.sin(angle),
              0));
    }
    return rim;
  }

  /** The second antenna's centre, from the first one's. */
  Place between() {
    Place here = VectorPattern.pivot(from);
    Place there = second.out(VectorPattern.pivot(to));
    return new Place(there.x() - here.x(), there.y() - here.y(), there.z());
  }

  double distance() {
    return second.out(VectorPattern.pivot(to)).distance(VectorPattern.pivot(from));
  }

  /**
   * Whether each aperture reaches through the other's plane, while they are near enough to touch.
   */
  boolean overlaps() {
    return distance() < radius(from) + radius(to)
        && rim(to).stream().anyMatch(at -> second.out(at).z() <= 0)
        && rim(from).stream().anyMatch(at -> second.in(at).z() <= 0);
  }

  /** Whether both sources hold the wave along the line between their centres. */
  boolean holdsCentreLine() {
    return holds(from, second.out(VectorPattern.pivot(to)))
        && holds(to, second.in(VectorPattern.pivot(from)));
  }

  private static boolean holds(Source source, Place other) {
    Place pivot = VectorPattern.pivot(source);
    double r = other.distance(pivot);
    return other.z() >= Horizon.CLEAR * r
        && (source
                .validity()
                .containsDirection(
                    (other.x() - pivot.x()) / r, (other.y() - pivot.y()) / r, other.z() / r)
            || source.validity().contains(other.x(), other.y(), other.z()));
  }

  /** Why the sources do not support this position, or nothing if they do. */
  String doubt() {
    if (!rim(to).stream().allMatch(at -> supports(from, second.out(at)))) {
      return "part of the second antenna lies outside the region that the first one's source"
          + " supports";
    }
    if (!rim(from).stream().allMatch(at -> supports(to, second.in(at)))) {
      return "part of the first antenna lies outside the region that the second one's source"
          + " supports";
    }
    return between().z() < from.wavelength()
        ? "the apertures are within a wavelength, where evanescent waves couple them"
        : "";
  }

  /**
   * Whether a source holds the waves to a place. Those from its centre must also be clear of the
   * horizon.
   */
  private static boolean supports(Source source, Place at) {
    return source.validity().contains(at.x(), at.y(), at.z())
        && at.z() >= Horizon.CLEAR * at.distance(VectorPattern.pivot(source));
  }
}

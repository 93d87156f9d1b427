package org.nearzone.hazard;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;

/**
 * Finds the elevation above which no standing person is over the limit. As the antenna is lowered,
 * each place in its beam comes down to head height at an elevation of its own, so one visit to the
 * beam tries every elevation.
 */
final class LowestElevation {
  /**
   * A visited place is a candidate from this share of the limit, since it lies off its lobe's top.
   */
  private static final double CANDIDATE = 0.75;

  /** The estimate may be this much low, so the limit is taken as lower by as much. */
  private static final double CAUTION = 0.95;

  /**
   * The highest candidates are followed up, each from a lobe above it to half a lobe below, in
   * steps of this share of one.
   */
  private static final int FOLLOWED = 6;

  private static final double STEP = 0.02;

  /** Candidates whose distances are within this share stand for each other. */
  private static final double RING = 0.2;

  private final Transmitters group;
  private final double[] heights;
  private final Map<Long, Candidate> candidates = new HashMap<>();

  /** A place on the site that is near the limit at some elevation, in radians. */
  private record Candidate(double elevation, Place place) {}

  LowestElevation(Transmitters group) {
    this.group = group;
    double head = SiteAssessment.PERSON_HEIGHT;
    // A place that would be underground is the image of one that the reflection reaches.
    heights =
        group.ground.reflects()
            ? new double[] {head, head / 2, 0, -head / 2, -head}
            : new double[] {head};
  }

  /** Tries a place in the antenna's coordinates. */
  void add(Place own) {
    double up = own.y() - group.pivot.y();
    double arm = Math.sqrt(up * up + own.z() * own.z());
    double angle = Math.atan2(up, own.z());
    long ring = Math.round(Math.log(arm) / RING);
    Candidate known = candidates.get(ring);
    for (double height : heights) {
      double sine = Math.min(1, (height - group.site.height()) / arm);
      double elevation = Math.min(Math.PI / 2, Math.asin(sine) - angle);
      if (!(elevation > (known == null ? -Math.PI / 2 : known.elevation))) {
        return;
      }
      Placement lying = lying(elevation);
      Place at = lying.out(own);
      at = new Place(at.x(), Math.min(SiteAssessment.PERSON_HEIGHT, Math.abs(at.y())), at.z());
      if (group.estimate(at, lying) > CANDIDATE) {
        candidates.put(ring, new Candidate(elevation, at));
        return;
      }
    }
  }

  private Placement lying(double radians) {
    return group.site.placement(group.pivot, Math.toDegrees(radians));
  }

  /**
   * The elevation in degrees, rounded up to a tenth. It is −90 if every one is safe, and NaN if
   * none is.
   */
  double degrees(Crests persons) {
    List<Candidate> all =
        candidates.values().stream()
            .sorted(Comparator.comparingDouble(one -> -one.elevation))
            .toList();
    // Those that are not followed up count as over the limit.
    double lowest = all.size() > FOLLOWED ? all.get(FOLLOWED).elevation : -Math.PI / 2;
    for (Candidate one : all.subList(0, Math.min(FOLLOWED, all.size()))) {
      lowest = Math.max(lowest, lastOver(one, persons));
    }
    double degrees = Math.ceil(10 * Math.toDegrees(lowest)) / 10;
    return degrees >= 90 ? Double.NaN : degrees;
  }

  /**
   * The elevation just above the highest at which the lobe of a candidate is over the limit at a
   * person's height.
   */
  private double lastOver(Candidate one, Crests persons) {
    double lobe = group.lobe();
    double step = lobe * one.place.distance(group.centre) / 4;
    double elevation = Math.min(Math.PI / 2, one.elevation + lobe);
    for (; elevation > one.elevation - lobe / 2; elevation -= STEP * lobe) {
      Placement lying = lying(elevation);
      Climb climb = Climb.on(at -> group.estimate(at, lying));
      // A narrow beam grazes the height of a head over a long way, so the first steps are long.
      Climb.Top top = climb.from(one.place, step / lobe / 2, persons::kept);
      if (Math.max(
              climb.from(top.place(), step, persons::kept).share(),
              climb.from(one.place, step, persons::kept).share())
          > CAUTION) {
        break;
      }
    }
    return elevation + STEP * lobe;
  }
}

package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;

/**
 * The highest estimated share at each distance and in each sector of direction, in a region of the
 * site. They are the starts from which the region's peak and its furthest crossing are climbed to.
 */
final class Crests {
  /** Distances are told apart in steps of this share. */
  private static final double RING = 0.05;

  /** A surveyed crest can read this share of the true one. */
  private static final double MISSED = 0.7;

  /**
   * In the near zone a crest does not fall as 1/r², so it is credited with at most this many times
   * the limit.
   */
  private static final double MOST_PROMISE = 1.3;

  /** A lobe can reach this much further than its crest promises. */
  private static final double SLACK = 1.12;

  /** So many crests are climbed from at most. */
  private static final int CLIMBS = 8;

  /** A direction cosine past this is in a sector to one side. */
  private static final double SIDE = 0.15;

  private final Place centre;
  private final double floor;
  private final double ceiling;
  private final boolean level;
  private final Map<Integer, Climb.Top> best = new HashMap<>();

  /** What holds the places that may be over the limit: the intervals of x, y and z. */
  final Interval[] box = {Interval.of(), Interval.of(), Interval.of()};

  /** The least distance of such a place. */
  double nearest = Double.POSITIVE_INFINITY;

  /**
   * Crests between two heights.
   *
   * @param level whether distances count along the ground, from under the centre
   */
  Crests(Place centre, double floor, double ceiling, boolean level) {
    this.centre = centre;
    this.floor = floor;
    this.ceiling = ceiling;
    this.level = level;
  }

  double distance(Place at) {
    return at.distance(level ? new Place(centre.x(), at.y(), centre.z()) : centre);
  }

  /** The nearest place between the two heights. */
  Place kept(Place at) {
    return new Place(at.x(), Math.max(floor, Math.min(ceiling, at.y())), at.z());
  }

  /**
   * The place at some distance on the ray through another. A ray that meets the ground goes on
   * along it.
   */
  Place onRay(Place through, double distance) {
    Place at =
        kept(centre.towards(through, distance / Math.max(Double.MIN_NORMAL, distance(through))));
    double y = level ? kept(through).y() : at.y();
    double rise = level ? 0 : y - centre.y();
    double run = Math.hypot(at.x() - centre.x(), at.z() - centre.z());
    double stretch = run > 0 ? Math.sqrt(Math.max(0, distance * distance - rise * rise)) / run : 0;
    return new Place(
        centre.x() + stretch * (at.x() - centre.x()),
        y,
        centre.z() + stretch * (at.z() - centre.z()));
  }

  void add(Place at, double share, double spacing) {
    double r = Math.max(distance(at), Double.MIN_NORMAL);
    int sector =
        3 * side((at.x() - centre.x()) / r) + (level ? 0 : side((at.y() - centre.y()) / r));
    int key = 9 * (int) Math.floor(Math.log(r) / RING) + sector;
    Climb.Top known = best.get(key);
    if (known == null || share * r * r > known.share() * Math.pow(distance(known.place()), 2)) {
      best.put(key, new Climb.Top(at, share));
    }
    if (share > MISSED) {
      box[0] = box[0].with(at.x() - spacing).with(at.x() + spacing);
      box[1] = box[1].with(at.y() - spacing).with(at.y() + spacing);
      box[2] = box[2].with(at.z());
      nearest = Math.min(nearest, Math.max(0, r - spacing) / (1 + 2 * RING));
    }
  }

  private static int side(double cosine) {
    return cosine > SIDE ? 2 : cosine < -SIDE ? 0 : 1;
  }

  /** The crests, the highest first. */
  List<Climb.Top> byShare() {
    return best.values().stream().sorted(Comparator.comparingDouble(top -> -top.share())).toList();
  }

  private double promise(Climb.Top crest) {
    return distance(crest.place()) * Math.sqrt(Math.min(MOST_PROMISE, crest.share()));
  }

  /**
   * The furthest place at the limit, if any is over it. A place that is known to be over it is
   * tried too.
   */
  Optional<Place> furthest(Transmitters group, Optional<Place> over) {
    List<Climb.Top> starts =
        new ArrayList<>(byShare().stream().filter(crest -> crest.share() > MISSED).toList());
    starts.sort(Comparator.comparingDouble(crest -> -promise(crest)));
    Climb rough = Climb.on(group::estimate);
    Climb exact =
        new Climb(
            places ->
                group.exact(places).stream().mapToDouble(Transmitters.Level::share).toArray());
    List<Place> found = new ArrayList<>();
    double reach = 0;
    int climbs = 0;
    for (Climb.Top crest : starts) {
      boolean known =
          found.stream()
              .anyMatch(
                  tip ->
                      onRay(crest.place(), distance(tip)).distance(tip)
                              < group.lobe() * distance(tip) / 2
                          && distance(crest.place()) < SLACK * SLACK * distance(tip));
      if (!known && SLACK * promise(crest) > reach && climbs++ < CLIMBS) {
        Place start = across(rough, crest.place(), group.lobe() / 3);
        tip(exact, start, group.lobe() / 8).ifPresent(found::add);
        reach = found.stream().mapToDouble(this::distance).max().orElse(0);
      }
    }
    if (over.isPresent() && distance(over.get()) > reach) {
      found.add(
          tip(exact, over.get(), group.lobe() / 8)
              .filter(tip -> distance(tip) > distance(over.get()))
              .orElse(over.get()));
    }
    return found.stream().max(Comparator.comparingDouble(this::distance));
  }

  /** The top of a lobe at a place's own distance. */
  private Place across(Climb climb, Place start, double angle) {
    double distance = distance(start);
    return climb.from(start, angle * distance, at -> onRay(at, distance)).place();
  }

  /** Goes in turn out to the limit and across to the lobe's top, which ends at the lobe's tip. */
  private Optional<Place> tip(Climb exact, Place start, double angle) {
    Optional<Place> tip = outwards(exact, start);
    Optional<Place> better = outwards(exact, across(exact, tip.orElse(start), angle));
    return Stream.concat(tip.stream(), better.stream())
        .max(Comparator.comparingDouble(this::distance));
  }

  private Optional<Place> outwards(Climb exact, Place through) {
    double crossing = exact.lastCrossing(distance -> onRay(through, distance), distance(through));
    return Double.isNaN(crossing) ? Optional.empty() : Optional.of(onRay(through, crossing));
  }
}

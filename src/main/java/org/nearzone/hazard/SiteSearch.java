package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Place;
import org.nearzone.site.Site;

/** Searches a site for where some beams that are on together pass their limits. */
final class SiteSearch {
  /**
   * Places are visited from this share of the limit. Under it, not even a scan's errors could reach
   * the limit.
   */
  static final double VISITED = 0.25;

  /**
   * The peak is climbed to from this many crests, if they read at least this share of the highest.
   */
  private static final int PEAK_CLIMBS = 3;

  private static final double COULD_BE_HIGHER = 0.8;

  /** The margin is taken at this many of the highest crests beyond the keep-out distance. */
  private static final int PROBES = 6;

  final Transmitters group;
  final Crests anywhere;
  final Crests persons;
  private final @Nullable LowestElevation elevation;

  /** Visits the whole region, with estimates only. */
  SiteSearch(Transmitters group) {
    this.group = group;
    boolean mounted = group.site.isMounted();
    anywhere =
        new Crests(
            group.centre, mounted ? 0 : Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false);
    persons = new Crests(group.centre, 0, SiteAssessment.PERSON_HEIGHT, true);
    elevation = mounted ? new LowestElevation(group) : null;
    group.visit(VISITED, this::add);
  }

  private void add(Place own, double spacing) {
    Place at = group.placement.out(own);
    at = anywhere.kept(at.y() < 0 && group.ground.reflects() ? Site.mirrored(at) : at);
    double share = group.estimate(at);
    anywhere.add(at, share, spacing);
    if (elevation != null) {
      elevation.add(own);
      if (at.y() - spacing <= SiteAssessment.PERSON_HEIGHT) {
        Place low = persons.kept(at);
        persons.add(low, low.equals(at) ? share : group.estimate(low), spacing);
      }
    }
  }

  /** The highest estimated share. */
  double highest() {
    return anywhere.byShare().get(0).share();
  }

  /**
   * Climbs to the exact figures.
   *
   * @param highest the highest estimated share of any beams. A peak that is well under it is only
   *     looked up.
   */
  ZonePart part(double highest) {
    Place peak =
        peak(
            highest() > COULD_BE_HIGHER * highest
                || (highest() > COULD_BE_HIGHER && COULD_BE_HIGHER * highest() < 1));
    Transmitters.Level top = group.exact(List.of(peak)).get(0);
    Optional<Place> tip = anywhere.furthest(group, Optional.of(peak).filter(at -> top.share() > 1));
    Optional<Place> person =
        elevation == null ? Optional.empty() : persons.furthest(group, Optional.empty());
    tip =
        Stream.concat(tip.stream(), person.stream())
            .max(Comparator.comparingDouble(anywhere::distance));
    double lowest = elevation == null ? Double.NaN : elevation.degrees(persons);
    if (person.isPresent() && lowest <= group.site.elevation()) {
      lowest = (Math.floor(10 * group.site.elevation()) + 1) / 10;
    }
    double distance = tip.map(anywhere::distance).orElse(0.0);
    return new ZonePart(
        tip.map(group::leading).orElse(top.leading()),
        distance,
        tip.orElse(group.centre),
        new Spot(peak, top.density()),
        top.share(),
        person.map(at -> Math.min(persons.nearest, persons.distance(at))).orElse(Double.NaN),
        person.map(persons::distance).orElse(Double.NaN),
        lowest,
        List.of());
  }

  private Place peak(boolean climbed) {
    DensityVolume first = group.members.get(0).clauses().get(0);
    UnaryOperator<Place> searched =
        at -> {
          Place own = group.placement.in(at);
          // The place stays a hair inside the nearest range, whatever the rounding of the turn.
          return anywhere.kept(
              group.placement.out(
                  new Place(own.x(), own.y(), Math.max(own.z(), first.nearest * (1 + 1e-9)))));
        };
    Climb rough = Climb.on(group::estimate);
    Climb exact =
        new Climb(
            places ->
                group.exact(places).stream().mapToDouble(Transmitters.Level::share).toArray());
    ToDoubleFunction<Place> step =
        at -> Math.max(first.source.wavelength(), group.lobe() * anywhere.distance(at)) / 4;
    return anywhere.byShare().stream()
        .filter(crest -> crest.share() >= COULD_BE_HIGHER * highest())
        .limit(climbed ? PEAK_CLIMBS : 1)
        .map(crest -> rough.from(crest.place(), step.applyAsDouble(crest.place()), searched))
        .sorted(Comparator.comparingDouble(top -> -top.share()))
        .limit(1)
        .map(
            top ->
                climbed
                    ? exact.from(top.place(), step.applyAsDouble(top.place()) / 2, searched)
                    : top)
        .findFirst()
        .orElseThrow()
        .place();
  }

  /** The doubts that each beam brings, with its number. */
  Map<Integer, List<Doubt>> doubts(ZonePart part) {
    double gain = Transmitters.mostGain(group.site, group.members.size());
    Map<Integer, List<Doubt>> all = new TreeMap<>();
    for (Transmitters.Member member : group.members) {
      all.put(
          member.number(),
          member.clauses().stream()
              .flatMap(volume -> Doubts.of(volume, gain, part.safeDistance()).stream())
              .distinct()
              .toList());
    }
    return all;
  }

  /** A doubt, if the scans' errors could take the density over the limit beyond some distance. */
  Optional<Doubt> margin(ZonePart part, double distance) {
    double beyond = distance / Doubts.SHORTEST;
    List<Place> places =
        new ArrayList<>(
            List.of(
                distance == 0
                    ? part.peak().place()
                    : anywhere.onRay(
                        part.safeDistance() > 0 ? part.tip() : part.peak().place(), beyond)));
    anywhere.byShare().stream()
        .filter(crest -> crest.share() > VISITED && anywhere.distance(crest.place()) > beyond)
        .limit(PROBES)
        .forEach(crest -> places.add(crest.place()));
    return group.ceilings(places).stream()
        .max(Comparator.comparingDouble(Transmitters.Ceiling::share))
        .filter(worst -> worst.share() > (distance > 0 ? 1 : Doubts.TOLERATED))
        .map(
            worst ->
                Doubt.bounded(
                    worst.cause().words
                        + " could take the density over the limit"
                        + (distance > 0 ? " further out. " : ". ")
                        + worst.cause().cure));
  }
}

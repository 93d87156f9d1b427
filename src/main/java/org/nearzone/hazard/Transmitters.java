package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Place;
import org.nearzone.field.Placement;
import org.nearzone.site.Ground;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

/**
 * Beams that are on at the same time, on a site. Their shares of their own limits add. For each,
 * the magnitudes of the direct and the reflected field add, since the phase between them is never
 * known well enough on a real site.
 */
final class Transmitters {
  /** Beams that are on together visit a cell once. So many cells span a lobe. */
  private static final double CELLS_PER_LOBE = 4;

  /** A cell is this share of its range deep. */
  private static final double RADIAL_CELL = 0.04;

  /** More than the cells across any beam, so that each cell has its own key. */
  private static final long KEY_BASE = 1_000_003;

  /**
   * One beam, with a volume for each clause that could decide. Its number is its place among all
   * the beams.
   */
  record Member(int number, List<DensityVolume> clauses) {}

  /**
   * The exposure at a place.
   *
   * @param share the sum of the beams' shares of their limits
   * @param density the sum of their densities, W/m²
   * @param leading the number of the beam with the largest share
   */
  record Level(double share, double density, int leading) {}

  /** How high a share could be, given the scans' errors, and what could raise it most. */
  record Ceiling(double share, Margin.Cause cause) {}

  final List<Member> members;
  final Site site;
  final Ground ground;
  final Placement placement;

  /** The antenna's pivot in its own coordinates, and its centre on the site. */
  final Place pivot;

  final Place centre;

  Transmitters(List<Member> members, Site site, Source first) {
    this.members = members;
    this.site = site;
    ground = site.ground().orElse(Ground.PERFECT);
    pivot = site.isMounted() ? VectorPattern.pivot(first) : first.centre();
    placement = site.placement(pivot, site.elevation());
    centre = placement.out(pivot);
  }

  /** The most that the ground and so many beams can multiply one beam's direct share by. */
  static double mostGain(Site site, int beams) {
    return (site.ground().orElse(Ground.PERFECT).reflects() ? 4 : 1) * beams;
  }

  Stream<DensityVolume> volumes() {
    return members.stream().flatMap(member -> member.clauses.stream());
  }

  /** The narrowest lobe of any beam, in radians. */
  double lobe() {
    return volumes().mapToDouble(DensityVolume::lobe).min().orElseThrow();
  }

  /**
   * The most that the ground reflects towards a place. The ray from the antenna's lower edge grazes
   * it most.
   */
  private double reflection(DensityVolume volume, Place at) {
    double rise = at.y() + Math.max(0, site.height() - volume.size / 2);
    return ground.mostReflected(
        volume.source.frequency(),
        rise / Math.sqrt(rise * rise + at.x() * at.x() + at.z() * at.z()));
  }

  private double joined(DensityVolume volume, Place at, double direct, double image) {
    double field = Math.sqrt(direct) + (image > 0 ? reflection(volume, at) * Math.sqrt(image) : 0);
    return field * field;
  }

  /** The estimated share at a place. */
  double estimate(Place at) {
    return estimate(at, placement);
  }

  /** The same with the antenna lying otherwise. */
  double estimate(Place at, Placement lying) {
    double sum = 0;
    Place own = lying.in(at);
    Place image = ground.reflects() ? lying.in(Site.mirrored(at)) : null;
    for (int m = 0; m < members.size(); m++) {
      sum += estimate(members.get(m), at, own, image);
    }
    return sum;
  }

  private double estimate(Member member, Place at, Place own, @Nullable Place image) {
    double most = 0;
    for (int c = 0; c < member.clauses.size(); c++) {
      DensityVolume volume = member.clauses.get(c);
      most =
          Math.max(
              most,
              joined(volume, at, volume.estimate(own), image == null ? 0 : volume.estimate(image)));
    }
    return most;
  }

  /** The number of the beam whose estimated share at a place is the largest. */
  int leading(Place at) {
    Place own = placement.in(at);
    Place image = ground.reflects() ? placement.in(Site.mirrored(at)) : null;
    return members.size() == 1
        ? members.get(0).number
        : Collections.max(
                members, Comparator.comparingDouble(member -> estimate(member, at, own, image)))
            .number;
  }

  /** Some places in the antenna's coordinates, followed by their images if the ground reflects. */
  private List<Place> withImages(List<Place> places) {
    return Stream.concat(
            places.stream(), ground.reflects() ? places.stream().map(Site::mirrored) : Stream.of())
        .map(placement::in)
        .toList();
  }

  /** The exact exposure at some places. */
  List<Level> exact(List<Place> places) {
    List<Place> own = withImages(places);
    return combined(places, volume -> volume.exact(own));
  }

  private List<Level> combined(List<Place> places, Function<DensityVolume, double[]> shares) {
    int n = places.size();
    List<Level> levels =
        new ArrayList<>(Collections.nCopies(n, new Level(0, 0, members.get(0).number)));
    double[] largest = new double[n];
    for (Member member : members) {
      List<double[]> own = member.clauses.stream().map(shares).toList();
      for (int p = 0; p < n; p++) {
        double share = 0;
        double density = 0;
        for (int c = 0; c < own.size(); c++) {
          DensityVolume volume = member.clauses.get(c);
          double here =
              joined(
                  volume, places.get(p), own.get(c)[p], ground.reflects() ? own.get(c)[n + p] : 0);
          density = here > share ? here * volume.clause.limit() : density;
          share = Math.max(share, here);
        }
        Level sum = levels.get(p);
        levels.set(
            p,
            new Level(
                sum.share + share,
                sum.density + density,
                share > largest[p] ? member.number : sum.leading));
        largest[p] = Math.max(largest[p], share);
      }
    }
    return levels;
  }

  /**
   * How high the share could be at some places, by the scans' errors and by a reflected wave that
   * they did not see.
   */
  List<Ceiling> ceilings(List<Place> places) {
    // An image behind the aperture has no field and no margin, so any place in front stands in for
    // it.
    List<Place> own = withImages(places);
    List<Place> ahead =
        own.stream().map(at -> at.z() > 0 ? at : new Place(at.x(), at.y(), 1)).toList();
    Margin.Cause[] causes = new Margin.Cause[places.size()];
    double[] added = new double[places.size()];
    Arrays.fill(causes, Margin.Cause.ERRORS);
    List<Level> levels =
        combined(
            places,
            volume -> {
              double[] shares = volume.exact(own);
              List<Margin.Bound> bounds = volume.bounds(ahead, shares);
              double[] highest = new double[shares.length];
              Arrays.setAll(highest, p -> own.get(p).z() > 0 ? bounds.get(p).density() : 0);
              for (int p = 0, image = places.size(); p < places.size(); p++, image++) {
                double more = bounds.get(p).density() - shares[p];
                Margin.Cause cause = bounds.get(p).leading();
                if (ground.reflects()) {
                  double unseen = volume.unseen(own.get(image));
                  highest[image] = Math.pow(Math.sqrt(highest[image]) + unseen, 2);
                  double reflected =
                      joined(volume, places.get(p), shares[p], unseen * unseen) - shares[p];
                  cause = reflected > more ? Margin.Cause.REFLECTION : cause;
                  more = Math.max(more, reflected);
                }
                causes[p] = more > added[p] ? cause : causes[p];
                added[p] = Math.max(added[p], more);
              }
              return highest;
            });
    return IntStream.range(0, places.size())
        .mapToObj(p -> new Ceiling(levels.get(p).share, causes[p]))
        .toList();
  }

  /** Why the sources do not support a place, or nothing if they do. */
  String whyUnsupported(Place at) {
    Place own = placement.in(at);
    Place image = placement.in(Site.mirrored(at));
    for (Member member : members) {
      if (!member.clauses.get(0).supports(own)) {
        return "it lies outside the region that the source supports";
      }
      if (ground.reflects() && !member.clauses.get(0).supports(image)) {
        return "the wave that the ground reflects to it leaves outside the region that the source"
            + " supports";
      }
    }
    return "";
  }

  /**
   * Visits places throughout the region that could pass some share of the limits, in the antenna's
   * coordinates.
   */
  void visit(double least, DensityVolume.Visitor visitor) {
    double own = least / mostGain(site, members.size());
    if (members.size() == 1) {
      volumes().forEach(volume -> volume.visit(own, visitor));
      return;
    }
    // Beams that are on together overlap, so a cell that one has visited is passed over by the
    // rest.
    Set<Long> seen = new HashSet<>();
    double cell = lobe() / CELLS_PER_LOBE;
    double near = volumes().mapToDouble(volume -> volume.size).min().orElseThrow();
    volumes()
        .forEach(
            volume ->
                volume.visit(
                    own,
                    (at, spacing) -> {
                      double r = at.distance(pivot) + near;
                      long key = Math.round(Math.log(r) / RADIAL_CELL);
                      key = key * KEY_BASE + Math.round((at.x() - pivot.x()) / (r * cell));
                      if (seen.add(
                          key * KEY_BASE + Math.round((at.y() - pivot.y()) / (r * cell)))) {
                        visitor.at(at, spacing);
                      }
                    }));
  }
}

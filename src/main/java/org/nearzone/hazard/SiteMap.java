package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.numeric.Workers;

/**
 * Internal: the highest share of the limit along each line of sight through a site.
 *
 * @param z the points along the ground, or along the axis if there is no mount
 * @param across the heights, or the points along x
 * @param shares with z running fastest
 * @param beams the number of the beam that decides each point
 * @param supported whether the sources support it
 */
public record SiteMap(Axis z, Axis across, double[] shares, int[] beams, boolean[] supported) {
  private static final int COLUMNS = 200;
  private static final int ROWS = 101;

  /** A map reaches this much further than the zone. */
  private static final double BORDER = 0.15;

  /** A line of sight is tried at two points to a lobe, within these bounds. */
  private static final int FEWEST = 5;

  private static final int MOST = 41;

  /** How the zone is seen. */
  public enum View {
    /** From the side: the highest share at any x. */
    SIDE,
    /** From above: the highest at any height. */
    TOP,
    /** From above: the highest over a standing person. */
    PERSON
  }

  static SiteMap of(List<SiteSearch> searches, View view, Workers workers) {
    Interval[] box = box(searches, view == View.PERSON);
    Transmitters first = searches.get(0).group;
    Interval sight =
        view == View.SIDE
            ? box[0]
            : view == View.TOP ? box[1] : new Interval(0, SiteAssessment.PERSON_HEIGHT);
    Interval shown = view == View.SIDE ? box[1] : box[0];
    double low =
        view == View.SIDE && first.site.isMounted() ? 0 : shown.low() - BORDER * shown.width();
    double start = Math.min(0, box[2].low());
    Axis z = new Axis(start, (1 + BORDER) * (box[2].high() - start) / (COLUMNS - 1), COLUMNS);
    Axis across = new Axis(low, (shown.high() + BORDER * shown.width() - low) / (ROWS - 1), ROWS);
    SiteMap map =
        new SiteMap(
            z,
            across,
            new double[COLUMNS * ROWS],
            new int[COLUMNS * ROWS],
            new boolean[COLUMNS * ROWS]);
    workers.forEach(COLUMNS, i -> map.fillColumn(i, searches, view, sight));
    return map;
  }

  /** What holds the antenna and the zone, or the part of it that reaches a person if any does. */
  private static Interval[] box(List<SiteSearch> searches, boolean ofPersons) {
    Transmitters first = searches.get(0).group;
    double size = first.volumes().findFirst().orElseThrow().size;
    Place centre = first.centre;
    boolean mounted = first.site.isMounted();
    Interval[] box = {
      Interval.of(centre.x() - size, centre.x() + size),
      Interval.of(
          mounted ? 0 : centre.y() - size,
          Math.max(centre.y() + size, mounted ? SiteAssessment.PERSON_HEIGHT : centre.y())),
      Interval.of(0, 4 * Math.max(size, mounted ? centre.y() : 0))
    };
    boolean reached =
        ofPersons && searches.stream().anyMatch(search -> search.persons.box[2].width() >= 0);
    for (SiteSearch search : searches) {
      Interval[] own = (reached ? search.persons : search.anywhere).box;
      for (int axis = 0; axis < 3 && own[2].width() >= 0; axis++) {
        box[axis] =
            box[axis]
                .with(axis == 1 && mounted ? Math.max(0, own[axis].low()) : own[axis].low())
                .with(own[axis].high());
      }
    }
    return box;
  }

  private void fillColumn(int i, List<SiteSearch> searches, View view, Interval sight) {
    double range = z.at(i);
    for (SiteSearch search : searches) {
      Transmitters group = search.group;
      Interval own = view == View.PERSON ? sight : search.anywhere.box[view == View.SIDE ? 0 : 1];
      double[] depths =
          depths(
              group,
              view,
              own.width() > 0
                  ? new Interval(
                      Math.max(own.low(), sight.low()), Math.min(own.high(), sight.high()))
                  : sight,
              range);
      for (int j = 0; j < ROWS; j++) {
        int p = j * COLUMNS + i;
        for (double depth : depths) {
          Place at = place(view, across.at(j), depth, range);
          double share = group.estimate(at);
          if (share > shares[p]) {
            shares[p] = share;
            beams[p] = group.members.size() == 1 || share > 1 ? group.leading(at) : 0;
          }
        }
      }
    }
    Place centre = searches.get(0).group.centre;
    double[] probed =
        view == View.PERSON
            ? new double[] {sight.low(), sight.high()}
            : new double[] {view == View.SIDE ? centre.x() : centre.y()};
    for (int j = 0; j < ROWS; j++) {
      double at = across.at(j);
      supported[j * COLUMNS + i] =
          searches.stream()
              .allMatch(
                  search ->
                      Arrays.stream(probed)
                          .allMatch(
                              depth ->
                                  search
                                      .group
                                      .whyUnsupported(place(view, at, depth, range))
                                      .isEmpty()));
    }
  }

  private static Place place(View view, double across, double depth, double range) {
    return view == View.SIDE ? new Place(depth, across, range) : new Place(across, depth, range);
  }

  /**
   * The points along a line of sight: an even spread, and where each beam's axis is, which a narrow
   * beam needs.
   */
  private static double[] depths(Transmitters group, View view, Interval sight, double range) {
    double lobe = group.lobe() * Math.max(Math.abs(range), sight.width() / 4);
    int count = (int) Math.max(FEWEST, Math.min(MOST, 2 * sight.width() / lobe));
    DoubleStream even =
        IntStream.range(0, count).mapToDouble(i -> sight.low() + sight.width() * i / (count - 1));
    DoubleStream axes =
        group
            .volumes()
            .limit(MOST)
            .mapToDouble(
                volume -> {
                  Place along =
                      group.placement.vectorOut(volume.beam.u(), volume.beam.v(), volume.beam.w());
                  Place from = group.placement.out(volume.origin);
                  double run = (range - from.z()) / along.z();
                  double depth =
                      view == View.SIDE ? from.x() + run * along.x() : from.y() + run * along.y();
                  return view != View.SIDE && group.ground.reflects() ? Math.abs(depth) : depth;
                });
    return DoubleStream.concat(even, axes.filter(sight::contains)).distinct().toArray();
  }

  /** One closed loop round the zone, with the beam that decides each of its points. */
  public record Loop(double[] z, double[] across, int[] beams) {}

  /**
   * The loops round all that is over the limit. Each ends one point outside it, so it errs on the
   * safe side.
   */
  public List<Loop> loops() {
    List<Loop> loops = new ArrayList<>();
    for (int from = 0; from < COLUMNS; from++) {
      int to = from;
      while (to < COLUMNS && rowsOver(to).length > 0) {
        to++;
      }
      if (to > from) {
        loops.add(loop(from, to));
      }
      from = to;
    }
    return loops;
  }

  private int[] rowsOver(int column) {
    return IntStream.range(0, ROWS).filter(j -> shares[j * COLUMNS + column] > 1).toArray();
  }

  private Loop loop(int from, int to) {
    int count = to - from + 2;
    Loop loop =
        new Loop(new double[2 * count + 1], new double[2 * count + 1], new int[2 * count + 1]);
    for (int p = 0; p <= 2 * count; p++) {
      boolean upper = p >= count && p < 2 * count;
      int column = from - 1 + (upper ? 2 * count - 1 - p : p % (2 * count));
      int inside = Math.max(from, Math.min(to - 1, column));
      int[] over = rowsOver(inside);
      int row = upper ? over[over.length - 1] : over[0];
      loop.z[p] = z.at(Math.max(0, column));
      loop.across[p] = across.at(Math.max(0, row + (upper ? 1 : -1)));
      loop.beams[p] = beams[row * COLUMNS + inside];
    }
    return loop;
  }
}

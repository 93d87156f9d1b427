package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.numeric.Workers;

/**
 * Judges listed places on a site.
 *
 * @param groups the sets of beams that are on in turn
 * @param doubted whether the run is in such doubt that no place can be called within the limit
 */
record SitePlaces(List<Transmitters> groups, boolean doubted, Workers workers) {
  /** The exposure at each place. Any that the engine refuses are found by halving. */
  List<SiteAssessment.AtPlace> at(List<Place> places) {
    try {
      return places.isEmpty() ? List.of() : judged(places);
    } catch (InputException refused) {
      if (places.size() == 1) {
        return List.of(
            unknown(places.get(0), "it lies too far out, or too far to the side, to be predicted"));
      }
      int half = places.size() / 2;
      return Stream.concat(
              at(places.subList(0, half)).stream(),
              at(places.subList(half, places.size())).stream())
          .toList();
    }
  }

  private static SiteAssessment.AtPlace unknown(Place place, String reason) {
    return new SiteAssessment.AtPlace(
        new Assessment.Exposure(place, Double.NaN, Assessment.Status.NOT_SUPPORTED, reason),
        Double.NaN,
        0);
  }

  private List<SiteAssessment.AtPlace> judged(List<Place> places) {
    List<List<Transmitters.Level>> levels =
        workers.map(groups.size(), g -> groups.get(g).exact(places));
    List<Transmitters.Level> worst = new ArrayList<>();
    String[] reasons = new String[places.size()];
    for (int p = 0; p < reasons.length; p++) {
      int index = p;
      worst.add(
          levels.stream()
              .map(own -> own.get(index))
              .max(Comparator.comparingDouble(Transmitters.Level::share))
              .orElseThrow());
      reasons[p] =
          groups.stream()
              .map(group -> group.whyUnsupported(places.get(index)))
              .filter(reason -> !reason.isEmpty())
              .findFirst()
              .orElse(doubted ? "the whole run is in doubt" : "");
    }
    addMargins(
        places,
        IntStream.range(0, reasons.length)
            .filter(p -> reasons[p].isEmpty() && worst.get(p).share() <= 1)
            .toArray(),
        reasons);
    return IntStream.range(0, reasons.length)
        .mapToObj(p -> judged(places.get(p), worst.get(p), reasons[p]))
        .toList();
  }

  /**
   * Gives a reason to each open place that the scans' errors, or long pulses, could take over the
   * limit.
   */
  private void addMargins(List<Place> places, int[] open, String[] reasons) {
    if (open.length == 0) {
      return;
    }
    List<Place> some = Arrays.stream(open).mapToObj(places::get).toList();
    List<List<Transmitters.Ceiling>> ceilings =
        workers.map(groups.size(), g -> groups.get(g).ceilings(some));
    for (int g = 0; g < groups.size(); g++) {
      double pulses =
          groups
              .get(g)
              .volumes()
              .mapToDouble(volume -> volume.hazard.pulseDoubt())
              .max()
              .orElseThrow();
      for (int i = 0; i < open.length; i++) {
        Transmitters.Ceiling ceiling = ceilings.get(g).get(i);
        if (!(ceiling.share() * pulses <= (pulses > 1 ? 1 : Doubts.TOLERATED))) {
          reasons[open[i]] =
              (pulses > 1 && ceiling.share() <= 1 ? "long pulses" : ceiling.cause().words)
                  + " could take it over the limit";
        }
      }
    }
  }

  private SiteAssessment.AtPlace judged(Place place, Transmitters.Level level, String reason) {
    if (groups.get(0).placement.in(place).z() < 0 && level.share() <= 1) {
      return unknown(place, "it lies behind the aperture");
    }
    Assessment.Exposure exposure =
        level.share() > 1
            ? new Assessment.Exposure(place, level.density(), Assessment.Status.OVER)
            : new Assessment.Exposure(
                place,
                level.density(),
                reason.isEmpty() ? Assessment.Status.WITHIN : Assessment.Status.NOT_SUPPORTED,
                reason);
    return new SiteAssessment.AtPlace(exposure, level.share(), level.leading());
  }
}

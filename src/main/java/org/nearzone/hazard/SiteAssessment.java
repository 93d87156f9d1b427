package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.numeric.Workers;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;

/**
 * One keep-out zone for one or more beams, on a mount over the ground or in free space. The beams
 * share one set of coordinates, and one mount.
 *
 * <p>Each beam's near zone is surveyed once, and its far field serves beyond that. Exact fields are
 * computed only at the zone's tips and its peak, and the scans' errors only for the beams that
 * could decide.
 *
 * <pre>{@code
 * Site mast = Site.mounted(3, 5).withGround(Ground.AVERAGE);
 * SiteAssessment zone = Hazard.of(source, Limit.FCC_PUBLIC).assessOn(mast);
 * Assessment.Status head = zone.at(List.of(new Place(0, 1.8, 20))).get(0).exposure().status();
 * }</pre>
 */
public final class SiteAssessment {
  /** A standing person fills every height up to this, m. */
  public static final double PERSON_HEIGHT = 2;

  /**
   * The margins of so many parts are worked out. Beams of one antenna have like errors, so the
   * furthest decide.
   */
  private static final int MARGINS = 3;

  private static final Comparator<ZonePart> WORST_LAST =
      Comparator.comparingDouble(ZonePart::safeDistance).thenComparingDouble(ZonePart::peakShare);

  private final List<Hazard> hazards;
  private final Beams beams;
  private final Site site;
  private final List<SiteSearch> searches;
  private final List<ZonePart> parts = new ArrayList<>();
  private final Workers workers;
  private boolean unbounded;

  /**
   * The exposure at one place.
   *
   * @param exposure its density and its status. The densities of beams that are on together are
   *     added.
   * @param share the share of the limit, summed over such beams; NaN if it has no value
   * @param beam the number of the beam that decides, from 0
   */
  public record AtPlace(Assessment.Exposure exposure, double share, int beam) {}

  private SiteAssessment(
      List<Hazard> hazards, Beams beams, Site site, List<SiteSearch> searches, Workers workers) {
    this.hazards = hazards;
    this.beams = beams;
    this.site = site;
    this.searches = searches;
    this.workers = workers;
  }

  /**
   * Searches on every processor.
   *
   * @param hazards a source and a limit for each beam
   * @param beams whether they are on in turn or together
   * @param site the mount and the ground. Ground that is not stated is taken as perfect.
   * @return the zone and the verdict
   * @throws InputException if an antenna would reach into the ground
   */
  public static SiteAssessment of(List<Hazard> hazards, Beams beams, Site site) {
    return of(hazards, beams, site, Workers.all(), () -> {});
  }

  /**
   * Internal: the same on some threads. The progress is told three times for each beam.
   *
   * @hidden
   */
  public static SiteAssessment of(
      List<Hazard> hazards, Beams beams, Site site, Workers workers, Runnable progress) {
    if (hazards.isEmpty()) {
      throw new InputException("Give at least one beam.");
    }
    hazards.forEach(hazard -> site.requireClear(hazard.source));
    double least =
        SiteSearch.VISITED / Transmitters.mostGain(site, beams == Beams.SUM ? hazards.size() : 1);
    List<Transmitters.Member> members =
        workers.map(
            hazards.size(),
            n -> {
              progress.run();
              Hazard hazard = hazards.get(n);
              return new Transmitters.Member(
                  n,
                  hazard.deciding().stream()
                      .map(clause -> new DensityVolume(hazard, clause, least, workers.threads()))
                      .toList());
            });
    List<List<Transmitters.Member>> groups =
        beams == Beams.SUM ? List.of(members) : members.stream().map(List::of).toList();
    List<SiteSearch> searches =
        workers.map(
            groups.size(),
            g -> {
              progress.run();
              return new SiteSearch(new Transmitters(groups.get(g), site, hazards.get(0).source));
            });
    SiteAssessment found = new SiteAssessment(List.copyOf(hazards), beams, site, searches, workers);
    found.judge(progress);
    return found;
  }

  private void judge(Runnable progress) {
    double highest = searches.stream().mapToDouble(SiteSearch::highest).max().orElseThrow();
    parts.addAll(
        workers.map(
            searches.size(),
            g -> {
              progress.run();
              return searches.get(g).part(highest);
            }));
    double distance = safeDistance();
    List<ZonePart> deciding = parts.stream().sorted(WORST_LAST.reversed()).limit(MARGINS).toList();
    for (int g = 0; g < parts.size(); g++) {
      ZonePart part = parts.get(g);
      List<String> doubts = new ArrayList<>();
      boolean bounded = true;
      for (Map.Entry<Integer, List<Doubt>> own : searches.get(g).doubts(part).entrySet()) {
        String whose = hazards.size() > 1 ? "for beam " + (own.getKey() + 1) + ", " : "";
        own.getValue().forEach(doubt -> doubts.add(whose + doubt.reason()));
        bounded &= own.getValue().stream().noneMatch(Doubt::unbounded);
      }
      unbounded |= !bounded;
      // With no zone at all, every beam that comes near the limit could make one.
      if (bounded
          && (deciding.contains(part)
              || (distance == 0 && part.peakShare() > SiteSearch.VISITED))) {
        searches.get(g).margin(part, distance).ifPresent(doubt -> doubts.add(doubt.reason()));
      }
      parts.set(
          g,
          new ZonePart(
              part.beam(),
              part.safeDistance(),
              part.tip(),
              part.peak(),
              part.peakShare(),
              part.personFrom(),
              part.personTo(),
              part.lowestSafeElevation(),
              List.copyOf(doubts)));
    }
  }

  /**
   * {@return a part for each beam if they are on in turn, or one for all if they are on together}
   */
  public List<ZonePart> parts() {
    return Collections.unmodifiableList(parts);
  }

  /**
   * {@return the whole zone: the furthest tip, the highest peak, the widest reach over a person,
   * and every doubt}
   */
  public ZonePart worst() {
    ZonePart furthest = Collections.max(parts, WORST_LAST);
    ZonePart highest = Collections.max(parts, Comparator.comparingDouble(ZonePart::peakShare));
    Interval persons =
        Interval.of(
            parts.stream()
                .flatMapToDouble(part -> DoubleStream.of(part.personFrom(), part.personTo()))
                .toArray());
    return new ZonePart(
        furthest.beam(),
        furthest.safeDistance(),
        furthest.tip(),
        highest.peak(),
        highest.peakShare(),
        persons.width() >= 0 ? persons.low() : Double.NaN,
        persons.width() >= 0 ? persons.high() : Double.NaN,
        parts.stream().mapToDouble(ZonePart::lowestSafeElevation).max().orElseThrow(),
        parts.stream().flatMap(part -> part.doubts().stream()).distinct().toList());
  }

  /** {@return the verdict on the whole zone} */
  public Assessment.Verdict verdict() {
    return worst().verdict();
  }

  /**
   * {@return the last crossing of the limit in any direction, from the antenna's centre, m; 0 if
   * there is none}
   */
  public double safeDistance() {
    return worst().safeDistance();
  }

  /** {@return the site} */
  public Site site() {
    return site;
  }

  /** {@return whether the beams are on in turn or together} */
  public Beams beams() {
    return beams;
  }

  /**
   * The exposure at some places. One is within the limit only if every source supports both the
   * direct and the reflected wave there, the run has a verdict, and the scans' errors could not
   * take it over.
   *
   * @param places on the site
   * @return the exposure of each
   * @throws InputException if a place is underground
   */
  public List<AtPlace> at(List<Place> places) {
    places.forEach(site::requireAboveGround);
    boolean doubted = unbounded || verdict() == Assessment.Verdict.NOT_ASSESSED;
    return new SitePlaces(searches.stream().map(search -> search.group).toList(), doubted, workers)
        .at(places);
  }

  /** {@return the verdict in words, with whatever qualifies it} */
  public String headline() {
    return SiteWords.headline(this);
  }

  /** {@return what the user should be warned of, the doubts included} */
  public List<String> warnings() {
    return SiteWords.warnings(this);
  }

  /** {@return what the result rests on} */
  public List<String> assumptions() {
    return SiteWords.assumptions(this);
  }

  /**
   * Internal: one view of the zone.
   *
   * @hidden
   */
  public SiteMap map(SiteMap.View view) {
    return SiteMap.of(searches, view, workers);
  }

  /**
   * Internal: the estimate of OET Bulletin 65 for one of the parts.
   *
   * @hidden
   */
  public SiteEstimate estimate(int part) {
    return SiteEstimate.of(searches.get(part).group);
  }

  /**
   * Internal: the strictest clause of one beam.
   *
   * @hidden
   */
  public Clause clause(int beam) {
    return hazards.get(beam).deciding().get(0);
  }

  /**
   * Internal: one beam's source.
   *
   * @hidden
   */
  public Source source(int beam) {
    return hazards.get(beam).source;
  }

  List<Hazard> hazards() {
    return hazards;
  }
}

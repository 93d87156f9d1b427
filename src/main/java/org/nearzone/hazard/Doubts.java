package org.nearzone.hazard;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nearzone.field.Check;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.UvGrid;

/** Finds every reason why one search could have missed a crossing of its limit. */
final class Doubts {
  /**
   * A density that could be over its limit by no more than this, which is 0.5 dB, is taken as it
   * was predicted. The bound that is tested is the top of a band, and not the likely value.
   */
  static final double TOLERATED = 1.122;

  /** A keep-out distance is in doubt if it could be under this share of the true one. */
  static final double SHORTEST = 0.95;

  /** With an edge above this share of the peak field, the beam itself may have missed the scan. */
  private static final double CUT_BEAM = 0.25;

  /** Waves with this share of the power can change a density by 1 dB, if they are misplaced. */
  private static final double ALIASED = 0.015;

  /** The margin is taken at this many of the highest spots beyond the keep-out distance. */
  private static final int PROBES = 6;

  /** A spot under this share of the limit cannot reach it, short of an unbounded doubt. */
  private static final double FAR_UNDER = 0.25;

  /** Next to the antenna, unseen waves overlap the beam for at least so many wavelengths. */
  private static final double OVERLAP = 3;

  private final Hazard hazard;
  private final Source source;
  private final Clause clause;

  private final ZoneSearch.Zone zone;
  private final List<Doubt> found = new ArrayList<>();

  private Doubts(Hazard hazard, Clause clause, ZoneSearch.Zone zone) {
    this.hazard = hazard;
    this.clause = clause;

    this.zone = zone;
    source = hazard.source;
  }

  /** The doubts about the zone that a search found for one clause, the gravest first. */
  static List<Doubt> of(
      Hazard hazard,
      Clause clause,
      ZoneSearch search,
      ZoneSearch.Zone zone,
      Hazard.Evidence evidence) {
    Doubts doubts = new Doubts(hazard, clause, zone);
    if (doubts.checkSource(evidence.uvGrid(), evidence.beam(), evidence.missed())) {
      doubts.checkMargin(search, evidence.margin());
    }
    return List.copyOf(doubts.found);
  }

  /**
   * The doubts about one beam on a site, but for its margin.
   *
   * @param gain the most that the ground and other beams can multiply its density by
   * @param distance the keep-out distance that was found, m
   */
  static List<Doubt> of(DensityVolume volume, double gain, double distance) {
    List<Layer> tops = volume.tops();
    Spot peak =
        new Spot(volume.origin, tops.stream().mapToDouble(Layer::highest).max().orElseThrow());
    Clause clause = volume.clause;
    Doubts doubts =
        new Doubts(
            volume.hazard,
            new Clause(clause.name(), clause.limit() / gain, clause.share(), clause.side()),
            new ZoneSearch.Zone(peak, distance, 0, tops, volume.origin, List.of()));
    doubts.checkSource(volume.far, volume.beam, volume.missed);
    return List.copyOf(doubts.found);
  }

  /** Makes every check but that of the margin, and says whether a margin would mean anything. */
  private boolean checkSource(UvGrid uvGrid, Sky.Lobe beam, MissedPower missed) {
    checkFile();
    checkGeometry(beam);
    source.scan().ifPresent(scan -> checkScan(scan, uvGrid, beam));
    checkPulses();
    boolean bounded = source.scan().isPresent() && found.stream().noneMatch(Doubt::unbounded);
    if (bounded) {
      checkUnseenLobe(missed);
      checkNextToAntenna(missed);
    }
    return bounded;
  }

  /** A file that failed a check of its physics was misread, and nothing bounds by how much. */
  private void checkFile() {
    for (Check check : source.setup().checks()) {
      if (check.outcome() == Check.Outcome.FAILED) {
        found.add(Doubt.unbounded("the file failed a check. " + check.finding()));
      }
    }
  }

  private void checkGeometry(Sky.Lobe beam) {
    if (Double.isNaN(source.setup().distance())) {
      found.add(
          Doubt.unbounded(
              "the scan's distance is not known, so nothing between the antenna and the scan, or"
                  + " beside the scan, was assessed. Give ‹distance›."));
    } else if (!source.validity().containsDirection(beam.u(), beam.v(), beam.w())
        || beam.w() < DensitySampler.WIDEST) {
      found.add(
          Doubt.unbounded(
              "the strongest lobe points outside the valid angle. Scan a wider plane, and state"
                  + " ‹diameter› and ‹centre›."));
    }
    if (source.setup().doubt() > 0) {
      found.add(
          Doubt.unbounded(
              fmt(
                  "the phase was retrieved from amplitudes, to about %.0f dB. The error band covers"
                      + " that, but not a false solution. Measure the phase, or confirm the result"
                      + " on a further plane.",
                  Physics.db(source.setup().doubt()))));
    }
  }

  private void checkScan(Scan scan, UvGrid uvGrid, Sky.Lobe beam) {
    double all = 0;
    double aliased = 0;
    for (int p = 0; p < uvGrid.size(); p++) {
      all += uvGrid.intensity(p);
      aliased += hasAlias(scan, uvGrid.u(p), uvGrid.v(p)) ? uvGrid.intensity(p) : 0;
    }
    if (hasAlias(scan, beam.u(), beam.v()) || aliased > ALIASED * all) {
      found.add(
          Doubt.unbounded(
              "the spacing is over λ/2 and a strong lobe has an alias, so it may point elsewhere."
                  + " Scan with a finer spacing."));
    }
    if (scan.edgeLevel() > CUT_BEAM) {
      found.add(
          Doubt.unbounded(
              fmt(
                  "the scan's edge is only %.1f dB below its peak, so part of the beam missed it."
                      + " Scan a wider plane.",
                  Math.abs(Physics.db(scan.edgeLevel())))));
    }
  }

  /** Whether a wave in another real direction gives the same samples as one in this direction. */
  private static boolean hasAlias(Scan scan, double u, double v) {
    double aliasU = scan.wavelength() / scan.grid().x().step() - Math.abs(u);
    double aliasV = scan.wavelength() / scan.grid().y().step() - Math.abs(v);
    return Math.min(aliasU * aliasU + v * v, u * u + aliasV * aliasV) < 1;
  }

  private void checkPulses() {
    if (hazard.pulseDoubt() > 1) {
      found.add(
          Doubt.bounded(
              "long pulses at this duty cycle would break the rule on a pulse's energy sooner. Give"
                  + " ‹pulse-width›."));
    }
  }

  /**
   * Missing power could form a lobe of its own. That has the aperture of the lobes that were seen,
   * foreshortened by its angle, so it is the stronger only if it has more power by as much.
   */
  private void checkUnseenLobe(MissedPower missed) {
    double overSeen =
        (missed.fedOverSeen() - 1) * Math.cos(Math.toRadians(source.validity().degrees()));
    if (overSeen > 1 && overSeen * zone.peak().density() > clause.limit()) {
      found.add(
          Doubt.bounded(
              fmt(
                  "%.0f%% of the input power did not cross the scan, and could form a stronger lobe"
                      + " outside the valid angle. Scan a wider plane, or from nearer.",
                  100 * missed.missedShare())));
    }
  }

  /**
   * Next to the antenna, waves that missed the scan have not yet parted from the beam, and add to
   * it.
   */
  private void checkNextToAntenna(MissedPower missed) {
    double overlap = Math.max(OVERLAP * source.wavelength(), source.validity().coversAntennaFrom());
    double added = missed.strength() * Math.sqrt(zone.peak().density());
    double radius = Math.max(source.validity().halfX(), source.validity().halfY());
    double reach =
        zone.layers().stream()
            .filter(layer -> layer.z() <= overlap)
            .filter(
                layer ->
                    Math.pow(Math.sqrt(layer.highest()) + added, 2) > TOLERATED * clause.limit())
            .mapToDouble(layer -> Math.hypot(layer.z(), radius))
            .max()
            .orElse(0);
    if (zone.distance() < SHORTEST * reach
        && added > (Math.sqrt(TOLERATED) - 1) * Math.sqrt(clause.limit())) {
      found.add(
          Doubt.bounded(
              "waves that missed the scan could raise the density over the limit within "
                  + Text.lengthUp(reach)
                  + " of the antenna, where the scan supports no prediction. Scan a wider plane, or"
                  + " from nearer."));
    }
  }

  /** Searches again with the limit lowered by the margin of the spots that come nearest to it. */
  private void checkMargin(ZoneSearch search, Margin margin) {
    Stream<Spot> beyond =
        zone.summits().stream()
            .filter(spot -> spot.density() > FAR_UNDER * clause.limit())
            .filter(spot -> spot.place().distance(source.centre()) > zone.distance())
            .sorted(Comparator.comparingDouble(Spot::density).reversed())
            .limit(PROBES);
    Spot decisive = zone.distance() > 0 ? new Spot(zone.tip(), clause.limit()) : zone.peak();
    List<Spot> spots = Stream.concat(Stream.of(decisive), beyond).toList();
    List<Margin.Bound> bounds = margin.over(spots, hazard.share(clause));
    int worst = 0;
    for (int p = 1; p < spots.size(); p++) {
      if (bounds.get(p).density() / spots.get(p).density()
          > bounds.get(worst).density() / spots.get(worst).density()) {
        worst = p;
      }
    }
    double factor = bounds.get(worst).density() / spots.get(worst).density();
    double reach =
        search.distanceTo(zone, clause.limit() / factor * (zone.distance() > 0 ? 1 : TOLERATED));
    if (zone.distance() < SHORTEST * reach) {
      Margin.Cause cause = bounds.get(worst).leading();
      found.add(
          Doubt.bounded(
              fmt(
                  "%s could raise the density by %.1f dB, and take it over the limit out to %s. %s",
                  cause.words, Physics.powerDb(factor), Text.lengthUp(reach), cause.cure)));
    }
  }
}

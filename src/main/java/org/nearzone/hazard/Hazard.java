package org.nearzone.hazard;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Settings;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.site.Site;
import org.nearzone.spectrum.ApertureTrimmer;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.UvGrid;

/**
 * A question about exposure: a source, a limit, and how the transmitter is used.
 *
 * <p>A hazard is immutable, so each {@code with} method returns a new one. Where an input is
 * unknown, the assessment errs on the safe side and says so, or gives no verdict.
 *
 * <pre>{@code
 * Assessment found = Hazard.of(source.withPower(100), Limit.FCC_PUBLIC).withDuty(0.1).assess();
 * }</pre>
 */
public final class Hazard {
  /** The survey only guides the climbs, so 1% of the field is close enough. */
  static final double SURVEY_DB = -40;

  static final double CLIMB_DB = -60;

  final Source source;
  final Limit limit;
  final Timing timing;
  final double lossDb;
  final double efficiency;
  final @Nullable ErrorBudget budget;

  private Hazard(
      Source source,
      Limit limit,
      Timing timing,
      double lossDb,
      double efficiency,
      @Nullable ErrorBudget budget) {
    if (!source.absolute()) {
      throw new InputException(
          "A hazard needs absolute levels. Give the transmitter's ‹power›, as in ‹power› 100W.");
    }
    if (!(lossDb >= 0) || efficiency <= 0 || efficiency > 1) {
      throw new InputException(
          "‹efficiency› must be above 0 and at most 1 (or 100%), and ‹loss› zero or more, as in"
              + " ‹loss› 1.5dB.");
    }
    limit.clauses(source.frequency(), timing);
    this.source = source;
    this.limit = limit;
    this.timing = timing;
    this.lossDb = lossDb;
    this.efficiency = efficiency;
    this.budget = budget;
  }

  /**
   * A source in V/m that is on all the time. One whose phase was retrieved brings its error band.
   *
   * @param source the antenna, at the transmitter's power while it is on
   * @param limit the standard or the density
   * @return the question
   * @throws InputException if the source is not absolute, or the limit has no density at its
   *     frequency
   */
  public static Hazard of(Source source, Limit limit) {
    return new Hazard(
        source,
        limit,
        Timing.STEADY,
        0,
        Double.NaN,
        source.setup().doubt() > 0 && source.scan().isPresent() ? ErrorBudget.of(source) : null);
  }

  private Hazard with(Timing other) {
    return new Hazard(source, limit, other, lossDb, efficiency, budget);
  }

  /**
   * With a duty cycle. The source's power is that while it is on.
   *
   * @param duty the share of the time that it is on, above 0 and at most 1
   * @return the new question
   */
  public Hazard withDuty(double duty) {
    return with(new Timing(duty, timing.onTime(), timing.pulseWidth()));
  }

  /**
   * With the longest that the transmitter runs within any averaging time, s.
   *
   * @param seconds above zero, and no shorter than a pulse
   * @return the new question
   */
  public Hazard withOnTime(double seconds) {
    return with(new Timing(timing.duty(), seconds, timing.pulseWidth()));
  }

  /**
   * With the length of one pulse, s.
   *
   * @param seconds above zero; it has no effect at a duty cycle of 1
   * @return the new question
   */
  public Hazard withPulseWidth(double seconds) {
    return with(new Timing(timing.duty(), timing.onTime(), seconds));
  }

  /**
   * With a loss between the transmitter and the antenna, dB.
   *
   * @param db zero or more
   * @return the new question
   */
  public Hazard withLoss(double db) {
    return new Hazard(source, limit, timing, db, efficiency, budget);
  }

  /**
   * With an aperture efficiency for the OET-65 estimate, in place of the source's own.
   *
   * @param eta above 0 and at most 1
   * @return the new question
   */
  public Hazard withEfficiency(double eta) {
    return new Hazard(source, limit, timing, lossDb, eta, budget);
  }

  /**
   * With every field raised to the upper edge of the scan's error band.
   *
   * @param errors the budget of the same source
   * @return the new question
   */
  public Hazard withBudget(ErrorBudget errors) {
    return new Hazard(source, limit, timing, lossDb, efficiency, errors);
  }

  /**
   * Searches on every processor.
   *
   * @return the keep-out zone and the verdict
   */
  public Assessment assess() {
    return assess(Settings.DEFAULT.threads(), layers -> {});
  }

  /**
   * Searches; {@code progress} is told how many layers are in hand, as each is finished.
   *
   * @param threads how many to use
   * @param progress may be called from any of them
   * @return the keep-out zone and the verdict
   */
  public Assessment assess(int threads, IntConsumer progress) {
    return trimmed(threads).search(Settings.DEFAULT.withThreads(threads), progress);
  }

  /**
   * Searches for the antenna on its mount, over the ground.
   *
   * @param site the mount and the ground. Ground that is not stated is taken as perfect.
   * @return the zone and the verdict, in site coordinates
   */
  public SiteAssessment assessOn(Site site) {
    return SiteAssessment.of(List.of(this), Beams.WORST, site);
  }

  /** The same question, of a source whose aperture is no wider than a search needs. */
  Hazard trimmed(int threads) {
    return new Hazard(
        ApertureTrimmer.of(source, Physics.ratio(CLIMB_DB), new Workers(threads)),
        limit,
        timing,
        lossDb,
        efficiency,
        budget);
  }

  /** What is known of a source whichever clause is searched. */
  record Evidence(UvGrid uvGrid, Sky.Lobe beam, MissedPower missed, Margin margin) {}

  private Assessment search(Settings settings, IntConsumer progress) {
    UvGrid uvGrid = UvGrid.ofWorstCase(source);
    Sky.Lobe beam = uvGrid.strongest();
    MissedPower missed = MissedPower.of(source);
    Evidence evidence =
        new Evidence(
            uvGrid, beam, missed, new Margin(source, missed, budget != null, settings.threads()));
    List<Assessment> all = new ArrayList<>();
    for (Clause clause : deciding()) {
      Density rough = density(clause, settings.withTolerance(SURVEY_DB));
      Density exact = density(clause, settings.withTolerance(CLIMB_DB));
      DensitySampler sampler = new DensitySampler(source, rough, clause.limit(), uvGrid, beam);
      ZoneSearch search = new ZoneSearch(source, exact, sampler, beam, clause.limit());
      ZoneSearch.Zone zone = search.run(progress);
      all.add(
          new Assessment(
              this,
              clause,
              zone,
              Doubts.of(this, clause, search, zone, evidence),
              evidence,
              settings));
    }
    return Assessment.worst(all);
  }

  /**
   * Whether the Poynting vector counts too. H follows only from a field whose direction is known.
   */
  boolean countsPoynting() {
    return limit.countsPoynting() && source.complete() != Components.SCALAR;
  }

  /** The clauses that no other covers, any of which could decide. */
  List<Clause> deciding() {
    List<Clause> kept = new ArrayList<>();
    for (Clause clause :
        limit.clauses(source.frequency(), timing).stream()
            .sorted(Comparator.comparingDouble(Clause::threshold))
            .toList()) {
      if (kept.stream().noneMatch(other -> other.covers(clause))) {
        kept.add(clause);
      }
    }
    return kept;
  }

  /** The share of the transmitter's power that a clause counts at the antenna. */
  double share(Clause clause) {
    return clause.share() * Math.pow(10, -lossDb / 10);
  }

  Density density(Clause clause, Settings settings) {
    return new Density(
        new Intensity(source, settings, countsPoynting()),
        share(clause),
        clause.side(),
        budget == null ? null : budget.withoutUnseenWaves());
  }

  /** How many times stricter the limit could be, if the pulses' width is not known. */
  double pulseDoubt() {
    return deciding().get(0).threshold() / limit.thresholdForAnyPulse(source.frequency(), timing);
  }
}

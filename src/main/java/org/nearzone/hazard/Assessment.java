package org.nearzone.hazard;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/** Where a source passes a limit, and the verdict. Lengths are in m and densities in W/m². */
public final class Assessment {
  static final Comparator<Assessment> WORST_LAST =
      Comparator.comparingDouble(Assessment::safeDistance)
          .thenComparing(Assessment::verdict)
          .thenComparingDouble(a -> a.peak().density() / a.clause().limit());

  private final Hazard hazard;
  private final Clause clause;
  private final ZoneSearch.Zone zone;
  private final Sky.Lobe beam;
  private final Settings settings;
  private final Oet65 estimate;
  private final List<String> doubts;

  /** The outcome, from the best to the worst. */
  public enum Verdict {
    /** The limit is passed nowhere in the region that the source supports. */
    WITHIN,
    /** No crossing was found, but {@link #doubts} say why one could have been missed. */
    NOT_ASSESSED,
    /** The limit is passed. */
    EXCEEDED
  }

  /** What can be said of one place. */
  public enum Status {
    OVER("over the limit"),
    WITHIN("within the limit"),
    NOT_SUPPORTED("not supported");

    private final String words;

    Status(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /**
   * The exposure at one place.
   *
   * @param place where
   * @param density W/m², as the deciding clause counts it
   * @param status only a supported place can be within the limit
   */
  public record Exposure(Place place, double density, Status status) {}

  Assessment(Hazard hazard, Clause clause, ZoneSearch.Zone zone, Sky.Lobe beam, Settings settings) {
    this.hazard = hazard;
    this.clause = clause;
    this.zone = zone;
    this.beam = beam;
    this.settings = settings;
    estimate = Oet65.of(hazard.source, beam, hazard.share(clause), hazard.efficiency);
    doubts = Caveats.doubts(hazard, beam);
  }

  /** Of several frequencies, the one with the longest keep-out distance or the worst verdict. */
  public static Assessment worst(List<Assessment> all) {
    return Collections.max(all, WORST_LAST);
  }

  /** The verdict, which is decided here and nowhere else. */
  public Verdict verdict() {
    return zone.distance() > 0
        ? Verdict.EXCEEDED
        : doubts.isEmpty() ? Verdict.WITHIN : Verdict.NOT_ASSESSED;
  }

  /** The verdict in words, with whatever qualifies it. */
  public String headline() {
    String limit =
        "limit of "
            + Text.number(clause.limit(), 4)
            + " W/m² at "
            + Text.frequency(source().frequency());
    return switch (verdict()) {
          case EXCEEDED ->
              "Keep out to "
                  + Text.length(zone.distance())
                  + " from the antenna: the "
                  + limit
                  + " is exceeded."
                  + (doubts.isEmpty() ? "" : " The hazard may reach further, as " + doubts.get(0));
          case WITHIN -> "The " + limit + " is not exceeded in the region that could be assessed.";
          case NOT_ASSESSED ->
              "No verdict on the " + limit + ". No crossing was found, but " + doubts.get(0);
        }
        + (source().complete().isDerived() ? " An unscanned polarisation can add to this." : "");
  }

  /** Why the true hazard could be greater than the one found. Each has its cure. */
  public List<String> doubts() {
    return doubts;
  }

  /** What the user should be warned of, the doubts included. */
  public List<String> warnings() {
    return Caveats.warnings(this);
  }

  /** What the result rests on. */
  public List<String> assumptions() {
    return Caveats.assumptions(hazard, this);
  }

  /** The source that was assessed. */
  public Source source() {
    return hazard.source;
  }

  /** The clause that decides. Densities are given as it counts them. */
  public Clause clause() {
    return clause;
  }

  /** Every clause of the limit that was checked. */
  public List<Clause> clauses() {
    return hazard.limit.clauses(source().frequency(), hazard.timing);
  }

  /**
   * The last crossing of the limit in any direction, from the antenna's centre; 0 if there is none.
   */
  public double safeDistance() {
    return zone.distance();
  }

  /** The last crossing on the z axis through the antenna's centre. */
  public double axisDistance() {
    return zone.axisDistance();
  }

  /** The highest density found. */
  public Spot peak() {
    return zone.peak();
  }

  /** The nearest range that was searched. Nearer than this nothing is shown as safe. */
  public double nearest() {
    return zone.layers().get(0).z();
  }

  /** The densities at each range searched, nearest first. */
  public List<Layer> layers() {
    return zone.layers();
  }

  /** The strongest far-field lobe. */
  public Sky.Lobe beam() {
    return beam;
  }

  /** The estimate of OET Bulletin 65 for the same antenna and power. */
  public Oet65 estimate() {
    return estimate;
  }

  /** The exposure at a place. */
  public Exposure at(Place place) {
    return at(List.of(place)).get(0);
  }

  /** The exposure at each of some places. A place is over the limit if it is so by any clause. */
  public List<Exposure> at(List<Place> places) {
    double[] own = hazard.density(clause, settings).at(places);
    double[] worst = new double[own.length];
    for (Clause other : hazard.deciding()) {
      double[] counted = other.equals(clause) ? own : hazard.density(other, settings).at(places);
      Arrays.setAll(worst, p -> Math.max(worst[p], counted[p] / other.limit()));
    }
    return IntStream.range(0, own.length)
        .mapToObj(
            p -> {
              Place at = places.get(p);
              boolean supported =
                  source().validity().contains(at.x(), at.y(), at.z())
                      && at.z() >= nearest()
                      && worst[p] * hazard.pulseDoubt() <= 1;
              return new Exposure(
                  at,
                  own[p],
                  worst[p] > 1 ? Status.OVER : supported ? Status.WITHIN : Status.NOT_SUPPORTED);
            })
        .toList();
  }
}

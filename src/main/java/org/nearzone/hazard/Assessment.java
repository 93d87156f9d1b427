package org.nearzone.hazard;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nearzone.field.InputException;
import org.nearzone.field.Place;
import org.nearzone.field.Text;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * Where a source passes a limit, and the verdict. Lengths are in m and densities in W/m².
 *
 * <p>Read {@link #verdict} before {@link #safeDistance}: a distance of 0 shows safety only with the
 * verdict {@link Verdict#WITHIN}.
 *
 * <pre>{@code
 * Assessment found = Hazard.of(source.withPower(100), Limit.FCC_PUBLIC).assess();
 * boolean safe = found.at(new Place(0, 1, 5)).status() == Assessment.Status.WITHIN;
 * }</pre>
 */
public final class Assessment {
  static final Comparator<Assessment> WORST_LAST =
      Comparator.comparingDouble(Assessment::safeDistance)
          .thenComparing(Assessment::verdict)
          .thenComparingDouble(a -> a.peak().density() / a.clause().limit());

  private final Hazard hazard;
  private final Clause clause;
  private final ZoneSearch.Zone zone;
  private final Hazard.Evidence evidence;
  private final Settings settings;
  private final Oet65 estimate;
  private final List<Doubt> doubts;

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
   * @param density W/m², as the deciding clause counts it; NaN where it cannot be predicted
   * @param status only a supported place can be within the limit
   * @param reason why the place is not supported, or nothing if it is
   */
  public record Exposure(Place place, double density, Status status, String reason) {
    /** An exposure that needs no reason. */
    public Exposure(Place place, double density, Status status) {
      this(place, density, status, "");
    }
  }

  Assessment(
      Hazard hazard,
      Clause clause,
      ZoneSearch.Zone zone,
      List<Doubt> doubts,
      Hazard.Evidence evidence,
      Settings settings) {
    this.hazard = hazard;
    this.clause = clause;
    this.zone = zone;
    this.doubts = doubts;
    this.evidence = evidence;
    this.settings = settings;
    estimate = Oet65.of(hazard.source, evidence.beam(), hazard.share(clause), hazard.efficiency);
  }

  /**
   * Of several frequencies, the one with the longest keep-out distance or the worst verdict.
   *
   * @param all one or more assessments
   * @return the one that decides
   */
  public static Assessment worst(List<Assessment> all) {
    return Collections.max(all, WORST_LAST);
  }

  /** {@return the verdict, which is decided here and nowhere else} */
  public Verdict verdict() {
    return verdictOn(zone.distance(), !doubts.isEmpty());
  }

  static Verdict verdictOn(double safeDistance, boolean doubted) {
    return safeDistance > 0 ? Verdict.EXCEEDED : doubted ? Verdict.NOT_ASSESSED : Verdict.WITHIN;
  }

  /** {@return the verdict in words, with whatever qualifies it} */
  public String headline() {
    String limit =
        "limit of "
            + Text.number(clause.limit(), 4)
            + " W/m² at "
            + Text.frequency(source().frequency());
    return switch (verdict()) {
          case EXCEEDED ->
              "Keep out to "
                  + Text.lengthUp(zone.distance())
                  + " from the antenna: the "
                  + limit
                  + " is exceeded."
                  + (doubts.isEmpty()
                      ? ""
                      : " The hazard may reach further, as " + doubts().get(0));
          case WITHIN -> "The " + limit + " is not exceeded in the region that could be assessed.";
          case NOT_ASSESSED ->
              "No verdict on the " + limit + ". No crossing was found, but " + doubts().get(0);
        }
        + (source().complete().isDerived() ? " An unscanned polarisation can add to this." : "");
  }

  /** {@return why the true hazard could be greater than the one found} Each has its cure. */
  public List<String> doubts() {
    return doubts.stream().map(Doubt::reason).toList();
  }

  /** {@return what the user should be warned of, the doubts included} */
  public List<String> warnings() {
    return Caveats.warnings(hazard, this);
  }

  /** {@return what the result rests on} */
  public List<String> assumptions() {
    return Caveats.assumptions(hazard, this);
  }

  /** {@return the source that was assessed} */
  public Source source() {
    return hazard.source;
  }

  /** {@return the clause that decides} Densities are given as it counts them. */
  public Clause clause() {
    return clause;
  }

  /** {@return every clause of the limit that was checked} */
  public List<Clause> clauses() {
    return hazard.limit.clauses(source().frequency(), hazard.timing);
  }

  /**
   * {@return the last crossing of the limit in any direction, from the antenna's centre, m; 0 if
   * there is none}
   */
  public double safeDistance() {
    return zone.distance();
  }

  /** {@return the last crossing on the z axis through the antenna's centre, m} */
  public double axisDistance() {
    return zone.axisDistance();
  }

  /** {@return the highest density found} */
  public Spot peak() {
    return zone.peak();
  }

  /** {@return the nearest range that was searched, m} Nearer than this nothing is shown as safe. */
  public double nearest() {
    return zone.layers().get(0).z();
  }

  /** {@return the densities at each range searched, nearest first} */
  public List<Layer> layers() {
    return zone.layers();
  }

  /** {@return the strongest far-field lobe} */
  public Sky.Lobe beam() {
    return evidence.beam();
  }

  /** {@return the estimate of OET Bulletin 65 for the same antenna and power} */
  public Oet65 estimate() {
    return estimate;
  }

  /**
   * The exposure at a place.
   *
   * @param place with z from the aperture
   * @return its density and its status
   */
  public Exposure at(Place place) {
    return at(List.of(place)).get(0);
  }

  /**
   * The exposure at each of some places. A place is over the limit if it is so by any clause. It is
   * within the limit only if the source supports it, the run has a verdict, and the scan's errors
   * could not take it over. A place that cannot be assessed is not supported, and raises no error.
   *
   * @param places with z from the aperture
   * @return their exposures, in the same order
   */
  public List<Exposure> at(List<Place> places) {
    List<Place> ahead = places.stream().filter(place -> place.z() >= 0).toList();
    Iterator<Exposure> found = predictable(ahead).iterator();
    String behind =
        "it lies behind the " + (Double.isNaN(source().setup().distance()) ? "scan" : "aperture");
    return places.stream()
        .map(
            place ->
                place.z() >= 0
                    ? found.next()
                    : new Exposure(place, Double.NaN, Status.NOT_SUPPORTED, behind))
        .toList();
  }

  /**
   * The exposures of places in front of the antenna. Any that the engine refuses are found by
   * halving.
   */
  private List<Exposure> predictable(List<Place> places) {
    try {
      return judged(places);
    } catch (InputException refused) {
      if (places.size() == 1) {
        return List.of(
            new Exposure(
                places.get(0),
                Double.NaN,
                Status.NOT_SUPPORTED,
                "it lies too far out, or too far to the side, to be predicted"));
      }
      int half = places.size() / 2;
      return Stream.concat(
              predictable(places.subList(0, half)).stream(),
              predictable(places.subList(half, places.size())).stream())
          .toList();
    }
  }

  private List<Exposure> judged(List<Place> places) {
    double[] own = hazard.density(clause, settings).at(places);
    boolean[] over = new boolean[own.length];
    String[] reasons = places.stream().map(this::whyUnsupported).toArray(String[]::new);
    for (Clause rule : hazard.deciding()) {
      double[] counted = rule.equals(clause) ? own : hazard.density(rule, settings).at(places);
      for (int p = 0; p < own.length; p++) {
        over[p] |= counted[p] > rule.limit();
        if (reasons[p].isEmpty() && counted[p] * hazard.pulseDoubt() > rule.limit()) {
          reasons[p] = "long pulses could take it over the limit";
        }
      }
      int[] open =
          IntStream.range(0, own.length).filter(p -> !over[p] && reasons[p].isEmpty()).toArray();
      List<Margin.Bound> bounds =
          evidence
              .margin()
              .over(
                  Arrays.stream(open).mapToObj(p -> new Spot(places.get(p), counted[p])).toList(),
                  hazard.share(rule));
      for (int i = 0; i < open.length; i++) {
        if (!(bounds.get(i).density() * hazard.pulseDoubt() <= Doubts.TOLERATED * rule.limit())) {
          reasons[open[i]] = bounds.get(i).leading().words + " could take it over the limit";
        }
      }
    }
    return IntStream.range(0, own.length)
        .mapToObj(
            p ->
                over[p]
                    ? new Exposure(places.get(p), own[p], Status.OVER)
                    : new Exposure(
                        places.get(p),
                        own[p],
                        reasons[p].isEmpty() ? Status.WITHIN : Status.NOT_SUPPORTED,
                        reasons[p]))
        .toList();
  }

  /** Why a place cannot be shown to be safe whatever its density, or nothing if it can. */
  private String whyUnsupported(Place at) {
    if (!source().validity().contains(at.x(), at.y(), at.z())) {
      return "it lies outside the region that the source supports";
    }
    if (at.z() < nearest()) {
      return "it lies nearer to the aperture than was searched";
    }
    return verdict() == Verdict.NOT_ASSESSED || doubts.stream().anyMatch(Doubt::unbounded)
        ? "the whole run is in doubt"
        : "";
  }
}

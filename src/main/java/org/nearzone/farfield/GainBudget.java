package org.nearzone.farfield;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nearzone.field.Physics;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * The uncertainty of a gain, under the 18 headings of {@link GainTerm}. Each term is a half-width
 * in dB at two standard uncertainties, and they add as a root sum of squares.
 *
 * @param lines one for each term, in order
 */
public record GainBudget(List<Line> lines) {
  /** Where a term's value came from. */
  public enum Basis {
    /** The scans show it. */
    COMPUTED,
    /** The user gave it. If the scans show a larger value, that is used instead. */
    STATED,
    /** Nothing is known of it, and the total leaves it out. */
    NOT_ASSESSED
  }

  /**
   * One term.
   *
   * @param term its heading
   * @param db its half-width, or NaN if it was not assessed
   * @param basis where that came from
   */
  public record Line(GainTerm term, double db, Basis basis) {}

  /** The headings under which a scan's own error terms go. */
  private static final Map<ErrorBudget.Term, GainTerm> HEADINGS =
      Map.of(
          ErrorBudget.Term.ALIASING, GainTerm.ALIASING,
          ErrorBudget.Term.TRUNCATION, GainTerm.TRUNCATION,
          ErrorBudget.Term.POSITION, GainTerm.POSITION_XY,
          ErrorBudget.Term.DRIFT, GainTerm.SYSTEM_PHASE,
          ErrorBudget.Term.NOISE, GainTerm.DYNAMIC_RANGE,
          ErrorBudget.Term.RESIDUAL, GainTerm.RANDOM);

  /**
   * Internal: what one scan's errors do to the peak of its pattern, dB, under each heading that it
   * shows.
   *
   * @hidden
   */
  public static Map<GainTerm, Double> shownBy(Pattern pattern, ErrorBudget budget) {
    Source source = pattern.source();
    Sky.Lobe peak = pattern.beam().peak();
    double[] direction = {peak.u(), peak.v(), peak.w()};
    boolean supported = source.validity().containsDirection(peak.u(), peak.v(), peak.w());
    Map<GainTerm, Double> terms = new EnumMap<>(GainTerm.class);
    for (ErrorBudget.Term term : ErrorBudget.Term.values()) {
      double share =
          new PatternError(source, budget.trials(term)).band(direction)
              / Math.sqrt(peak.intensity());
      // Position and drift are known only if the user states them, and the residual only after a
      // fit.
      boolean known =
          switch (term) {
            case POSITION, DRIFT -> share > 0;
            case RESIDUAL -> budget.hasResidual();
            default -> true;
          };
      if (known) {
        terms.put(
            HEADINGS.get(term), share < 1 ? -Physics.db(1 - share) : Double.POSITIVE_INFINITY);
      }
    }
    if (!supported) {
      terms.put(GainTerm.TRUNCATION, Double.POSITIVE_INFINITY);
    }
    if (source.complete() == Components.FROM_EITHER) {
      // The gain takes the worse of Ex and Ey for the unstated polarisation, and they differ off
      // the axis.
      double either =
          source.farIntensity(peak.u(), peak.v(), Components.FROM_X)
              / source.farIntensity(peak.u(), peak.v(), Components.FROM_Y);
      if (Math.abs(Physics.powerDb(either)) > NEGLIGIBLE_DB) {
        terms.put(GainTerm.PROBE_POLARISATION, Math.abs(Physics.powerDb(either)));
      }
    }
    return terms;
  }

  /** A term under this does not show in a gain that is quoted to a hundredth of a decibel. */
  private static final double NEGLIGIBLE_DB = 0.005;

  /**
   * Internal: the budget of what some scans show, and of what the user states.
   *
   * @hidden
   */
  public static GainBudget of(List<Map<GainTerm, Double>> scans, Map<GainTerm, Double> stated) {
    List<Line> lines = new ArrayList<>();
    for (GainTerm term : GainTerm.values()) {
      Optional<Double> shown =
          scans.stream().map(scan -> scan.get(term)).filter(Objects::nonNull).reduce(Math::hypot);
      Double given = stated.get(term);
      if (given != null && given >= shown.orElse(0.0)) {
        lines.add(new Line(term, given, Basis.STATED));
      } else {
        lines.add(
            new Line(
                term,
                shown.orElse(Double.NaN),
                shown.isPresent() ? Basis.COMPUTED : Basis.NOT_ASSESSED));
      }
    }
    return new GainBudget(List.copyOf(lines));
  }

  /** {@return the root sum of squares of the terms that were assessed, dB} */
  public double totalDb() {
    return lines.stream()
        .filter(line -> line.basis != Basis.NOT_ASSESSED)
        .mapToDouble(Line::db)
        .reduce(0, Math::hypot);
  }

  /** {@return how many terms the total leaves out} */
  public long notAssessed() {
    return lines.stream().filter(line -> line.basis == Basis.NOT_ASSESSED).count();
  }
}

package org.nearzone.analysis;

import java.util.Optional;
import java.util.stream.IntStream;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Sweep;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * A source that is ready for questions, with ranges and a spacing that suit a first look at it.
 *
 * @param furthest a range by which the beam has formed, m
 * @param step a spacing at which cuts look smooth, and which keeps the source's own points, m
 */
public record SourceResult(
    Sweep sweep,
    SourceSummary summary,
    Optional<ErrorBudget> budget,
    double furthest,
    double step) {
  /** A beam has its last peak on the axis at about D²/4λ, so twice that shows it forming. */
  private static final double FORMED = 0.5;

  /** A small antenna is still shown out to this many times its scan's distance or width. */
  private static final double LEAST_REACH = 3;

  /** A cut looks smooth with this many points. */
  private static final int SMOOTH = 240;

  /** Prepares a sweep's middle frequency, and its error budget if that is asked for. */
  public static SourceResult of(Sweep sweep, BudgetOptions budget, Context context) {
    Source source = sweep.middle();

    double size = Double.isFinite(source.diameter()) ? source.diameter() : 0;
    double furthest =
        Math.max(
            FORMED * size * size / source.wavelength(),
            LEAST_REACH * Math.max(source.spectrum().plane(), source.x().width()));
    return new SourceResult(
        sweep,
        SourceSummary.of(sweep, sweep.sources().size() / 2, context),
        budget.of(source, context),
        furthest,
        source.x().step() / parts(source.x().count()));
  }

  /**
   * Into how many parts each step is divided. These numbers leave a spacing that is short to write.
   */
  private static int parts(int points) {
    return IntStream.of(1, 2, 4, 5, 10)
        .filter(parts -> parts * points >= SMOOTH)
        .findFirst()
        .orElse(20);
  }
}

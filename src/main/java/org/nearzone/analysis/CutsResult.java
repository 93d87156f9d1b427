package org.nearzone.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Slice;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.spectrum.Source;

/**
 * The two cuts at some ranges and one frequency, held in memory for a screen.
 *
 * @param bands the error band by range and then by cut, or none if it was not asked for
 */
public record CutsResult(
    Sweep sweep, Source source, Cuts cuts, List<Slice> slices, List<List<ErrorBudget.Band>> bands) {
  /** A screen shows far fewer points than this. More belong in a file. */
  private static final int MOST_POINTS = 2_000_000;

  /** Predicts the cuts at a sweep's middle frequency. */
  public static CutsResult of(Sweep sweep, PredictOptions options, Context context) {
    PredictOptions.AtRanges wanted = options.cuts();
    Source source = sweep.middle();
    Cuts cuts = wanted.across().cuts(sweep);
    double[] z = Predictor.increasing(wanted.ranges().metres(sweep.wavelength(), "‹z›"));
    if ((double) z.length * (cuts.x().count() + cuts.y().count()) > MOST_POINTS) {
      throw new InputException(
          "That is more than the "
              + MOST_POINTS
              + " points that a screen holds. Give a larger ‹step› or a smaller ‹span›.");
    }
    List<Slice> slices = new Propagator(source, options.settings).cuts(cuts, z);
    Slice worst = Collections.max(slices, Comparator.comparingDouble(Slice::errorDb));
    Predictor.miss(source, options.settings, worst.errorDb(), worst.z()).ifPresent(context::warn);
    return new CutsResult(
        sweep,
        source,
        cuts,
        slices,
        options.budget.of(source, context).map(budget -> budget.at(cuts, z)).orElse(List.of()));
  }
}

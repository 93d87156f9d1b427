package org.nearzone.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Workers;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;

/**
 * A sweep's far field, and the figures of its beam at each frequency.
 *
 * <pre>{@code
 * FarFieldResult far = Nearzone.farField(sweep);
 * double directivityDbi = far.frequencies().get(0).pattern().beam().directivity();
 * }</pre>
 *
 * @param sweep the antenna
 * @param frequencies in increasing order
 * @param provenance where it came from
 */
public record FarFieldResult(Sweep sweep, List<AtFrequency> frequencies, Provenance provenance)
    implements Result {
  /**
   * The far field at one frequency.
   *
   * @param summary its source
   * @param pattern the far field, with its directivity, pointing, beamwidths and side lobes
   * @param mainBeam its axial ratio, phase centre and beam efficiency
   * @param bands the error bands of the figures, if an error budget was asked for
   */
  public record AtFrequency(
      SourceSummary summary, Pattern pattern, MainBeam mainBeam, Optional<BeamBands> bands) {}

  /**
   * Internal: computes the far field of a sweep.
   *
   * @hidden
   */
  public static FarFieldResult of(Sweep sweep, BudgetOptions budget, Context context) {
    int count = sweep.sources().size();
    List<Pattern> patterns = context.workers().map(count, f -> Pattern.of(sweep.sources().get(f)));
    List<MainBeam> mainBeams = context.workers().map(count, f -> MainBeam.of(patterns.get(f)));
    List<AtFrequency> all = new ArrayList<>();
    for (int f = 0; f < count; f++) {
      Pattern pattern = patterns.get(f);
      SourceSummary summary = SourceSummary.of(sweep, f, context);
      Optional<BeamBands> bands =
          budget.of(pattern.source(), context).map(errors -> BeamBands.of(pattern, errors));
      bands.ifPresent(found -> found.warnings().forEach(context::warn));
      all.add(new AtFrequency(summary, pattern, mainBeams.get(f), bands));
    }
    return new FarFieldResult(sweep, List.copyOf(all), context.provenance());
  }

  /**
   * Internal: every frequency's pattern in the same directions, which suit the narrowest beam.
   *
   * @hidden
   */
  public List<Pattern.Sampled> sampled(DirectionOptions wanted, boolean allRound, Workers workers) {
    Directions directions =
        wanted.directions(frequencies.get(frequencies.size() - 1).pattern, allRound);
    SizeLimits.requireSamples(
        (double) directions.first().length * directions.second().length * frequencies.size(),
        "The far-field grid");
    return frequencies.stream().map(one -> one.pattern.on(directions, workers)).toList();
  }
}

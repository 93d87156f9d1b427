package org.nearzone.analysis;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nearzone.acceptance.Acceptance;
import org.nearzone.acceptance.BeamFigure;
import org.nearzone.acceptance.Mask;
import org.nearzone.farfield.BeamBands;
import org.nearzone.farfield.Gain;
import org.nearzone.farfield.MainBeam;
import org.nearzone.farfield.Pattern;
import org.nearzone.farfield.Reading;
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
 * @param acceptance the verdict, if there is a specification or a mask
 * @param mask the mask that was applied
 * @param provenance where it came from
 */
public record FarFieldResult(
    Sweep sweep,
    List<AtFrequency> frequencies,
    Optional<Acceptance> acceptance,
    Optional<Mask> mask,
    Provenance provenance)
    implements Result {
  /**
   * The far field at one frequency.
   *
   * @param summary its source
   * @param pattern the far field, with its directivity, pointing, beamwidths and side lobes
   * @param mainBeam its axial ratio, phase centre and beam efficiency
   * @param bands the error bands of the figures, if an error budget was asked for
   * @param gain if the input power is known
   * @param readings each figure that exists, with its uncertainty if that was worked out
   */
  public record AtFrequency(
      SourceSummary summary,
      Pattern pattern,
      MainBeam mainBeam,
      Optional<BeamBands> bands,
      Optional<Gain> gain,
      Map<BeamFigure, Reading> readings) {
    /** {@return the gain, or the directivity if the gain is not known, dBi} */
    public Reading peakLevel() {
      return gain.map(Gain::gain).orElseGet(() -> reading(BeamFigure.DIRECTIVITY_DBI));
    }

    /**
     * One figure.
     *
     * @param figure which
     * @return its reading, which is NaN if it does not exist
     */
    public Reading reading(BeamFigure figure) {
      return readings.getOrDefault(figure, Reading.within(Double.NaN, 0));
    }
  }

  /**
   * Internal: computes the far field of a sweep.
   *
   * @hidden
   */
  public static FarFieldResult of(Sweep sweep, FarFieldOptions options, Context context) {
    return new FarFieldAnalysis(sweep, options, context).run();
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

package org.nearzone.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.NamedRows;
import org.nearzone.field.Place;
import org.nearzone.hazard.Assessment;
import org.nearzone.hazard.Hazard;
import org.nearzone.hazard.SweepAssessment;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.Source;

/**
 * Where a sweep exceeds an exposure limit. The worst frequency decides.
 *
 * <pre>{@code
 * HazardResult result = Nearzone.hazard(sweep, source -> Hazard.of(source, Limit.FCC_PUBLIC));
 * double keepOutMetres = result.worst().safeDistance();
 * }</pre>
 *
 * @param sweep the antenna
 * @param summaries its source at each frequency
 * @param assessments the assessment of each frequency, and of each listed place
 * @param placeNames a name, or nothing, for each listed place
 * @param provenance where it came from
 */
public record HazardResult(
    Sweep sweep,
    List<SourceSummary> summaries,
    SweepAssessment assessments,
    List<String> placeNames,
    Provenance provenance)
    implements Result {
  /**
   * Internal: assesses the question that a function asks of each frequency's source.
   *
   * @hidden
   */
  public static HazardResult of(
      Sweep sweep,
      Function<Source, Hazard> question,
      NamedRows<List<Place>> places,
      Context context) {
    requirePower(sweep);
    List<Hazard> hazards = sweep.sources().stream().map(question).toList();
    IntConsumer progress = layers -> context.step("hazard", (long) layers * hazards.size());
    List<Assessment> all =
        context
            .workers()
            .map(hazards.size(), f -> hazards.get(f).assess(context.threads(), progress));
    SweepAssessment assessments = SweepAssessment.of(all, places.value());
    List<SourceSummary> summaries =
        IntStream.range(0, all.size()).mapToObj(f -> SourceSummary.of(sweep, f, context)).toList();
    assessments.warnings().forEach(context::warn);
    List<String> names = IntStream.range(0, places.value().size()).mapToObj(places::name).toList();
    return new HazardResult(sweep, summaries, assessments, names, context.provenance());
  }

  /** {@return the frequency with the longest keep-out distance, or else with the worst verdict} */
  public Assessment worst() {
    return assessments.worst();
  }

  /** {@return the verdict in words, which is no surer than that of any one frequency} */
  public String headline() {
    return assessments.headline();
  }

  /** {@return the exposure of each listed place, at the frequency that is worst for it} */
  public List<Assessment.Exposure> places() {
    return assessments.places().stream().map(SweepAssessment.Worst::exposure).toList();
  }

  static void requirePower(Sweep sweep) {
    if (sweep.powerIsNominal()) {
      throw new InputException("A hazard needs the transmitter's own power. Give ‹power›.");
    }
  }
}

package org.nearzone.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nearzone.field.Check;
import org.nearzone.field.FarField;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.format.FileContent;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.CorrectionLog;
import org.nearzone.pipeline.Pipeline;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.ScanOptions;
import org.nearzone.pipeline.ScanState;
import org.nearzone.pipeline.SourceFitting;
import org.nearzone.scan.Backlash;
import org.nearzone.scan.ErrorBudget;
import org.nearzone.scan.Inspection;
import org.nearzone.scan.Ripple;
import org.nearzone.spectrum.Source;

/**
 * What a file holds, whether it is a sound scan, and what limits it.
 *
 * @param content the file as it was read
 * @param checks each check of its physics, as it came out at its worst frequency
 * @param scans its grid at each frequency; none for a pattern
 * @param frequencies what limits each of those; none for amplitudes without phase
 * @param backlash the offset between alternate rows, if the scans show one
 * @param provenance where it came from
 */
public record InspectionResult(
    FileContent content,
    List<Check> checks,
    List<Scan> scans,
    List<AtFrequency> frequencies,
    Optional<Backlash> backlash,
    Provenance provenance)
    implements Result {
  /** What limits the scan at one frequency, and what the corrections did to it. */
  public record AtFrequency(Inspection inspection, CorrectionLog log) {}

  /** Inspects a file that was read with some options. */
  public static InspectionResult of(
      FileContent content, ScanOptions options, BudgetOptions budget, Context context) {
    Pipeline pipeline = new Pipeline(options, context);

    if (content.samples().isEmpty() || !content.samples().get(0).hasPhase()) {
      List<Scan> planes = content.samples().stream().map(pipeline::amplitudes).toList();
      Stream<Setup> setups =
          planes.isEmpty()
              ? content.patterns().stream().map(FarField::setup)
              : planes.stream().map(Scan::setup);
      return new InspectionResult(
          content, worstChecks(setups), planes, List.of(), Optional.empty(), context.provenance());
    }
    List<ScanState> sweep = pipeline.corrected(content);
    List<Scan> scans = ScanState.scans(sweep);
    if (!options.values().has(ScanOption.GATE)) {
      Ripple.advice(scans).forEach(context::warn);
    }
    Optional<Backlash> backlash = Backlash.find(scans);
    backlash.ifPresent(
        found ->
            context.warn(content.name() + ": " + found + ". Remove that with ‹backlash› auto."));
    List<AtFrequency> frequencies =
        context
            .workers()
            .map(
                sweep.size(),
                f -> inspect(pipeline.fitted(sweep.get(f), () -> {}), budget, context));
    return new InspectionResult(
        content,
        worstChecks(scans.stream().map(Scan::setup)),
        scans,
        frequencies,
        backlash,
        context.provenance());
  }

  private static AtFrequency inspect(
      SourceFitting.Fitted fitted, BudgetOptions budget, Context context) {
    Source source = fitted.source();
    ErrorBudget errors =
        budget
            .of(source, context)
            .orElseGet(() -> ErrorBudget.quick(source, ErrorBudget.Stated.NONE, context.threads()));
    return new AtFrequency(Inspection.of(source, errors), fitted.log());
  }

  private static List<Check> worstChecks(Stream<Setup> setups) {
    return Check.worstOfEach(setups.flatMap(setup -> setup.checks().stream()).toList());
  }
}

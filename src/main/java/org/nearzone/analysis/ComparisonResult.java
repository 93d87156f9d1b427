package org.nearzone.analysis;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.nearzone.compare.AppliedCorrections;
import org.nearzone.compare.Comparison;
import org.nearzone.compare.Measurement;
import org.nearzone.compare.ScannerFit;
import org.nearzone.field.Options;
import org.nearzone.format.FileOption;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.MeasuredOptions;
import org.nearzone.pipeline.Provenance;
import org.nearzone.pipeline.Result;
import org.nearzone.pipeline.ScanOption;
import org.nearzone.pipeline.Sweep;
import org.nearzone.scan.Ripple;

/**
 * A sweep's predictions against measured files.
 *
 * <pre>{@code
 * ComparisonResult result = Nearzone.compare(sweep, Path.of("measured.csv"));
 * double errorDb = result.comparison().worstErrorDb();
 * }</pre>
 *
 * @param sweep the antenna
 * @param comparison the errors, the fits that explain them, and the verdict
 * @param scanner the scanner's scales and skew, if those were to be learned
 * @param provenance where it came from
 */
public record ComparisonResult(
    Sweep sweep, Comparison comparison, Optional<ScannerFit> scanner, Provenance provenance)
    implements Result {
  /**
   * Internal: reads some files, and compares a sweep with them.
   *
   * @hidden
   */
  public static ComparisonResult of(
      Sweep sweep,
      List<Path> files,
      MeasuredOptions corrections,
      BudgetOptions budget,
      Context context) {
    Options given = sweep.options().values();
    List<Measurement> measured =
        files.stream().map(file -> corrections.read(file, sweep, context)).toList();
    AppliedCorrections applied =
        new AppliedCorrections(
            corrections.rangeScale(),
            corrections.axes(),
            corrections.conjugate(),
            given.has(FileOption.CONJUGATE));
    Comparison comparison =
        Comparison.of(
            sweep.sources(),
            measured,
            source -> budget.of(source, context).orElse(null),
            context.threads(),
            () -> context.step("compare", measured.size()),
            applied);
    comparison.warnings().forEach(context::warn);
    if (!given.has(ScanOption.GATE)) {
      Ripple.advice(sweep.sources().stream().flatMap(source -> source.scan().stream()).toList())
          .forEach(context::warn);
    }
    return new ComparisonResult(sweep, comparison, Optional.empty(), context.provenance());
  }

  /**
   * Judges the comparison against a limit.
   *
   * @param db the error signal above which it fails, in dB from the measured field
   * @return the same result, with a verdict of pass or fail
   */
  public ComparisonResult withBar(double db) {
    return new ComparisonResult(sweep, comparison.withBar(db), scanner, provenance);
  }

  /**
   * Internal: the same result, with the scanner's scales and skew fitted to it.
   *
   * @hidden
   */
  public ComparisonResult withScannerFit() {
    return new ComparisonResult(
        sweep, comparison, Optional.of(ScannerFit.of(comparison)), provenance);
  }
}

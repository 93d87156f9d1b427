package org.nearzone.analysis;

import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.CorrectionLog;
import org.nearzone.pipeline.Sweep;
import org.nearzone.spectrum.MissedPower;
import org.nearzone.spectrum.Source;

/**
 * What every result says of its source at one frequency.
 *
 * @param source the antenna
 * @param missedShare the share of the stated input power that did not cross the scan, or NaN
 * @param log what the corrections did to its scan
 */
public record SourceSummary(Source source, double missedShare, CorrectionLog log) {
  /** The summary of a sweep's source, by its index. Power that missed the scan is warned of. */
  static SourceSummary of(Sweep sweep, int index, Context context) {
    Source source = sweep.sources().get(index);
    MissedPower missed = MissedPower.of(source);
    missed.warnings().forEach(context::warn);
    return new SourceSummary(source, missed.missedShare(), sweep.logs().get(index));
  }
}

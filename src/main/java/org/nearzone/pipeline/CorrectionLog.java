package org.nearzone.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nearzone.field.Correction;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.scan.Drift;
import org.nearzone.scan.GateChoice;

/**
 * What the corrections found in a scan at one frequency, and what they did to it.
 *
 * @param residualDb what a solve for irregular samples left unexplained, or NaN
 * @param drift the drift that was removed
 * @param gate the time gate that was chosen
 * @param fit the equivalent sources that were fitted
 * @param corrections what each correction did, in their order
 * @param variance that of the corrections' own errors, as a share of the scan's power
 */
public record CorrectionLog(
    double residualDb,
    Optional<Drift> drift,
    Optional<GateChoice> gate,
    Optional<Reconstruction> fit,
    List<Correction> corrections,
    double variance) {
  /** Nothing was corrected. */
  public static final CorrectionLog EMPTY =
      new CorrectionLog(
          Double.NaN, Optional.empty(), Optional.empty(), Optional.empty(), List.of(), 0);

  /** Of several files that were solved for, the worst residual counts. */
  CorrectionLog withResidual(double db) {
    return db < residualDb || Double.isNaN(db)
        ? this
        : new CorrectionLog(db, drift, gate, fit, corrections, variance);
  }

  CorrectionLog with(Drift found) {
    return new CorrectionLog(residualDb, Optional.of(found), gate, fit, corrections, variance)
        .with(found.report(), 0);
  }

  CorrectionLog with(GateChoice chosen) {
    return new CorrectionLog(residualDb, drift, Optional.of(chosen), fit, corrections, variance);
  }

  CorrectionLog with(Reconstruction sources) {
    return new CorrectionLog(residualDb, drift, gate, Optional.of(sources), corrections, variance)
        .with(sources.report(), 0);
  }

  /** With one more correction, whose own rms error is a share of the field. */
  CorrectionLog with(Correction done, double rmsError) {
    return new CorrectionLog(
            residualDb,
            drift,
            gate,
            fit,
            Stream.concat(corrections.stream(), Stream.of(done)).toList(),
            variance)
        .withError(rmsError);
  }

  /** With a further rms error, as a share of the field. */
  CorrectionLog withError(double rmsError) {
    return new CorrectionLog(
        residualDb, drift, gate, fit, corrections, variance + rmsError * rmsError);
  }
}

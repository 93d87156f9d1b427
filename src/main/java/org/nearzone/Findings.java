package org.nearzone;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nearzone.field.Correction;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.scan.Drift;
import org.nearzone.scan.Gate;

/**
 * Internal: what mending a scan found at one frequency.
 *
 * @param residualDb what --irregular left of the samples, or NaN
 * @param drift the drift that was removed
 * @param gate the gate that was chosen
 * @param fit the sources that were fitted
 * @param corrections what each correction did, in their order
 */
public record Findings(
    double residualDb,
    Optional<Drift> drift,
    Optional<Gate> gate,
    Optional<Reconstruction> fit,
    List<Correction> corrections) {
  static final Findings NONE =
      new Findings(Double.NaN, Optional.empty(), Optional.empty(), Optional.empty(), List.of());

  Findings withResidual(double db) {
    return new Findings(db < residualDb ? residualDb : db, drift, gate, fit, corrections);
  }

  Findings with(Drift found) {
    return new Findings(residualDb, Optional.of(found), gate, fit, corrections)
        .with(found.report());
  }

  Findings with(Gate chosen) {
    return new Findings(residualDb, drift, Optional.of(chosen), fit, corrections);
  }

  Findings with(Reconstruction sources) {
    return new Findings(residualDb, drift, gate, Optional.of(sources), corrections)
        .with(sources.report());
  }

  Findings with(Correction done) {
    return new Findings(
        residualDb,
        drift,
        gate,
        fit,
        Stream.concat(corrections.stream(), Stream.of(done)).toList());
  }
}

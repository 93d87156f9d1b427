package org.nearzone;

import java.util.Optional;
import org.nearzone.inverse.Reconstruction;
import org.nearzone.scan.Drift;
import org.nearzone.scan.Gate;

/**
 * Internal: what mending a scan found at one frequency.
 *
 * @param residualDb what --irregular left of the samples, or NaN
 * @param drift the drift that was removed
 * @param gate the gate that was applied
 * @param fit the sources that were fitted
 */
public record Findings(
    double residualDb, Optional<Drift> drift, Optional<Gate> gate, Optional<Reconstruction> fit) {
  static final Findings NONE =
      new Findings(Double.NaN, Optional.empty(), Optional.empty(), Optional.empty());

  Findings withResidual(double db) {
    return new Findings(db < residualDb ? residualDb : db, drift, gate, fit);
  }

  Findings with(Drift found) {
    return new Findings(residualDb, Optional.of(found), gate, fit);
  }

  Findings with(Gate applied) {
    return new Findings(residualDb, drift, Optional.of(applied), fit);
  }

  Findings with(Reconstruction sources) {
    return new Findings(residualDb, drift, gate, Optional.of(sources));
  }
}

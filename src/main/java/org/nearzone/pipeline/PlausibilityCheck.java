package org.nearzone.pipeline;

import java.util.List;
import org.nearzone.scan.ScanChecks;

/** Refuses a scan whose spacing or distance no range would use, which is usually a wrong unit. */
record PlausibilityCheck() implements Step {
  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    for (ScanState state : sweep) {
      ScanChecks.requirePlausible(state.scan(), state.file());
    }
    return sweep;
  }
}

package org.nearzone.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.nearzone.check.FileChecks;
import org.nearzone.field.Check;
import org.nearzone.field.Options;
import org.nearzone.field.Scan;
import org.nearzone.format.FileOption;
import org.nearzone.format.LayoutGuess;
import org.nearzone.scan.ScanChecks;

/**
 * Checks the corrected scan against the power that its file states, and warns of what limits it.
 *
 * @param header the first lines of the scan's file
 */
record FinalCheck(Options given, List<String> header, Context context) implements Step {
  /** The checks that need a grid. The reader has told of the others. */
  private static final Set<Check.Kind> OF_GRIDS =
      Set.of(Check.Kind.DIVERGING_WAVE, Check.Kind.POSITIVE_DELAY, Check.Kind.STATED_POWER);

  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    List<ScanState> checked = new ArrayList<>();
    List<Scan> scans = new ArrayList<>();
    for (ScanState state : sweep) {
      Scan scan = FileChecks.ofWholeScan(state.scan(), state.file());
      checked.add(state.withScan(scan));
      scans.add(scan);
    }
    warnOfChecks(scans, context);
    ScanChecks.warn(scans, context::warn);
    if (!given.has(FileOption.DISTANCE) && !(scans.get(0).setup().distance() > 0)) {
      offerDistance(sweep.get(0).file());
    }
    return checked;
  }

  /** Warns of each notable check, as it came out at its worst frequency. */
  static void warnOfChecks(List<Scan> scans, Context context) {
    List<Check> all = new ArrayList<>();
    for (Scan scan : scans) {
      all.addAll(scan.setup().checks());
    }
    for (Check check : Check.worstOfEach(all)) {
      if (check.isNotable() && OF_GRIDS.contains(check.kind())) {
        context.warn(check.finding());
      }
    }
  }

  /** A header line that may be the distance is only offered, since it may be another length. */
  private void offerDistance(String file) {
    for (LayoutGuess.Offer offer : LayoutGuess.offers(header)) {
      if (offer.option().equals(FileOption.DISTANCE.name())) {
        context.warn(file + ": " + offer + ", but it is not used unless you give that flag.");
      }
    }
  }
}

package org.nearzone.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nearzone.field.Length;
import org.nearzone.field.Options;
import org.nearzone.field.Scan;
import org.nearzone.scan.Backlash;
import org.nearzone.scan.Corrected;

/** Removes the offset between alternate rows that play in the scanner's drive leaves. */
record BacklashRemoval(Options given, Context context) implements Step {
  @Override
  public List<ScanState> apply(List<ScanState> sweep) {
    Optional<BacklashChoice> choice = given.get(ScanOption.BACKLASH);
    if (choice.isEmpty()) {
      return sweep;
    }
    List<Scan> scans = ScanState.scans(sweep);
    Length offset = choice.get().offset();
    double wavelength = scans.get(scans.size() / 2).wavelength();
    List<Corrected> done =
        offset == null
            ? Backlash.removeFound(scans)
            : Backlash.removeStated(offset.metres(wavelength, "‹backlash›"), scans);
    context.warn(sweep.get(0).file() + ": " + done.get(0).report().finding());
    List<ScanState> after = new ArrayList<>();
    for (int f = 0; f < sweep.size(); f++) {
      // Moving samples takes no waves out of the scan, so the result counts as uncorrected too.
      Scan moved = done.get(f).scan();
      after.add(
          sweep
              .get(f)
              .withScan(moved)
              .withUncorrected(moved)
              .withLog(sweep.get(f).log().with(done.get(f).report(), 0)));
    }
    return after;
  }
}

package org.nearzone.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.scan.Corrected;

/**
 * A scan at one frequency, on its way through the steps of the {@link Pipeline}.
 *
 * @param file the name of its file
 * @param scan as the steps so far have left it
 * @param uncorrected as it was before any step took waves out of it; a hazard verdict allows for
 *     the difference
 * @param leftIn waves that a step suspected but left in the scan; the error band counts them
 * @param offGrid its samples at their true positions, if a fit of sources can use those
 * @param furtherPlanes scans at other distances, which a fit of sources also uses
 * @param log what the steps found and did
 */
public record ScanState(
    String file,
    Scan scan,
    Scan uncorrected,
    List<Grid> leftIn,
    Optional<Samples> offGrid,
    List<Samples> furtherPlanes,
    CorrectionLog log) {
  static ScanState of(String file, Scan scan, CorrectionLog log) {
    return new ScanState(file, scan, scan, List.of(), Optional.empty(), List.of(), log);
  }

  /** The scans of a sweep. */
  public static List<Scan> scans(List<ScanState> sweep) {
    return sweep.stream().map(ScanState::scan).toList();
  }

  /** The state at this one's frequency in another file's sweep. A file that lacks it is refused. */
  ScanState counterpartIn(List<ScanState> others, String otherFile) {
    return others.stream()
        .filter(other -> Physics.sameFrequency(other.scan.frequency(), scan.frequency()))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.at(
                    otherFile,
                    0,
                    "it lacks "
                        + Text.frequency(scan.frequency())
                        + ", which "
                        + file
                        + " holds. Pick shared frequencies with ‹freq›."));
  }

  ScanState withScan(Scan changed) {
    return new ScanState(file, changed, uncorrected, leftIn, offGrid, furtherPlanes, log);
  }

  ScanState withUncorrected(Scan before) {
    return new ScanState(file, scan, before, leftIn, offGrid, furtherPlanes, log);
  }

  ScanState withOffGrid(Samples samples) {
    return new ScanState(file, scan, uncorrected, leftIn, Optional.of(samples), furtherPlanes, log);
  }

  ScanState withFurtherPlanes(List<Samples> planes) {
    return new ScanState(file, scan, uncorrected, leftIn, offGrid, planes, log);
  }

  ScanState withLog(CorrectionLog changed) {
    return new ScanState(file, scan, uncorrected, leftIn, offGrid, furtherPlanes, changed);
  }

  /** The state after a correction. Anything but plain success is warned of. */
  ScanState after(Corrected done, Context context) {
    if (done.report().outcome() != Correction.Outcome.APPLIED) {
      context.warn(done.report().finding());
    }
    return new ScanState(
        file,
        done.scan(),
        uncorrected,
        Stream.concat(leftIn.stream(), done.leftIn().stream()).toList(),
        offGrid,
        furtherPlanes,
        log.with(done.report(), done.doubt()));
  }
}

package org.nearzone.scan;

import java.util.List;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.Scan;

/**
 * Internal: a scan after one correction.
 *
 * @param scan the result, which is the scan itself if the correction was not applied
 * @param report what the correction did and found
 * @param doubt the correction's own rms error, as a share of the field; 0 if it is not known
 * @param leftIn waves that the correction suspected but left in the scan, if there are any
 */
public record Corrected(Scan scan, Correction report, double doubt, List<Grid> leftIn) {
  /** This result with a known error. */
  public Corrected withDoubt(double share) {
    return new Corrected(scan, report, share, leftIn);
  }

  /** This result, whose scan still holds some waves that may not be the antenna's. */
  public Corrected leaving(Grid suspect) {
    return new Corrected(scan, report, doubt, List.of(suspect));
  }

  /** A scan that a correction changed. */
  public static Corrected changed(
      String name, Correction.Outcome outcome, Scan before, Scan after, String finding) {
    return new Corrected(
        after,
        Correction.between(name, outcome, before.grid().values(), after.grid().values(), finding),
        0,
        List.of());
  }

  /** A scan that a correction left alone. */
  public static Corrected unchanged(
      String name, Correction.Outcome outcome, Scan scan, String finding) {
    return new Corrected(scan, Correction.unchanged(name, outcome, finding), 0, List.of());
  }
}

package org.nearzone.field;

import org.nearzone.numeric.Phasors;

/**
 * Internal: what one correction did to a scan, and whether its assumption held.
 *
 * @param name the flag that asks for it, or "drift"
 * @param outcome what came of it
 * @param changeDb the norm of the change over that of the scan, or NaN if nothing changed
 * @param powerDb the scan's power after it, over that before
 * @param finding what it found, in a sentence
 */
public record Correction(
    String name, Outcome outcome, double changeDb, double powerDb, String finding) {
  /** What came of a correction. */
  public enum Outcome {
    /** Its assumption held, and it was applied. */
    APPLIED,
    /** The scan does not show the fault, so it was left alone. */
    NOT_NEEDED,
    /** Its assumption failed, so the scan was left alone. */
    WITHHELD,
    /** Its assumption failed, but it was applied as the user stated it. */
    DOUBTFUL
  }

  /**
   * A correction that turned some values into others. Each array holds one component's re, im
   * pairs.
   */
  public static Correction between(
      String name, Outcome outcome, double[][] before, double[][] after, String finding) {
    double power = 0;
    double left = 0;
    double change = 0;
    for (int c = 0; c < before.length; c++) {
      power += Phasors.normSquared(before[c]);
      left += Phasors.normSquared(after[c]);
      change += Phasors.normSquared(Phasors.add(after[c].clone(), -1, before[c]));
    }
    return new Correction(
        name, outcome, Physics.powerDb(change / power), Physics.powerDb(left / power), finding);
  }

  /** A correction that left the scan as it was. */
  public static Correction unchanged(String name, Outcome outcome, String finding) {
    return new Correction(name, outcome, Double.NaN, 0, finding);
  }

  /** Whether the scan bore out what the correction assumes. */
  public boolean assumptionHeld() {
    return outcome == Outcome.APPLIED || outcome == Outcome.NOT_NEEDED;
  }
}

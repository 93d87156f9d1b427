package org.nearzone.acceptance;

import org.nearzone.farfield.Reading;

/**
 * How an antenna stands against one requirement or mask, at one frequency.
 *
 * @param figure the figure's key, or that of a mask's margin
 * @param hertz the frequency, or NaN if none was scanned in the requirement's band
 * @param reading the figure and its uncertainty
 * @param min its least allowed value, or minus infinity
 * @param max its greatest allowed value, or infinity
 * @param margin how far the value lies inside the nearer limit; negative if it is outside
 * @param outcome the verdict
 * @param reason why it is undecided, or where a mask is tightest; otherwise empty
 */
public record Finding(
    String figure,
    double hertz,
    Reading reading,
    double min,
    double max,
    double margin,
    Outcome outcome,
    String reason) {
  /**
   * Internal: this finding as undecided, for a reason that puts all of a scan in doubt.
   *
   * @hidden
   */
  public Finding doubted(String why) {
    return new Finding(figure, hertz, reading, min, max, margin, Outcome.UNDECIDED, why);
  }
}

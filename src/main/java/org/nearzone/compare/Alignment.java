package org.nearzone.compare;

import java.util.List;
import org.nearzone.numeric.Workers;

/**
 * What best explains one measured file: its true positions are the labelled ones, turned about
 * their centre by the tilts and then moved by the offsets.
 *
 * @param values dx, dy and dz in metres, then the tilts dz/dx and dz/dy in radians, then the
 *     fraction by which ranges within the file stretch; NaN if not fitted
 * @param sigmas the standard uncertainty of each
 * @param gains for each frequency, the gain and the error that are left after the fit
 * @param gainSigmaDb the uncertainty of the gain
 * @param phaseSigmaDegrees the uncertainty of the phase
 * @param fitted for each frequency, the prediction at the fitted positions, before the gain
 * @param notes what the data cannot separate
 */
public record Alignment(
    double[] values,
    double[] sigmas,
    List<Agreement> gains,
    double gainSigmaDb,
    double phaseSigmaDegrees,
    List<double[]> fitted,
    List<String> notes) {
  /** The parameters' names. */
  public static final List<String> NAMES =
      List.of("x offset", "y offset", "range offset", "tilt in x", "tilt in y", "range scale");

  /** Fits a file at all its frequencies together. */
  public static Alignment fit(List<Pairing> pairs, Workers workers) {
    return new AlignmentFit(pairs, workers).solve();
  }
}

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
 * @param shapeOffset the range offset that the field's shape asks for, as a sweep's median; else
 *     NaN
 * @param notes what the data cannot separate
 */
public record Alignment(
    double[] values,
    double[] sigmas,
    List<Agreement> gains,
    double gainSigmaDb,
    double phaseSigmaDegrees,
    List<double[]> fitted,
    double shapeOffset,
    List<String> notes) {

  /** What is fitted, in the order of the values. */
  public enum Parameter {
    DX("x offset"),
    DY("y offset"),
    DZ("range offset"),
    TILT_X("tilt in x"),
    TILT_Y("tilt in y"),
    RANGE_STRETCH("range scale");

    private final String words;

    Parameter(String words) {
      this.words = words;
    }

    /** The parameter at an index of the values. */
    @SuppressWarnings("EnumOrdinal")
    static Parameter at(int index) {
      return values()[index];
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /**
   * A fitted figure, or NaN.
   *
   * @param value in m, radians or as a fraction
   * @param sigma its standard uncertainty
   */
  public record Estimate(double value, double sigma) {}

  /** One of the fitted figures. */
  @SuppressWarnings("EnumOrdinal")
  public Estimate of(Parameter parameter) {
    return new Estimate(values[parameter.ordinal()], sigmas[parameter.ordinal()]);
  }

  /** Fits a file at all its frequencies together. */
  static Alignment fit(List<Pairing> pairs, Workers workers) {
    return new AlignmentFit(pairs, workers).solve();
  }
}

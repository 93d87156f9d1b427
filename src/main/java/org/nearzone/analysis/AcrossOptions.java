package org.nearzone.analysis;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Lengths;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Cuts;

/**
 * The points across the beam at which a result is wanted. What is not given is null, and follows
 * the scan.
 *
 * @param span the full width, or one along x and one along y
 * @param step the spacing, in the same way
 * @param through the x and y of the centre, where two cuts cross
 */
public record AcrossOptions(
    @Nullable Lengths span, @Nullable Lengths step, @Nullable Lengths through) {
  /** The scan's own points. */
  public static final AcrossOptions OF_SCAN = new AcrossOptions(null, null, null);

  /** The axes for a sweep, whose highest frequency has the finest spacing. */
  Cuts cuts(Sweep sweep) {
    return cuts(sweep.highest().x(), sweep.highest().y(), sweep.wavelength());
  }

  /** The axes that these options give, with the defaults of two others. */
  Cuts cuts(Axis x, Axis y, double wavelength) {
    double[] centre =
        through == null
            ? new double[] {x.centre(), y.centre()}
            : through.pair(wavelength, "‹through›");
    double[] width = alongBoth(span, true, wavelength, "‹span›");
    double[] spacing = alongBoth(step, false, wavelength, "‹step›");
    return new Cuts(
        x.relaid(centre[0], width[0], spacing[0]),
        y.relaid(centre[1], width[1], spacing[1]),
        centre[0],
        centre[1]);
  }

  /** A length along x and one along y; both are NaN if none is given. */
  private static double[] alongBoth(
      @Nullable Lengths lengths, boolean mayBeZero, double wavelength, String what) {
    double[] given = lengths == null ? new double[] {Double.NaN} : lengths.metres(wavelength, what);
    double least = Interval.of(given).low();
    if (given.length > 2 || least < 0 || (least == 0 && !mayBeZero)) {
      throw new InputException(what + " takes one length above zero, or two for x and y.");
    }
    return new double[] {given[0], given[given.length - 1]};
  }
}

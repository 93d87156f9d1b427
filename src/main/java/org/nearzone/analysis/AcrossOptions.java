package org.nearzone.analysis;

import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Lengths;
import org.nearzone.field.Place;
import org.nearzone.pipeline.Context;
import org.nearzone.pipeline.Sweep;
import org.nearzone.propagation.Cuts;
import org.nearzone.site.Site;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.VectorPattern;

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
  /** A share of a step that is only rounding. */
  private static final double ROUNDING = 1e-6;

  /** The scan's own points. */
  public static final AcrossOptions OF_SCAN = new AcrossOptions(null, null, null);

  /** The axes for a sweep, whose highest frequency has the finest spacing. */
  Cuts cuts(Sweep sweep) {
    return cuts(sweep.highest().x(), sweep.highest().y(), sweep.wavelength());
  }

  /**
   * The axes on a site. They lie about the antenna's centre unless they are moved, and end at the
   * ground.
   */
  Cuts cuts(Sweep sweep, Site site, Context context) {
    if (!site.isMounted()) {
      return cuts(sweep);
    }
    Source source = sweep.highest();
    Place pivot = VectorPattern.pivot(source);
    Axis x = source.x();
    Axis y = source.y();
    Cuts whole =
        cuts(
            new Axis(x.start() - pivot.x(), x.step(), x.count()),
            new Axis(y.start() - pivot.y() + site.height(), y.step(), y.count()),
            sweep.wavelength());
    site.requireAboveGround(new Place(whole.throughX(), whole.throughY(), 0));
    // A point that misses the ground only by rounding is put on it.
    int under = (int) Math.max(0, Math.ceil(-whole.y().start() / whole.y().step() - ROUNDING));
    if (under > 0 && span != null) {
      context.warn("Part of the ‹span› is underground, so the points along y start at the ground.");
    }
    return new Cuts(
        whole.x(),
        new Axis(Math.max(0, whole.y().at(under)), whole.y().step(), whole.y().count() - under),
        whole.throughX(),
        whole.throughY());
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

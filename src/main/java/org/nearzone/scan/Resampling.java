package org.nearzone.scan;

import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.SizeLimits;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Sheet;
import org.nearzone.spectrum.Source;

/** Internal: any source as a scan. */
public final class Resampling {

  /**
   * A simulated scan spans this many half-widths of the antenna, which is all of it and a margin.
   */
  private static final double ANTENNA_WIDTHS = 2.5;

  /** It is wider by this many times its range, which is 2 tan 60°. */
  private static final double SPREAD = 3.5;

  private Resampling() {}

  /** The range of a simulated scan, if none is stated. */
  public static double distance(Source source) {
    return 3 * source.wavelength();
  }

  /**
   * An axis wide and fine enough for a simulated scan at a range: to 60° from the antenna's edge.
   */
  public static Axis axis(Source source, double z) {
    return Axis.centred(
        0,
        ANTENNA_WIDTHS * Math.max(source.validity().halfX(), source.validity().halfY())
            + SPREAD * z
            + 8 * source.wavelength(),
        Physics.USUAL_SPACING * source.wavelength());
  }

  /** A source's field on a plane. Samples that were only rescaled are kept as they are. */
  public static Scan scan(Source source, Sheet sheet, int threads) {
    SizeLimits.requireSamples(
        (double) sheet.x().count() * sheet.y().count(),
        "The simulated scan (set its ‹span› and ‹step›)");
    Grid field =
        source
            .spectrum()
            .samples()
            .filter(own -> sheet.equals(new Sheet(own.x(), own.y(), source.spectrum().plane())))
            .orElseGet(
                () ->
                    new Propagator(source, Settings.DEFAULT.withThreads(threads))
                        .plane(sheet.x(), sheet.y(), sheet.z()));
    return new Scan(
        source.frequency(),
        field.scaled(source.spectrum().components(), 1),
        Double.isNaN(source.setup().distance())
            ? source.setup()
            : source.setup().withDistance(sheet.z()));
  }
}

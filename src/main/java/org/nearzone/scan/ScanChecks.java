package org.nearzone.scan;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import java.util.function.Consumer;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;

/** Internal: what makes a scan implausible, and what limits it. */
public final class ScanChecks {

  /** A scan under this many wavelengths wide has the wrong length unit. */
  private static final double LEAST_WIDTH = 0.1;

  /** A spacing over this many wavelengths is over λ/2, and not only rounded up. */
  private static final double HALF_WAVELENGTH = 0.5005;

  private ScanChecks() {}

  /** A scan's grid in words. */
  public static String describe(Scan scan) {
    Axis x = scan.grid().x();
    Axis y = scan.grid().y();
    return x.count()
        + " × "
        + y.count()
        + " points from ("
        + Text.length(x.start())
        + ", "
        + Text.length(y.start())
        + ") to ("
        + Text.length(x.end())
        + ", "
        + Text.length(y.end())
        + ") at z = "
        + Text.length(scan.setup().plane());
  }

  private static double step(Scan scan) {
    return Math.max(scan.grid().x().step(), scan.grid().y().step()) / scan.wavelength();
  }

  /** Refuses sizes that can only come from a wrong unit. */
  public static void requirePlausible(Scan scan, String file) {
    double width = Math.max(scan.grid().x().width(), scan.grid().y().width());
    if (step(scan) > 100 || width < LEAST_WIDTH * scan.wavelength()) {
      throw InputException.at(
          file,
          0,
          fmt(
              "a spacing of %.3g wavelengths at %s is implausible. Check ‹length-unit› and the"
                  + " frequency.",
              step(scan), Text.frequency(scan.frequency())));
    }
    if (scan.setup().distance() > 100 * width || scan.setup().diameter() > 20 * width) {
      throw InputException.at(
          file,
          0,
          "the distance or the diameter is implausible for a scan "
              + Text.length(width)
              + " wide. A bare number is in metres: give its unit, as in ‹distance› 50mm.");
    }
  }

  /** Warns of what limits some scans, once for all their frequencies. */
  public static void warn(List<Scan> scans, Consumer<String> warn) {
    Scan top = scans.get(scans.size() - 1);
    Scan edgy = top;
    for (Scan scan : scans) {
      edgy = scans.size() > 1 && scan.edgeLevel() > edgy.edgeLevel() ? scan : edgy;
    }
    if (step(top) > HALF_WAVELENGTH) {
      warn.accept(
          fmt(
              "The spacing is %.3gλ at %s, over λ/2: directions past %.1f° alias.",
              step(top),
              Text.frequency(top.frequency()),
              Math.toDegrees(Math.asin(0.5 / step(top)))));
    }
    if (edgy.edgeLevel() > Physics.ratio(-30)) {
      warn.accept(
          fmt(
              "The scan's edge is only %.1f dB below its peak at %s, so truncation limits the"
                  + " accuracy; aim for 30 dB or more.",
              Math.abs(Physics.db(edgy.edgeLevel())), Text.frequency(edgy.frequency())));
    }
    if (Double.isNaN(top.setup().distance())) {
      warn.accept(
          "The distance from the aperture is not known, so z counts from the scan plane, and only"
              + " the scan's own width is marked valid. Give it with ‹distance›.");
    } else if (top.setup().diameter() > Math.min(top.grid().x().width(), top.grid().y().width())) {
      warn.accept(
          "The antenna is wider than the scan, so no direction is fully supported. Scan a wider"
              + " plane.");
    }
  }
}

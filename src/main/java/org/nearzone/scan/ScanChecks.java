package org.nearzone.scan;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.propagation.Cuts;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.propagation.Slice;
import org.nearzone.spectrum.Source;

/** Whether a scan is sound, and what to change in the next one. */
public final class ScanChecks {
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
    if (step(scan) > 100 || width < 0.1 * scan.wavelength()) {
      throw InputException.at(
          file,
          0,
          fmt(
              "a spacing of %.3g wavelengths at %s is implausible. Check --length-unit and the"
                  + " frequency.",
              step(scan), Text.frequency(scan.frequency())));
    }
    if (scan.setup().distance() > 100 * width || scan.setup().diameter() > 20 * width) {
      throw InputException.at(
          file,
          0,
          "the distance or the diameter is implausible for a scan "
              + Text.length(width)
              + " wide. A bare number is in metres: give its unit, as in --distance 50mm.");
    }
  }

  /** Warns of what limits some scans, once for all their frequencies. */
  public static void warn(List<Scan> scans, Consumer<String> warn) {
    Scan top = scans.get(scans.size() - 1);
    Scan edgy = top;
    for (Scan scan : scans) {
      edgy = scans.size() > 1 && scan.edgeLevel() > edgy.edgeLevel() ? scan : edgy;
    }
    if (step(top) > 0.5005) {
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
              -Physics.db(edgy.edgeLevel()), Text.frequency(edgy.frequency())));
    }
    if (Double.isNaN(top.setup().distance())) {
      warn.accept(
          "The distance from the aperture is not known, so z counts from the scan plane, and only"
              + " the scan's own width is marked valid. Give it with --distance.");
    } else if (top.setup().diameter() > Math.min(top.grid().x().width(), top.grid().y().width())) {
      warn.accept(
          "The antenna is wider than the scan, so no direction is fully supported. Scan a wider"
              + " plane.");
    }
  }

  /**
   * Each term of a budget, as its rms over the valid part of the principal cuts a few antenna
   * widths out, in dB from the peak there. The total comes first.
   */
  public static double[] budget(Source source, ErrorBudget uncertainty) {
    double z = source.spectrum().plane() + Math.max(source.x().width(), 3 * source.wavelength());
    Cuts cuts = Cuts.of(source);
    List<double[][]> terms = uncertainty.at(cuts, new double[] {z}).get(0);
    Slice slice = new Propagator(source, Settings.DEFAULT.withTolerance(-40)).cuts(cuts, z).get(0);
    double peak =
        Math.max(
            Math.max(slice.first().peak(), slice.last().peak()),
            source.spectrum().profile().peakAt(z - source.spectrum().plane()));
    return IntStream.range(0, 6)
        .mapToDouble(
            t ->
                Physics.db(
                    Math.sqrt(
                            IntStream.range(0, 2)
                                .boxed()
                                .flatMapToDouble(
                                    cut -> {
                                      Grid grid = slice.grids().get(cut);
                                      return IntStream.range(0, grid.size())
                                          .filter(
                                              p ->
                                                  p == grid.size() / 2
                                                      || source
                                                          .validity()
                                                          .contains(grid.xOf(p), grid.yOf(p), z))
                                          .mapToDouble(p -> Math.pow(terms.get(cut)[t][p], 2));
                                    })
                                .average()
                                .orElse(0))
                        / peak))
        .toArray();
  }

  /** What to change in the next scan, to lower a term of the budget. */
  public static String advice(String term, Scan scan) {
    return switch (term) {
      case "truncation" ->
          "scan a wider plane, about "
              + Text.length(1.5 * Math.max(scan.grid().x().width(), scan.grid().y().width()))
              + (scan.setup().distance() > 5 * scan.wavelength()
                  ? ", or move the probe in to a distance of " + Text.length(4 * scan.wavelength())
                  : "");
      case "aliasing" -> "use a spacing of " + Text.length(0.48 * scan.wavelength()) + " or less";
      case "noise" ->
          "average more or raise the power; halving the spacing also lowers noise by 6 dB";
      case "position" -> "record the true probe positions and use --irregular";
      default -> "scan faster, or return to a reference point and correct the drift";
    };
  }
}

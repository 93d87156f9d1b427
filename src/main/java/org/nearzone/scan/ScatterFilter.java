package org.nearzone.scan;

import java.util.stream.IntStream;
import org.nearzone.field.Correction;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.Settings;
import org.nearzone.spectrum.Source;

/**
 * Internal: keeps only what comes from the antenna's own part of the aperture plane. That assumes
 * that the antenna lies where its size and centre say, and that all else there is the room's.
 */
public final class ScatterFilter {
  private static final String NAME = "filter-scatter";

  /**
   * The square that is kept reaches this many wavelengths past the antenna, for its fringe fields.
   */
  private static final double FRINGE = 1.5;

  /** The square's edge fades over this many wavelengths. */
  private static final double SOFT = 1.0 / 3;

  /** A field above this share of the peak, −12 dB, is too strong for a room's scatter. */
  private static final double TOO_STRONG = 0.25;

  /**
   * The filter also smooths the scan's cut edge, and does so again on a second pass. A first pass
   * that changes no more than this many times as much as the second has found nothing else.
   */
  private static final double OVER_SECOND_PASS = 4;

  private ScatterFilter() {}

  /** Filters a scan, if it shows scatter. */
  public static Corrected of(Scan scan, Settings settings) {
    if (!(scan.setup().diameter() > 0) || Double.isNaN(scan.setup().distance())) {
      throw new InputException(
          "‹filter-scatter› needs the antenna's size and the scan's distance. Give ‹diameter› and"
              + " ‹distance›.");
    }
    Grid aperture = aperture(scan, settings);
    double[] kept = mask(scan);
    double outside =
        IntStream.range(0, kept.length)
            .filter(p -> kept[p] < 0.5)
            .mapToDouble(aperture::intensity)
            .max()
            .orElse(0);
    boolean litOutside = Math.sqrt(outside) > TOO_STRONG * aperture.peak();
    Scan once = radiated(aperture, kept, scan, settings);
    // Waves that are not taken out may still be the room's, so the error band counts them.
    Grid suspect = scan.grid().minus(once.grid());
    if (litOutside) {
      return Corrected.unchanged(
              NAME,
              Correction.Outcome.WITHHELD,
              scan,
              "‹filter-scatter› was not applied: the aperture is strongly lit outside the antenna's"
                  + " stated size, so it would remove the antenna's own field. Check ‹diameter›,"
                  + " ‹centre› and ‹distance›.")
          .leaving(suspect);
    }
    Scan twice = radiated(aperture(once, settings), kept, scan, settings);
    Corrected first =
        Corrected.changed(
            NAME,
            Correction.Outcome.APPLIED,
            scan,
            once,
            "Waves from outside the antenna were removed.");
    Correction second =
        Corrected.changed(NAME, Correction.Outcome.APPLIED, once, twice, "").report();
    return first.report().changeDb() > second.changeDb() + Physics.db(OVER_SECOND_PASS)
        ? first
        : Corrected.unchanged(
                NAME,
                Correction.Outcome.NOT_NEEDED,
                scan,
                "‹filter-scatter› found no scatter above the effect of the scan's own edge, so the"
                    + " scan is left as it is.")
            .leaving(suspect);
  }

  private static Grid aperture(Scan scan, Settings settings) {
    Grid grid = scan.grid();
    return new Propagator(Source.of(scan), settings)
        .plane(grid.x(), grid.y(), 0)
        .scaled(grid.components(), 1);
  }

  /** The share that is kept at each sample of the aperture. */
  private static double[] mask(Scan scan) {
    Grid grid = scan.grid();
    double half = scan.setup().diameter() / 2 + FRINGE * scan.wavelength();
    double soft = SOFT * scan.wavelength();
    return IntStream.range(0, grid.size())
        .mapToDouble(
            p ->
                SoftEdge.at((Math.abs(grid.xOf(p) - scan.centreX()) - half) / soft)
                    * SoftEdge.at((Math.abs(grid.yOf(p) - scan.centreY()) - half) / soft))
        .toArray();
  }

  /** The scan that the kept part of an aperture would give. The aperture is used up. */
  private static Scan radiated(Grid aperture, double[] kept, Scan scan, Settings settings) {
    for (double[] component : aperture.values()) {
      IntStream.range(0, kept.length).forEach(p -> Phasors.scale(component, p, kept[p], 0));
    }
    Source source = Source.of(new Scan(scan.frequency(), aperture, scan.setup().withDistance(0)));
    return scan.with(
        new Propagator(source, settings)
            .plane(aperture.x(), aperture.y(), scan.setup().plane())
            .scaled(aperture.components(), 1));
  }
}

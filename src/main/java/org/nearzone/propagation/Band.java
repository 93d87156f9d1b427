package org.nearzone.propagation;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.numeric.Fft;

/**
 * Neighbouring ranges that share one zero-filled spectrum.
 *
 * @param steps one for each range
 * @param size the FFT length along x
 * @param period the distance at which the source repeats
 * @param columns the largest live index in kx
 * @param rows the largest live index in ky
 * @param bandX where the spectrum is cut off in kx
 * @param bandY the same in ky
 */
record Band(
    List<Step> steps, int size, double period, int columns, int rows, double bandX, double bandY) {
  /** The largest live index. A lattice this big holds 0.4 billion points in each quadrant. */
  private static final int LARGEST = 20_000;

  /** The band for some steps, with the FFT length given, or 0 to choose it. */
  static Band of(Planner planner, List<Step> steps, int given, double unit) {
    double period = 0;
    double limit = 0;
    for (Step step : steps) {
      period = Math.max(period, step.period());
      limit = Math.max(limit, step.limit());
    }
    boolean limited = planner.isBandLimited(steps.get(0));
    double bandX = limited ? planner.bandX : 2 * limit;
    double bandY = limited ? planner.bandY : 2 * limit;
    double live = Math.min(limit, Math.max(bandX, bandY)) / (2 * Math.PI);
    double affordable = (planner.tolerance < 9e-5 ? 1500 : 400) / live;
    while (given == 0
        && planner.spectrum.footprint().sampled()
        && period * 1.2 < affordable
        && !edgeIsQuiet(planner, steps, period)) {
      period *= 1.2;
    }
    double size = given > 0 ? given : period / unit;
    if (size * unit * live > LARGEST || size > 1e9) {
      throw new InputException(
          fmt(
              "The range %s needs a spectrum of %.0f points a side, past the limit of %d. Use a"
                  + " smaller --span or --size, or a looser --tolerance.",
              Text.length(steps.get(0).height() + planner.spectrum.plane()),
              2 * size * unit * live,
              2 * LARGEST));
    }
    int length = given > 0 ? given : size > 1e6 ? (int) Math.ceil(size) : Fft.goodSize(size);
    double dk = 2 * Math.PI / (length * unit);
    return new Band(
        steps,
        length,
        length * unit,
        (int) Math.min(limit / dk + 1, bandX / dk + 0.5 - 1e-6),
        (int) Math.min(limit / dk + 1, bandY / dk + 0.5 - 1e-6),
        bandX,
        bandY);
  }

  private static boolean edgeIsQuiet(Planner planner, List<Step> steps, double period) {
    for (Step step : steps) {
      if (planner.edgeError(step, period) > 4 * planner.allowed(step.height())) {
        return false;
      }
    }
    return true;
  }

  double dk() {
    return 2 * Math.PI / period;
  }

  /** How many of the indices 0 to {@code most} lie inside a radius, on row n. */
  int inside(double radius, int n, int most) {
    double left = radius * radius / (dk() * dk()) - (double) n * n;
    return left < 0 ? 0 : (int) Math.min(most, Math.sqrt(left)) + 1;
  }
}

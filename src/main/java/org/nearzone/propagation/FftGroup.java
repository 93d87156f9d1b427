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
 * @param length the distance at which the source repeats
 * @param columns the largest live index in kx
 * @param rows the largest live index in ky
 * @param cutoffX where the spectrum is cut off in kx
 * @param cutoffY the same in ky
 */
record FftGroup(
    List<RangeWindow> steps,
    int size,
    double length,
    int columns,
    int rows,
    double cutoffX,
    double cutoffY) {
  /** The largest live index. A lattice this big holds 0.4 billion points in each quadrant. */
  private static final int LARGEST = 20_000;

  /**
   * The period for some steps.
   *
   * @param given the FFT length, or 0 to choose it
   * @param lengthen whether it grows until what lies at the sampling limit meets the tolerance too
   */
  static FftGroup of(
      WindowDesign design, List<RangeWindow> steps, int given, double unit, boolean lengthen) {
    double period = 0;
    double limit = 0;
    for (RangeWindow step : steps) {
      period = Math.max(period, step.period());
      limit = Math.max(limit, step.limit());
    }
    boolean limited = design.isCutOff(steps.get(0));
    double cutoffX = limited ? design.cutoffX : 2 * limit;
    double cutoffY = limited ? design.cutoffY : 2 * limit;
    double live = Math.min(limit, Math.max(cutoffX, cutoffY)) / (2 * Math.PI);
    double affordable = (design.tolerance < 9e-5 ? 1500 : 400) / live;
    while (given == 0
        && lengthen
        && design.spectrum.footprint().sampled()
        && period * 1.2 < affordable
        && !edgeIsQuiet(design, steps, period)) {
      period *= 1.2;
    }
    double size = given > 0 ? given : period / unit;
    if (size * unit * live > LARGEST || size > 1e9) {
      throw new InputException(
          fmt(
              "The range %s needs a spectrum of %.0f points a side, past the limit of %d. Use a"
                  + " smaller ‹span› or ‹size›, or a looser ‹tolerance›.",
              Text.length(steps.get(0).height() + design.spectrum.plane()),
              2 * size * unit * live,
              2 * LARGEST));
    }
    int count = given > 0 ? given : size > 1e6 ? (int) Math.ceil(size) : Fft.goodSize(size);
    double dk = 2 * Math.PI / (count * unit);
    return new FftGroup(
        steps,
        count,
        count * unit,
        (int) Math.min(limit / dk + 1, cutoffX / dk + 0.5 - 1e-6),
        (int) Math.min(limit / dk + 1, cutoffY / dk + 0.5 - 1e-6),
        cutoffX,
        cutoffY);
  }

  private static boolean edgeIsQuiet(WindowDesign design, List<RangeWindow> steps, double period) {
    for (RangeWindow step : steps) {
      if (design.edgeError(step, period) > 4 * design.allowed(step.height())) {
        return false;
      }
    }
    return true;
  }

  double dk() {
    return 2 * Math.PI / length;
  }

  /** How many of the indices 0 to {@code most} lie inside a radius, on row n. */
  int inside(double radius, int n, int most) {
    double left = radius * radius / (dk() * dk()) - (double) n * n;
    return left < 0 ? 0 : (int) Math.min(most, Math.sqrt(left)) + 1;
  }
}

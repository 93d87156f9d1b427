package org.nearzone.propagation;

import static org.nearzone.field.Text.fmt;

import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.Text;
import org.nearzone.numeric.Fft;

/**
 * The zero-fill that neighbouring ranges share. Zero-filling a scan to a period L samples its
 * spectrum every 2π/L, which makes the source repeat every L.
 *
 * @param windows one for each range
 * @param size the FFT length along x
 * @param period the distance at which the source repeats, m
 * @param columns the largest index in kx that any window passes
 * @param rows the same in ky
 * @param cutoffX where the spectrum is cut off in kx, rad/m
 * @param cutoffY the same in ky
 */
record FftGroup(
    List<RangeWindow> windows,
    int size,
    double period,
    int columns,
    int rows,
    double cutoffX,
    double cutoffY) {
  /** The largest index. A lattice this big holds 0.4 billion points in each quadrant. */
  private static final int LARGEST = 20_000;

  /** An FFT length must fit an int. */
  private static final double LONGEST_FFT = 1e9;

  /** Past this length no whole FFT is made, so a length with small factors is not worth finding. */
  private static final double LONGEST_ROUNDED = 1e6;

  /** A period is lengthened by this factor at a time. */
  private static final double GROWTH = 1.2;

  /** It is lengthened to at most this index, which keeps the extra work under a second. */
  private static final double AFFORDABLE_INDEX = 400;

  /** A tolerance tighter than the default, which is 1e-4, earns a longer period. */
  private static final double TIGHT_TOLERANCE = 9e-5;

  private static final double AFFORDABLE_INDEX_IF_TIGHT = 1500;

  /**
   * The error at the sampling limit may take the whole tolerance, which is this many times a plan's
   * share.
   */
  private static final double EDGE_ALLOWANCE = 4;

  /** Keeps a bin that lies exactly half a step past the cutoff out of the lattice. */
  private static final double JUST_UNDER = 1e-6;

  /**
   * The zero-fill for some windows.
   *
   * @param statedSize the FFT length, or 0 to choose it
   * @param lengthen whether it grows until what lies at the sampling limit meets the tolerance too
   * @param suited planes whose spacings should divide the period, if they can
   */
  static FftGroup of(
      WindowDesign design,
      List<RangeWindow> windows,
      int statedSize,
      boolean lengthen,
      List<Sheet> suited) {
    double period = 0;
    double limit = 0;
    for (RangeWindow window : windows) {
      period = Math.max(period, window.period());
      limit = Math.max(limit, window.limit());
    }
    boolean cutOff = design.isCutOff(windows.get(0));
    double cutoffX = cutOff ? design.cutoffX : 2 * limit;
    double cutoffY = cutOff ? design.cutoffY : 2 * limit;
    double indicesPerMetre = Math.min(limit, Math.max(cutoffX, cutoffY)) / (2 * Math.PI);
    if (statedSize == 0 && lengthen && design.spectrum.footprint().sampled()) {
      period = lengthened(design, windows, period, indicesPerMetre);
    }
    double spacing = design.sampleSpacing();
    double least = statedSize > 0 ? statedSize : period / spacing;
    if (least * spacing * indicesPerMetre > LARGEST || least > LONGEST_FFT) {
      throw new InputException(
          fmt(
              "The range %s needs a spectrum of %.0f points a side, past the limit of %d. Use a"
                  + " smaller ‹span› or ‹size›, or a looser ‹tolerance›.",
              Text.length(windows.get(0).height() + design.spectrum.plane()),
              2 * least * spacing * indicesPerMetre,
              2 * LARGEST));
    }
    // A good size is even, so it brings one factor of two itself.
    int unit = Math.max(1, WholeSteps.multiple(suited, spacing, least) / 2);
    int size =
        statedSize > 0 || least > LONGEST_ROUNDED
            ? (int) Math.ceil(least)
            : unit * Fft.goodSize(least / unit);
    double dk = 2 * Math.PI / (size * spacing);
    return new FftGroup(
        windows,
        size,
        size * spacing,
        lastIndex(limit, cutoffX, dk),
        lastIndex(limit, cutoffY, dk),
        cutoffX,
        cutoffY);
  }

  private static int lastIndex(double limit, double cutoff, double dk) {
    return (int) Math.min(limit / dk + 1, cutoff / dk + 0.5 - JUST_UNDER);
  }

  private static double lengthened(
      WindowDesign design, List<RangeWindow> windows, double least, double indicesPerMetre) {
    double affordable =
        (design.tolerance < TIGHT_TOLERANCE ? AFFORDABLE_INDEX_IF_TIGHT : AFFORDABLE_INDEX)
            / indicesPerMetre;
    double period = least;
    while (period * GROWTH < affordable && !edgeIsQuiet(design, windows, period)) {
      period *= GROWTH;
    }
    return period;
  }

  private static boolean edgeIsQuiet(
      WindowDesign design, List<RangeWindow> windows, double period) {
    for (RangeWindow window : windows) {
      if (design.edgeError(window, period) > EDGE_ALLOWANCE * design.allowed(window.height())) {
        return false;
      }
    }
    return true;
  }

  /** The spacing of the spectrum's samples, rad/m. */
  double dk() {
    return 2 * Math.PI / period;
  }

  /** The transfer functions of some of the ranges, by their indices. */
  List<TransferFunction> transferFunctions(int[] ranges, Engine engine) {
    return engine
        .workers()
        .map(
            ranges.length, i -> TransferFunction.of(windows.get(ranges[i]), this, engine.design()));
  }

  /** How many of the indices 0 to {@code most} lie inside a radius, on row n. */
  int inside(double radius, int n, int most) {
    double left = radius * radius / (dk() * dk()) - (double) n * n;
    return left < 0 ? 0 : (int) Math.min(most, Math.sqrt(left)) + 1;
  }
}

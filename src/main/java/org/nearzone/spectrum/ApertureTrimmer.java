package org.nearzone.spectrum;

import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.numeric.Workers;

/**
 * Internal: cuts a pattern's aperture down to the antenna. A finely sampled pattern has one far
 * wider, and nearly empty.
 */
public final class ApertureTrimmer {
  /** The smallest half-width that is tried, in wavelengths. It keeps the edge gentle. */
  private static final double LEAST = 12;

  /** A half-width over this share of the whole saves too little to try. */
  private static final double WORTH_TRIMMING = 0.3;

  /** Each half-width that is tried is this much larger than the last. */
  private static final double GROWTH = 1.5;

  /** The kept field fades to half at this share of the half-width. */
  private static final double FADE_AT = 0.7;

  /** That fade has this standard deviation, so that it has ended at the rim. */
  private static final double FADE_WIDTH = 0.09;

  private ApertureTrimmer() {}

  /**
   * The source on the smallest aperture that changes no valid direction by more than a share of the
   * peak field.
   */
  public static Source of(Source source, double share, Workers workers) {
    if (!(source.origin() instanceof Source.Origin.Patterned)) {
      return source;
    }
    Grid whole = source.spectrum().samples().orElseThrow();
    double peak = strongest(whole, source, workers);
    for (double half = Math.max(LEAST * source.wavelength(), source.diameter());
        half < WORTH_TRIMMING * whole.x().width();
        half *= GROWTH) {
      Axis axis = whole.x();
      int from = axis.nearest(-half);
      Axis kept = new Axis(axis.at(from), axis.step(), axis.nearest(half) - from + 1);
      Grid inner = Grid.zeros(kept, kept, whole.components());
      Grid outer = whole.scaled(whole.components(), 1);
      for (int p = 0; p < inner.size(); p++) {
        double weight =
            SoftEdge.at((Math.hypot(inner.xOf(p), inner.yOf(p)) / half - FADE_AT) / FADE_WIDTH);
        int q = (from + p / kept.count()) * axis.count() + from + p % kept.count();
        for (int c = 0; c < whole.components(); c++) {
          System.arraycopy(whole.values()[c], 2 * q, inner.values()[c], 2 * p, 2);
          Phasors.scale(inner.values()[c], p, weight, 0);
          Phasors.scale(outer.values()[c], q, 1 - weight, 0);
        }
      }
      if (strongest(outer, source, workers) < share * share * peak) {
        return source.with(
            new SampledSpectrum(source.frequency(), inner, 0),
            source.radiated(),
            source.level().peak());
      }
    }
    return source;
  }

  /**
   * The highest far-field intensity of an aperture field in a valid direction, to a common factor.
   */
  private static double strongest(Grid grid, Source source, Workers workers) {
    int n = grid.x().count();
    double du = source.wavelength() / (n * grid.x().step());
    double least = Math.pow(Math.cos(source.validity().angleX()), 2);
    double most = 0;
    for (double[] component : grid.values()) {
      double[][] b = ZeroFilledGrid.of(component, n, n, n);
      Fft.transform(b, 1, workers);
      for (int j = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
          double cosineSquared =
              1 - Math.pow(du * Fft.signed(i, n), 2) - Math.pow(du * Fft.signed(j, n), 2);
          most =
              Math.max(
                  most,
                  cosineSquared > least
                      ? Phasors.normSquared(b[j], i) * (grid.components() == 1 ? cosineSquared : 1)
                      : 0);
        }
      }
    }
    return most;
  }
}

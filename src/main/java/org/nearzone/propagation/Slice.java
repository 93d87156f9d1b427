package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Grid;

/**
 * The predicted field at one range. Each grid has one component for a scalar source, and Ex, Ey and
 * Ez for a vector one. Values are peak phasors, in V/m if the source is absolute.
 *
 * <pre>{@code
 * Slice slice = new Propagator(source, Settings.DEFAULT).cuts(Cuts.of(source), 1.0).get(0);
 * double peakAlongX = slice.first().peak();
 * }</pre>
 *
 * @param z the range from the aperture, m
 * @param grids the cut along x and the cut along y, or one plane
 * @param errorDb an upper estimate of the numerical error, in dB from the peak field at this range
 * @param size the FFT length that was used, or 0 for a sum that needs none
 * @param summation the sum that made it
 */
public record Slice(double z, List<Grid> grids, double errorDb, int size, Summation summation) {
  /**
   * A slice whose sum is not recorded.
   *
   * @param z the range from the aperture, m
   * @param grids two cuts, or one plane
   * @param errorDb its numerical error, in dB from its peak
   * @param size the FFT length, or 0
   */
  public Slice(double z, List<Grid> grids, double errorDb, int size) {
    this(z, grids, errorDb, size, Summation.UNRECORDED);
  }

  /** {@return the cut along x, or the plane} */
  public Grid first() {
    return grids.get(0);
  }

  /** {@return the cut along y, or the plane} */
  public Grid last() {
    return grids.get(grids.size() - 1);
  }

  Slice withErrorDb(double db) {
    return new Slice(z, grids, db, size, summation);
  }
}

package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Grid;

/**
 * The predicted field at one range. Each grid has one component for a scalar source, and Ex, Ey and
 * Ez for a vector one.
 *
 * @param z the range from the aperture, m
 * @param grids the cut along x and the cut along y, or one plane
 * @param errorDb an upper estimate of the numerical error, in dB from the peak field at this range
 * @param size the FFT length that was used, or 0 for a local or a direct sum
 */
public record Slice(double z, List<Grid> grids, double errorDb, int size) {
  /** The cut along x, or the plane. */
  public Grid first() {
    return grids.get(0);
  }

  /** The cut along y, or the plane. */
  public Grid last() {
    return grids.get(grids.size() - 1);
  }
}

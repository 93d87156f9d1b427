package org.nearzone.spectrum;

import java.util.Optional;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;

/**
 * Internal: b(K) = (1/2π) ∬ E(P) exp(+jK·P) dP at one frequency, for the field on one plane.
 *
 * <p>It is referred to that plane, not to the aperture, so that evanescent waves need no gain.
 */
public interface Spectrum extends Radiation {
  /** The frequency, Hz. */
  double frequency();

  /** 1 for a scalar field, 2 for Ex and Ey. */
  int components();

  /** The z of the plane, m. */
  double plane();

  /** Where on the plane the field is not zero, and how finely it is known. */
  Footprint footprint();

  /** How strong the spectrum is in each direction. */
  SpectrumEnvelope profile();

  /** The samples, if the spectrum is that of a grid of them. */
  default Optional<Grid> samples() {
    return Optional.empty();
  }

  /** Whether the field is the same all round the z axis. */
  default boolean isRound() {
    return false;
  }

  @Override
  Spectrum scaled(double factor);

  /** Prepares to sample b(K) exp(−jK·origin) dk²/2π on a lattice, row by row. */
  Rows rows(Lattice lattice, Workers workers);

  /** Prepares to give many such rows at a time, in some precision and as multiples of a unit. */
  default Blocks blocks(Lattice lattice, Precision precision, double unit, Workers workers) {
    return new BlocksOfRows(
        rows(lattice, workers), components(), 2 * lattice.along() + 1, precision, unit);
  }

  /** The wavenumber, rad/m. */
  default double k() {
    return Physics.wavenumber(frequency());
  }

  /**
   * The points K = dk·(m, n) with |m| ≤ along and |n| ≤ across.
   *
   * @param dk the spacing, rad/m
   * @param along the largest index along a row
   * @param across the largest row index
   * @param transposed false if rows run along kx, true if along ky
   * @param originX the position that phases are referred to
   * @param originY the position that phases are referred to
   */
  record Lattice(
      double dk, int along, int across, boolean transposed, double originX, double originY) {
    /** The axis of a grid that the rows run along. */
    public Axis axisAlong(Grid grid) {
      return transposed ? grid.y() : grid.x();
    }

    /** Its other axis. */
    public Axis axisAcross(Grid grid) {
      return transposed ? grid.x() : grid.y();
    }

    /** The origin's position along the rows. */
    public double originAlong() {
      return transposed ? originY : originX;
    }

    /** Its position across them. */
    public double originAcross() {
      return transposed ? originX : originY;
    }
  }

  /** The rows of a lattice. Safe to call from several threads. */
  interface Rows {
    /**
     * Row n, as re, im pairs for m = −along to along, for each component. If {@code folded}, row −n
     * is added to it, unless n is 0.
     */
    double[][] row(int n, boolean folded);
  }

  /** The rows of a lattice, many at a time. Safe to call from several threads. */
  interface Blocks {
    /**
     * For each component, a block with a column for each listed n, and a row for each m from −along
     * to along. It holds what {@link Rows#row} gives.
     */
    SplitRows[] of(int[] n, boolean folded);
  }
}

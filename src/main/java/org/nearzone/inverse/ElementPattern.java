package org.nearzone.inverse;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Place;
import org.nearzone.numeric.DoubleRows;
import org.nearzone.numeric.Phasors;

/**
 * The pattern that an array's elements share, as a small stencil of sources round each. It takes in
 * the probe's too.
 *
 * @param points the stencil's points that are used
 * @param values a re, im pair for each of those
 */
record ElementPattern(int[] points, double[] values) {
  /**
   * The stencil's spacing in wavelengths. Two steps each way follow the elements of an array that
   * can be steered.
   */
  private static final double SPACING = 0.2;

  /**
   * The stencil's points, in steps from the element's centre. Opposite ones mirror each other in
   * the list.
   */
  private static final int[][] STEPS = {
    {0, -2}, {-1, -1}, {0, -1}, {1, -1}, {-2, 0}, {-1, 0}, {0, 0}, {1, 0}, {2, 0}, {-1, 1}, {0, 1},
    {1, 1}, {0, 2}
  };

  /** How many points the stencil has. */
  static final int POINTS = STEPS.length;

  private static final int CENTRE = POINTS / 2;

  /** That of a single source. */
  static final ElementPattern PLAIN = unit(CENTRE);

  /**
   * The central source is all but free. This share of the diagonal only keeps the matrix
   * invertible.
   */
  private static final double CENTRE_DAMPING = 1e-12;

  /** The others are damped by this share, so that they take only what the scan shows. */
  private static final double DAMPING = 1e-6;

  /** How freely the shared pattern may vary. */
  enum Freedom {
    /** That of a slot: a single source. */
    SLOT,
    /** Wider or narrower in each principal plane. */
    WIDTHS,
    /** Any that is the same in opposite directions. */
    SYMMETRIC,
    /** Any that the stencil can make. */
    FULL
  }

  /**
   * Adds the field that a place gets from each of some elements in the plane z = 0.
   *
   * @param factor multiplies every field
   */
  void radiate(
      Place at,
      double[] x,
      double[] y,
      double wavelength,
      double factor,
      double[] re,
      double[] im) {
    int count = x.length;
    double[][] wave = new double[3][count];
    for (int i = 0; i < points.length; i++) {
      int[] steps = STEPS[points[i]];
      double step = SPACING * wavelength;
      Phasors.distances(
          at.x() - step * steps[0], at.y() - step * steps[1], at.z(), x, y, count, wave[2]);
      Phasors.sphericalWaves(
          wave[2], count, 2 * Math.PI / wavelength, factor * at.z(), wave[0], wave[1]);
      DoubleRows.add(re, im, values[2 * i], values[2 * i + 1], wave[0], wave[1], 0, count);
    }
  }

  /** The pattern of one point alone. */
  static ElementPattern unit(int point) {
    return new ElementPattern(new int[] {point}, new double[] {1, 0});
  }

  /** The pattern that best explains the samples, when the elements have some weights. */
  static ElementPattern fit(ElementFields fields, double[] weights, Freedom freedom) {
    int steps =
        switch (freedom) {
          case SLOT -> 0;
          case WIDTHS -> 1;
          default -> 2;
        };
    int[] points =
        IntStream.range(0, POINTS)
            .filter(s -> Math.abs(STEPS[s][0]) + Math.abs(STEPS[s][1]) <= steps)
            .toArray();
    ZMatrixRMaj ties = ties(points.length, freedom);
    double[] data = fields.samples().values()[0];
    ZMatrixRMaj parts = new ZMatrixRMaj(data.length / 2, points.length);
    for (int i = 0; i < points.length; i++) {
      double[] field = fields.fromPoint(points[i], weights);
      for (int p = 0; p < parts.numRows; p++) {
        parts.set(p, i, field[2 * p], field[2 * p + 1]);
      }
    }
    ZMatrixRMaj tied = new ZMatrixRMaj(parts.numRows, ties.numCols);
    CommonOps_ZDRM.mult(parts, ties, tied);
    ZMatrixRMaj normal = product(tied, tied);
    // Damping draws the pattern towards a single point's, where the scan does not fix it.
    int centre = freedom == Freedom.FULL ? CENTRE : 0;
    double mean = normal.getReal(centre, centre);
    for (int s = 0; s < ties.numCols; s++) {
      normal.setReal(s, s, normal.getReal(s, s) + (s == centre ? CENTRE_DAMPING : DAMPING) * mean);
    }
    ZMatrixRMaj free = new ZMatrixRMaj(ties.numCols, 1);
    CommonOps_ZDRM.solve(
        normal, product(tied, new ZMatrixRMaj(parts.numRows, 1, true, data)), free);
    ZMatrixRMaj values = new ZMatrixRMaj(points.length, 1);
    CommonOps_ZDRM.mult(ties, free, values);
    return new ElementPattern(points, values.data);
  }

  /** So many points by the free parameters: each column marks those that share a value. */
  private static ZMatrixRMaj ties(int points, Freedom freedom) {
    int first = freedom == Freedom.FULL ? 0 : points / 2;
    ZMatrixRMaj ties = new ZMatrixRMaj(points, points - first);
    for (int s = first; s < points; s++) {
      ties.setReal(s, s - first, 1);
      if (freedom != Freedom.FULL) {
        ties.setReal(points - 1 - s, s - first, 1);
      }
    }
    return ties;
  }

  /** Returns aᴴb. */
  private static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj out = new ZMatrixRMaj(a.numCols, b.numCols);
    CommonOps_ZDRM.multTransA(a, b, out);
    return out;
  }
}

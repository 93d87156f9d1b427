package org.nearzone.inverse;

import org.nearzone.field.Samples;

/** What the elements of an array radiate to a scan's samples. Values are re, im pairs. */
interface ElementFields {
  /** The samples that are fitted, with their one component. */
  Samples samples();

  /** The field at them from one point of every element's stencil, with some weights. */
  double[] fromPoint(int point, double[] weights);

  /** The matrix A from the weights to the samples, for elements of some pattern. */
  Model with(ElementPattern pattern);

  /** That matrix, as far as a fit of the weights needs it. */
  interface Model {
    /** The field Aw of some weights. */
    double[] field(double[] weights);

    /**
     * Solves (AᴴA + D)x = Aᴴ·miss.
     *
     * @param damping the diagonal of D
     * @param start a guess at x
     * @param noise the power of a sample's error, which says how closely x is needed
     */
    Damped solve(double[] miss, double[] damping, double[] start, double noise);
  }

  /**
   * A damped solution.
   *
   * @param change x
   * @param inverseDiagonal the diagonal of (AᴴA + D)⁻¹, which times the noise is each weight's
   *     variance
   */
  record Damped(double[] change, double[] inverseDiagonal) {}
}

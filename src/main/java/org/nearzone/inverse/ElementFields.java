package org.nearzone.inverse;

import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * What each element of an array radiates to a scan's samples. The elements share one unknown
 * pattern, which a small stencil of sources round each stands for. It takes in the probe's too.
 */
final class ElementFields {
  /**
   * The stencil's spacing in wavelengths. Two steps each way follow the elements of an array that
   * can be steered.
   */
  private static final double SPACING = 0.2;

  /** Reaches the sources one step from an element's centre, and not those on the diagonals. */
  private static final double NEXT_RING = 1.1;

  /**
   * The central source is all but free. This share of the diagonal only keeps the matrix
   * invertible.
   */
  private static final double CENTRE_DAMPING = 1e-12;

  /** The others are damped by this share, so that they take only what the scan shows. */
  private static final double DAMPING = 1e-6;

  private final Samples scan;
  private final Samples layout;
  private final Workers workers;
  private final double[][] stencil;

  ElementFields(Samples scan, Samples layout, Workers workers) {
    this.scan = scan;
    this.layout = layout;
    this.workers = workers;
    double step = SPACING * scan.wavelength();
    stencil =
        IntStream.range(0, 25)
            .filter(i -> Math.abs(i % 5 - 2) + Math.abs(i / 5 - 2) <= 2)
            .mapToObj(i -> new double[] {step * (i % 5 - 2), step * Math.floor(i / 5.0 - 2)})
            .toArray(double[][]::new);
  }

  /** The field at one sample from each point of one element's stencil. */
  private void radiate(int sample, int element, double[] out) {
    for (int s = 0; s < stencil.length; s++) {
      double dx = scan.x()[sample] - layout.x()[element] - stencil[s][0];
      double dy = scan.y()[sample] - layout.y()[element] - stencil[s][1];
      ForwardOperator.kernel(
          2 * Math.PI / scan.wavelength(), dx * dx + dy * dy, scan.z()[sample], out, s);
    }
  }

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

  /** The stencil's sources by the free parameters: each column marks those that share a value. */
  private ZMatrixRMaj ties(Freedom freedom) {
    int middle = stencil.length / 2;
    double reach =
        switch (freedom) {
          case SLOT -> 0;
          case WIDTHS -> NEXT_RING * SPACING * scan.wavelength();
          default -> Double.POSITIVE_INFINITY;
        };
    int[] free =
        IntStream.range(freedom == Freedom.FULL ? 0 : middle, stencil.length)
            .filter(s -> Math.hypot(stencil[s][0], stencil[s][1]) <= reach)
            .toArray();
    ZMatrixRMaj ties = new ZMatrixRMaj(stencil.length, free.length);
    for (int i = 0; i < free.length; i++) {
      ties.setReal(free[i], i, 1);
      if (freedom != Freedom.FULL) {
        ties.setReal(2 * middle - free[i], i, 1);
      }
    }
    return ties;
  }

  /** The pattern that best explains the scan with some weights. */
  private ZMatrixRMaj pattern(double[] weights, Freedom freedom) {
    ZMatrixRMaj parts = new ZMatrixRMaj(scan.size(), stencil.length);
    workers.forEach(
        scan.size(),
        p -> {
          double[] one = new double[2 * stencil.length];
          double[] sum = new double[one.length];
          for (int n = 0; n < layout.size(); n++) {
            radiate(p, n, one);
            Phasors.add(sum, weights[2 * n], weights[2 * n + 1], one);
          }
          System.arraycopy(sum, 0, parts.data, p * sum.length, sum.length);
        });
    ZMatrixRMaj ties = ties(freedom);
    ZMatrixRMaj tied = new ZMatrixRMaj(scan.size(), ties.numCols);
    CommonOps_ZDRM.mult(parts, ties, tied);
    ZMatrixRMaj normal = product(tied, tied);
    // Damping draws the pattern towards a single point's, where the scan does not fix it.
    int centre = freedom == Freedom.FULL ? stencil.length / 2 : 0;
    double mean = normal.getReal(centre, centre);
    for (int s = 0; s < ties.numCols; s++) {
      normal.setReal(s, s, normal.getReal(s, s) + (s == centre ? CENTRE_DAMPING : DAMPING) * mean);
    }
    ZMatrixRMaj values = new ZMatrixRMaj(ties.numCols, 1);
    CommonOps_ZDRM.solve(
        normal, product(tied, new ZMatrixRMaj(scan.size(), 1, true, scan.values()[0])), values);
    ZMatrixRMaj pattern = new ZMatrixRMaj(stencil.length, 1);
    CommonOps_ZDRM.mult(ties, values, pattern);
    return pattern;
  }

  /** The samples by the elements, for the pattern that best explains the scan with some weights. */
  ZMatrixRMaj forWeights(double[] weights, Freedom freedom) {
    ZMatrixRMaj pattern = pattern(weights, freedom);
    ZMatrixRMaj a = new ZMatrixRMaj(scan.size(), layout.size());
    workers.forEach(
        scan.size(),
        p -> {
          double[] one = new double[2 * stencil.length];
          for (int n = 0; n < layout.size(); n++) {
            radiate(p, n, one);
            Phasors.dot(pattern.data, one, 0, stencil.length, a.data, p * layout.size() + n);
          }
        });
    return a;
  }

  /** Returns aᴴb. */
  static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj out = new ZMatrixRMaj(a.numCols, b.numCols);
    CommonOps_ZDRM.multTransA(a, b, out);
    return out;
  }
}

package org.nearzone.inverse;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Samples;
import org.nearzone.numeric.ComplexRows;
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

  /**
   * Sets the field at one sample from one point of every element's stencil. The last array is
   * spare.
   */
  private void radiate(int sample, int point, double[] re, double[] im, double[] r) {
    double z = scan.z()[sample];
    Phasors.distances(
        scan.x()[sample] - stencil[point][0],
        scan.y()[sample] - stencil[point][1],
        z,
        layout.x(),
        layout.y(),
        r.length,
        r);
    Phasors.sphericalWaves(r, r.length, 2 * Math.PI / scan.wavelength(), z, re, im);
  }

  /** Hears of the field at a sample from one point of every element's stencil. */
  private interface Listener {
    void at(int sample, int point, double[] re, double[] im);
  }

  /** Radiates to every sample from some points of the stencil. */
  private void radiate(IntPredicate used, Listener listener) {
    int[] points = IntStream.range(0, stencil.length).filter(used).toArray();
    workers.forChunks(
        scan.size(),
        32,
        (from, to) -> {
          double[][] rows = new double[3][layout.size()];
          for (int p = from; p < to; p++) {
            for (int point : points) {
              radiate(p, point, rows[0], rows[1], rows[2]);
              listener.at(p, point, rows[0], rows[1]);
            }
          }
        });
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
    ZMatrixRMaj ties = ties(freedom);
    radiate(
        s -> IntStream.range(0, ties.numCols).anyMatch(i -> ties.getReal(s, i) != 0),
        (p, s, re, im) -> ComplexRows.dot(re, im, weights, parts.data, p * stencil.length + s));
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
  ComplexRows forWeights(double[] weights, Freedom freedom) {
    ZMatrixRMaj pattern = pattern(weights, freedom);
    ComplexRows a = ComplexRows.zeros(scan.size(), layout.size());
    radiate(
        s -> Phasors.normSquared(pattern.data, s) > 0,
        (p, s, re, im) ->
            ComplexRows.add(
                a.re()[p],
                a.im()[p],
                pattern.getReal(s, 0),
                pattern.getImag(s, 0),
                re,
                im,
                0,
                re.length));
    return a;
  }

  /** Returns aᴴb. */
  private static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj out = new ZMatrixRMaj(a.numCols, b.numCols);
    CommonOps_ZDRM.multTransA(a, b, out);
    return out;
  }
}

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
      Radiator.kernel(2 * Math.PI / scan.wavelength(), dx * dx + dy * dy, scan.z()[sample], out, s);
    }
  }

  /** The samples by the elements, for the pattern that best explains the scan with some weights. */
  ZMatrixRMaj forWeights(double[] weights) {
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
    ZMatrixRMaj normal = product(parts, parts);
    // Damping draws the pattern towards a single point's, where the scan does not fix it.
    double mean = normal.getReal(stencil.length / 2, stencil.length / 2);
    for (int s = 0; s < stencil.length; s++) {
      normal.setReal(s, s, normal.getReal(s, s) + (s == stencil.length / 2 ? 1e-12 : 1e-6) * mean);
    }
    ZMatrixRMaj pattern = new ZMatrixRMaj(stencil.length, 1);
    CommonOps_ZDRM.solve(
        normal, product(parts, new ZMatrixRMaj(scan.size(), 1, true, scan.values()[0])), pattern);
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

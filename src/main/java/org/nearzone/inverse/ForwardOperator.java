package org.nearzone.inverse;

import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;

/**
 * The field at some samples from equivalent sources, and the adjoint. Safe to share between
 * threads.
 */
interface ForwardOperator {
  /** A matrix with up to this many entries is quicker than interpolating, and takes 50 MB. */
  double SMALL = 3e6;

  /** The field at the samples, plane after plane, as re, im pairs. */
  double[] forward(double[] sources);

  /** The conjugate transpose of {@link #forward}. */
  double[] adjoint(double[] samples);

  /** Sets out[at] to the Rayleigh–Sommerfeld field of a unit cell of aperture field. */
  static void kernel(double k, double acrossSquared, double z, double[] out, int at) {
    double r = Math.sqrt(acrossSquared + z * z);
    double size = z / (2 * Math.PI * r * r);
    out[2 * at] = size / r;
    out[2 * at + 1] = size * k;
    Phasors.scale(out, at, Math.cos(k * r), -Math.sin(k * r));
  }

  /** By FFT for flat planes, unless they are off the lattice and a matrix is small. */
  static ForwardOperator of(SourceLattice lattice, List<Samples> planes, Workers workers) {
    double entries = lattice.size() * planes.stream().mapToDouble(Samples::size).sum();
    return planes.stream()
            .allMatch(
                s ->
                    s.isFlat()
                        && (entries > SMALL
                            || Convolution.isOnLattice(lattice.x().step(), lattice.y().step(), s)))
        ? new Convolution(lattice, planes, workers)
        : Dense.of(lattice, planes, workers);
  }

  /** The operator as a matrix. */
  record Dense(ZMatrixRMaj matrix) implements ForwardOperator {
    static Dense of(SourceLattice lattice, List<Samples> planes, Workers workers) {
      int rows = planes.stream().mapToInt(Samples::size).sum();
      SizeLimits.requireMemory(
          16.0 * rows * lattice.size(),
          "Fitting " + lattice.size() + " sources to " + rows + " off-grid samples");
      ZMatrixRMaj a = new ZMatrixRMaj(rows, lattice.size());
      int first = 0;
      for (Samples s : planes) {
        int from = first;
        double k = Physics.wavenumber(s.frequency());
        workers.forEach(
            s.size(),
            p -> {
              for (int j = 0; j < lattice.size(); j++) {
                kernel(
                    k,
                    Math.pow(s.x()[p] - lattice.xOf(j), 2) + Math.pow(s.y()[p] - lattice.yOf(j), 2),
                    s.z()[p],
                    a.data,
                    (from + p) * lattice.size() + j);
              }
            });
        first += s.size();
      }
      CommonOps_ZDRM.scale(lattice.x().step() * lattice.y().step(), 0, a);
      return new Dense(a);
    }

    @Override
    public double[] forward(double[] sources) {
      double[] out = new double[2 * matrix.numRows];
      for (int p = 0; p < matrix.numRows; p++) {
        Phasors.dot(sources, matrix.data, p * matrix.numCols, matrix.numCols, out, p);
      }
      return out;
    }

    @Override
    public double[] adjoint(double[] samples) {
      ZMatrixRMaj out = new ZMatrixRMaj(1, matrix.numCols);
      CommonOps_ZDRM.multTransA(new ZMatrixRMaj(matrix.numRows, 1, true, samples), matrix, out);
      CommonOps_ZDRM.conjugate(out, out);
      return out.data;
    }
  }
}

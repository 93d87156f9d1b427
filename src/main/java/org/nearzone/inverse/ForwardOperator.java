package org.nearzone.inverse;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.DoubleRows;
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

  /** By FFT for flat planes, unless they are off the lattice and a matrix is small. */
  static ForwardOperator of(SourceLattice lattice, List<Samples> planes, Workers workers) {
    double entries = lattice.size() * planes.stream().mapToDouble(Samples::size).sum();
    return planes.stream()
            .allMatch(
                s ->
                    s.isFlat()
                        && (entries > SMALL
                            || PlaneSamples.areOnLattice(
                                lattice.x().step(), lattice.y().step(), s)))
        ? new Convolution(lattice, ElementPattern.PLAIN, planes, workers)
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
      double[] x = IntStream.range(0, lattice.size()).mapToDouble(lattice::xOf).toArray();
      double[] y = IntStream.range(0, lattice.size()).mapToDouble(lattice::yOf).toArray();
      double cell = lattice.x().step() * lattice.y().step();
      int first = 0;
      for (Samples s : planes) {
        int from = first;
        workers.forEach(
            s.size(),
            p -> {
              DoubleRows row = DoubleRows.zeros(1, x.length);
              Place at = new Place(s.x()[p], s.y()[p], s.z()[p]);
              ElementPattern.PLAIN.radiate(
                  at, x, y, s.wavelength(), cell, row.re()[0], row.im()[0]);
              row.copyRow(0, x.length, 1, a.data, (from + p) * x.length);
            });
        first += s.size();
      }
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

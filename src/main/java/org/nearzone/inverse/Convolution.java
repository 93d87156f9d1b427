package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.BatchedFft;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;

/**
 * The field on flat planes from a lattice of sources, as an exact convolution by FFT. Samples
 * between the lattice's points are interpolated.
 */
final class Convolution implements ForwardOperator {
  private static final int TAPS = 12;

  /**
   * A sample is on the lattice if it is off by under this share of a step, which is rounding in a
   * file.
   */
  private static final double ON_LATTICE = 1e-3;

  private final SourceLattice lattice;
  private final Workers workers;
  private final int nx;
  private final int ny;
  private final int samples;
  private final List<Plane> planes = new ArrayList<>();

  /**
   * One plane.
   *
   * @param first the index of its first sample among all
   * @param x each sample's taps along x
   * @param y and along y
   * @param kernel the kernel's spectrum, column by column
   */
  private record Plane(int first, Taps x, Taps y, BatchedFft kernel) {}

  /** Where samples fall along one axis of the convolution's output. */
  private record Taps(Axis axis, int[] from, double[][] weights) {
    static Taps of(double[] at, double step, boolean exact) {
      Interval extent = Interval.of(at);
      int margin = exact ? 0 : TAPS / 2;
      Axis axis =
          new Axis(
              extent.low() - margin * step,
              step,
              (int) Math.rint(extent.width() / step) + 2 * margin + 1);
      Taps taps = new Taps(axis, new int[at.length], new double[at.length][]);
      double[] one = {1};
      for (int p = 0; p < at.length; p++) {
        double t = (at[p] - axis.start()) / step;
        taps.from[p] = exact ? (int) Math.rint(t) : (int) t - margin + 1;
        taps.weights[p] = exact ? one : new double[TAPS];
        if (!exact) {
          Stencil.lagrange(t - taps.from[p], taps.weights[p]);
        }
      }
      return taps;
    }
  }

  Convolution(SourceLattice lattice, List<Samples> all, Workers threads) {
    this.lattice = lattice;
    double dx = lattice.x().step();
    double dy = lattice.y().step();
    List<Taps> xs = all.stream().map(s -> Taps.of(s.x(), dx, isOnLattice(dx, dy, s))).toList();
    List<Taps> ys = all.stream().map(s -> Taps.of(s.y(), dy, isOnLattice(dx, dy, s))).toList();
    nx =
        BatchedFft.goodSize(
            lattice.x().count() - 1 + xs.stream().mapToInt(t -> t.axis.count()).max().orElse(0));
    ny =
        BatchedFft.goodSize(
            lattice.y().count() - 1 + ys.stream().mapToInt(t -> t.axis.count()).max().orElse(0));
    // Threads cost more than they save on a small transform.
    workers = nx * (long) ny > 30_000 ? threads : Workers.SERIAL;
    SizeLimits.requireMemory(
        16.0 * nx * ny * (3 + all.size()), "Fitting " + lattice.size() + " sources");
    int first = 0;
    for (int i = 0; i < all.size(); i++) {
      planes.add(
          new Plane(
              first, xs.get(i), ys.get(i), kernel(all.get(i), xs.get(i).axis, ys.get(i).axis)));
      first += all.get(i).size();
    }
    samples = first;
  }

  /** Whether samples are whole steps apart. */
  static boolean isOnLattice(double stepX, double stepY, Samples s) {
    return IntStream.range(0, s.size())
        .allMatch(
            p ->
                Math.abs(Math.IEEEremainder(s.x()[p] - s.x()[0], stepX)) < ON_LATTICE * stepX
                    && Math.abs(Math.IEEEremainder(s.y()[p] - s.y()[0], stepY))
                        < ON_LATTICE * stepY);
  }

  private BatchedFft kernel(Samples s, Axis x, Axis y) {
    double k = Physics.wavenumber(s.frequency());
    double z = Interval.of(s.z()).centre();
    double scale = x.step() * y.step() / nx / ny;
    BatchedFft table = BatchedFft.zeros(ny, nx);
    workers.forEach(
        ny,
        j -> {
          double dy = y.at(j < y.count() ? j : j - ny) - lattice.y().start();
          double[] value = new double[2];
          for (int i = 0; i < nx; i++) {
            double dx = x.at(i < x.count() ? i : i - nx) - lattice.x().start();
            ForwardOperator.kernel(k, dx * dx + dy * dy, z, value, 0);
            table.re()[j][i] = scale * value[0];
            table.im()[j][i] = scale * value[1];
          }
        });
    return spectrum(table);
  }

  /** The spectrum, column by column, of rows that may stop short. The rows are used up. */
  private BatchedFft spectrum(BatchedFft rows) {
    rows.forward(workers);
    BatchedFft columns = rows.transposed(ny, nx);
    columns.forward(workers);
    return columns;
  }

  /** The first columns of the field with a spectrum, which is used up. */
  private BatchedFft field(BatchedFft waves, int columns) {
    waves.backward(workers);
    BatchedFft rows = waves.transposed(columns, ny);
    rows.backward(workers);
    return rows;
  }

  @Override
  public double[] forward(double[] sources) {
    int columns = lattice.x().count();
    int[] live = lattice.live();
    BatchedFft rows = BatchedFft.zeros(ny, columns);
    for (int s = 0; s < live.length; s++) {
      rows.re()[live[s] / columns][live[s] % columns] = sources[2 * s];
      rows.im()[live[s] / columns][live[s] % columns] = sources[2 * s + 1];
    }
    BatchedFft waves = spectrum(rows);
    double[] out = new double[2 * samples];
    for (Plane plane : planes) {
      BatchedFft product = BatchedFft.zeros(nx, ny);
      product.addProduct(waves, plane.kernel, 1);
      exchange(plane, field(product, plane.x.axis.count()), out, true);
    }
    return out;
  }

  /** Gathers a plane's samples from its rows, or scatters them on to the rows. */
  private static void exchange(Plane plane, BatchedFft rows, double[] values, boolean gather) {
    for (int p = 0, q = 2 * plane.first; p < plane.x.from.length; p++, q += 2) {
      double[] along = plane.x.weights[p];
      double[] across = plane.y.weights[p];
      double a = values[q];
      double b = values[q + 1];
      for (int j = 0; j < across.length; j++) {
        double[] re = rows.re()[plane.y.from[p] + j];
        double[] im = rows.im()[plane.y.from[p] + j];
        for (int i = 0, at = plane.x.from[p]; i < along.length; i++, at++) {
          double weight = along[i] * across[j];
          if (gather) {
            a += weight * re[at];
            b += weight * im[at];
          } else {
            re[at] += weight * a;
            im[at] += weight * b;
          }
        }
      }
      if (gather) {
        values[q] = a;
        values[q + 1] = b;
      }
    }
  }

  @Override
  public double[] adjoint(double[] values) {
    BatchedFft sum = BatchedFft.zeros(nx, ny);
    for (Plane plane : planes) {
      BatchedFft rows = BatchedFft.zeros(ny, plane.x.axis.count());
      exchange(plane, rows, values, false);
      sum.addProduct(spectrum(rows), plane.kernel, -1);
    }
    int columns = lattice.x().count();
    BatchedFft rows = field(sum, columns);
    int[] live = lattice.live();
    double[] out = new double[2 * live.length];
    for (int s = 0; s < live.length; s++) {
      out[2 * s] = rows.re()[live[s] / columns][live[s] % columns];
      out[2 * s + 1] = rows.im()[live[s] / columns][live[s] % columns];
    }
    return out;
  }
}

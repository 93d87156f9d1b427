package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Limits;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Fft;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;

/**
 * The field on flat planes from a lattice of sources, as an exact convolution by FFT. Samples
 * between the lattice's points are interpolated.
 */
final class Convolution implements Radiator {
  private static final int TAPS = 12;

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
   * @param rows how many rows of the convolution it uses
   * @param x each sample's taps along x
   * @param y and along y
   * @param kernel the kernel's spectrum, column by column
   */
  private record Plane(int first, int rows, Taps x, Taps y, double[][] kernel) {}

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
        Fft.goodSize(
            lattice.x().count() - 1 + xs.stream().mapToInt(t -> t.axis.count()).max().orElse(0));
    ny =
        Fft.goodSize(
            lattice.y().count() - 1 + ys.stream().mapToInt(t -> t.axis.count()).max().orElse(0));
    // Threads cost more than they save on a small transform.
    workers = nx * (long) ny > 30_000 ? threads : Workers.SERIAL;
    Limits.requireMemory(
        16.0 * nx * ny * (3 + all.size()), "Fitting " + lattice.size() + " sources");
    int first = 0;
    for (int i = 0; i < all.size(); i++) {
      planes.add(
          new Plane(
              first,
              ys.get(i).axis.count(),
              xs.get(i),
              ys.get(i),
              kernel(all.get(i), xs.get(i).axis, ys.get(i).axis)));
      first += all.get(i).size();
    }
    samples = first;
  }

  /** Whether samples are whole steps apart. */
  static boolean isOnLattice(double stepX, double stepY, Samples s) {
    return IntStream.range(0, s.size())
        .allMatch(
            p ->
                Math.abs(Math.IEEEremainder(s.x()[p] - s.x()[0], stepX)) < 1e-3 * stepX
                    && Math.abs(Math.IEEEremainder(s.y()[p] - s.y()[0], stepY)) < 1e-3 * stepY);
  }

  private double[][] kernel(Samples s, Axis x, Axis y) {
    double k = Physics.wavenumber(s.frequency());
    double z = Interval.of(s.z()).centre();
    double[][] table = new double[nx][2 * ny];
    workers.forEach(
        nx,
        i -> {
          double dx = x.at(i < x.count() ? i : i - nx) - lattice.x().start();
          for (int j = 0; j < ny; j++) {
            double dy = y.at(j < y.count() ? j : j - ny) - lattice.y().start();
            Radiator.kernel(k, dx * dx + dy * dy, z, table[i], j);
          }
        });
    Fft.transform(table, -1, workers);
    return Phasors.scaled(table, x.step() * y.step() / nx / ny, false);
  }

  /** The spectrum, column by column, of some rows with zeros below them. The rows are used up. */
  private double[][] spectrum(double[][] rows) {
    transformRows(rows, -1);
    double[][] columns = new double[nx][2 * ny];
    workers.forChunks(
        nx,
        16,
        (from, to) -> {
          transpose(rows, 0, rows.length, from, to, columns);
          for (int i = from; i < to; i++) {
            Fft.transform(columns[i], ny, -1);
          }
        });
    return columns;
  }

  private void transformRows(double[][] rows, int sign) {
    workers.forChunks(
        rows.length,
        16,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            Fft.transform(rows[j], nx, sign);
          }
        });
  }

  private static void transpose(
      double[][] in, int first, int last, int from, int to, double[][] out) {
    for (int j = first; j < last; j++) {
      double[] row = in[j];
      for (int i = from; i < to; i++) {
        out[i][2 * j] = row[2 * i];
        out[i][2 * j + 1] = row[2 * i + 1];
      }
    }
  }

  /** The first rows of the field whose spectrum's columns a task fills. */
  private double[][] field(int count, ObjIntConsumer<double[]> fill) {
    double[][] rows = new double[count][2 * nx];
    workers.forChunks(
        nx,
        16,
        (from, to) -> {
          double[] column = new double[2 * ny];
          for (int i = from; i < to; i++) {
            fill.accept(column, i);
            Fft.transform(column, ny, 1);
            for (int j = 0; j < count; j++) {
              rows[j][2 * i] = column[2 * j];
              rows[j][2 * i + 1] = column[2 * j + 1];
            }
          }
        });
    transformRows(rows, 1);
    return rows;
  }

  @Override
  public double[] forward(double[] sources) {
    int columns = lattice.x().count();
    int[] live = lattice.live();
    double[][] rows = new double[lattice.y().count()][2 * nx];
    for (int s = 0; s < live.length; s++) {
      System.arraycopy(sources, 2 * s, rows[live[s] / columns], 2 * (live[s] % columns), 2);
    }
    double[][] waves = spectrum(rows);
    double[] out = new double[2 * samples];
    for (Plane plane : planes) {
      exchange(
          plane,
          field(
              plane.rows,
              (column, i) -> Phasors.multiply(waves[i], 0, plane.kernel[i], 0, column, 0, ny)),
          out,
          true);
    }
    return out;
  }

  /** Gathers a plane's samples from its rows, or scatters them on to the rows. */
  private static void exchange(Plane plane, double[][] rows, double[] values, boolean gather) {
    for (int p = 0, q = 2 * plane.first; p < plane.x.from.length; p++, q += 2) {
      double[] along = plane.x.weights[p];
      double[] across = plane.y.weights[p];
      for (int j = 0; j < across.length; j++) {
        double[] row = rows[plane.y.from[p] + j];
        for (int i = 0, at = 2 * plane.x.from[p]; i < along.length; i++, at += 2) {
          double weight = along[i] * across[j];
          if (gather) {
            values[q] += weight * row[at];
            values[q + 1] += weight * row[at + 1];
          } else {
            row[at] += weight * values[q];
            row[at + 1] += weight * values[q + 1];
          }
        }
      }
    }
  }

  @Override
  public double[] adjoint(double[] values) {
    List<double[][]> waves = new ArrayList<>();
    for (Plane plane : planes) {
      double[][] rows = new double[plane.rows][2 * nx];
      exchange(plane, rows, values, false);
      waves.add(spectrum(rows));
    }
    double[][] rows =
        field(
            lattice.y().count(),
            (column, i) -> {
              Arrays.fill(column, 0);
              for (int p = 0; p < planes.size(); p++) {
                addConjugateProduct(planes.get(p).kernel[i], waves.get(p)[i], column);
              }
            });
    int columns = lattice.x().count();
    int[] live = lattice.live();
    double[] out = new double[2 * live.length];
    for (int s = 0; s < live.length; s++) {
      System.arraycopy(rows[live[s] / columns], 2 * (live[s] % columns), out, 2 * s, 2);
    }
    return out;
  }

  private static void addConjugateProduct(double[] a, double[] b, double[] out) {
    for (int i = 0; i < out.length; i += 2) {
      out[i] += a[i] * b[i] + a[i + 1] * b[i + 1];
      out[i + 1] += a[i] * b[i + 1] - a[i + 1] * b[i];
    }
  }
}

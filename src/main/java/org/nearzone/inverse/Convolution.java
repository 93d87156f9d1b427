package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.nearzone.field.Axis;
import org.nearzone.field.Interval;
import org.nearzone.field.Place;
import org.nearzone.field.Samples;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.BatchedFft;
import org.nearzone.numeric.DoubleRows;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SingleRows;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;

/**
 * The field on flat planes from a lattice of sources, as an exact convolution by FFT. Samples
 * between the lattice's points are interpolated. It runs in single precision, whose rounding lies
 * far under any scan's noise.
 */
final class Convolution implements ForwardOperator {
  private static final int TAPS = 12;

  /**
   * A sample is on the lattice if it is off by under this share of a step, which is rounding in a
   * file.
   */
  private static final double ON_LATTICE = 1e-3;

  /** The spectrum is worked on in tiles of up to so many ky, which stay in the cache. */
  private static final int WIDEST_TILE = 128;

  /** Threads cost more than they save on a transform of fewer points. */
  private static final int WORTH_SHARING = 30_000;

  private final SourceLattice lattice;
  private final Workers workers;
  private final int nx;
  private final int ny;
  private final int samples;
  private final int fieldColumns;
  private final List<Plane> planes = new ArrayList<>();

  /** The rows of the transforms along y that each tile takes. */
  private final int[][] tiles;

  /** The columns that the sources lie in. */
  private final int[] sourceColumns;

  /**
   * Each thread takes its working arrays from here and puts them back, which spares the collector.
   */
  private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();

  /**
   * One plane.
   *
   * @param first the index of its first sample
   * @param column where its columns start, among those of all planes
   * @param columns those columns, which are the ones that its samples need
   * @param kernel for each tile, the spectrum of a source's field
   */
  private record Plane(
      int first, int column, int[] columns, Taps x, Taps y, List<SingleRows> kernel) {}

  /**
   * The working arrays of one product.
   *
   * @param aperture the sources' lattice, zero-filled along y
   * @param fields every plane's columns side by side
   * @param ofAperture for each tile, the sources' spectrum
   * @param ofPlane for each tile, one plane's spectrum
   */
  private record Scratch(
      SingleRows aperture, SingleRows fields, SingleRows[] ofAperture, SingleRows[] ofPlane) {}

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

    /** Lists the points of the axis that are used, and makes the taps count in those alone. */
    int[] compact() {
      BitSet used = new BitSet();
      for (int p = 0; p < from.length; p++) {
        used.set(from[p], from[p] + weights[p].length);
      }
      int[] points = used.stream().toArray();
      Arrays.setAll(from, p -> Arrays.binarySearch(points, from[p]));
      return points;
    }
  }

  /** The field of plain sources. */
  Convolution(SourceLattice lattice, List<Samples> all, Workers threads) {
    this(lattice, ElementPattern.PLAIN, all, threads);
  }

  /** The field of sources that each have some pattern. */
  Convolution(SourceLattice lattice, ElementPattern pattern, List<Samples> all, Workers threads) {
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
    workers = nx * (long) ny > WORTH_SHARING ? threads : Workers.SERIAL;
    SizeLimits.requireMemory(
        16.0 * nx * ny * (3 + all.size()), "Fitting " + lattice.size() + " sources");
    int count = (ny + WIDEST_TILE - 1) / WIDEST_TILE;
    tiles = new int[count][];
    Arrays.setAll(tiles, t -> IntStream.range(ny * t / count, ny * (t + 1) / count).toArray());
    sourceColumns = IntStream.range(0, lattice.x().count()).toArray();
    int first = 0;
    int column = 0;
    for (int i = 0; i < all.size(); i++) {
      Taps x = xs.get(i);
      Taps y = ys.get(i);
      planes.add(
          new Plane(first, column, x.compact(), x, y, kernel(all.get(i), pattern, x.axis, y.axis)));
      first += all.get(i).size();
      column += planes.get(i).columns.length;
    }
    samples = first;
    fieldColumns = column;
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

  private List<SingleRows> kernel(Samples s, ElementPattern pattern, Axis x, Axis y) {

    double z = Interval.of(s.z()).centre();
    double[] along = new double[nx];
    // Each row is the field at one place, from sources that lie the other way along x.
    Arrays.setAll(along, i -> lattice.x().start() - x.at(i < x.count() ? i : i - nx));
    double[] zeros = new double[nx];
    SingleRows table = SingleRows.zeros(ny, nx);
    DoubleRows row = DoubleRows.zeros(1, nx);
    double scale = x.step() * y.step() / nx / ny;
    for (int j = 0; j < ny; j++) {
      double across = y.at(j < y.count() ? j : j - ny) - lattice.y().start();
      row.clear(0, 1);
      pattern.radiate(
          new Place(0, across, z), along, zeros, s.wavelength(), scale, row.re()[0], row.im()[0]);
      table.setRow(j, row.re()[0], row.im()[0], nx);
    }
    BatchedFft.forward(table, workers);
    return workers.map(
        tiles.length,
        t -> {
          SingleRows tile = SingleRows.zeros(nx, tiles[t].length);
          tile.setTransposed(0, nx, 0, table, tiles[t], 0);
          BatchedFft.forward(tile, Workers.SERIAL);
          return tile;
        });
  }

  private Scratch scratch() {
    Scratch old = spare.poll();
    return old != null
        ? old
        : new Scratch(
            SingleRows.zeros(ny, sourceColumns.length),
            SingleRows.zeros(ny, fieldColumns),
            newTiles(),
            newTiles());
  }

  private SingleRows[] newTiles() {
    return Arrays.stream(tiles)
        .map(rows -> SingleRows.zeros(nx, rows.length))
        .toArray(SingleRows[]::new);
  }

  /**
   * A power of two near the size of some values, which keeps any units within the range of single
   * precision.
   */
  private static double unit(double[] values) {
    double power = Phasors.normSquared(values);
    return power > 0 ? Math.scalb(1.0, Math.getExponent(power) / 2) : 1;
  }

  @Override
  public double[] forward(double[] sources) {
    Scratch work = scratch();
    double unit = unit(sources);
    work.aperture.clear(0, ny);
    placeSources(sources, 1 / unit, work.aperture);
    BatchedFft.forward(work.aperture, workers);
    workers.forEach(tiles.length, t -> toPlanes(work, t));
    BatchedFft.backward(work.fields, workers);
    double[] out = new double[2 * samples];
    for (Plane plane : planes) {
      gather(plane, work.fields, unit, out);
    }
    spare.add(work);
    return out;
  }

  /** Takes one tile through the transform along x, each plane's kernel, and the way back. */
  private void toPlanes(Scratch work, int t) {
    SingleRows waves = work.ofAperture[t];
    SingleRows product = work.ofPlane[t];
    waves.setTransposed(0, sourceColumns.length, 0, work.aperture, tiles[t], 0);
    waves.clear(sourceColumns.length, nx);
    BatchedFft.forward(waves, Workers.SERIAL);
    for (Plane plane : planes) {
      product.clear(0, nx);
      addProduct(product, waves, plane.kernel.get(t));
      BatchedFft.backward(product, Workers.SERIAL);
      work.fields.setTransposed(
          tiles[t][0], tiles[t].length, plane.column, product, plane.columns, 0);
    }
  }

  @Override
  public double[] adjoint(double[] values) {
    Scratch work = scratch();
    double unit = unit(values);
    work.fields.clear(0, ny);
    for (Plane plane : planes) {
      scatter(plane, values, 1 / unit, work.fields);
    }
    BatchedFft.forward(work.fields, workers);
    workers.forEach(tiles.length, t -> toAperture(work, t));
    BatchedFft.backward(work.aperture, workers);
    double[] out = takeSources(work.aperture, unit);
    spare.add(work);
    return out;
  }

  /** The adjoint of {@link #toPlanes}. */
  private void toAperture(Scratch work, int t) {
    SingleRows sum = work.ofAperture[t];
    SingleRows waves = work.ofPlane[t];
    sum.clear(0, nx);
    for (Plane plane : planes) {
      waves.clear(0, nx);
      waves
          .selected(plane.columns)
          .setTransposed(0, plane.columns.length, 0, work.fields, tiles[t], plane.column);
      BatchedFft.forward(waves, Workers.SERIAL);
      // With the parts exchanged on both sides, the product takes the kernel's conjugate.
      addProduct(sum.exchanged(), waves.exchanged(), plane.kernel.get(t));
    }
    BatchedFft.backward(sum, Workers.SERIAL);
    work.aperture.setTransposed(tiles[t][0], tiles[t].length, 0, sum, sourceColumns, 0);
  }

  private static void addProduct(SingleRows sum, SingleRows waves, SingleRows kernel) {
    for (int row = 0; row < sum.rows(); row++) {
      sum.addProduct(row, waves, row, kernel, row);
    }
  }

  private void placeSources(double[] sources, double factor, SingleRows rows) {
    int[] live = lattice.live();
    int width = sourceColumns.length;
    for (int s = 0; s < live.length; s++) {
      int row = live[s] / width;
      rows.re()[row][live[s] - row * width] = (float) (factor * sources[2 * s]);
      rows.im()[row][live[s] - row * width] = (float) (factor * sources[2 * s + 1]);
    }
  }

  private double[] takeSources(SingleRows rows, double factor) {
    int[] live = lattice.live();
    int width = sourceColumns.length;
    double[] sources = new double[2 * live.length];
    for (int s = 0; s < live.length; s++) {
      int row = live[s] / width;
      sources[2 * s] = factor * rows.re()[row][live[s] - row * width];
      sources[2 * s + 1] = factor * rows.im()[row][live[s] - row * width];
    }
    return sources;
  }

  /** Sets a plane's samples from the rows. */
  private static void gather(Plane plane, SingleRows rows, double factor, double[] values) {
    int[] down = plane.y.from;
    int[] along = plane.x.from;
    boolean exact = plane.x.weights[0].length == 1;
    for (int p = 0, q = 2 * plane.first; p < along.length; p++, q += 2) {
      int at = plane.column + along[p];
      values[q] = factor * (exact ? rows.re()[down[p]][at] : between(plane, p, rows.re()));
      values[q + 1] = factor * (exact ? rows.im()[down[p]][at] : between(plane, p, rows.im()));
    }
  }

  /** One part of a sample that lies between the lattice's points. */
  private static double between(Plane plane, int sample, float[][] part) {
    double[] along = plane.x.weights[sample];
    double sum = 0;
    for (int j = 0; j < TAPS; j++) {
      float[] row = part[plane.y.from[sample] + j];
      double inRow = 0;
      for (int i = 0, at = plane.column + plane.x.from[sample]; i < TAPS; i++) {
        inRow += along[i] * row[at + i];
      }
      sum += plane.y.weights[sample][j] * inRow;
    }
    return sum;
  }

  /** The adjoint of {@link #gather}, which adds a plane's samples to the rows. */
  private static void scatter(Plane plane, double[] values, double factor, SingleRows rows) {
    int[] down = plane.y.from;
    int[] along = plane.x.from;
    boolean exact = plane.x.weights[0].length == 1;
    for (int p = 0, q = 2 * plane.first; p < along.length; p++, q += 2) {
      if (exact) {
        rows.re()[down[p]][plane.column + along[p]] += (float) (factor * values[q]);
        rows.im()[down[p]][plane.column + along[p]] += (float) (factor * values[q + 1]);
      } else {
        share(plane, p, factor * values[q], rows.re());
        share(plane, p, factor * values[q + 1], rows.im());
      }
    }
  }

  /** The adjoint of {@link #between}. */
  private static void share(Plane plane, int sample, double value, float[][] part) {
    double[] along = plane.x.weights[sample];
    for (int j = 0; j < TAPS; j++) {
      float[] row = part[plane.y.from[sample] + j];
      double inRow = value * plane.y.weights[sample][j];
      for (int i = 0, at = plane.column + plane.x.from[sample]; i < TAPS; i++) {
        row[at + i] += (float) (along[i] * inRow);
      }
    }
  }
}

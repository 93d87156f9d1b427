package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;

/**
 * The field on flat planes from a lattice of sources, as an exact convolution by FFT. A linear fit
 * runs it in single precision, whose rounding lies far under any scan's noise.
 */
final class Convolution implements ForwardOperator {
  /** The spectrum is worked on in tiles of up to so many ky, which stay in the cache. */
  private static final int WIDEST_TILE = 128;

  /** Threads cost more than they save on a transform of fewer points. */
  private static final int WORTH_SHARING = 30_000;

  private final SourceLattice lattice;
  private final Precision precision;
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

  /** Where each source lies in them. */
  private final RowRuns live;

  /**
   * Each thread takes its working arrays from here and puts them back, which spares the collector.
   */
  private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();

  /** One plane's samples, and for each tile the spectrum of a source's field there. */
  private record Plane(PlaneSamples samples, List<SplitRows> kernel) {}

  /**
   * The working arrays of one product.
   *
   * @param aperture the sources' lattice, zero-filled along y
   * @param fields every plane's columns side by side
   * @param ofAperture for each tile, the sources' spectrum
   * @param ofPlane for each tile, one plane's spectrum
   */
  private record Scratch(
      SplitRows aperture, SplitRows fields, SplitRows[] ofAperture, SplitRows[] ofPlane) {}

  /** The field of sources that each have some pattern, in single precision. */
  Convolution(SourceLattice lattice, ElementPattern pattern, List<Samples> all, Workers threads) {
    this(lattice, pattern, all, Precision.SINGLE, threads);
  }

  /**
   * The field of plain sources in double precision, for a search whose path rounding would change.
   */
  static Convolution precise(SourceLattice lattice, List<Samples> all, Workers threads) {
    return new Convolution(lattice, ElementPattern.PLAIN, all, Precision.DOUBLE, threads);
  }

  private Convolution(
      SourceLattice lattice,
      ElementPattern pattern,
      List<Samples> all,
      Precision precision,
      Workers threads) {
    this.precision = precision;
    this.lattice = lattice;
    List<PlaneSamples> placed = new ArrayList<>();
    int first = 0;
    int column = 0;
    for (Samples s : all) {
      placed.add(new PlaneSamples(s, lattice, first, column));
      first += s.size();
      column += placed.get(placed.size() - 1).columns.length;
    }
    samples = first;
    fieldColumns = column;
    nx =
        BatchedFft.goodSize(
            lattice.x().count() - 1 + placed.stream().mapToInt(p -> p.x().count()).max().orElse(0));
    ny =
        BatchedFft.goodSize(
            lattice.y().count() - 1 + placed.stream().mapToInt(p -> p.y().count()).max().orElse(0));
    workers = nx * (long) ny > WORTH_SHARING ? threads : Workers.SERIAL;
    SizeLimits.requireMemory(
        16.0 * nx * ny * (3 + all.size()), "Fitting " + lattice.size() + " sources");
    int count = (ny + WIDEST_TILE - 1) / WIDEST_TILE;
    tiles = new int[count][];
    Arrays.setAll(tiles, t -> IntStream.range(ny * t / count, ny * (t + 1) / count).toArray());
    int width = lattice.x().count();
    sourceColumns = IntStream.range(0, width).toArray();
    live =
        new RowRuns(
            0,
            Arrays.stream(lattice.live()).map(point -> point / width).toArray(),
            Arrays.stream(lattice.live()).map(point -> point % width).toArray());
    for (int i = 0; i < all.size(); i++) {
      PlaneSamples own = placed.get(i);
      planes.add(new Plane(own, kernel(all.get(i), pattern, own.x(), own.y())));
    }
  }

  private List<SplitRows> kernel(Samples s, ElementPattern pattern, Axis x, Axis y) {
    double z = Interval.of(s.z()).centre();
    double[] along = new double[nx];
    // Each row is the field at one place, from sources that lie the other way along x.
    Arrays.setAll(along, i -> lattice.x().start() - x.at(i < x.count() ? i : i - nx));
    double[] zeros = new double[nx];
    SplitRows table = precision.zeros(ny, nx);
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
          SplitRows tile = precision.zeros(nx, tiles[t].length);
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
            precision.zeros(ny, sourceColumns.length),
            precision.zeros(ny, fieldColumns),
            newTiles(),
            newTiles());
  }

  private SplitRows[] newTiles() {
    return Arrays.stream(tiles)
        .map(rows -> precision.zeros(nx, rows.length))
        .toArray(SplitRows[]::new);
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
    live.scatter(sources, 1 / unit, work.aperture);
    BatchedFft.forward(work.aperture, workers);
    workers.forEach(tiles.length, t -> toPlanes(work, t));
    BatchedFft.backward(work.fields, workers);
    double[] out = new double[2 * samples];
    for (Plane plane : planes) {
      plane.samples.gather(work.fields, unit, out);
    }
    spare.add(work);
    return out;
  }

  /** Takes one tile through the transform along x, each plane's kernel, and the way back. */
  private void toPlanes(Scratch work, int t) {
    SplitRows waves = work.ofAperture[t];
    SplitRows product = work.ofPlane[t];
    waves.setTransposed(0, sourceColumns.length, 0, work.aperture, tiles[t], 0);
    waves.clear(sourceColumns.length, nx);
    BatchedFft.forward(waves, Workers.SERIAL);
    for (Plane plane : planes) {
      product.clear(0, nx);
      addProduct(product, waves, plane.kernel.get(t));
      BatchedFft.backward(product, Workers.SERIAL);
      work.fields.setTransposed(
          tiles[t][0], tiles[t].length, plane.samples.column, product, plane.samples.columns, 0);
    }
  }

  @Override
  public double[] adjoint(double[] values) {
    Scratch work = scratch();
    double unit = unit(values);
    work.fields.clear(0, ny);
    for (Plane plane : planes) {
      plane.samples.scatter(values, 1 / unit, work.fields);
    }
    BatchedFft.forward(work.fields, workers);
    workers.forEach(tiles.length, t -> toAperture(work, t));
    BatchedFft.backward(work.aperture, workers);
    double[] out = new double[2 * lattice.size()];
    live.gather(work.aperture, unit, out);
    spare.add(work);
    return out;
  }

  /** The adjoint of {@link #toPlanes}. */
  private void toAperture(Scratch work, int t) {
    SplitRows sum = work.ofAperture[t];
    SplitRows waves = work.ofPlane[t];
    sum.clear(0, nx);
    for (Plane plane : planes) {
      waves.clear(0, nx);
      waves
          .selected(plane.samples.columns)
          .setTransposed(
              0, plane.samples.columns.length, 0, work.fields, tiles[t], plane.samples.column);
      BatchedFft.forward(waves, Workers.SERIAL);
      // With the parts exchanged on both sides, the product takes the kernel's conjugate.
      addProduct(sum.exchanged(), waves.exchanged(), plane.kernel.get(t));
    }
    BatchedFft.backward(sum, Workers.SERIAL);
    work.aperture.setTransposed(tiles[t][0], tiles[t].length, 0, sum, sourceColumns, 0);
  }

  private static void addProduct(SplitRows sum, SplitRows waves, SplitRows kernel) {
    for (int row = 0; row < sum.rows(); row++) {
      sum.addProduct(row, waves, row, kernel, row, sum.columns());
    }
  }
}

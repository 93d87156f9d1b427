package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.ColumnTransform;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SplitRows;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/**
 * Whole planes and listed points at the ranges of one group, from the unfolded spectrum. Each of
 * the {@link SpectrumTiles} is multiplied by a range's factors and summed over kx. What that leaves
 * is then summed over ky.
 */
final class PlaneSum {
  private final FftGroup group;
  private final Components kinds;
  private final int components;
  private final double originX;
  private final double originY;
  private final SpectrumTiles tiles;
  private final Workers workers;

  private final WindowDesign design;

  private final List<SplitRows> spare = Collections.synchronizedList(new ArrayList<>());

  PlaneSum(WindowDesign design, FftGroup group, Workers workers) {
    this.group = group;
    this.workers = workers;
    kinds = design.components;
    components = kinds.count();
    originX = design.spectrum.footprint().x().centre();
    originY = design.spectrum.footprint().y().centre();
    this.design = design;
    Spectrum.Lattice lattice =
        new Spectrum.Lattice(group.dk(), group.columns(), group.rows(), false, originX, originY);
    tiles =
        new SpectrumTiles(
            design, group, new ComponentRows(design, group, lattice, workers), workers);
  }

  /** The field on a grid. */
  Grid plane(TransferFunction transfer, Axis x, Axis y) {
    ColumnTransform alongX = toAxis(group.columns(), x, originX);
    ColumnTransform alongY = toAxis(group.rows(), y, originY);
    int waves = 2 * tiles.depth * tiles.count;
    SizeLimits.requireMemory(16.0 * components * x.count() * waves, "A plane of this size");
    // What the sum over kx leaves is held in strips of the plane's columns, with a row for each ky.
    int width = Workers.evenShare(x.count(), ComponentRows.WIDEST);
    int across = (x.count() + width - 1) / width;
    SplitRows[] strips = new SplitRows[components * across];
    Arrays.setAll(strips, i -> zeros(waves, width));
    int[][] parts = new int[across][];
    Arrays.setAll(
        parts,
        s -> Arrays.copyOfRange(alongX.rows(), s * width, Math.min(x.count(), (s + 1) * width)));
    sumOverX(
        transfer,
        alongX,
        (c, first, sums) -> {
          for (int s = 0; s < across; s++) {
            strips[c * across + s].setTransposed(first, sums.columns(), 0, sums, parts[s], 0);
          }
        });
    Grid grid = Grid.zeros(x, y, components);
    workers.forEach(
        strips.length,
        i -> {
          SplitRows sums = zeros(alongY.size(), width);
          for (int column = 0; column < waves; column++) {
            if (tiles.holds(column)) {
              alongY.add(group.rows() + SpectrumTiles.waveOf(column), strips[i], column, sums);
            }
          }
          alongY.finish(sums);
          int s = i % across;
          for (int j = 0; j < y.count(); j++) {
            sums.copyRow(
                alongY.rows()[j],
                parts[s].length,
                design.unit,
                grid.values()[i / across],
                j * x.count() + s * width);
          }
          spare.add(sums);
          spare.add(strips[i]);
        });
    return grid;
  }

  private ColumnTransform toAxis(int most, Axis axis, double origin) {
    double dk = group.dk();
    return ColumnTransform.to(
        most * dk, -dk, 2 * most + 1, axis.start() - origin, axis.step(), axis.count());
  }

  /** The field at listed points, as a grid whose x axis merely numbers them. */
  Grid points(TransferFunction transfer, double[] x, double[] y) {
    double dk = group.dk();
    double[] distinct = Arrays.stream(x).sorted().distinct().toArray();
    int waves = 2 * tiles.depth * tiles.count;
    SizeLimits.requireMemory(16.0 * components * distinct.length * waves, "So many points");
    double[][][] lines = new double[components][distinct.length][2 * waves];
    sumOverX(
        transfer,
        ColumnTransform.to(
            group.columns() * dk,
            -dk,
            2 * group.columns() + 1,
            Arrays.stream(distinct).map(at -> at - originX).toArray()),
        (c, first, sums) -> {
          for (int i = 0; i < distinct.length; i++) {
            sums.copyRow(i, sums.columns(), design.unit, lines[c][i], first);
          }
        });
    Grid grid = Grid.zeros(new Axis(0, 1, x.length), Axis.point(0), components);
    double[] turns = new double[2 * waves];
    for (int p = 0; p < x.length; p++) {
      double[] ramp = Phasors.ramp(0, -dk * (y[p] - originY), waves / 2);
      for (int n = 0; n < waves / 2; n++) {
        turns[4 * n] = ramp[2 * n];
        turns[4 * n + 1] = ramp[2 * n + 1];
        turns[4 * n + 2] = ramp[2 * n];
        turns[4 * n + 3] = -ramp[2 * n + 1];
      }
      for (int c = 0; c < components; c++) {
        Phasors.dot(
            lines[c][Arrays.binarySearch(distinct, x[p])], turns, 0, waves, grid.values()[c], p);
      }
    }
    return grid;
  }

  private interface TileSink {
    /** Takes one component's sums for the tile that starts at some column. */
    void accept(int component, int first, SplitRows sums);
  }

  /** Multiplies each tile that the window reaches by its factors, and sums it over kx. */
  private void sumOverX(TransferFunction transfer, ColumnTransform alongX, TileSink sink) {
    int middle = group.columns();
    int width = 2 * tiles.depth;
    workers.forEach(
        tiles.count,
        tile -> {
          int count = transfer.count(tile * tiles.depth, middle);
          if (count == 0) {
            return;
          }
          SplitRows[] factors = factors(transfer, tile, count);
          SplitRows[] waves = tiles.get(tile);
          SplitRows product = design.precision.zeros(1, width);
          for (int c = 0; c < components; c++) {
            SplitRows sums = zeros(alongX.size(), width);
            for (int m = 1 - count; m < count; m++) {
              product.clear(0, 1);
              product.addProduct(
                  0,
                  waves[c],
                  middle + m,
                  factors[TransferRow.rowFor(kinds, c)],
                  Math.abs(m),
                  width);
              alongX.add(middle + m, product, 0, sums);
            }
            alongX.finish(sums);
            sink.accept(c, tile * width, sums);
            spare.add(sums);
          }
          spare.addAll(Arrays.asList(factors));
        });
  }

  /** A tile's plain factors, and its slanted ones if there is an Ez, with a row for each |m|. */
  private SplitRows[] factors(TransferFunction transfer, int tile, int reach) {
    TransferRow row = new TransferRow(design, group.columns());
    SplitRows[] factors = new SplitRows[row.slanted ? 2 : 1];
    Arrays.setAll(factors, i -> zeros(group.columns() + 1, 2 * tiles.depth));
    // Two values of n go at a time, with the plain rows first. Each fills the columns of +n and −n.
    SplitRows pair = design.precision.zeros(4, reach);
    for (int first = 0; first < tiles.depth; first += 2) {
      pair.clear(0, 4);
      for (int i = 0; i < 2; i++) {
        int count = transfer.row(tile * tiles.depth + first + i, row);
        for (int kind = 0; kind < factors.length; kind++) {
          pair.add(2 * kind + i, 1, 0, row.factors, kind, 0, count);
        }
      }
      for (int kind = 0; kind < factors.length; kind++) {
        int[] rows = {2 * kind, 2 * kind, 2 * kind + 1, 2 * kind + 1};
        factors[kind].setTransposed(0, reach, 2 * first, pair, rows, 0);
      }
    }
    return factors;
  }

  /** Rows of zeros. Spare ones of that shape are used again, which spares the collector. */
  private SplitRows zeros(int rows, int columns) {
    SplitRows old = takeSpare(rows, columns);
    if (old == null) {
      return design.precision.zeros(rows, columns);
    }
    old.clear(0, rows);
    return old;
  }

  private @Nullable SplitRows takeSpare(int rows, int columns) {
    synchronized (spare) {
      for (int i = spare.size() - 1; i >= 0; i--) {
        if (spare.get(i).rows() == rows && spare.get(i).columns() == columns) {
          return spare.remove(i);
        }
      }
      // A shape that is not asked for again must not stay for ever.
      if (!spare.isEmpty()) {
        spare.remove(0);
      }
      return null;
    }
  }
}

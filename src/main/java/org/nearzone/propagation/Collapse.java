package org.nearzone.propagation;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Spectrum;

/**
 * The two principal cuts at the ranges of one band, by Lewis and Newell's one-dimensional collapse.
 *
 * <p>For the cut along x the spectrum is summed over ky and then transformed once. The factors are
 * even, so the spectrum is folded beforehand, and both cuts share each row of factors.
 */
final class Collapse {
  /** Ranges that pass over the spectrum together, so that each row is fetched once for them all. */
  static final int TILE = 8;

  private final Band band;
  private final int components;
  private final Axis[] axes;
  private final Axis[] crossing;
  private final int[] along;
  private final RowStore[] folded = new RowStore[2];
  private final LineTransform[] synthesis = new LineTransform[2];
  private final LongAdder points;

  Collapse(
      Planner planner, Band band, Cuts cuts, int components, Workers workers, LongAdder points) {
    this.band = band;
    this.components = components;
    this.points = points;
    axes = new Axis[] {cuts.x(), cuts.y()};
    crossing = new Axis[] {Axis.point(cuts.throughX()), Axis.point(cuts.throughY())};
    along = new int[] {band.columns(), band.rows()};
    for (int cut = 0; cut < 2; cut++) {
      int most = along[cut];
      int across = along[1 - cut];
      Components source =
          new Components(
              planner,
              new Spectrum.Lattice(
                  band.dk(), most, across, cut == 1, cuts.throughX(), cuts.throughY()),
              components,
              workers);
      folded[cut] =
          new RowStore(
              across + 1,
              32.0 * components * most * across,
              band.steps().size() > 1,
              n ->
                  split(
                      source.row(n, true),
                      most,
                      Math.min(most + 1, band.inside(band.limit(), n, most) + 1)),
              workers);
      synthesis[cut] =
          new LineTransform(
              most * band.dk(),
              -band.dk(),
              2 * most + 1,
              axes[cut].start() - crossing[cut].start(),
              axes[cut].step(),
              axes[cut].count());
    }
  }

  /** For each component, four arrays over |m|: re and im for +m, then for −m. */
  private static double[][] split(double[][] row, int most, int count) {
    double[][] out = new double[4 * row.length][count];
    for (int c = 0; c < row.length; c++) {
      for (int part = 0; part < 4; part++) {
        double[] from = row[c];
        double[] to = out[4 * c + part];
        for (int m = 0, i = 2 * most + (part & 1), stride = part < 2 ? 2 : -2;
            m < count;
            m++, i += stride) {
          to[m] = from[i];
        }
      }
    }
    return out;
  }

  /** The two cuts for each of a few ranges. */
  List<List<Grid>> cuts(List<Transfer> transfers) {
    int most = Math.max(along[0], along[1]);
    double[][][][] sums = new double[transfers.size()][2][4 * components][most + 1];
    Factors factors = new Factors(most, components > 1);
    double[][][] rows = new double[2][][];
    long visited = 0;
    boolean live = true;
    for (int n = 0; n <= most && live; n++) {
      live = false;
      for (int t = 0; t < transfers.size(); t++) {
        int count = transfers.get(t).row(n, factors);
        for (int cut = 0; cut < 2 && count > 0; cut++) {
          if (n <= along[1 - cut]) {
            rows[cut] = live ? rows[cut] : folded[cut].get(n);
            accumulate(rows[cut], factors, Math.min(count, rows[cut][0].length), sums[t][cut]);
          }
        }
        live |= count > 0;
        visited += count;
      }
    }
    points.add(visited);
    List<List<Grid>> out = new ArrayList<>();
    for (double[][][] sum : sums) {
      out.add(List.of(line(0, sum[0]), line(1, sum[1])));
    }
    return out;
  }

  private static void accumulate(double[][] row, Factors f, int count, double[][] sums) {
    for (int i = 0; i < row.length; i += 2) {
      boolean slanted = Components.isSlanted(i / 4);
      multiplyAdd(
          row[i],
          row[i + 1],
          slanted ? f.slantRe : f.re,
          slanted ? f.slantIm : f.im,
          count,
          sums[i],
          sums[i + 1]);
    }
  }

  /** Sums run down columns, not along rows, because the JIT vectorises those and not reductions. */
  private static void multiplyAdd(
      double[] re,
      double[] im,
      double[] cos,
      double[] sin,
      int count,
      double[] sumRe,
      double[] sumIm) {
    for (int m = 0; m < count; m++) {
      double a = re[m];
      double b = im[m];
      double c = cos[m];
      double s = sin[m];
      sumRe[m] += a * c - b * s;
      sumIm[m] += a * s + b * c;
    }
  }

  private Grid line(int cut, double[][] sums) {
    Grid grid =
        cut == 0
            ? Grid.zeros(axes[0], crossing[1], components)
            : Grid.zeros(crossing[0], axes[1], components);
    int most = along[cut];
    double[] line = new double[2 * (2 * most + 1)];
    double[] buffer = synthesis[cut].newBuffer();
    for (int c = 0; c < components; c++) {
      for (int m = 0; m <= most; m++) {
        line[2 * (most - m)] = sums[4 * c + 2][m];
        line[2 * (most - m) + 1] = sums[4 * c + 3][m];
        line[2 * (most + m)] = sums[4 * c][m];
        line[2 * (most + m) + 1] = sums[4 * c + 1][m];
      }
      synthesis[cut].apply(line, grid.values()[c], buffer);
    }
    return grid;
  }
}

package org.nearzone.propagation;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.SizeLimits;
import org.nearzone.numeric.LineTransform;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Spectrum;

/** Whole planes and listed points at the ranges of one group, from the unfolded spectrum. */
final class PlaneSum {

  /** Waves may be left out while they add under this share of the allowed error. */
  private static final double NEGLIGIBLE_SHARE = 0.05;

  private final FftGroup group;
  private final Components kinds;
  private final int components;
  private final double originX;
  private final double originY;
  private final RowStore rows;
  private final Workers workers;

  /**
   * A row whose waves add up to less than this is skipped. All such rows take 5% of the allowed
   * error.
   */
  private final double negligible;

  PlaneSum(WindowDesign design, FftGroup group, Workers workers) {
    this.group = group;
    kinds = design.components;
    negligible =
        NEGLIGIBLE_SHARE
            * group.windows().stream()
                .mapToDouble(step -> design.allowed(step.height()))
                .min()
                .orElse(0)
            / (2 * group.rows() + 1);
    components = kinds.count();
    this.workers = workers;
    originX = design.spectrum.footprint().x().centre();
    originY = design.spectrum.footprint().y().centre();
    ComponentRows source =
        new ComponentRows(
            design,
            group,
            new Spectrum.Lattice(
                group.dk(), group.columns(), group.rows(), false, originX, originY),
            workers);
    rows =
        new RowStore(
            2 * group.rows() + 1,
            64.0 * components * group.columns() * group.rows(),
            group.windows().size() > 1,
            i -> source.row(i - group.rows(), false),
            workers);
  }

  /** The field on a grid. */
  Grid plane(TransferFunction transfer, Axis x, Axis y) {
    double dk = group.dk();
    LineTransform alongX =
        new LineTransform(
            group.columns() * dk,
            -dk,
            2 * group.columns() + 1,
            x.start() - originX,
            x.step(),
            x.count());
    double[][][] columns =
        alongX(transfer, x.count(), (in, out) -> alongX.apply(in, out, alongX.newBuffer()));
    LineTransform alongY =
        new LineTransform(
            group.rows() * dk, -dk, 2 * group.rows() + 1, y.start() - originY, y.step(), y.count());
    Grid grid = Grid.zeros(x, y, components);
    workers.forChunks(
        x.count(),
        32,
        (from, to) -> {
          double[] out = new double[2 * y.count()];
          double[] buffer = alongY.newBuffer();
          for (int c = 0; c < components; c++) {
            for (int i = from; i < to; i++) {
              alongY.apply(columns[c][i], out, buffer);
              for (int j = 0; j < y.count(); j++) {
                grid.values()[c][2 * (j * x.count() + i)] = out[2 * j];
                grid.values()[c][2 * (j * x.count() + i) + 1] = out[2 * j + 1];
              }
            }
          }
        });
    return grid;
  }

  /** The field at listed points, as a grid whose x axis merely numbers them. */
  Grid points(TransferFunction transfer, double[] x, double[] y) {
    double dk = group.dk();
    double[] distinct = Arrays.stream(x).sorted().distinct().toArray();

    double[][] ramps = new double[distinct.length][];
    for (int i = 0; i < distinct.length; i++) {
      ramps[i] =
          Phasors.ramp(
              group.columns() * dk * (distinct[i] - originX),
              -dk * (distinct[i] - originX),
              2 * group.columns() + 1);
    }
    double[][][] columns =
        alongX(
            transfer,
            distinct.length,
            (in, out) -> {
              for (int i = 0; i < ramps.length; i++) {
                Phasors.dot(in, ramps[i], 0, in.length / 2, out, i);
              }
            });
    Grid grid = Grid.zeros(new Axis(0, 1, x.length), Axis.point(0), components);
    for (int p = 0; p < x.length; p++) {
      double[] ramp =
          Phasors.ramp(
              group.rows() * dk * (y[p] - originY), -dk * (y[p] - originY), 2 * group.rows() + 1);
      for (int c = 0; c < components; c++) {
        Phasors.dot(
            columns[c][Arrays.binarySearch(distinct, x[p])],
            ramp,
            0,
            ramp.length / 2,
            grid.values()[c],
            p);
      }
    }
    return grid;
  }

  /** Applies the factors and sums over kx, leaving for each component and x a line over ky. */
  private double[][][] alongX(
      TransferFunction transfer, int outputs, BiConsumer<double[], double[]> sum) {
    int reach = group.rows();
    SizeLimits.requireMemory(16.0 * components * outputs * (2 * reach + 1), "A plane of this size");
    double[][][] columns = new double[components][outputs][2 * (2 * reach + 1)];
    workers.forChunks(
        reach + 1,
        32,
        (from, to) -> {
          double[] out = new double[2 * outputs];
          rows(
              transfer,
              from,
              to,
              (c, row, line) -> {
                sum.accept(line, out);
                for (int i = 0; i < outputs; i++) {
                  columns[c][i][2 * row] = out[2 * i];
                  columns[c][i][2 * row + 1] = out[2 * i + 1];
                }
              });
        });
    return columns;
  }

  private interface RowSink {
    void accept(int component, int row, double[] line);
  }

  /**
   * Hands over rows ±n of each component, times the factors, for n from one index up to another.
   */
  private void rows(TransferFunction transfer, int from, int to, RowSink sink) {
    TransferRow factors = new TransferRow(group.columns(), components > 1);
    double[] line = new double[2 * (2 * group.columns() + 1)];
    for (int n = from; n < to; n++) {
      int count = transfer.row(n, factors);
      for (int row = group.rows() - n;
          count > 0 && row <= group.rows() + n;
          row += Math.max(1, 2 * n)) {
        double[][] b = rows.get(row);
        for (int c = 0; c < components; c++) {
          boolean slanted = kinds.isSlanted(c);
          multiply(
              b[c],
              slanted ? factors.slantRe : factors.re,
              slanted ? factors.slantIm : factors.im,
              count,
              line);
          if (!isNegligible(line)) {
            sink.accept(c, row, line);
          }
        }
      }
    }
  }

  /** Sets a row's waves ±m to the spectrum's times factor m, and those past the count to zero. */
  private static void multiply(double[] b, double[] re, double[] im, int count, double[] out) {
    int middle = b.length / 2 - 1;
    Arrays.fill(out, 0, middle - 2 * (count - 1), 0);
    Arrays.fill(out, middle + 2 * count, out.length, 0);
    for (int m = 0, i = middle, j = middle; m < count; m++, i += 2, j -= 2) {
      double c = re[m];
      double s = im[m];
      out[i] = b[i] * c - b[i + 1] * s;
      out[i + 1] = b[i] * s + b[i + 1] * c;
      out[j] = b[j] * c - b[j + 1] * s;
      out[j + 1] = b[j] * s + b[j + 1] * c;
    }
  }

  private boolean isNegligible(double[] line) {
    double sum = 0;
    for (int i = 0; i < line.length && sum <= negligible; i++) {
      sum += Math.abs(line[i]);
    }
    return sum <= negligible;
  }
}

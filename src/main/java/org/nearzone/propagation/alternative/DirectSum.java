package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.ComplexRows;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.propagation.Engine;
import org.nearzone.propagation.Propagator;
import org.nearzone.propagation.RangeRequest;
import org.nearzone.propagation.RangeWindow;
import org.nearzone.propagation.Summation;
import org.nearzone.propagation.WindowDesign;
import org.nearzone.spectrum.Components;

/**
 * The Rayleigh–Sommerfeld sum E = Σ E(P) δxδy h (1/r + jk) exp(−jkr)/2πr², with Ez from the same
 * waves. For a few points it is cheaper than any spectrum. Towards the antenna it is conjugated.
 */
final class DirectSum {
  /** Samples that are worked on together, so that their buffers stay in the cache. */
  private static final int RUN = 256;

  /** One sample's wave at one point takes about as long as this many points of the collapse. */
  private static final double WEIGHT = 1.5;

  private final WindowDesign design;
  private final double height;
  private final Runs runs;
  private final double[] r = new double[RUN];
  private final double[] cos = new double[RUN];
  private final double[] sin = new double[RUN];

  /**
   * For each channel, the sums down the runs. The JIT vectorises those, and not sums along them.
   */
  private final ComplexRows sums;

  /**
   * The samples in runs of equal length, of which the last is filled with zeros.
   *
   * @param channels for each run, a row for each component. Ez is linear in the slope from each
   *     sample, so for it two more rows hold the first component times x, and the last times y.
   */
  private record Runs(
      double[][] x, double[][] y, List<ComplexRows> channels, int components, double cell) {
    static Runs of(Grid samples, boolean withNormal) {
      int count = (samples.size() + RUN - 1) / RUN;
      int length = (samples.size() + count - 1) / count;
      int own = samples.components();
      int rows = own + (withNormal ? 2 : 0);
      Runs runs =
          new Runs(
              new double[count][length],
              new double[count][length],
              Stream.generate(() -> ComplexRows.zeros(rows, length)).limit(count).toList(),
              own,
              samples.x().step() * samples.y().step());
      for (int p = 0; p < samples.size(); p++) {
        double x = samples.xOf(p);
        double y = samples.yOf(p);
        runs.x[p / length][p % length] = x;
        runs.y[p / length][p % length] = y;
        ComplexRows run = runs.channels.get(p / length);
        for (int c = 0; c < rows; c++) {
          double[] values = samples.values()[c < own ? c : c == own ? 0 : own - 1];
          double weight = c < own ? 1 : c == own ? x : y;
          run.re()[c][p % length] = weight * values[2 * p];
          run.im()[c][p % length] = weight * values[2 * p + 1];
        }
      }
      return runs;
    }
  }

  private DirectSum(WindowDesign design, Runs runs, double height) {
    this.design = design;
    this.runs = runs;
    this.height = height;
    sums = ComplexRows.zeros(runs.channels.get(0).rows(), runs.x[0].length);
  }

  /** The field on a request's plane or at its listed points. */
  private static Grid field(WindowDesign design, Runs runs, RangeRequest request, Workers workers) {
    boolean listed = request.sheets().isEmpty();
    Grid out =
        listed
            ? Grid.zeros(
                new Axis(0, 1, request.x().length), Axis.point(0), design.components.count())
            : Grid.zeros(
                request.sheets().get(0).x(),
                request.sheets().get(0).y(),
                design.components.count());
    workers.forChunks(
        out.size(),
        1 + (1 << 17) / (runs.x.length * runs.x[0].length),
        (from, to) -> {
          DirectSum sum = new DirectSum(design, runs, request.z() - design.spectrum.plane());
          for (int p = from; p < to; p++) {
            sum.add(
                listed ? request.x()[p] : out.xOf(p),
                listed ? request.y()[p] : out.yOf(p),
                out.values(),
                p);
          }
        });
    return out;
  }

  private void add(double x, double y, double[][] out, int point) {
    int length = sums.columns();
    for (int run = 0; run < runs.x.length; run++) {
      Phasors.distances(x, y, height, runs.x[run], runs.y[run], length, r);
      Phasors.sphericalWaves(
          r, length, Math.signum(height) * design.k, Math.abs(height) * runs.cell, cos, sin);
      ComplexRows values = runs.channels.get(run);
      for (int c = 0; c < sums.rows(); c++) {
        Phasors.multiplyAdd(
            values.re()[c], values.im()[c], cos, sin, length, sums.re()[c], sums.im()[c]);
      }
    }
    int own = runs.components;
    for (int part = 0; part < 2; part++) {
      double[] total = emptied(part == 0 ? sums.re() : sums.im());
      int at = 2 * point + part;
      design.components.add(0, 0, total[0], total[own - 1], out, at);
      if (total.length > own) {
        design.components.addNormal(
            (x * total[0] - total[own]) / height,
            (y * total[own - 1] - total[own + 1]) / height,
            out,
            at);
      }
    }
  }

  /** The total of each row, which is left as zeros. */
  private static double[] emptied(double[][] rows) {
    double[] totals = new double[rows.length];
    for (int c = 0; c < rows.length; c++) {
      double total = 0;
      for (double value : rows[c]) {
        total += value;
      }
      totals[c] = total;
      Arrays.fill(rows[c], 0);
    }
    return totals;
  }

  /** The requests that are summed from the samples themselves. */
  static final class Plan implements Alternative {
    private final WindowDesign design;
    private final List<RangeRequest> taken = new ArrayList<>();

    Plan(WindowDesign design) {
      this.design = design;
    }

    @Override
    public double cost(RangeRequest request, RangeWindow window, double spectrumCost) {
      boolean possible =
          !request.isCuts()
              && design.components != Components.MAGNETIC
              && design.isDirectSum(window.height());
      // Further components share each wave here, while the spectrum transforms every one.
      return possible
          ? WEIGHT
              * request.size()
              * design.spectrum.samples().orElseThrow().size()
              / Math.sqrt(design.components.count())
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void take(RangeRequest request, RangeWindow window) {
      taken.add(request);
    }

    @Override
    public void run(Engine engine, Propagator.Sink sink) {
      if (taken.isEmpty()) {
        return;
      }
      Runs runs =
          Runs.of(design.spectrum.samples().orElseThrow(), design.components != Components.SCALAR);
      engine
          .workers()
          .forEach(
              taken.size(),
              i -> {
                RangeRequest request = taken.get(i);
                Grid field = field(design, runs, request, engine.workers());
                sink.accept(
                    request.index(), engine.slice(request, List.of(field), 0, Summation.DIRECT));
              });
    }
  }
}

package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SplitRows;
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
  private final SplitRows sums;

  private final SplitRows wave;
  private final double[] pairs = new double[2 * RUN];

  /**
   * The samples in runs of equal length, of which the last is filled with zeros. Their places count
   * from their middle.
   *
   * @param channels for each run, a row for each component of the result. That of an Ez is the part
   *     that depends on the sample's place, so that the point's part can be added after the sum.
   */
  private record Runs(Grid samples, double[][] x, double[][] y, List<SplitRows> channels) {
    static Runs of(WindowDesign design) {
      Grid samples = design.spectrum.samples().orElseThrow();
      int count = (samples.size() + RUN - 1) / RUN;
      int length = (samples.size() + count - 1) / count;
      Runs runs =
          new Runs(
              samples, new double[count][length], new double[count][length], new ArrayList<>());
      double[] first = samples.values()[0];
      double[] last = samples.values()[samples.components() - 1];
      for (int run = 0; run < count; run++) {
        double[][] values = new double[design.components.count()][2 * length];
        for (int i = 0, p = run * length; i < length && p < samples.size(); i++, p++) {
          double x = samples.xOf(p) - samples.x().centre();
          double y = samples.yOf(p) - samples.y().centre();
          runs.x[run][i] = x;
          runs.y[run][i] = y;
          design.components.add(-x, -y, first[2 * p], last[2 * p], values, 2 * i);
          design.components.add(-x, -y, first[2 * p + 1], last[2 * p + 1], values, 2 * i + 1);
        }
        SplitRows rows = design.precision.zeros(values.length, length);
        for (int c = 0; c < values.length; c++) {
          rows.setRow(c, values[c], 1 / design.unit);
        }
        runs.channels.add(rows);
      }
      return runs;
    }
  }

  private DirectSum(WindowDesign design, Runs runs, double height) {
    this.design = design;
    this.runs = runs;
    this.height = height;
    sums = design.precision.zeros(design.components.count(), runs.x[0].length);
    wave = design.precision.zeros(1, runs.x[0].length);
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

  private void add(double atX, double atY, double[][] out, int point) {
    Grid samples = runs.samples;
    double x = atX - samples.x().centre();
    double y = atY - samples.y().centre();
    double weight = Math.abs(height) * samples.x().step() * samples.y().step();
    int length = sums.columns();
    sums.clear(0, sums.rows());
    for (int run = 0; run < runs.x.length; run++) {
      Phasors.distances(x, y, height, runs.x[run], runs.y[run], length, r);
      Phasors.sphericalWaves(r, length, Math.signum(height) * design.k, weight, cos, sin);
      wave.setRow(0, cos, sin, length);
      for (int c = 0; c < out.length; c++) {
        sums.addProduct(c, runs.channels.get(run), c, wave, 0, length);
      }
    }
    int own = samples.components();
    for (int c = 0; c < out.length; c++) {
      sums.copyRow(c, length, c < own ? design.unit : design.unit / height, pairs, 0);
      total(pairs, length, out[c], point);
    }
    for (int at = 2 * point; at < 2 * point + 2; at++) {
      design.components.addNormal(x / height * out[0][at], y / height * out[own - 1][at], out, at);
    }
  }

  private static void total(double[] pairs, int count, double[] out, int at) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < count; i++) {
      re += pairs[2 * i];
      im += pairs[2 * i + 1];
    }
    out[2 * at] = re;
    out[2 * at + 1] = im;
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
      Runs runs = Runs.of(design);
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

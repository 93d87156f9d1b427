package org.nearzone.propagation.alternative;

import java.util.ArrayList;
import java.util.List;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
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
  private static final int RUN = 512;

  /** One sample's wave at one point takes about as long as this many points of the collapse. */
  private static final double WEIGHT = 1.5;

  private final WindowDesign design;
  private final double height;
  private final Grid samples;

  /** The samples' places, run by run. */
  private final double[][] xs;

  private final double[][] ys;
  private final double[] r = new double[RUN];
  private final double[] cos = new double[RUN];
  private final double[] sin = new double[RUN];

  private DirectSum(
      WindowDesign design, Grid samples, double[][] xs, double[][] ys, double height) {
    this.xs = xs;
    this.ys = ys;
    this.design = design;
    this.samples = samples;
    this.height = height;
  }

  /** The field on a request's plane or at its listed points. */
  static Grid field(
      WindowDesign design,
      Grid samples,
      double[][] xs,
      double[][] ys,
      RangeRequest request,
      Workers workers) {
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
        1 + (1 << 17) / samples.size(),
        (from, to) -> {
          DirectSum sum =
              new DirectSum(design, samples, xs, ys, request.z() - design.spectrum.plane());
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
    double weight = Math.abs(height) * samples.x().step() * samples.y().step();
    for (int first = 0; first < samples.size(); first += RUN) {
      int count = Math.min(RUN, samples.size() - first);
      distances(x, y, xs[first / RUN], ys[first / RUN], count);
      waves(r, count, design.k, weight, cos, sin);
      for (int i = 0; height < 0 && i < count; i++) {
        sin[i] = -sin[i];
      }
      if (design.components == Components.SCALAR) {
        addScalar(first, count, out[0], point);
      } else {
        addVector(x, y, first, count, out, point);
      }
    }
  }

  private void distances(double x, double y, double[] fromX, double[] fromY, int count) {
    double[] to = r;
    double up = height * height;
    for (int i = 0; i < count; i++) {
      double dx = x - fromX[i];
      double dy = y - fromY[i];
      to[i] = Math.sqrt(dx * dx + dy * dy + up);
    }
  }

  /** Sets re and im to weight·(1/r + jk) exp(−jkr)/2πr², for the first few distances. */
  static void waves(double[] r, int count, double k, double weight, double[] re, double[] im) {
    Phasors.ofTurns(r, k / (2 * Math.PI), count, re, im);
    double scale = weight / (2 * Math.PI);
    for (int i = 0; i < count; i++) {
      double over = 1 / r[i];
      double size = scale * over * over;
      double c = re[i];
      double s = im[i];
      re[i] = size * (c * over + k * s);
      im[i] = size * (k * c - s * over);
    }
  }

  private void addScalar(int first, int count, double[] out, int point) {
    double[] e = samples.values()[0];
    double re = 0;
    double im = 0;
    for (int i = 0, at = 2 * first; i < count; i++, at += 2) {
      re += e[at] * cos[i] - e[at + 1] * sin[i];
      im += e[at] * sin[i] + e[at + 1] * cos[i];
    }
    out[2 * point] += re;
    out[2 * point + 1] += im;
  }

  /** Ez is linear in the slope from each sample, so three moments of each component give it. */
  private void addVector(double x, double y, int first, int count, double[][] out, int point) {
    double[] a = moments(samples.values()[0], x, y, first, count);
    double[] b = samples.components() == 2 ? moments(samples.values()[1], x, y, first, count) : a;
    for (int part = 0; part < 2; part++) {
      int at = 2 * point + part;
      design.components.add(0, 0, a[part], b[part], out, at);
      design.components.addNormal(a[2 + part] / height, b[4 + part] / height, out, at);
    }
  }

  /** Σ wave·E over a run, then the same weighted by each sample's distance in x, and in y. */
  private double[] moments(double[] e, double x, double y, int first, int count) {
    double re = 0;
    double im = 0;
    double xRe = 0;
    double xIm = 0;
    double yRe = 0;
    double yIm = 0;
    for (int i = 0, at = 2 * first; i < count; i++, at += 2) {
      double a = e[at] * cos[i] - e[at + 1] * sin[i];
      double b = e[at] * sin[i] + e[at + 1] * cos[i];
      double dx = x - xs[first / RUN][i];
      double dy = y - ys[first / RUN][i];
      re += a;
      im += b;
      xRe += dx * a;
      xIm += dx * b;
      yRe += dy * a;
      yIm += dy * b;
    }
    return new double[] {re, im, xRe, xIm, yRe, yIm};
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
      return possible
          ? WEIGHT * request.size() * design.spectrum.samples().orElseThrow().size()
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
      Grid samples = design.spectrum.samples().orElseThrow();
      double[][] xs = new double[(samples.size() + RUN - 1) / RUN][RUN];
      double[][] ys = new double[xs.length][RUN];
      for (int p = 0; p < samples.size(); p++) {
        xs[p / RUN][p % RUN] = samples.xOf(p);
        ys[p / RUN][p % RUN] = samples.yOf(p);
      }
      engine
          .workers()
          .forEach(
              taken.size(),
              i -> {
                RangeRequest request = taken.get(i);
                Grid field = field(design, samples, xs, ys, request, engine.workers());
                sink.accept(
                    request.index(), engine.slice(request, List.of(field), 0, Summation.DIRECT));
              });
    }
  }
}

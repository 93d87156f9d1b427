package org.nearzone.propagation;

import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Workers;
import org.nearzone.spectrum.Components;

/**
 * The Rayleigh–Sommerfeld sum E = Σ E(P) δxδy h (1/r + jk) exp(−jkr)/2πr², with Ez from the same
 * waves. For a few points it is cheaper than any spectrum. Towards the antenna it is conjugated.
 */
final class DirectSum {
  /** Samples that are worked on together, so that their buffers stay in the cache. */
  private static final int RUN = 512;

  private final ErrorModel model;
  private final double height;
  private final Grid samples;
  private final double[] r = new double[RUN];
  private final double[] cos = new double[RUN];
  private final double[] sin = new double[RUN];

  private DirectSum(ErrorModel model, Grid samples, double height) {
    this.model = model;
    this.samples = samples;
    this.height = height;
  }

  /** The field on a job's plane or at its listed points. */
  static Grid field(ErrorModel model, Grid samples, Job job, Workers workers) {
    boolean listed = job.sheets().isEmpty();
    Grid out =
        listed
            ? Grid.zeros(new Axis(0, 1, job.x().length), Axis.point(0), model.components.count())
            : Grid.zeros(
                job.sheets().get(0).x(), job.sheets().get(0).y(), model.components.count());
    workers.forChunks(
        out.size(),
        1 + (1 << 17) / samples.size(),
        (from, to) -> {
          DirectSum sum = new DirectSum(model, samples, job.z() - model.spectrum.plane());
          for (int p = from; p < to; p++) {
            sum.add(
                listed ? job.x()[p] : out.xOf(p),
                listed ? job.y()[p] : out.yOf(p),
                out.values(),
                p);
          }
        });
    return out;
  }

  private void add(double x, double y, double[][] out, int point) {
    int columns = samples.x().count();
    for (int j = 0; j < samples.y().count(); j++) {
      for (int i = 0; i < columns; i += RUN) {
        int count = Math.min(RUN, columns - i);
        double dx = x - samples.x().at(i);
        double dy = y - samples.y().at(j);
        kernel(dx, dy, count);
        double[] a = moments(samples.values()[0], j * columns + i, count);
        double[] b =
            samples.components() == 2 ? moments(samples.values()[1], j * columns + i, count) : a;
        for (int part = 0; part < 2; part++) {
          // Ez is linear in the slope from each sample, which falls by one step along the row.
          model.components.add(dx / height, dy / height, a[part], b[part], out, 2 * point + part);
          if (model.components != Components.SCALAR && model.components != Components.FROM_Y) {
            out[model.components.isDerived() ? 1 : 2][2 * point + part] +=
                samples.x().step() / height * a[2 + part];
          }
        }
      }
    }
  }

  private void kernel(double dx, double dy, int count) {
    double across = dy * dy + height * height;
    double step = samples.x().step();
    for (int i = 0; i < count; i++) {
      r[i] = (dx - i * step) * (dx - i * step) + across;
    }
    for (int i = 0; i < count; i++) {
      r[i] = Math.sqrt(r[i]);
    }
    double k = model.k;
    Phasors.ofTurns(r, k / (2 * Math.PI), count, cos, sin);
    double scale = Math.abs(height) * step * samples.y().step() / (2 * Math.PI);
    double sign = Math.signum(height);
    for (int i = 0; i < count; i++) {
      double over = 1 / r[i];
      double size = scale * over * over;
      double c = cos[i];
      cos[i] = size * (c * over + k * sin[i]);
      sin[i] = sign * size * (k * c - sin[i] * over);
    }
  }

  /** Σ kernel·E along a run, then Σ i·kernel·E. */
  private double[] moments(double[] values, int first, int count) {
    double re = 0;
    double im = 0;
    double weightedRe = 0;
    double weightedIm = 0;
    double index = 0;
    for (int i = 0, at = 2 * first; i < count; i++, at += 2, index++) {
      double a = values[at] * cos[i] - values[at + 1] * sin[i];
      double b = values[at] * sin[i] + values[at + 1] * cos[i];
      re += a;
      im += b;
      weightedRe += index * a;
      weightedIm += index * b;
    }
    return new double[] {re, im, weightedRe, weightedIm};
  }
}

package org.nearzone.aperture;

import java.util.Arrays;
import org.nearzone.numeric.Bessel;
import org.nearzone.numeric.EvenTable;
import org.nearzone.numeric.Quadrature;
import org.nearzone.numeric.Stencil;
import org.nearzone.numeric.Workers;

/**
 * The Hankel or cosine transform of a model's field along one radius, tabulated as far as asked.
 *
 * <p>The aperture is finite, so it is integrated at four points a cycle and interpolated from
 * those.
 */
final class RadialTransform {
  private static final int FINE = 32;
  private static final int TAPS = 28;

  /** A table grows by at least this factor, so that it is seldom copied. */
  private static final double GROWTH = 1.3;

  private final Model model;
  private final double half;
  private final double from;
  private final double to;
  private final double step;
  private double[] coarse = new double[0];
  private volatile EvenTable table = new EvenTable(1, new double[4]);

  /** For r between two limits, on a radius or half-width in metres. */
  RadialTransform(Model model, double half, double from, double to) {
    this.model = model;
    this.half = half;
    this.from = from;
    this.to = to;
    step = Math.PI / (2 * half);
  }

  /** The rule's weights times the field, for |K| up to a limit; its nodes become metres. */
  private double[][] weighted(double limit) {
    Quadrature rule = model.rule(from, to, limit * half / (2 * Math.PI));
    double[][] out = new double[3][rule.nodes().length];
    for (int i = 0; i < rule.nodes().length; i++) {
      double r = rule.nodes()[i];
      double size =
          rule.weights()[i]
              * model.taper().at(r)
              * half
              * (model.isCircular() ? half * r : Math.sqrt(2 / Math.PI));
      out[0][i] = r * half;
      out[1][i] = size * Math.cos(model.phase(r * half));
      out[2][i] = size * Math.sin(model.phase(r * half));
    }
    return out;
  }

  /** The re, im pairs at evenly spaced K, by quadrature. */
  double[] exact(double first, double spacing, int count) {
    double[][] w = weighted(first + count * spacing);
    double[] out = new double[2 * count];
    for (int n = 0; n < count; n++) {
      for (int i = 0; i < w[0].length; i++) {
        double x = (first + n * spacing) * w[0][i];
        double kernel = model.isCircular() ? Bessel.j0(x) : Math.cos(x);
        out[2 * n] += kernel * w[1][i];
        out[2 * n + 1] += kernel * w[2][i];
      }
    }
    return out;
  }

  /** A table that reaches a limit. */
  EvenTable upTo(double limit, Workers workers) {
    EvenTable known = table;
    return known.reach() > limit ? known : grow(limit, workers);
  }

  private synchronized EvenTable grow(double limit, Workers workers) {
    if (table.reach() > limit) {
      return table;
    }
    int done = coarse.length / 2;
    int count = (int) Math.max(limit / step + TAPS + 4, done * GROWTH);
    double[] more = Arrays.copyOf(coarse, 2 * count);
    workers.forChunks(
        count - done,
        64,
        (a, b) ->
            System.arraycopy(
                exact((done + a) * step, step, b - a), 0, more, 2 * (done + a), 2 * (b - a)));
    coarse = more;
    double[] fine = new double[2 * FINE * (count - TAPS)];
    double[] weights = new double[TAPS];
    for (int phase = 0; phase < FINE; phase++) {
      Stencil.sinc(TAPS / 2.0 - 1 + (double) phase / FINE, Math.PI * TAPS / 4, weights);
      for (int cell = 0; cell < count - TAPS; cell++) {
        for (int t = 0; t < TAPS; t++) {
          int i = 2 * Math.abs(cell + t - TAPS / 2 + 1);
          fine[2 * (cell * FINE + phase)] += weights[t] * more[i];
          fine[2 * (cell * FINE + phase) + 1] += weights[t] * more[i + 1];
        }
      }
    }
    table = new EvenTable(step / FINE, fine);
    return table;
  }
}

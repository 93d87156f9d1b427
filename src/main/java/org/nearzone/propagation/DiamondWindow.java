package org.nearzone.propagation;

import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;

/** exp(−jγh) for the propagating waves, under the smooth diamond, the classic one, or none. */
final class DiamondWindow implements TransferFunction {
  private final RangeWindow step;
  private final double du;
  private final double turns;

  DiamondWindow(RangeWindow step, FftGroup period, double k) {
    this.step = step;
    du = period.dk() / k;
    turns = -k * step.height() / (2 * Math.PI);
  }

  @Override
  public int count(int n, int most) {
    double v = n * du;
    double h = Math.abs(step.height());
    double last =
        switch (step.kind()) {
          case DIAMOND -> edge(v, step.start() + step.width(), h);
          case CLASSIC -> Math.min(Math.sqrt(1 - v * v), step.start() - v);
          default -> Math.sqrt(1 - v * v);
        };
    return below(last, most + 1);
  }

  @Override
  public int row(int n, TransferRow out) {
    double v = n * du;
    double h = Math.abs(step.height());
    int count = count(n, out.re.length - 1);
    out.select(n, du, count);
    Phasors.ofTurns(out.cosine, turns, count, out.re, out.im);
    if (step.kind() == RangeWindow.Kind.DIAMOND) {
      soften(
          out,
          below(edge(v, step.start(), h), out.re.length),
          count,
          h / step.sigma(),
          (step.start() + step.width() / 2) / step.sigma());
    }
    if (out.slanted) {
      // A bin on the rim takes about the mean of 1/γ over its cell.
      double least = Math.sqrt(du) / 2;
      for (int m = 0; m < count; m++) {
        double over = 1 / Math.max(out.cosine[m], least);
        out.slantRe[m] = out.re[m] * over;
        out.slantIm[m] = out.im[m] * over;
      }
    }
    return count;
  }

  /**
   * The u at which a row's walk-off h(u + v)/w reaches a distance; negative or NaN if it starts
   * past it.
   */
  private static double edge(double v, double walk, double h) {
    double c = h * h / (h * h + walk * walk);
    return Math.sqrt((1 - c) * (1 - v * v * (1 + c))) - c * v;
  }

  /** How many waves of a row lie short of some u. */
  private int below(double u, int length) {
    return u > 0 ? (int) Math.min(length, Math.ceil(u / du - 1e-9)) : 0;
  }

  private static void soften(TransferRow f, int from, int to, double scale, double middle) {
    double[] re = f.re;
    double[] im = f.im;
    double[] slope = f.slope;
    for (int m = from; m < to; m++) {
      double weight = SoftEdge.at(slope[m] * scale - middle);
      re[m] *= weight;
      im[m] *= weight;
    }
  }
}

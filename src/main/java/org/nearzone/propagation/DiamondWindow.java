package org.nearzone.propagation;

import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;

/**
 * Step 3 of the method: the factor exp(−jγh) that carries each plane wave a height h, under the
 * diamond window.
 *
 * <p>On its way a wave walks off sideways by h·K/γ. The zero-filled scan repeats, so a wave that
 * walks further than the period comes back in on the other side, as if from a copy of the antenna.
 * The window drops those waves. It keeps a wave while h(|kx| + |ky|)/γ is short enough, and that
 * outline is a diamond. Its edge is soft unless the classic window is asked for, since a hard edge
 * rings.
 *
 * <p>Here u and v are the direction cosines kx/k and ky/k, and a row holds every u at one v.
 */
final class DiamondWindow implements TransferFunction {
  /** Keeps a wave that lies exactly on the edge outside it, whatever the rounding. */
  private static final double ON_THE_EDGE = 1e-9;

  private final RangeWindow window;

  /** The spacing of the waves in direction cosine. */
  private final double du;

  /** The phase of the wave along the axis, in whole turns. */
  private final double turns;

  DiamondWindow(RangeWindow window, FftGroup group, double k) {
    this.window = window;
    du = group.dk() / k;
    turns = -k * window.height() / (2 * Math.PI);
  }

  @Override
  public int count(int n, int most) {
    double v = n * du;
    double h = Math.abs(window.height());
    double last =
        switch (window.kind()) {
          case DIAMOND -> edge(v, window.start() + window.width(), h);
          case CLASSIC -> Math.min(Math.sqrt(1 - v * v), window.start() - v);
          default -> Math.sqrt(1 - v * v);
        };
    return below(last, most + 1);
  }

  @Override
  public int row(int n, TransferRow out) {
    double v = n * du;
    double h = Math.abs(window.height());
    int count = count(n, out.re.length - 1);
    out.select(n, du, count);
    Phasors.ofTurns(out.cosine, turns, count, out.re, out.im);
    if (window.kind() == RangeWindow.Kind.DIAMOND) {
      soften(
          out,
          below(edge(v, window.start(), h), out.re.length),
          count,
          h / window.sigma(),
          (window.start() + window.width() / 2) / window.sigma());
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
    return u > 0 ? (int) Math.min(length, Math.ceil(u / du - ON_THE_EDGE)) : 0;
  }

  /** Fades the waves in the edge, by how far each walks off. */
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

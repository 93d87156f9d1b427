package org.nearzone.propagation;

import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SinglePhasors;
import org.nearzone.numeric.SingleRows;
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
  private final boolean inSingle;

  /** The spacing of the waves in direction cosine. */
  private final double du;

  /** The phase of the wave along the axis, in whole turns. */
  private final double turns;

  // Three walk-offs: the soft edge is 1 up to the first, a half at the second, and 0 from the
  // third.
  private final double flat;
  private final double middle;
  private final double end;

  DiamondWindow(RangeWindow window, FftGroup group, WindowDesign design) {
    this.window = window;
    inSingle = design.hasSingleFactors(window);
    double k = design.k;
    du = group.dk() / k;
    turns = -k * window.height() / (2 * Math.PI);
    middle = window.start() + window.width() / 2;
    double half = Math.min(window.width() / 2, SoftEdge.REACH * window.sigma());
    flat = middle - half;
    end = middle + half;
  }

  @Override
  public int count(int n, int most) {
    double v = n * du;
    double h = Math.abs(window.height());
    double last =
        switch (window.kind()) {
          case DIAMOND -> edge(v, end, h);
          case CLASSIC -> Math.min(Math.sqrt(1 - v * v), window.start() - v);
          default -> Math.sqrt(1 - v * v);
        };
    return below(last, most + 1);
  }

  @Override
  public int row(int n, TransferRow out) {
    int count = count(n, out.most());
    RowGeometry waves = out.geometry;
    waves.select(n, du, count);
    boolean soft = window.kind() == RangeWindow.Kind.DIAMOND;
    double h = Math.abs(window.height());
    // The waves in the edge fade by how far each walks off, which is counted in its sigmas.
    int from = soft ? below(edge(n * du, flat, h), count) : count;
    double scale = h / window.sigma();
    double shift = middle / window.sigma();
    if (inSingle && out.factors instanceof SingleRows single) {
      float[] re = single.re()[TransferRow.PLAIN];
      float[] im = single.im()[TransferRow.PLAIN];
      SinglePhasors.ofTurns(waves.sagLeading, waves.sagRest, turns, -turns, count, re, im);
      SoftEdge.fade(waves.singleSlope, (float) scale, (float) shift, from, count, re, im);
    } else {
      Phasors.ofTurns(waves.cosine, turns, count, out.re, out.im);
      SoftEdge.fade(waves.slope, scale, shift, from, count, out.re, out.im);
      out.factors.setRow(TransferRow.PLAIN, out.re, out.im, count);
    }
    if (out.slanted) {
      out.factors.clear(TransferRow.SLANTED, TransferRow.SLANTED + 1);
      out.factors.addProduct(
          TransferRow.SLANTED, out.factors, TransferRow.PLAIN, waves.secant, 0, count);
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
}

package org.nearzone.propagation;

import java.util.Arrays;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.SoftEdge;

/** exp(−jγh) for the propagating waves, under the smooth diamond, the classic one, or none. */
final class DiamondTransfer implements Transfer {
  private final Step step;
  private final double du;
  private final double turns;

  DiamondTransfer(Step step, Band band, double k) {
    this.step = step;
    du = band.dk() / k;
    turns = -k * step.height() / (2 * Math.PI);
  }

  @Override
  public int row(int n, Factors out) {
    if (n * du * n * du >= 1) {
      return 0;
    }
    out.select(n, du);
    double h = Math.abs(step.height());
    int count =
        switch (step.kind()) {
          case DIAMOND -> below(out, (step.start() + step.width()) / h);
          case CLASSIC ->
              (int) Math.max(0, Math.min(out.visible, Math.floor(step.start() / du) - n + 1));
          default -> out.visible;
        };
    Phasors.ofTurns(out.cosine, turns, count, out.re, out.im);
    if (step.kind() == Step.Kind.DIAMOND) {
      soften(
          out,
          below(out, step.start() / h),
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

  private static int below(Factors f, double slope) {
    int found = Arrays.binarySearch(f.slope, 0, f.visible, slope);
    return found < 0 ? -found - 1 : found;
  }

  private static void soften(Factors f, int from, int to, double scale, double middle) {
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

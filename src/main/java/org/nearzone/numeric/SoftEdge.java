package org.nearzone.numeric;

/** The falling edge ½ erfc(x/√2), good to 1e-9. */
public final class SoftEdge {
  /** Beyond this many standard deviations the edge is exactly 1 or 0. */
  public static final double REACH = 6;

  private SoftEdge() {}

  /** The weight at x standard deviations past the middle of the edge. */
  public static double at(double x) {
    if (!(Math.abs(x) < REACH)) {
      return x < 0 ? 1 : 0;
    }
    // The formula stays inside the loop, which the JIT would not vectorise if it held a long call.
    double[] weight = {1};
    fade(new double[] {x}, 1, 0, 0, 1, weight, new double[1]);
    return weight[0];
  }

  /**
   * Multiplies re[i] and im[i] by the weight at scale·x[i] − middle, for {@code from <= i < to}.
   * Each of those must lie within the {@link #REACH}, since a loop that tested it would not be
   * vectorised. The edge is the best ratio of two polynomials of these degrees, over that reach.
   */
  public static void fade(
      double[] x, double scale, double middle, int from, int to, double[] re, double[] im) {
    for (int i = from; i < to; i++) {
      double at = x[i] * scale - middle;
      double square = at * at;
      double above = 5.351573299851765e-8 + square * -7.729822912988595e-11;
      above = 8.50773883965577e-6 + square * above;
      above = 1.6992967558865826e-4 + square * above;
      above = 4.806729803456437e-3 + square * above;
      above = 3.264629687268651e-2 + square * above;
      above = 0.3989422862532036 + square * above;
      double below = 8.21138886051381e-5 + square * 2.018953911008051e-6;
      below = 1.9340987378394523e-3 + square * below;
      below = 2.8464904991389373e-2 + square * below;
      below = 0.24849891352734396 + square * below;
      below = 1 + square * below;
      double weight = 0.5 - at * above / below;
      re[i] *= weight;
      im[i] *= weight;
    }
  }

  /** The same in single precision, with shorter polynomials that are good to 3e-7. */
  public static void fade(
      float[] x, float scale, float middle, int from, int to, float[] re, float[] im) {
    for (int i = from; i < to; i++) {
      float at = x[i] * scale - middle;
      float square = at * at;
      float above = 6.513662e-6f + square * 2.0155932e-8f;
      above = 1.9913442e-4f + square * above;
      above = 4.862821e-3f + square * above;
      above = 3.68764e-2f + square * above;
      above = 0.39894214f + square * above;
      float below = 8.307876e-5f + square * 1.1331907e-6f;
      below = 2.057377e-3f + square * below;
      below = 3.0376548e-2f + square * below;
      below = 0.25909987f + square * below;
      below = 1 + square * below;
      float weight = 0.5f - at * above / below;
      re[i] *= weight;
      im[i] *= weight;
    }
  }
}

package org.nearzone.numeric;

/** Bessel functions of the first kind for any real argument, which libraries cap near 1e4. */
public final class Bessel {
  /** Up to this argument the power series loses no more than two digits to cancellation. */
  private static final double SMALL = 8;

  private Bessel() {}

  /** J0(x). */
  public static double j0(double x) {
    double a = Math.abs(x);
    return a > 20 ? asymptotic(0, a) : a > SMALL ? sequence(a, 1)[0] : series(a);
  }

  /** The power series of J0. */
  private static double series(double x) {
    double sum = 1;
    double term = 1;
    for (int n = 1; term * term > 1e-32; n++) {
      term *= -x * x / (4 * n * n);
      sum += term;
    }
    return sum;
  }

  /** J1(x). */
  public static double j1(double x) {
    double a = Math.abs(x);
    return Math.signum(x) * (a > 20 ? asymptotic(1, a) : sequence(a, 2)[1]);
  }

  /** J0(x) up to J(count−1)(x) for x ≥ 0, by Miller's downward recurrence. */
  public static double[] sequence(double x, int count) {
    double[] j = new double[count];
    if (x < 1e-12) {
      j[0] = 1;
      return j;
    }
    double top = Math.max(x, count);
    double above = 0;
    double here = 1e-200;
    double sum = 0;
    double twoOverX = 2 / x;
    for (int n = (int) (top + 14 + 7 * Math.cbrt(top)); n > 0; n--) {
      double below = n * twoOverX * here - above;
      above = here;
      here = below;
      if (n % 2 == 1) {
        sum += n == 1 ? here : 2 * here;
      }
      if (n <= count) {
        j[n - 1] = here;
      }
      if (Math.abs(here) > 1e100) {
        here *= 1e-200;
        above *= 1e-200;
        sum *= 1e-200;
        for (int i = n - 1; i < count; i++) {
          j[i] *= 1e-200;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      j[i] /= sum;
    }
    return j;
  }

  /** Hankel's expansion. */
  private static double asymptotic(int order, double x) {
    double p = 1;
    double q = 0;
    double term = 1;
    double scale = 1 / (8 * x);
    for (int n = 1; n < 24 && Math.abs(term) > 1e-14; n += 2) {
      term *= (4.0 * order - (2.0 * n - 1) * (2 * n - 1)) * scale / n;
      q += term;
      term *= -(4.0 * order - (2.0 * n + 1) * (2 * n + 1)) * scale / (n + 1);
      p += term;
    }
    double phase = x - (order / 2.0 + 0.25) * Math.PI;
    return Math.sqrt(2 / (Math.PI * x)) * (p * Math.cos(phase) - q * Math.sin(phase));
  }

  /** The nth positive zero of J1, from McMahon's estimate and Newton's method. */
  public static double zeroOfJ1(int n) {
    double x = (n + 0.25) * Math.PI;
    for (int i = 0; i < 6; i++) {
      x -= j1(x) / (j0(x) - j1(x) / x);
    }
    return x;
  }
}

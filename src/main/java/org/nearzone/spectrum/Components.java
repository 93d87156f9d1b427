package org.nearzone.spectrum;

import java.util.Arrays;
import org.nearzone.field.Grid;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Phasors;

/** Internal: which field components are carried, and how each follows from the spectrum's own. */
public enum Components {
  /** One value that stands for the whole field. */
  SCALAR(1),
  /** A scanned Ex, and the Ez that goes with it if Ey is zero. */
  FROM_X(2),
  /** A scanned Ey, and the Ez that goes with it if Ex is zero. */
  FROM_Y(2),
  /** A scanned component that could be either, then the Ez of each case. The stronger counts. */
  FROM_EITHER(3),
  /** Ex, Ey and Ez. */
  VECTOR(3),
  /** Those, then Hx, Hy and Hz. */
  MAGNETIC(6);

  private final int count;

  Components(int count) {
    this.count = count;
  }

  /** How many values there are at each point. */
  public int count() {
    return count;
  }

  /** Whether Ez is derived from one scanned polarisation. */
  public boolean isDerived() {
    return this == FROM_X || this == FROM_Y || this == FROM_EITHER;
  }

  /** Whether a component takes the factor with k/γ in it. */
  public boolean isSlanted(int component) {
    return component >= (isDerived() ? 1 : 2) && component <= 4;
  }

  /**
   * Adds the real or the imaginary part of one wave's components to {@code out}, before any k/γ: Ez
   * = −K·E/γ and H = Y0 k̂ × E. A spectrum of one component gives {@code a} alone.
   */
  public void add(double u, double v, double a, double b, double[][] out, int at) {
    out[0][at] += a;
    addNormal(u * a, v * (isDerived() ? a : b), out, at);
    if (!isDerived() && this != SCALAR) {
      out[1][at] += b;
      if (this == MAGNETIC) {
        out[3][at] -= Physics.Y0 * (u * v * a + (1 - u * u) * b);
        out[4][at] += Physics.Y0 * ((1 - v * v) * a + u * v * b);
        out[5][at] += Physics.Y0 * (u * b - v * a);
      }
    }
  }

  /** Adds to Ez alone, given u·Ex and v·Ey. One scanned component stands for either. */
  public void addNormal(double fromX, double fromY, double[][] out, int at) {
    if (this == FROM_EITHER) {
      out[1][at] -= fromX;
      out[2][at] -= fromY;
    } else if (isDerived()) {
      out[1][at] -= this == FROM_Y ? fromY : fromX;
    } else if (this != SCALAR) {
      out[2][at] -= fromX + fromY;
    }
  }

  /** |E|² at every point of a grid of these components. */
  public double[] intensities(Grid field) {
    return intensities(field, CaseLevels.EQUAL);
  }

  /** The same, with a scan of one polarisation at the levels that it could have. */
  public double[] intensities(Grid field, CaseLevels cases) {
    double[][] e = field.values();
    double[] powers = new double[field.size()];
    for (int c = 0; c < (this == FROM_EITHER ? 1 : Math.min(3, e.length)); c++) {
      Phasors.addPowers(e[c], powers);
    }
    if (this == FROM_EITHER) {
      // Each case adds its own Ez, and the stronger counts.
      double[] asY = powers.clone();
      Phasors.addPowers(e[1], powers);
      Phasors.addPowers(e[2], asY);
      for (int p = 0; p < powers.length; p++) {
        powers[p] = Math.max(cases.asX() * powers[p], cases.asY() * asY[p]);
      }
    } else if (cases.most() > 1) {
      Arrays.setAll(powers, p -> cases.most() * powers[p]);
    }
    return powers;
  }

  /** |b_z cosθ|² of a wave whose tangential components are the re, im pairs {@code b}. */
  public double normalSquared(double u, double v, double[] b) {
    return switch (this) {
      case SCALAR -> 0;
      case FROM_X -> u * u * Phasors.normSquared(b, 0);
      case FROM_Y -> v * v * Phasors.normSquared(b, 0);
      case FROM_EITHER -> Math.max(u * u, v * v) * Phasors.normSquared(b, 0);
      case VECTOR, MAGNETIC -> Math.pow(u * b[0] + v * b[2], 2) + Math.pow(u * b[1] + v * b[3], 2);
    };
  }

  /** |F/k|² = |b|² cos²θ of such a wave, with b_z included. */
  public double farSquared(double u, double v, double[] b) {
    return (1 - u * u - v * v) * Phasors.normSquared(b) + normalSquared(u, v, b);
  }

  /** The same, with a scan of one polarisation at the levels that it could have. */
  double farSquared(double u, double v, double[] b, CaseLevels cases) {
    return this == FROM_EITHER
        ? Math.max(
            cases.asX() * FROM_X.farSquared(u, v, b), cases.asY() * FROM_Y.farSquared(u, v, b))
        : cases.most() * farSquared(u, v, b);
  }
}

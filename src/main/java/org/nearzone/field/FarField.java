package org.nearzone.field;

import org.nearzone.numeric.Phasors;

/**
 * A far-field pattern r·E·exp(jkr) at one frequency.
 *
 * <pre>{@code
 * Pattern pattern = Pattern.of(source);
 * FarField far = pattern.on(pattern.cuts(false)).field();
 * double voltsSquared = far.intensity(0);
 * }</pre>
 *
 * @param frequency Hz
 * @param directions where it is known
 * @param values one scalar component, or the Ludwig-3 x and y components, as re, im pairs
 * @param hasPhase false if only amplitudes were recorded
 * @param setup whether the values are volts, and for what input power
 */
public record FarField(
    double frequency, Directions directions, double[][] values, boolean hasPhase, Setup setup) {
  /** The pairs of components that a vector pattern can be given in. */
  public enum Basis {
    LUDWIG3,
    THETA_PHI,
    /** Right-hand then left-hand, as the IEEE defines them. */
    CIRCULAR
  }

  /**
   * A pattern from two components in any basis.
   *
   * @param basis that of the values
   * @param frequency Hz
   * @param directions where they are known
   * @param values two components, as re, im pairs
   * @param setup what they mean
   * @return the pattern, in Ludwig-3 components
   */
  public static FarField from(
      Basis basis, double frequency, Directions directions, double[][] values, Setup setup) {
    return new FarField(frequency, directions, turn(basis, directions, values, true), true, setup);
  }

  /**
   * The two components of a vector pattern in a basis.
   *
   * @param basis the wanted one
   * @return re, im pairs for each component, in the order of the directions
   */
  public double[][] in(Basis basis) {
    return turn(basis, directions, values, false);
  }

  private static double[][] turn(
      Basis basis, Directions directions, double[][] in, boolean toLudwig) {
    if (basis == Basis.LUDWIG3) {
      return in;
    }
    double[] a = in[0];
    double[] b = in[1];
    double[][] out = new double[2][a.length];
    double h = Math.sqrt(0.5);
    for (int i = 0; i < a.length; i += 2) {
      if (basis == Basis.THETA_PHI) {
        double phi = directions.phi(i / 2);
        double c = Math.cos(phi);
        double s = toLudwig ? -Math.sin(phi) : Math.sin(phi);
        for (int part = i; part < i + 2; part++) {
          out[0][part] = c * a[part] + s * b[part];
          out[1][part] = c * b[part] - s * a[part];
        }
      } else if (toLudwig) {
        out[0][i] = h * (a[i] + b[i]);
        out[0][i + 1] = h * (a[i + 1] + b[i + 1]);
        out[1][i] = h * (a[i + 1] - b[i + 1]);
        out[1][i + 1] = h * (b[i] - a[i]);
      } else {
        out[0][i] = h * (a[i] - b[i + 1]);
        out[0][i + 1] = h * (a[i + 1] + b[i]);
        out[1][i] = h * (a[i] + b[i + 1]);
        out[1][i + 1] = h * (a[i + 1] - b[i]);
      }
    }
    return out;
  }

  /**
   * |F|² in one direction.
   *
   * @param point its index in the grid
   * @return the sum over the components, in V² if the pattern is absolute
   */
  public double intensity(int point) {
    double sum = 0;
    for (double[] c : values) {
      sum += c[2 * point] * c[2 * point] + c[2 * point + 1] * c[2 * point + 1];
    }
    return sum;
  }

  /** {@return the complex conjugate, which changes the time convention} */
  public FarField conjugate() {
    return with(Phasors.scaled(values, 1, true), setup);
  }

  /** These directions with other values. */
  public FarField with(double[][] newValues, Setup newSetup) {
    return new FarField(frequency, directions, newValues, hasPhase, newSetup);
  }

  /**
   * This pattern, whose two components are Ludwig's second kind, in his third. They lie along
   * azimuth and elevation about the y axis, or about the x axis for elevation over azimuth.
   */
  public FarField fromLudwig2(boolean aboutY) {
    double[][] out = Phasors.scaled(values, 1, false);
    for (int p = 0; p < directions.size(); p++) {
      double[] d = directions.cosines(p);
      double own = aboutY ? d[1] : d[0];
      double angle = Math.atan2((aboutY ? 1 : -1) * d[0] * d[1], 1 + d[2] - own * own);
      for (int i = 2 * p; i < 2 * p + 2 && !Double.isNaN(angle); i++) {
        out[0][i] = Math.cos(angle) * values[0][i] - Math.sin(angle) * values[1][i];
        out[1][i] = Math.sin(angle) * values[0][i] + Math.cos(angle) * values[1][i];
      }
    }
    return with(out, setup);
  }
}

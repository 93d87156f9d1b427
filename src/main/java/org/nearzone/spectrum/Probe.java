package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;

/**
 * Internal: a probe's transmitting pattern in its own frame, with boresight along +z and its main
 * polarisation along x.
 */
public interface Probe {
  /** Sets the Ludwig-3 x and y components, as re, im pairs, in a forward direction. */
  void pattern(double u, double v, double w, double[] out);

  /**
   * A thin dipole along x with a sinusoidal current; {@code halfLength} is k times half its length.
   */
  static Probe dipole(double halfLength) {
    return (u, v, w, out) -> {
      double across = Math.max(1 - u * u, 1e-12);
      double f = halfLength < 1e-3 ? 1 : (Math.cos(halfLength * u) - Math.cos(halfLength)) / across;
      Arrays.fill(out, 0);
      out[0] = f * (1 - u * u / (1 + w));
      out[2] = -f * u * v / (1 + w);
    };
  }

  /**
   * An open-ended waveguide with broad wall a and narrow wall b, by the first of Yaghjian's two
   * methods (IEEE Trans. AP-32, 1984), with no reflection at the mouth: first-order azimuthal
   * dependence, the E-plane by Stratton–Chu integration of TE10, the H-plane by E-field
   * integration.
   */
  static Probe waveguide(double a, double b, double frequency) {
    double k = Physics.wavenumber(frequency);
    if (!(b > 0 && a >= b) || k * a <= Math.PI) {
      throw new InputException(
          fmt(
              "--probe: a %s × %s waveguide carries no wave at %s. Give the broad wall first, and"
                  + " check the size and the frequency.",
              Text.length(a), Text.length(b), Text.frequency(frequency)));
    }
    double beta = Math.sqrt(1 - Math.pow(Math.PI / (k * a), 2));
    return (u, v, w, out) -> {
      double sine = Math.sqrt(u * u + v * v);
      double p = Math.max(1e-9, k * b / 2 * sine);
      double q = k * a * sine / Math.PI;
      double electric = (1 + beta * w) / (1 + beta) * Math.sin(p) / p;
      double magnetic =
          w * (Math.abs(q - 1) < 1e-7 ? Math.PI / 4 : Math.cos(q * Math.PI / 2) / (1 - q * q));
      double c = sine > 0 ? u / sine : 1;
      double s = sine > 0 ? v / sine : 0;
      Arrays.fill(out, 0);
      out[0] = electric * c * c + magnetic * s * s;
      out[2] = (electric - magnetic) * s * c;
    };
  }

  /** A measured pattern. One polarised along y is turned a quarter turn, to lie along x. */
  static Probe measured(FarField pattern, String file) {
    PatternSampler sampler = new PatternSampler(pattern, file);
    double[] axis = new double[4];
    sampler.at(0, 0, 1, axis);
    if (Phasors.norm(axis) == 0) {
      throw InputException.at(
          file,
          0,
          "the probe's pattern is zero along +z. Give it in the probe's own frame, with boresight"
              + " along +z.");
    }
    if (Phasors.norm(axis, 1) <= 2 * Phasors.norm(axis, 0)) {
      return sampler::at;
    }
    return (u, v, w, out) -> {
      sampler.at(-v, u, w, out);
      for (int part = 0; part < 2; part++) {
        double alongX = out[part];
        out[part] = out[2 + part];
        out[2 + part] = -alongX;
      }
    };
  }
}

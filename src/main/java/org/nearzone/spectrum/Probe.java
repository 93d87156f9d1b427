package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.nearzone.field.FarField;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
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
              "‹probe›: a %s × %s waveguide carries no wave at %s. Give the broad wall first, and"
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
    if (Phasors.normSquared(axis) == 0) {
      throw InputException.at(
          file,
          0,
          "the probe's pattern is zero along +z. Give it in the probe's own frame, with boresight"
              + " along +z.");
    }
    if (Phasors.normSquared(axis, 1) <= 2 * Phasors.normSquared(axis, 0)) {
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

  /** Whether a text is a probe's name, such as half-wave, WR90 or 22.86mmx10.16mm. */
  static boolean isName(String text) {
    return spelledOut(text).matches("dipole|half-wave|[0-9.]+[a-z]*x[0-9.]+[a-z]*");
  }

  /** A probe's name in lower case, with a standard waveguide given by its walls. */
  private static String spelledOut(String text) {
    String name = text.toLowerCase(Locale.ROOT).replaceFirst("^(oewg|waveguide):", "");
    // Standard waveguides, as WR number, broad wall and narrow wall in inches.
    return Stream.of(
            ("2300 23 11.5,2100 21 10.5,1800 18 9,1500 15 7.5,1150 11.5 5.75,975 9.75 4.875,770"
                    + " 7.7 3.85,650 6.5 3.25,510 5.1 2.55,430 4.3 2.15,340 3.4 1.7,284 2.84"
                    + " 1.34,229 2.29 1.145,187 1.872 0.872,159 1.59 0.795,137 1.372 0.622,112"
                    + " 1.122 0.497,90 0.9 0.4,75 0.75 0.375,62 0.622 0.311,51 0.51 0.255,42 0.42"
                    + " 0.17,34 0.34 0.17,28 0.28 0.14,22 0.224 0.112,19 0.188 0.094,15 0.148"
                    + " 0.074,12 0.122 0.061,10 0.1 0.05,8 0.08 0.04,6 0.065 0.0325,5 0.051"
                    + " 0.0255,4 0.043 0.0215,3 0.034 0.017")
                .split(",", -1))
        .map(guide -> guide.split(" ", -1))
        .filter(guide -> name.replace("-", "").equals("wr" + guide[0]))
        .map(guide -> guide[1] + "inx" + guide[2] + "in")
        .findFirst()
        .orElse(name);
  }

  /** The probe that a name means, at a frequency in hertz. */
  static Probe named(String text, double frequency, Consumer<String> warn) {
    String name = spelledOut(text);
    if (name.equals("dipole") || name.equals("half-wave")) {
      return dipole(name.equals("dipole") ? 0 : Math.PI / 2);
    }
    double[] size = Units.position(name.replace('x', ','), Physics.C / frequency, "‹probe›");
    if (size[0] > Physics.C / frequency) {
      warn.accept(
          "The probe's waveguide is overmoded at some of these frequencies, where its model does"
              + " not hold.");
    }
    return waveguide(size[0], size[1], frequency);
  }
}

package org.nearzone.site;

import java.util.Locale;
import org.hipparchus.complex.Complex;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;

/**
 * Flat ground, by its relative permittivity and its conductivity.
 *
 * <pre>{@code
 * Site coast = Site.mounted(4, 10).withGround(new Ground(80, 5));
 * }</pre>
 *
 * @param permittivity relative to free space
 * @param conductivity S/m; infinite for a perfect conductor
 */
public record Ground(double permittivity, double conductivity) {
  /** Ground that reflects nothing. */
  public static final Ground NONE = new Ground(1, 0);

  /** A perfect conductor. */
  public static final Ground PERFECT = new Ground(1, Double.POSITIVE_INFINITY);

  /** The usual average ground: ε = 13 and σ = 0.005 S/m. */
  public static final Ground AVERAGE = new Ground(13, 0.005);

  /** Checks that the ground is a real material. */
  public Ground {
    if (!(permittivity >= 1 && permittivity < 1e6 && conductivity >= 0)) {
      throw new InputException(
          "‹ground› needs a permittivity of 1 or more and a conductivity of 0 or more, as in"
              + " 13,0.005.");
    }
  }

  /**
   * Internal: the ground that none, perfect, average or EPS,SIGMA names.
   *
   * @hidden
   */
  public static Ground parse(String text, String what) {
    String[] parts = text.split(",", -1);
    if (parts.length == 2) {
      return new Ground(
          Units.fraction(parts[0], what),
          Units.fraction(parts[1].replaceFirst("(?i)\\s*S/m\\s*$", ""), what));
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "none" -> NONE;
      case "perfect" -> PERFECT;
      case "average" -> AVERAGE;
      default ->
          throw new InputException(
              what
                  + ": "
                  + Text.quote(text)
                  + " is unknown. Use none, perfect, average, or a permittivity and S/m, as in"
                  + " 13,0.005.");
    };
  }

  /** {@return whether it reflects anything} */
  public boolean reflects() {
    return !equals(NONE);
  }

  /** The complex relative permittivity ε − jσ/ωε₀. */
  Complex complex(double hertz) {
    return new Complex(permittivity, -conductivity / (Physics.wavenumber(hertz) * Physics.Y0));
  }

  /**
   * The Fresnel coefficients of a TE and of a TM wave, each over a perfect ground's.
   *
   * @param sine the sine of the angle at which the wave descends
   */
  Complex[] overPerfect(double hertz, double sine) {
    Complex epsilon = complex(hertz);
    Complex below = epsilon.add(sine * sine - 1).sqrt();
    Complex above = epsilon.multiply(sine);
    return new Complex[] {
      below.subtract(sine).divide(below.add(sine)), above.subtract(below).divide(above.add(below))
    };
  }

  /**
   * Internal: the most that it reflects of a field of any polarisation, which is the TE
   * coefficient's size.
   *
   * @param sine the sine of the angle at which the wave descends
   * @hidden
   */
  public double mostReflected(double hertz, double sine) {
    if (!reflects() || Double.isInfinite(conductivity)) {
      return reflects() ? 1 : 0;
    }
    // This is |q − s|/|q + s| with q = √(ε − cos²), in real numbers because a search asks for it
    // millions of times.
    double re = permittivity - 1 + sine * sine;
    double im = conductivity / (Physics.wavenumber(hertz) * Physics.Y0);
    double size = Math.sqrt(re * re + im * im);
    double cross = 2 * Math.max(0, sine) * Math.sqrt((size + re) / 2);
    return Math.sqrt((size + sine * sine - cross) / (size + sine * sine + cross));
  }

  @Override
  public String toString() {
    if (!reflects() || Double.isInfinite(conductivity)) {
      return reflects() ? "perfect" : "none";
    }
    return "ε = " + Text.number(permittivity, 4) + ", σ = " + Text.number(conductivity, 4) + " S/m";
  }
}

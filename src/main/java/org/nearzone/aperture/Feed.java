package org.nearzone.aperture;

import org.nearzone.field.InputException;
import org.nearzone.field.Text;

/**
 * A feed with field cosⁿ(α/2) at the focus of a paraboloid.
 *
 * <pre>{@code
 * double caught = new Feed(4, 0.4).spillover();
 * }</pre>
 *
 * @param exponent n
 * @param ratio the reflector's f/D
 */
public record Feed(double exponent, double ratio) {

  /** No reflector is deeper than this f/D. */
  private static final double DEEPEST = 0.1;

  /** Checks the values. */
  public Feed {
    if (!(exponent >= 0 && exponent <= 500 && ratio >= DEEPEST && ratio <= 10)) {
      throw new InputException(
          "A reflector needs both ‹feed› N, from 0 to 500, and ‹f-over-d›, from 0.1 to 10, as in"
              + " ‹feed› 4 ‹f-over-d› 0.4.");
    }
  }

  /** cos²(α/2) for the ray that meets the aperture at r. */
  double halfCosineSquared(double r) {
    return 1 / (1 + r * r / (16 * ratio * ratio));
  }

  /** {@return the aperture's illumination, cosⁿ⁺²(α/2)} */
  public Taper taper() {
    return new Taper(
        "cos^" + Text.number(exponent, 4) + " feed, f/D " + Text.number(ratio, 4),
        r -> Math.pow(halfCosineSquared(r), exponent / 2 + 1),
        new double[0],
        4 + Math.sqrt(exponent) / ratio);
  }

  /** {@return the fraction of the feed's power that the reflector catches} */
  public double spillover() {
    return 1 - Math.pow(halfCosineSquared(1), exponent + 1);
  }
}

package org.nearzone.aperture;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.numeric.Bessel;

/**
 * An aperture's amplitude F against r, the fraction of the way from its centre to its edge.
 *
 * <pre>{@code
 * Taper tenDbEdge = Taper.parse("parabolic:1", 0.316, Double.NaN, true);
 * }</pre>
 *
 * @param name how the user wrote it
 * @param shape F(r)
 * @param knots where F has corners, between 0 and 1
 * @param cycles a bound on how often F oscillates across the radius
 */
public record Taper(String name, DoubleUnaryOperator shape, double[] knots, double cycles) {
  /** F = 1. */
  public static final Taper UNIFORM = new Taper("uniform", r -> 1, new double[0], 1);

  /** A table's last radius counts as 1 if it is within this. */
  private static final double ROUNDING = 1e-6;

  /** A uniform circle's first side lobe, which Taylor's must be lower than, dB down. */
  private static final double UNIFORM_CIRCLE_DB = 17.6;

  /** The same for a uniform line. */
  private static final double UNIFORM_LINE_DB = 13.3;

  /**
   * The taper that a text names, on an edge level α (as α + (1−α)F) or a pedestal; NaN for neither.
   * A Gaussian is exp(r² ln α), so it reaches the edge level itself.
   *
   * @param text uniform, linear, parabolic:N, cosine:N, gaussian or taylor:SLL:NBAR
   * @param edge the linear amplitude α at the edge, or NaN
   * @param pedestal a constant added to F, or NaN
   * @param circular whether it is for a circle, which changes Taylor's distribution
   * @return the taper
   * @throws InputException if the text is not a taper
   */
  public static Taper parse(String text, double edge, double pedestal, boolean circular) {
    String[] parts = text.toLowerCase(Locale.ROOT).split(":", -1);
    double[] n =
        Arrays.stream(parts).skip(1).mapToDouble(p -> Units.decibels(p, "‹taper›")).toArray();
    double power = n.length > 0 ? n[0] : 1;
    int most =
        parts[0].equals("taylor")
            ? 2
            : parts[0].equals("parabolic") || parts[0].equals("cosine") ? 1 : 0;
    if (n.length > most
        || (most == 1 && !(power >= 0 && power <= 100))
        || (most == 2 && n.length != 2)) {
      throw unknown(text);
    }
    if (parts[0].equals("gaussian")) {
      if (!(edge > 0 && edge <= 1)) {
        throw new InputException(
            "‹taper› gaussian needs its edge level, at or below 0 dB. Add it, as in ‹edge› -10dB.");
      }
      return new Taper(
              text + fmt(", edge %.4g dB", Physics.db(edge)),
              r -> Math.pow(edge, r * r),
              new double[0],
              4 - Math.log(edge))
          .raised(Double.NaN, pedestal);
    }
    DoubleUnaryOperator shape =
        switch (parts[0]) {
          case "uniform" -> r -> 1;
          case "linear" -> r -> 1 - r;
          case "parabolic" -> r -> Math.pow(1 - r * r, power);
          case "cosine" -> r -> Math.pow(Math.cos(Math.PI * r / 2), power);
          case "taylor" -> taylor(Math.abs(n[0]), n[1], circular);
          default -> throw unknown(text);
        };
    return new Taper(text, shape, new double[0], 4 + (most == 2 ? n[1] : Math.sqrt(power)))
        .raised(edge, pedestal);
  }

  private static InputException unknown(String text) {
    return new InputException(
        "‹taper›: "
            + Text.quote(text)
            + " is not a taper. Use uniform, linear, parabolic:N or cosine:N (N from 0 to 100),"
            + " gaussian, taylor:SLL:NBAR or table:FILE.");
  }

  /**
   * Amplitudes at radii from 0 to 1, joined by straight lines.
   *
   * @param file names the table in an error
   * @param radii increasing from 0 to 1
   * @param amplitudes linear, one for each radius
   * @return the taper
   */
  public static Taper table(String file, double[] radii, double[] amplitudes) {
    boolean sound =
        radii.length > 1
            && radii[0] == 0
            && Math.abs(radii[radii.length - 1] - 1) < ROUNDING
            && Interval.of(amplitudes).high() > 0;
    for (int i = 0; i < radii.length; i++) {
      sound &= Double.isFinite(amplitudes[i]) && (i == 0 || radii[i] > radii[i - 1]);
    }
    if (!sound) {
      throw InputException.at(
          file,
          0,
          "a taper table needs rows of r and linear amplitude (not dB), with r increasing from 0 to"
              + " 1. Mend it.");
    }
    return new Taper(
        "table:" + file,
        r -> {
          int found = Arrays.binarySearch(radii, r);
          int i = Math.max(1, Math.min(radii.length - 1, found < 0 ? -found - 1 : found));
          return amplitudes[i - 1]
              + (amplitudes[i] - amplitudes[i - 1])
                  * (r - radii[i - 1])
                  / (radii[i] - radii[i - 1]);
        },
        radii,
        1);
  }

  /**
   * This taper on an edge level or a pedestal.
   *
   * @param edge the linear amplitude at the edge, or NaN
   * @param pedestal a constant added to F, or NaN
   * @return the new taper
   * @throws InputException if both are given
   */
  public Taper raised(double edge, double pedestal) {
    if (edge > 1 || pedestal < 0 || (edge >= 0 && pedestal >= 0)) {
      throw new InputException(
          "Give either ‹edge› at or below 0 dB, as in ‹edge› -10dB, or ‹pedestal› at zero or more,"
              + " but not both.");
    }
    if (edge >= 0) {
      return new Taper(
          name + fmt(", edge %.4g dB", Physics.db(edge)),
          r -> edge + (1 - edge) * at(r),
          knots,
          cycles);
    }
    return pedestal > 0
        ? new Taper(
            name + ", pedestal " + Text.number(pedestal, 4), r -> pedestal + at(r), knots, cycles)
        : this;
  }

  /**
   * F(r).
   *
   * @param r from 0 at the centre to 1 at the edge
   * @return the linear amplitude
   */
  public double at(double r) {
    return shape.applyAsDouble(r);
  }

  /**
   * Taylor's distribution for a circle or a line: n̄ − 1 zeros are moved to level the side lobes.
   */
  private static DoubleUnaryOperator taylor(double sideLobeDb, double nbar, boolean circular) {
    if (sideLobeDb < (circular ? UNIFORM_CIRCLE_DB : UNIFORM_LINE_DB)
        || sideLobeDb > 100
        || nbar != Math.rint(nbar)
        || nbar < 2
        || nbar > 50) {
      throw new InputException(
          "‹taper› taylor:SLL:NBAR needs a side-lobe level below the uniform aperture's, within 100"
              + " dB, and a whole NBAR from 2 to 50, as in taylor:30:5.");
    }
    int count = (int) nbar;
    double ratio = Physics.ratio(sideLobeDb);
    double a = Math.log(ratio + Math.sqrt(ratio * ratio - 1)) / Math.PI;
    double[] zero =
        IntStream.rangeClosed(0, count)
            .mapToDouble(m -> circular && m > 0 ? Bessel.zeroOfJ1(m) / Math.PI : m)
            .toArray();
    double stretch = zero[count] * zero[count] / (a * a + (count - 0.5) * (count - 0.5));
    double[] weight = new double[count];
    weight[0] = 1;
    for (int m = 1; m < count; m++) {
      weight[m] = circular ? -1 / Bessel.j0(Math.PI * zero[m]) : m % 2 == 1 ? 1 : -1;
      for (int i = 1; i < count; i++) {
        weight[m] *=
            (1 - zero[m] * zero[m] / (stretch * (a * a + (i - 0.5) * (i - 0.5))))
                / (i == m ? 1 : 1 - zero[m] * zero[m] / (zero[i] * zero[i]));
      }
    }
    double centre = Arrays.stream(weight).sum();
    return r ->
        IntStream.range(0, count)
                .mapToDouble(
                    m ->
                        weight[m]
                            * (circular
                                ? Bessel.j0(Math.PI * zero[m] * r)
                                : Math.cos(Math.PI * m * r)))
                .sum()
            / centre;
  }
}

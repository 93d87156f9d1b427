package org.nearzone.aperture;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Quadrature;
import org.nearzone.spectrum.Source;
import org.nearzone.spectrum.Spectrum;

/**
 * A circular or rectangular aperture in z = 0, with a scalar field of 1 where F is 1.
 *
 * <p>F is the illumination. A model is immutable, so each {@code with} method returns a new one. It
 * has no struts, no radiation from the feed and no diffraction behind the dish.
 *
 * <pre>{@code
 * Model dish = Model.circular(10e9, 1.0).withFeed(new Feed(4, 0.4)).withBlockage(0.1);
 * Source fed = dish.source(100);
 * }</pre>
 */
public final class Model {
  /** The largest aperture, in wavelengths. */
  private static final double LARGEST = 20_000;

  /**
   * A rectangle's focus is separable while its corners' neglected phase is under this many radians.
   */
  private static final double MOST_QUARTIC_PHASE = 0.2;

  /** A mean square under this is no field at all. */
  private static final double NO_FIELD = 1e-30;

  /** The feed's law divides by the radius, so that is kept this far from zero. */
  private static final double OFF_THE_AXIS = 1e-5;

  /** The slope of the feed's angle is found by moving this share of the radius. */
  private static final double NUDGE = 1e-7;

  /** Towards the edge, each panel of the quadrature is this share of the last. */
  private static final double PANEL_RATIO = 0.15;

  /** A model's tables take about this many bytes, however small it is. */
  private static final double LEAST_BYTES = 3e4;

  /** They take this many more for each wavelength of its radius. */
  private static final double BYTES_PER_WAVELENGTH = 4e3;

  private final double frequency;
  private final double width;
  private final double height;
  private final Taper taper;
  private final double blockage;
  private final Focus focus;
  private final @Nullable Feed feed;
  private final double feedShift;

  /**
   * A uniform disc. The frequency is in Hz and the diameter in m.
   *
   * @param frequency Hz
   * @param diameter m, from half a wavelength to 20,000
   * @return the model
   * @throws InputException if the size is outside those limits
   */
  public static Model circular(double frequency, double diameter) {
    return rectangular(frequency, diameter, Double.NaN);
  }

  /**
   * A uniform rectangle, with its width along x.
   *
   * @param frequency Hz
   * @param width along x, m
   * @param height along y, m
   * @return the model
   * @throws InputException if a side is under half a wavelength, or over 20,000
   */
  public static Model rectangular(double frequency, double width, double height) {
    return new Model(frequency, width, height, Taper.UNIFORM, 0, Focus.NONE, null);
  }

  /**
   * This aperture with an illumination, in place of any feed.
   *
   * @param shape the amplitude from the centre to the edge
   * @return the new model
   */
  public Model withTaper(Taper shape) {
    return new Model(frequency, width, height, shape, blockage, focus, null);
  }

  /**
   * This aperture with a fraction of its radius, or of each side, blocked.
   *
   * @param fraction from 0 up to 1
   * @return the new model
   */
  public Model withBlockage(double fraction) {
    return new Model(frequency, width, height, taper, fraction, focus, feed);
  }

  /**
   * This aperture, focused.
   *
   * @param focusing the range, and how it is reached
   * @return the new model
   */
  public Model withFocus(Focus focusing) {
    return new Model(frequency, width, height, taper, blockage, focusing, feed);
  }

  /**
   * This aperture as a reflector, lit by a feed.
   *
   * @param horn the feed, and the reflector's f/D
   * @return the new model
   * @throws InputException if the aperture is not a circle
   */
  public Model withFeed(Feed horn) {
    return new Model(frequency, width, height, taper, blockage, focus, horn);
  }

  /** {@return where the model is only rough} */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    // The cross term x²y²/4R³ is what separate focusing leaves out, here in radians at a corner.
    if (Physics.wavenumber(frequency)
            * Math.pow(width * height, 2)
            / (64 * Math.pow(focus.range(), 3))
        > MOST_QUARTIC_PHASE) {
      warnings.add(
          "A rectangle is focused separately in x and y, a Fresnel approximation that fails at its"
              + " corners for so short a ‹focus›.");
    }
    if (size() < 3 * wavelength()) {
      warnings.add(
          "The aperture is under 3 wavelengths across, where a scalar aperture model is only"
              + " rough.");
    }
    return warnings;
  }

  /** A height of NaN makes a circle. A feed sets the illumination in place of the taper. */
  private Model(
      double frequency,
      double width,
      double height,
      Taper taper,
      double blockage,
      Focus focus,
      @Nullable Feed feed) {
    this.frequency = frequency;
    this.width = width;
    this.height = height;
    this.blockage = blockage;
    this.focus = focus;
    this.feed = feed;
    Interval size = Interval.of(width, height);
    if (!(size.low() >= 0.5 * wavelength() && size.high() <= LARGEST * wavelength())) {
      throw new InputException(
          fmt(
              "An aperture %s across is %.3g wavelengths at %s; a model must be from 0.5 to %.0f."
                  + " Check the units of its size and of ‹freq›.",
              Text.length(width), width / wavelength(), Text.frequency(frequency), LARGEST));
    }
    if (!(blockage >= 0 && blockage < 1) || !(focus.range() >= size.high() / 4)) {
      throw new InputException(
          "‹blockage› must be a fraction from 0 up to 1, and ‹focus› at least a quarter of the"
              + " aperture's size. Change them.");
    }
    if ((feed != null && !isCircular())
        || (feed == null && focus.method() == Focus.Method.DEFOCUS)) {
      throw new InputException(
          "A reflector is circular and has a feed. Give ‹diameter›, ‹feed› and ‹f-over-d›"
              + " together.");
    }
    this.taper =
        feed == null
            ? taper
            : focus.isSet() && focus.method() == Focus.Method.ELLIPSOID
                ? ellipsoid(feed)
                : feed.taper();
    feedShift =
        feed != null && focus.isSet() && focus.method() == Focus.Method.DEFOCUS
            ? bestShift(feed)
            : 0;
    if (!(meanSquare() > NO_FIELD)) {
      throw new InputException(
          "The taper leaves no field in the aperture. Change ‹taper› or ‹blockage›.");
    }
  }

  /** The angle from the axis, at the feed, of the ray that meets an ellipsoid at r. */
  private double ellipsoidAngle(Feed horn, double r) {
    double f = horn.ratio() * width;
    double e = focus.range() / (focus.range() + 2 * f);
    double p = f * (1 + e);
    double rho = r * radius();
    if (p * p + rho * rho * (e * e - 1) <= 0) {
      throw new InputException(
          "No ellipsoid of this f/D and ‹focus› is as wide as the aperture. Raise ‹f-over-d› or"
              + " ‹focus›.");
    }
    return 2 * Math.atan(rho * (1 + e) / (p + Math.sqrt(p * p + rho * rho * (e * e - 1))));
  }

  private Taper ellipsoid(Feed horn) {
    ellipsoidAngle(horn, 1);
    // Power is conserved along each tube of rays: F² ρ dρ = cos²ⁿ(α/2) sin α dα.
    DoubleUnaryOperator field =
        r -> {
          double at = Math.max(r, OFF_THE_AXIS);
          double angle = ellipsoidAngle(horn, at);
          return Math.pow(Math.cos(angle / 2), horn.exponent())
              * Math.sqrt(
                  Math.sin(angle) * (angle - ellipsoidAngle(horn, at - NUDGE)) / NUDGE / at);
        };
    double centre = field.applyAsDouble(0);
    return new Taper(
        horn.taper().name(),
        r -> field.applyAsDouble(r) / centre,
        new double[0],
        horn.taper().cycles());
  }

  /** The feed movement whose path lead 2 sin²(α/2) best fits the spherical one, weighted by F. */
  private double bestShift(Feed horn) {
    Quadrature rule = Quadrature.over(new double[] {blockage, 1}, taper.cycles());
    DoubleUnaryOperator lead = r -> 2 * (1 - horn.halfCosineSquared(r));
    double mean =
        rule.of(r -> taper.at(r) * r * lead.applyAsDouble(r)) / rule.of(r -> taper.at(r) * r);
    return rule.of(r -> taper.at(r) * r * (lead.applyAsDouble(r) - mean) * focus.sag(r * radius()))
        / rule.of(r -> taper.at(r) * r * Math.pow(lead.applyAsDouble(r) - mean, 2));
  }

  /** {@return the frequency, Hz} */
  public double frequency() {
    return frequency;
  }

  /** {@return the wavelength, m} */
  public double wavelength() {
    return Physics.C / frequency;
  }

  /** {@return whether the aperture is a circle} */
  public boolean isCircular() {
    return Double.isNaN(height);
  }

  /** {@return half the diameter, or half the width, m} */
  public double radius() {
    return width / 2;
  }

  /** {@return half the extent along y, m} */
  public double halfHeight() {
    return isCircular() ? radius() : height / 2;
  }

  /** {@return the larger extent, m} */
  public double size() {
    return 2 * Math.max(radius(), halfHeight());
  }

  /** {@return the whole area, m²} */
  public double area() {
    return radius() * halfHeight() * (isCircular() ? Math.PI : 4);
  }

  /** {@return the illumination} */
  public Taper taper() {
    return taper;
  }

  /** {@return the blocked fraction} */
  public double blockage() {
    return blockage;
  }

  /** {@return the focusing} */
  public Focus focus() {
    return focus;
  }

  /** {@return how far a defocused feed is moved from the reflector, m} */
  public double feedShift() {
    return feedShift;
  }

  /** {@return the fraction of the input power that reaches the aperture} */
  public double spillover() {
    if (feed != null && focus.isSet() && focus.method() == Focus.Method.ELLIPSOID) {
      return 1 - Math.pow(Math.cos(ellipsoidAngle(feed, 1) / 2), 2 * feed.exponent() + 2);
    }
    return feed == null ? 1 : feed.spillover();
  }

  /** The phase lead at a distance from the centre, radians. */
  double phase(double distance) {
    double lead =
        feed != null && feedShift != 0
            ? 2 * feedShift * (1 - feed.halfCosineSquared(distance / radius()))
            : focus.sag(distance);
    return Physics.wavenumber(frequency) * lead;
  }

  /** A rule for r between two limits, for an integrand with so many further cycles per unit r. */
  Quadrature rule(double from, double to, double cycles) {
    // Panels shrink towards the edge, where fractional powers are not smooth.
    DoubleStream edge = IntStream.rangeClosed(1, 6).mapToDouble(i -> 1 - Math.pow(PANEL_RATIO, i));
    double[] breaks =
        DoubleStream.concat(
                DoubleStream.of(from, to),
                DoubleStream.concat(edge, Arrays.stream(taper.knots()))
                    .filter(r -> r > from && r < to))
            .sorted()
            .distinct()
            .toArray();
    return Quadrature.over(breaks, cycles + taper.cycles() + phase(size() / 2) / Math.PI);
  }

  /** The mean of F to a power over the whole area; blocked parts count as zero if so asked. */
  double mean(int power, boolean blocked) {
    DoubleUnaryOperator f = r -> Math.pow(taper.at(r), power);
    double inner = blocked ? blockage : 0;
    if (isCircular()) {
      return 2 * rule(inner, 1, taper.cycles()).of(r -> f.applyAsDouble(r) * r);
    }
    return Math.pow(rule(0, 1, taper.cycles()).of(f), 2)
        - (inner > 0 ? Math.pow(rule(0, inner, taper.cycles()).of(f), 2) : 0);
  }

  /**
   * {@return the power through the lit part of the aperture, as a mean of F² over the whole area}
   */
  public double meanSquare() {
    return mean(2, true);
  }

  /** {@return the efficiency of the illumination alone} */
  public double taperEfficiency() {
    return Math.pow(mean(1, false), 2) / mean(2, false);
  }

  /** {@return what blockage leaves of that, with the input power all in the lit part} */
  public double blockageEfficiency() {
    return Math.pow(mean(1, true), 2) / meanSquare() / taperEfficiency();
  }

  /** {@return the product of the taper, blockage and spillover efficiencies} */
  public double totalEfficiency() {
    return taperEfficiency() * blockageEfficiency() * spillover();
  }

  /** {@return the model in words} */
  public String describe() {
    return "model: "
        + (isCircular()
            ? "circular, " + Text.length(width)
            : "rectangular, " + Text.length(width) + " × " + Text.length(height))
        + ", "
        + taper.name()
        + (blockage > 0 ? ", blockage " + Text.number(blockage, 3) : "")
        + (focus.isSet()
            ? ", focused at "
                + Text.length(focus.range())
                + " by "
                + focus.method().name().toLowerCase(Locale.ROOT)
            : "");
  }

  /**
   * The model as a source for every command.
   *
   * @return the source, in relative units
   */
  public Source source() {
    Spectrum spectrum = new ModelSpectrum(this);
    double step = Math.max(wavelength() / 2, size() / 128);
    Axis shown = Axis.centred(0, 4 * size(), step);
    double peak =
        IntStream.rangeClosed(0, 1000)
            .mapToDouble(
                i ->
                    Math.abs(
                        taper.at(isCircular() ? blockage + (1 - blockage) * i / 1000 : i / 1000.0)))
            .max()
            .orElse(1);
    return new Source(
        spectrum,
        spectrum,
        shown,
        shown,
        new Validity(0, 0, radius(), halfHeight(), Math.PI / 2, Math.PI / 2),
        new Source.Level(isCircular() ? peak : peak * peak, ""),
        Setup.UNKNOWN.withDistance(0).withDiameter(size()),
        new Source.Origin.Modelled(area(), taperEfficiency() * blockageEfficiency()));
  }

  /**
   * The model in V/m for an input power in watts, of which spillover is lost.
   *
   * @param watts the power fed to the antenna
   * @return the absolute source
   */
  public Source source(double watts) {
    Source unit = source();
    return unit.scaled(
        unit.toRadiate(Units.plausiblePower(watts, "The power") * spillover()),
        "an input power of " + Text.number(watts, 6) + " W to a lossless model",
        watts);
  }

  /**
   * Internal: roughly the memory that its spectrum's tables take, which grows with its size in
   * wavelengths.
   *
   * @hidden
   */
  public double bytes() {
    return (isCircular() ? 1 : 2)
        * (LEAST_BYTES
            + BYTES_PER_WAVELENGTH * Math.max(radius(), halfHeight()) * frequency() / Physics.C);
  }
}

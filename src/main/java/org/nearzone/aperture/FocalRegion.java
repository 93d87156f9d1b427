package org.nearzone.aperture;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Bessel;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Quadrature;
import org.nearzone.numeric.Search;

/** The field near a circular aperture's focus, by the Fresnel integral and by Lommel's series. */
public final class FocalRegion {

  /** The usual table of widths starts at this share of the focal range. */
  private static final double FIRST_WIDTH_AT = 0.6;

  /** It goes on in steps of this share, to as far beyond the focus. */
  private static final double WIDTH_STEP = 0.05;

  /** A taper is Gaussian if it differs from one by less than this. */
  private static final double ROUNDING = 1e-12;

  /** Lommel's series divides by its argument, so that is kept this far from zero. */
  private static final double LEAST_ALPHA = 0.01;

  /** A width is looked for out to this many times the geometric cone's radius. */
  private static final double PAST_THE_CONE = 1.5;

  /** The axis is followed out to the focal range over this. */
  private static final double NEAR_INFINITY = 1e-6;

  /** A search in 1/z stops at this share of the way to zero. */
  private static final double SHORT_OF_INFINITY = 0.98;

  private final Model model;
  private final double range;
  private final double meanSquare;

  /** The focal region of a focused, circular model. */
  public FocalRegion(Model model) {
    this.model = model;
    range = model.focus().range();
    meanSquare = model.meanSquare();
  }

  /**
   * The beam's full width at some ranges.
   *
   * @param z the ranges, m
   * @param three 3 dB down, m
   * @param ten 10 dB down, m
   */
  public record Widths(double[] z, double[] three, double[] ten) {}

  /** The widths at some ranges, or round the focus if none are given. */
  public Widths widths(double... ranges) {
    double[] z =
        ranges.length > 0
            ? ranges
            : IntStream.rangeClosed(0, 16)
                .mapToDouble(i -> range * (FIRST_WIDTH_AT + WIDTH_STEP * i))
                .toArray();
    if (Interval.of(z).low() < model.size() / 4) {
      throw new InputException(
          "‹z›: the beam's width needs ranges of at least a quarter of the aperture. Use predict"
              + " nearer than that.");
    }
    return new Widths(
        z,
        Arrays.stream(z).map(v -> width(v, 10 * Math.log10(2))).toArray(),
        Arrays.stream(z).map(v -> width(v, 10)).toArray());
  }

  /** The half-power spot as an angle seen from the aperture, degrees. */
  public double spotAngle() {
    return Math.toDegrees(2 * Math.atan(spotWidth() / (2 * range)));
  }

  /** How far a defocused feed is moved, m, or NaN. */
  public double feedShift() {
    return model.feedShift() == 0 ? Double.NaN : model.feedShift();
  }

  /** Whether the focus is far enough out for the Fresnel approximation. */
  public boolean isParaxial() {
    return range >= OnAxis.fresnelLimit(model) / 2 && range >= 2 * model.size();
  }

  private double alpha(double radius, double z) {
    return 2 * Math.PI * model.radius() * radius / (model.wavelength() * z);
  }

  /** Power density over the aperture's mean, at a radius and range. */
  public double ratio(double radius, double z) {
    double x = z * model.wavelength() / Math.pow(model.radius(), 2);
    double alpha = alpha(radius, z);
    Quadrature rule = model.rule(model.blockage(), 1, alpha / (2 * Math.PI) + 1 / x);
    double re = 0;
    double im = 0;
    for (int i = 0; i < rule.nodes().length; i++) {
      double r = rule.nodes()[i];
      double size =
          rule.weights()[i] * model.taper().at(r) * r * Bessel.j0(alpha * r) * 2 * Math.PI / x;
      double phase = OnAxis.paraxial(model, r) - Math.PI * r * r / x;
      re += size * Math.cos(phase);
      im += size * Math.sin(phase);
    }
    return (re * re + im * im) / meanSquare;
  }

  /**
   * The same by I = e^{−jβ/2} Σ (jβ)^{m−1} J_m(α)/α^m, with complex β for a Gaussian taper. It is
   * NaN unless the aperture is unblocked, uniform or Gaussian, and focused by phase.
   */
  public double lommel(double radius, double z) {
    double edge = model.taper().at(1);
    boolean gaussian =
        DoubleStream.of(0, 0.3, 0.7)
            .allMatch(r -> Math.abs(model.taper().at(r) - Math.pow(edge, r * r)) < ROUNDING);
    double x = z * model.wavelength() / Math.pow(model.radius(), 2);
    double beta = 2 * Math.PI / x * (1 - z / range);
    if (!gaussian
        || !(edge > 0)
        || model.blockage() > 0
        || model.feedShift() != 0
        || Math.hypot(beta, 2 * Math.log(edge)) > 40) {
      return Double.NaN;
    }
    double alpha = Math.max(LEAST_ALPHA, alpha(radius, z));
    double[] j = Bessel.sequence(alpha, 70);
    double[] sum = new double[2];
    for (int m = j.length - 1; m > 0; m--) {
      Phasors.scale(sum, 0, -2 * Math.log(edge) / alpha, beta / alpha);
      sum[0] += j[m] / alpha;
    }
    return Phasors.normSquared(sum) * Math.pow(edge * 2 * Math.PI / x, 2) / meanSquare;
  }

  private double beamScale(double z) {
    return model.wavelength() * z / model.size();
  }

  /** The full width at a range, out to where the density last lies so many dB below its peak. */
  public double width(double z, double down) {
    double step = beamScale(z) / 8;
    int count =
        (int) Math.min(2000, 40 + PAST_THE_CONE * model.radius() * Math.abs(1 - z / range) / step);
    double[] profile = IntStream.range(0, count).mapToDouble(i -> ratio(i * step, z)).toArray();
    double level = Interval.of(profile).high() * Math.pow(10, -down / 10);
    int last = count - 1;
    while (profile[last] < level) {
      last--;
    }
    return 2 * Search.root(r -> ratio(r, z) - level, last * step, (last + 1) * step);
  }

  /** The half-power width in the focal plane. */
  public double spotWidth() {
    return width(range, 10 * Math.log10(2));
  }

  /** The same from Lommel's series, or NaN. */
  public double lommelSpotWidth() {
    double half = lommel(0, range) / 2;
    return Double.isNaN(half)
        ? half
        : 2
            * Search.firstRoot(
                r -> lommel(r, range) - half, 0, beamScale(range) / 8, 8 * beamScale(range));
  }

  /** The radius of the first zero, or minimum, in the focal plane. */
  public double firstTransverseZero() {
    return Search.firstMaximum(
        r -> -ratio(r, range), 0, beamScale(range) / 16, 12 * beamScale(range));
  }

  /** The axial field oscillates evenly in 1/z, with this period. */
  private double period() {
    return 2 * model.wavelength() / Math.pow(model.radius(), 2);
  }

  private double axial(double inverseRange) {
    return ratio(0, 1 / Math.max(inverseRange, NEAR_INFINITY / range));
  }

  /** Where the density on the axis peaks, which is short of the focus. */
  public double axialMaximum() {
    return 1
        / Search.firstMaximum(
            this::axial,
            Math.max(1 / range - period() / 8, 0.5 / range),
            period() / 64,
            4 * period());
  }

  /**
   * The first axial zero, or minimum, on the antenna's side of the maximum or beyond it; or NaN.
   */
  public double firstAxialZero(boolean beyond) {
    double from = 1 / axialMaximum();
    return 1
        / Search.firstMaximum(
            q -> -axial(q),
            from,
            (beyond ? -1 : 1) * period() / 32,
            beyond ? Math.min(4 * period(), from * SHORT_OF_INFINITY) : 4 * period());
  }

  /** The stretch of the axis that lies within 3 dB of the maximum. */
  public Interval depth() {
    double from = 1 / axialMaximum();
    double half = axial(from) / 2;
    double step = Math.min(period(), from) / 32;
    return new Interval(
        1 / Search.firstRoot(q -> axial(q) - half, from, step, 4 * period()),
        1 / Search.firstRoot(q -> axial(q) - half, from, -step, from));
  }
}

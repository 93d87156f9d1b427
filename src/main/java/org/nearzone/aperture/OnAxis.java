package org.nearzone.aperture;

import static org.nearzone.field.Text.fmt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.SizeLimits;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Quadrature;

/**
 * Power density on a circular aperture's axis over its mean in the aperture, Wp/Wa, at x = Rλ/a².
 */
public enum OnAxis {
  /** The Fresnel integral, by converged quadrature. */
  QUADRATURE,
  /** The Fresnel integral over rings, each taken at its middle. */
  FINITE_DIFFERENCES,
  /** The Fresnel fields of stacked uniform discs. */
  SUPERPOSITION,
  /** The Rayleigh–Sommerfeld integral, with no Fresnel approximation. */
  EXACT;

  /**
   * Wp/Wa along the axis.
   *
   * @param method how it was worked out
   * @param x Rλ/a²
   * @param ranges R, m
   * @param ratios Wp/Wa
   * @param warnings where the method fails
   */
  public record Table(
      OnAxis method, double[] x, double[] ranges, double[] ratios, List<String> warnings) {}

  /** Wp/Wa at each x; the ring methods use so many rings. */
  public Table table(Model model, double[] x, int rings) {
    double[] ratios = Arrays.stream(x).map(v -> ratio(model, v, rings)).toArray();
    double scale = Math.pow(model.radius(), 2) / model.wavelength();
    double nearest = Interval.of(x).low();
    List<String> warnings = new ArrayList<>();
    if (this != EXACT && nearest * scale < fresnelLimit(model)) {
      warnings.add(
          fmt(
              "The Fresnel approximation fails nearer than x = %.3g (%s) for this aperture. Use"
                  + " ‹method› exact there.",
              fresnelLimit(model) / scale, Text.length(fresnelLimit(model))));
    }
    // So many rings keep the two methods within the 3% and 1% that their report states.
    double needed =
        Math.ceil(
            (this == FINITE_DIFFERENCES ? 15 : this == SUPERPOSITION ? 5 : 0) / nearest - 1e-6);
    if (rings < needed) {
      warnings.add(
          fmt(
              "%d rings are too few at x = %.3g. Use ‹rings› %.0f or more.",
              rings, nearest, needed));
    }
    return new Table(
        this, x, Arrays.stream(x).map(v -> v * scale).toArray(), ratios, List.copyOf(warnings));
  }

  /** Wp/Wa at x; the ring methods use so many rings. */
  public double ratio(Model model, double x, int rings) {
    if (!model.isCircular() || !(x >= 1e-5) || rings < 1 || rings > SizeLimits.COUNT) {
      throw new InputException(
          "On-axis ratios need a circular model, x = Rλ/a² of 1e-5 or more, and from 1 to "
              + SizeLimits.COUNT
              + " rings. For a rectangle, use predict.");
    }
    return this == QUADRATURE || this == EXACT ? integral(model, x) : rings(model, x, rings);
  }

  private double integral(Model model, double x) {
    double a = model.radius();
    double k = Physics.wavenumber(model.frequency());
    double z = x * a * a / model.wavelength();
    Quadrature rule =
        model.rule(
            model.blockage(),
            1,
            this == EXACT ? Math.min(1 / x, a / model.wavelength()) + 3 * a / z : 1 / x);
    double[] sum = new double[2];
    for (int i = 0; i < rule.nodes().length; i++) {
      double r = rule.nodes()[i];
      double path = Math.hypot(z, a * r);
      double size = rule.weights()[i] * model.taper().at(r) * r;
      double[] term =
          this == EXACT
              ? new double[] {
                size * a * a * z / Math.pow(path, 3), size * a * a * z * k / (path * path)
              }
              : new double[] {0, size * 2 * Math.PI / x};
      Phasors.rotate(
          term,
          this == EXACT
              ? model.phase(a * r) - k * a * a * r * r / (path + z)
              : paraxial(model, r) - Math.PI * r * r / x);
      sum[0] += term[0];
      sum[1] += term[1];
    }
    return Phasors.normSquared(sum) / model.meanSquare();
  }

  /** The focusing phase, to the same order as the Fresnel integral. */
  static double paraxial(Model model, double r) {
    double rho = r * model.radius();
    return model.feedShift() != 0
        ? model.phase(rho)
        : Math.PI * rho * rho / (model.wavelength() * model.focus().range());
  }

  private double rings(Model model, double x, int count) {
    double[] sum = new double[2];
    double mean = 0;
    for (int i = 0; i < count; i++) {
      double r = (i + 0.5) / count;
      double field = r < model.blockage() ? 0 : model.taper().at(r);
      double half = Math.PI * r / (count * x);
      // Two stacked discs differ by one uniform ring, whose field has a closed form.
      double size = field * 2 * (this == SUPERPOSITION ? Math.sin(half) : half);
      double phase =
          paraxial(model, r)
              - Math.PI * (r * r + (this == SUPERPOSITION ? 0.25 / count / count : 0)) / x;
      sum[0] += size * Math.cos(phase);
      sum[1] += size * Math.sin(phase);
      mean += 2 * field * field * r / count;
    }
    return Phasors.normSquared(sum) / mean;
  }

  /**
   * The least range at which the Fresnel approximation errs by under π/8 at the aperture's edge.
   */
  static double fresnelLimit(Model model) {
    return Math.max(
        Math.cbrt(2 * Math.pow(model.size() / 2, 4) / model.wavelength()), model.size());
  }
}

package org.nearzone.propagation;

import org.nearzone.field.Physics;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.SpectrumEnvelope;

/**
 * Chooses the window and the zero-fill for each range, and estimates what error they leave.
 *
 * <p>A wave with walk-off w blurs over a Fresnel scale √F, F = dw/dK. An erfc edge with deviation
 * σ, blurred so, leaks exp(−d²σ²/2(σ⁴ + F²)) a distance d from its middle. The error is that leak,
 * less the erfc tail's own prefactor, times the field that the waves in the edge carry.
 */
final class WindowDesign {
  /** Plans aim this far below the tolerance, since a cut's peak can lie below the plane's. */
  private static final double MARGIN = 0.25;

  /** How far, as a fraction of k, the spectrum of the kernel's soft edge may spread. */
  static final double SPREAD = 0.35;

  /** Samples within λ/2 of each other give their direct sum from this many wavelengths out. */
  private static final double DIRECT = 2;

  final Spectrum spectrum;
  final Components components;
  final double k;
  final double tolerance;
  final double cutoffX;
  final double cutoffY;
  private final SpectrumEnvelope profile;
  private final Footprint footprint;
  private final double wavelength;
  private final double corner;

  WindowDesign(Spectrum spectrum, Components components, double toleranceDb) {
    this.components = components;
    this.spectrum = spectrum;
    k = spectrum.k();
    wavelength = 2 * Math.PI / k;
    tolerance = Physics.ratio(toleranceDb);
    profile = spectrum.profile();
    footprint = spectrum.footprint();
    cutoffX = Math.PI / footprint.stepX();
    cutoffY = Math.PI / footprint.stepY();
    corner = Math.hypot(cutoffX, cutoffY);
  }

  /** The error that a plan may leave at a height, in the field's units. */
  double allowed(double height) {
    return MARGIN * tolerance * profile.peakAt(height);
  }

  /**
   * Whether a step needs the spectrum cut off at the sampling limit, which treats the samples as a
   * field with no finer detail. Samples within λ/2 of each other need not be, from 2λ out: their
   * spectrum is left to repeat, its copies die away, and the result is their direct sum.
   */
  boolean isCutOff(RangeWindow step) {
    return !footprint.sampled()
        || Math.min(cutoffX, cutoffY) < k * (1 - 1e-6)
        || (step.kind() == RangeWindow.Kind.KERNEL
            && Math.abs(step.height()) < DIRECT * wavelength);
  }

  /** Whether the field at a height is the sum of each sample's spherical wave. */
  boolean isDirectSum(double height) {
    double cutoff = Math.min(cutoffX, cutoffY);
    return footprint.sampled()
        && cutoff >= k * (1 - 1e-6)
        && (Math.abs(height) >= DIRECT * wavelength
            || Math.exp(-height * Math.sqrt(cutoff * cutoff - k * k)) < 0.01 * tolerance);
  }

  /** The cheapest step that meets the tolerance. */
  RangeWindow step(double height, Reach reach) {
    double h = Math.abs(height);
    double allowed = allowed(h);
    double fresnel = Math.sqrt(wavelength * h);
    double widest = Math.max(reach.diamond(), 24 * fresnel) + 8 * wavelength;
    for (double width = Math.max(4 * wavelength, 3.5 * fresnel); width <= widest; width *= 1.12) {
      RangeWindow diamond = diamond(height, reach, width);
      if (diamond.error() <= allowed) {
        if (diamond.limit() < 0.5 * k) {
          return diamond;
        }
        RangeWindow kernel = kernel(height, reach);
        return cost(diamond) <= cost(kernel) ? diamond : kernel;
      }
    }
    return kernel(height, reach);
  }

  /** The best step that a given period allows. */
  RangeWindow step(double height, Reach reach, double period, Window window, double diameter) {
    if (window != Window.SMOOTH) {
      double edge = (period / 2 + diameter) / Math.hypot(period / 2, spectrum.plane() + height);
      boolean classic = window == Window.CLASSIC;
      return new RangeWindow(
          classic ? RangeWindow.Kind.CLASSIC : RangeWindow.Kind.NONE,
          height,
          edge,
          0,
          0,
          period,
          classic ? k * Math.min(1, edge) : k,
          0);
    }
    RangeWindow diamond = diamond(height, reach, period - reach.axial() - reach.diamond());
    RangeWindow kernel = kernel(height, reach);
    return diamond.error() > allowed(height) && kernel.period() <= period ? kernel : diamond;
  }

  private RangeWindow diamond(double height, Reach reach, double width) {
    double h = Math.max(Math.abs(height), 1e-9 * wavelength);
    double start = reach.diamond();
    double middle = start + width / 2;
    double r = Math.sqrt(h * h + middle * middle);
    double f = (r * r * r / (h * h) + r) / k;
    double sigma = Math.min(Math.sqrt(f), width / 10);
    double s2 = sigma * sigma;
    double leak =
        0.25 * Math.exp(-width * width * s2 / (8 * (s2 * s2 + f * f)))
            + 2 * SoftEdge.at(width / (2 * sigma))
            + 2e-8;
    double inner = 0.6 * start;
    double near = Math.sqrt(h * h + inner * inner);
    double slant = components != Components.SCALAR ? Math.min(30, r / h) : 1;
    double carried =
        profile.beyond(k * inner / near)
            * slant
            * (k / near + Math.min(1 / (h * h), corner * corner));
    double end = start + width;
    double limit = Math.min(corner, k * end / Math.sqrt(h * h + end * end));
    return new RangeWindow(
        RangeWindow.Kind.DIAMOND,
        height,
        start,
        width,
        sigma,
        end + reach.axial(),
        limit,
        leak * carried);
  }

  private RangeWindow kernel(double height, Reach reach) {
    double h = Math.abs(height);
    double depth = Math.log(30 / tolerance);
    // A gentler edge lengthens the period but spreads less in K, which pays for a long reach.
    double spread =
        h < 4 * wavelength
            ? SPREAD
            : Math.min(SPREAD, Math.sqrt(4 * depth / (k * (reach.radial() + reach.axial()))));
    double sigma = Math.sqrt(2 * depth) / (spread * k);
    double width = 2 * sigma * Math.sqrt(2 * depth);
    double start = Math.max(reach.radial(), width);
    double end = start + width;
    double limit =
        Math.max(
            k * (spread + end / Math.hypot(end, h)),
            h < 4 * wavelength ? Math.hypot(k, depth / h) : 0);
    return new RangeWindow(
        RangeWindow.Kind.KERNEL,
        height,
        start,
        width,
        sigma,
        end + reach.axial(),
        Math.min(Math.max(corner, 1.4 * k), limit),
        1.2 * allowed(h));
  }

  /** The work of a step, in spectrum points. */
  double cost(RangeWindow step) {
    double perK = step.period() / (2 * Math.PI);
    double points = Math.min(step.limit(), cutoffX) * Math.min(step.limit(), cutoffY) * perK * perK;
    double radius = (step.start() + step.width()) / wavelength;
    return step.kind() == RangeWindow.Kind.KERNEL
        ? 1.5 * points + 5 * radius * radius
        : 0.7 * points;
  }

  /** The error from what the spectrum holds at its sampling limit, with a given period. */
  double edgeError(RangeWindow step, double period) {
    double h = Math.abs(step.height());
    double total = 0;
    for (int axis = 0; axis < 2 && isCutOff(step); axis++) {
      double cutoff = axis == 0 ? cutoffX : cutoffY;
      if (cutoff > step.limit()) {
        continue;
      }
      double decay = cutoff > k ? Math.exp(-h * Math.sqrt(cutoff * cutoff - k * k)) : 1;
      if (!footprint.sampled()) {
        total += profile.edge(axis) * cutoff * Math.min(cutoff, 1 / h) * decay;
        continue;
      }
      if (step.kind() == RangeWindow.Kind.KERNEL && cutoff > k) {
        double past = step.sigma() * (cutoff - k);
        decay =
            Math.max(
                decay,
                Math.min(1, 0.3 * h / Math.sqrt(step.start() * wavelength))
                    * Math.exp(-past * past / 2));
      }
      double coherent =
          Math.min(2 * (axis == 0 ? cutoffY : cutoffX), Math.sqrt(2 * Math.PI * k / h));
      total +=
          profile.edge(axis) * decay * coherent * (step.start() + step.width()) / (period * period);
    }
    return total;
  }

  /**
   * An error in dB from the peak at its range. The peak of the points computed is used where the
   * tolerance is met against it. Where the beam has left them, the plane's own peak is used, but
   * only as far as needed to meet the tolerance, so the figure errs on the safe side.
   */
  double inDecibels(double error, double peakComputed, double height) {
    double whole = profile.peakAt(height);
    double total = error + 1e-8 * whole;
    double reference = Math.max(peakComputed, Math.min(whole, total / (0.7 * tolerance)));
    return reference > 0 ? Physics.db(total / reference + 7e-8) : Physics.FLOOR_DB;
  }

  /** How far, as a fraction of k, the spectrum of a kernel's soft edge spreads. */
  double spread(RangeWindow kernel) {
    return Math.sqrt(2 * Math.log(30 / tolerance)) / (kernel.sigma() * k);
  }
}

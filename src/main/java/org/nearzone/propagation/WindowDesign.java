package org.nearzone.propagation;

import java.util.List;
import org.nearzone.field.Physics;
import org.nearzone.numeric.Precision;
import org.nearzone.numeric.SoftEdge;
import org.nearzone.spectrum.Components;
import org.nearzone.spectrum.Footprint;
import org.nearzone.spectrum.Spectrum;
import org.nearzone.spectrum.SpectrumEnvelope;

/**
 * Internal: chooses the window and the zero-fill for each range, and estimates what error they
 * leave.
 *
 * <p>A wave with walk-off w blurs over a Fresnel scale √F, F = dw/dK. An erfc edge with deviation
 * σ, blurred so, leaks exp(−d²σ²/2(σ⁴ + F²)) a distance d from its middle. The error is that leak,
 * less the erfc tail's own prefactor, times the field that the waves in the edge carry.
 */
public final class WindowDesign {
  /** Plans aim this far below the tolerance, since a cut's peak can lie below the plane's. */
  private static final double MARGIN = 0.25;

  /** How far, as a fraction of k, the spectrum of the kernel's soft edge may spread. */
  static final double SPREAD = 0.35;

  /** Samples within λ/2 of each other give their direct sum from this many wavelengths out. */
  private static final double DIRECT = 2;

  /** A plane needs the unfolded spectrum and a transform of every row: about this many cuts. */
  private static final double PLANE_COST = 16;

  /** A diamond that passes no more than this share of k is always cheaper than a kernel. */
  private static final double NARROW_CONE = 0.5;

  /** A spacing counts as λ/2 if it is over by less than this share. */
  private static final double ROUNDING = 1e-6;

  /** A copy of the spectrum has died away once it is under this share of the tolerance. */
  private static final double NEGLIGIBLE = 0.01;

  /**
   * A diamond's edge is tried from this many Fresnel scales √(λh) wide. A narrower one leaks too
   * much.
   */
  private static final double LEAST_EDGE_FRESNEL = 3.5;

  /** It is also at least this many wavelengths wide. */
  private static final double LEAST_EDGE_WAVELENGTHS = 4;

  /** Past this many Fresnel scales, a wider edge gains nothing over the kernel. */
  private static final double MOST_EDGE_FRESNEL = 24;

  /** The search goes this many wavelengths further, which matters only at short ranges. */
  private static final double SPARE_EDGE_WAVELENGTHS = 8;

  /** Each edge that is tried is this much wider than the last. */
  private static final double EDGE_GROWTH = 1.12;

  /** An edge spans at least this many standard deviations, so that it truly reaches 0 and 1. */
  private static final double SIGMAS_IN_EDGE = 10;

  /** The erfc tail lies at least this far under its Gaussian. */
  private static final double TAIL_PREFACTOR = 0.25;

  /** The soft edge and the phase factors are good to this. */
  private static final double FACTOR_ERROR = 2e-8;

  /**
   * Waves from this share of the way to the edge count as in it, since a diamond's flat sides lie
   * at 0.7 of its corners.
   */
  private static final double INNER_SHARE = 0.6;

  /** Ez grows as 1/cosθ towards the rim, and is counted up to this factor. */
  private static final double MOST_SLANT = 30;

  /** The height is kept this many wavelengths from zero, where the Fresnel scale has no value. */
  private static final double LEAST_HEIGHT = 1e-9;

  /**
   * A kernel's edge is cut this many times below the tolerance, since its leak adds up along the
   * whole circle.
   */
  private static final double KERNEL_MARGIN = 30;

  /** Within this many wavelengths the kernel has a sharp core, and evanescent waves count. */
  private static final double SHARP_CORE = 4;

  /**
   * A kernel's spectrum may always reach this many k, which holds the spread of its edge past the
   * rim.
   */
  private static final double LEAST_KERNEL_LIMIT = 1.4;

  /** A kernel is designed for the allowed error, and its estimate is stated this much higher. */
  private static final double KERNEL_ERROR = 1.2;

  /** A diamond passes about this share of the square that holds it. */
  private static final double DIAMOND_FILL = 0.7;

  /** A kernel's factor comes from a table, which takes this many times as long as a diamond's. */
  private static final double KERNEL_POINT_COST = 1.5;

  /** Making that table costs this many points for each square wavelength of its radius. */
  private static final double KERNEL_TABLE_COST = 5;

  /** Scales the grazing waves that a kernel's edge spreads past the sampling limit. */
  private static final double GRAZING_SHARE = 0.3;

  /** The tables and sums err by this share of the peak, whatever the window. */
  private static final double SUM_ROUNDING = 1e-8;

  /** Single precision in the file adds this share. */
  private static final double STORAGE_ROUNDING = 7e-8;

  /** Sums in single precision err by under this share of the peak. */
  private static final double SINGLE_ROUNDING = 1e-6;

  /** A diamond's factors add as much again for each so many turns by which its widest wave lags. */
  private static final double TURNS_PER_ROUNDING = 50;

  /** Past this many turns they are worked out in double precision. */
  private static final double MOST_TURNS_IN_SINGLE = 500;

  /**
   * A direct sum in single precision errs by up to this share, where a few samples make the whole
   * field.
   */
  private static final double DIRECT_ROUNDING = 5e-6;

  /** Single precision serves for any tolerance above this, which is −90 dB. */
  private static final double TIGHTEST_FOR_SINGLE = 3e-5;

  /** A cut that the beam has left is reported at this share of the tolerance. */
  private static final double WELL_INSIDE = 0.7;

  public final Spectrum spectrum;
  public final Components components;
  public final double k;
  public final double wavelength;
  public final double tolerance;
  public final double cutoffX;
  public final double cutoffY;

  /** The precision of the sums, which is single if the tolerance is loose enough. */
  public final Precision precision;

  /** The field that they count in. It is a power of two that keeps any units within their range. */
  public final double unit;

  private final SpectrumEnvelope profile;
  private final Footprint footprint;
  private final double corner;

  WindowDesign(Spectrum spectrum, Components components, double toleranceDb) {
    this(
        spectrum,
        components,
        Physics.ratio(toleranceDb),
        Physics.ratio(toleranceDb) > TIGHTEST_FOR_SINGLE ? Precision.SINGLE : Precision.DOUBLE);
  }

  private WindowDesign(
      Spectrum spectrum, Components components, double tolerance, Precision precision) {
    this.tolerance = tolerance;
    this.precision = precision;
    this.components = components;
    this.spectrum = spectrum;
    k = spectrum.k();
    wavelength = 2 * Math.PI / k;
    profile = spectrum.profile();
    footprint = spectrum.footprint();
    cutoffX = Math.PI / footprint.stepX();
    cutoffY = Math.PI / footprint.stepY();
    corner = Math.hypot(cutoffX, cutoffY);
    unit = profile.peakAt(0) > 0 ? Math.scalb(1.0, Math.getExponent(profile.peakAt(0))) : 1;
  }

  /** The error that a plan may leave at a height, in the field's units. */
  public double allowed(double height) {
    return MARGIN * tolerance * profile.peakAt(height);
  }

  /**
   * Whether a window needs the spectrum cut off at the sampling limit, which treats the samples as
   * a field with no finer detail. Samples within λ/2 of each other need not be, from 2λ out: their
   * spectrum is left to repeat, its copies die away, and the result is their direct sum.
   */
  boolean isCutOff(RangeWindow window) {
    return !footprint.sampled()
        || Math.min(cutoffX, cutoffY) < k * (1 - ROUNDING)
        || (window.kind() == RangeWindow.Kind.KERNEL
            && Math.abs(window.height()) < DIRECT * wavelength);
  }

  /** Whether the field at a height is the sum of each sample's spherical wave. */
  public boolean isDirectSum(double height) {
    double cutoff = Math.min(cutoffX, cutoffY);
    return footprint.sampled()
        && cutoff >= k * (1 - ROUNDING)
        && (Math.abs(height) >= DIRECT * wavelength
            || Math.exp(-height * Math.sqrt(cutoff * cutoff - k * k)) < NEGLIGIBLE * tolerance);
  }

  /** Whether a window's factors are worked out in single precision. */
  boolean hasSingleFactors(RangeWindow window) {
    return precision == Precision.SINGLE
        && window.kind() == RangeWindow.Kind.DIAMOND
        && window.lag(wavelength) < MOST_TURNS_IN_SINGLE;
  }

  /** How much a windowed sum may err by rounding, given the peak of the points that it made. */
  double rounding(double peakComputed, RangeWindow window) {
    return roundingShare(window) * Math.max(peakComputed, profile.peakAt(window.height()));
  }

  private double roundingShare(RangeWindow window) {
    double lag = window.kind() == RangeWindow.Kind.DIAMOND ? window.lag(wavelength) : 0;
    // Past that many turns the factors are exact. But the number of waves grows with the lag, and
    // the rounding of their sum grows as its square root.
    double counted = Math.min(lag, Math.sqrt(lag * MOST_TURNS_IN_SINGLE));
    return precision == Precision.SINGLE ? SINGLE_ROUNDING * (1 + counted / TURNS_PER_ROUNDING) : 0;
  }

  /** Whether the rounding of some window's sums would be too much even at the beam's peak. */
  boolean roundsTooMuch(List<RangeWindow> windows) {
    return windows.stream().anyMatch(window -> roundingShare(window) > MARGIN * tolerance);
  }

  /** Whether that is more than a plan's share of the tolerance, counted from those points alone. */
  boolean showsRounding(double peakComputed, RangeWindow window) {
    return rounding(peakComputed, window) > MARGIN * tolerance * peakComputed;
  }

  /** How much a direct sum may err by rounding, given the same peak. */
  double directRounding(double peakComputed) {
    return precision == Precision.SINGLE ? DIRECT_ROUNDING * peakComputed : 0;
  }

  /** The same design with sums in double precision. */
  WindowDesign inDoublePrecision() {
    return new WindowDesign(spectrum, components, tolerance, Precision.DOUBLE);
  }

  /** How far a request's range lies from the spectrum's plane, m; negative towards the antenna. */
  public double heightOf(RangeRequest request) {
    return request.z() - spectrum.plane();
  }

  /** The length that an FFT size counts in: the scan's spacing, or λ/2 for a model. */
  double sampleSpacing() {
    return sampleSpacing(spectrum);
  }

  static double sampleSpacing(Spectrum spectrum) {
    return spectrum.footprint().sampled() ? spectrum.footprint().stepX() : Math.PI / spectrum.k();
  }

  /**
   * The cheapest window that meets the tolerance. For the collapse by name, that is a diamond if
   * any meets it.
   */
  RangeWindow window(double height, Reach reach, Method method) {
    double h = Math.abs(height);
    double allowed = allowed(h);
    double fresnel = Math.sqrt(wavelength * h);
    double widest =
        Math.max(reach.diamond(), MOST_EDGE_FRESNEL * fresnel)
            + SPARE_EDGE_WAVELENGTHS * wavelength;
    for (double width = Math.max(LEAST_EDGE_WAVELENGTHS * wavelength, LEAST_EDGE_FRESNEL * fresnel);
        width <= widest;
        width *= EDGE_GROWTH) {
      RangeWindow diamond = diamond(height, reach, width);
      if (diamond.error() <= allowed) {
        if (diamond.limit() < NARROW_CONE * k || method == Method.COLLAPSE) {
          return diamond;
        }
        RangeWindow kernel = kernel(height, reach);
        return cost(diamond) <= cost(kernel) ? diamond : kernel;
      }
    }
    return kernel(height, reach);
  }

  /** The best window that a given period allows. */
  RangeWindow window(double height, Reach reach, double period, Window shape, double diameter) {
    if (shape != Window.SMOOTH) {
      double edge = (period / 2 + diameter) / Math.hypot(period / 2, spectrum.plane() + height);
      boolean classic = shape == Window.CLASSIC;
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
    double h = Math.max(Math.abs(height), LEAST_HEIGHT * wavelength);
    double start = reach.diamond();
    double middle = start + width / 2;
    double r = Math.sqrt(h * h + middle * middle);
    double f = (r * r * r / (h * h) + r) / k;
    double sigma = Math.min(Math.sqrt(f), width / SIGMAS_IN_EDGE);
    double s2 = sigma * sigma;
    double end = start + width;
    double outer = Math.sqrt(h * h + end * end);
    // F grows as r³, so near grazing the outer half of a wide edge blurs more than its middle.
    double leak =
        TAIL_PREFACTOR
                * Math.pow(outer / r, 3)
                * Math.exp(-width * width * s2 / (8 * (s2 * s2 + f * f)))
            + 2 * SoftEdge.at(width / (2 * sigma))
            + FACTOR_ERROR;
    double inner = INNER_SHARE * start;
    double near = Math.sqrt(h * h + inner * inner);
    double slant = components != Components.SCALAR ? Math.min(MOST_SLANT, r / h) : 1;
    double carried =
        profile.beyond(k * inner / near)
            * slant
            * (k / near + Math.min(1 / (h * h), corner * corner));
    double limit = Math.min(corner, k * end / outer);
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
    double depth = Math.log(KERNEL_MARGIN / tolerance);
    // A gentler edge lengthens the period but spreads less in K, which pays for a long reach.
    double spread =
        h < SHARP_CORE * wavelength
            ? SPREAD
            : Math.min(SPREAD, Math.sqrt(4 * depth / (k * (reach.radial() + reach.axial()))));
    double sigma = Math.sqrt(2 * depth) / (spread * k);
    double width = 2 * sigma * Math.sqrt(2 * depth);
    double start = Math.max(reach.radial(), width);
    double end = start + width;
    double limit =
        Math.max(
            k * (spread + end / Math.hypot(end, h)),
            h < SHARP_CORE * wavelength ? Math.hypot(k, depth / h) : 0);
    return new RangeWindow(
        RangeWindow.Kind.KERNEL,
        height,
        start,
        width,
        sigma,
        end + reach.axial(),
        Math.min(Math.max(corner, LEAST_KERNEL_LIMIT * k), limit),
        KERNEL_ERROR * allowed(h));
  }

  /** The work of a window, in spectrum points. */
  double cost(RangeWindow window) {
    double perK = window.period() / (2 * Math.PI);
    double points =
        Math.min(window.limit(), cutoffX) * Math.min(window.limit(), cutoffY) * perK * perK;
    double radius = (window.start() + window.width()) / wavelength;
    return window.kind() == RangeWindow.Kind.KERNEL
        ? KERNEL_POINT_COST * points + KERNEL_TABLE_COST * radius * radius
        : DIAMOND_FILL * points;
  }

  /** The same for the cuts or the plane that a request asks for. */
  double cost(RangeWindow window, RangeRequest request) {
    return cost(window) * (request.isCuts() ? 1 : PLANE_COST);
  }

  /** The error from what the spectrum holds at its sampling limit, with a given period. */
  double edgeError(RangeWindow window, double period) {
    double h = Math.abs(window.height());
    double total = 0;
    for (int axis = 0; axis < 2 && isCutOff(window); axis++) {
      double cutoff = axis == 0 ? cutoffX : cutoffY;
      if (cutoff > window.limit()) {
        continue;
      }
      double decay = cutoff > k ? Math.exp(-h * Math.sqrt(cutoff * cutoff - k * k)) : 1;
      if (!footprint.sampled()) {
        total += profile.edge(axis) * cutoff * Math.min(cutoff, 1 / h) * decay;
        continue;
      }
      if (window.kind() == RangeWindow.Kind.KERNEL && cutoff > k) {
        double past = window.sigma() * (cutoff - k);
        decay =
            Math.max(
                decay,
                Math.min(1, GRAZING_SHARE * h / Math.sqrt(window.start() * wavelength))
                    * Math.exp(-past * past / 2));
      }
      double coherent =
          Math.min(2 * (axis == 0 ? cutoffY : cutoffX), Math.sqrt(2 * Math.PI * k / h));
      total +=
          profile.edge(axis)
              * decay
              * coherent
              * (window.start() + window.width())
              / (period * period);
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
    double total = error + SUM_ROUNDING * whole;
    double reference = Math.max(peakComputed, Math.min(whole, total / (WELL_INSIDE * tolerance)));
    return reference > 0 ? Physics.db(total / reference + STORAGE_ROUNDING) : Physics.FLOOR_DB;
  }

  /** How far, as a fraction of k, the spectrum of a kernel's soft edge spreads. */
  double spread(RangeWindow kernel) {
    return Math.sqrt(2 * Math.log(KERNEL_MARGIN / tolerance)) / (kernel.sigma() * k);
  }
}

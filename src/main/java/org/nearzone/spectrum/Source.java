package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Place;
import org.nearzone.field.SampleQuantity;
import org.nearzone.field.Samples;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Units;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;

/**
 * An antenna at one frequency, ready for prediction: a scan, a pattern or a model as a spectrum.
 *
 * <p>Only {@link #of(Scan)}, {@link #frequency()}, {@link #validity()}, {@link #absolute()}, {@link
 * #withPower} and {@link #withGain} belong to the library's interface.
 *
 * <pre>{@code
 * Source tenWatts = Source.of(scan).withPower(10);
 * boolean supported = tenWatts.validity().contains(0, 0, 2);
 * }</pre>
 *
 * @param spectrum what near-zone fields are computed from
 * @param radiated the same waves, exact in each direction, for the far field
 * @param x the default extent and spacing of results
 * @param y the same for y
 * @param validity where results can be trusted
 * @param level how strong the source is
 * @param setup the distance, size, polarisation and meaning, as far as they are known
 * @param origin what it was made from
 */
public record Source(
    Spectrum spectrum,
    Radiation radiated,
    Axis x,
    Axis y,
    Validity validity,
    Level level,
    Setup setup,
    Origin origin) {

  /** A wave that is past the sampling limit by under this share is on it. */
  private static final double AT_THE_LIMIT = 1e-9;

  /**
   * A source's strength.
   *
   * @param peak the field that levels in dB count from
   * @param route how the field came to be in V/m, or nothing if it is not
   * @param cases how much higher it could be, by the components that were not scanned
   */
  public record Level(double peak, String route, CaseLevels cases) {
    /** A level that does not depend on the polarisation. */
    public Level(double peak, String route) {
      this(peak, route, CaseLevels.EQUAL);
    }
  }

  /**
   * What fitting equivalent sources showed of a scan's errors, in the scan's own units.
   *
   * @param errors the residual at each sample, enlarged for the share that the fit absorbed
   * @param doubt how the sources change when the scan's outer ring is left out
   */
  public record Fit(Samples errors, Grid doubt) {}

  /**
   * What is remembered of a scan from which a gate, a filter or further planes took waves.
   *
   * @param scan the samples before that
   * @param doubt the corrections' own rms error, as a share of the field
   * @param leftIn waves that a correction suspected but left in, on the scan's grid
   */
  public record Uncorrected(Scan scan, double doubt, List<Grid> leftIn) {}

  /** What a source was made from. */
  public sealed interface Origin {
    /**
     * A scan.
     *
     * @param scan its samples, before any probe correction or rescaling
     * @param fit what fitting equivalent sources showed, if the source is made of them
     * @param uncorrected what is remembered of it, if corrections took waves out
     */
    record Scanned(Scan scan, @Nullable Fit fit, @Nullable Uncorrected uncorrected)
        implements Origin {}

    /** A far-field pattern. */
    record Patterned() implements Origin {}

    /**
     * A model.
     *
     * @param area of its aperture, m²
     * @param efficiency its aperture efficiency for the power that leaves the aperture
     */
    record Modelled(double area, double efficiency) implements Origin {}
  }

  /**
   * The source that a scan made with an ideal probe describes.
   *
   * @param scan a planar scan
   * @return its source, in the scan's own units
   */
  public static Source of(Scan scan) {
    SampleQuantity meaning = scan.setup().meaning();
    meaning.quantity().requireElectric("The scan", 0);
    if (meaning.toNormal() != 1) {
      return of(
          new Scan(
              scan.frequency(),
              scan.grid().scaled(scan.grid().components(), meaning.toNormal()),
              scan.setup().withMeaning(meaning.normal())));
    }
    Spectrum spectrum = new SampledSpectrum(scan);
    Grid grid = scan.grid();
    Level level = new Level(grid.peak(), meaning.absolute() ? "a file in V/m" : "");
    return new Source(
        spectrum,
        spectrum,
        grid.x(),
        grid.y(),
        ValidRegion.of(scan),
        level,
        scan.setup(),
        new Origin.Scanned(scan, null, null));
  }

  /** {@return the frequency, Hz} */
  public double frequency() {
    return spectrum.frequency();
  }

  /** {@return the wavelength, m} */
  public double wavelength() {
    return Physics.C / frequency();
  }

  /** {@return whether fields are peak values in V/m} */
  public boolean absolute() {
    return setup.absolute();
  }

  /** {@return the scan that the source was made from, if it was} */
  public Optional<Scan> scan() {
    return origin instanceof Origin.Scanned scanned
        ? Optional.of(scanned.scan())
        : Optional.empty();
  }

  /** {@return the antenna's centre, which distances count from} */
  public Place centre() {
    return Double.isNaN(setup.centreX())
        ? new Place(validity.centreX(), validity.centreY(), 0)
        : new Place(setup.centreX(), setup.centreY(), 0);
  }

  /** {@return the antenna's diameter, or that of a circle of its area, m} */
  public double diameter() {
    return origin instanceof Origin.Scanned scanned
        ? ValidRegion.diameter(scanned.scan())
        : origin instanceof Origin.Modelled model
            ? Math.sqrt(4 * model.area() / Math.PI)
            : setup.diameter();
  }

  /** {@return the components that results hold: one polarisation stays a scalar} */
  public Components stored() {
    return spectrum.components() == 2 ? Components.VECTOR : Components.SCALAR;
  }

  /**
   * {@return the components that densities and power count} One scanned polarisation brings its Ez.
   * A model, or a pattern's one component, is the whole field already.
   */
  public Components complete() {
    if (origin instanceof Origin.Modelled) {
      return Components.SCALAR;
    }
    return spectrum.components() == 2
        ? Components.VECTOR
        : switch (setup.polarisation()) {
          case X -> Components.FROM_X;
          case Y -> Components.FROM_Y;
          case UNSTATED ->
              origin instanceof Origin.Scanned ? Components.FROM_EITHER : Components.SCALAR;
        };
  }

  /**
   * {@return the components that far-field figures count: those stored, and Ez once the
   * polarisation is stated}
   */
  public Components counted() {
    return complete() == Components.FROM_EITHER ? stored() : complete();
  }

  /** {@return the power radiated forwards, in watts if the source is absolute} */
  public double radiatedPower() {
    return radiated.power(complete());
  }

  /** {@return what the field's components are, in words} */
  public String describeField() {
    return stored() == Components.VECTOR
        ? "vector, from two polarisations"
        : complete().isDerived()
            ? "scalar: one polarisation, with the other taken as zero; power and density include"
                + " the Ez that follows"
            : "scalar: one component is taken as the whole field";
  }

  /** {@return what the field's units are, in words} */
  public String describeLevel() {
    return absolute() ? "peak V/m, from " + level.route() : "the source's own units";
  }

  /** {@return which point is taken as the antenna's centre, in words} */
  public String describeCentre() {
    return !Double.isNaN(setup.centreX())
        ? "the stated centre"
        : origin instanceof Origin.Scanned ? "the scan's centre" : "the aperture's centre";
  }

  /** This source with another valid region. */
  public Source with(Validity region) {
    return new Source(spectrum, radiated, x, y, region, level, setup, origin);
  }

  /** This source with other waves, whose field has a peak that levels then count from. */
  public Source with(Spectrum near, Radiation far, double peak) {
    return new Source(
        near, far, x, y, validity, new Level(peak, level.route(), level.cases()), setup, origin);
  }

  /**
   * This source in V/m for a power in watts. If the input power of an absolute field is known, the
   * field is rescaled from it; otherwise the radiated power is set.
   *
   * @param watts the power, above zero
   * @return the absolute source
   * @throws InputException if the power is not possible
   */
  public Source withPower(double watts) {
    Units.plausiblePower(watts, "The power");
    if (setup.meaning().gainPower() > 0) {
      return scaled(
          setup.meaning().toPower(watts),
          "an input power of " + Text.number(watts, 6) + " W",
          watts,
          level.cases());
    }

    return scaled(
        toRadiate(watts),
        "a total radiated power of "
            + Text.number(watts, 6)
            + " W, which ignores losses and power that missed the scan",
        Double.NaN,
        CaseLevels.byPower(this));
  }

  /** What multiplies the field to make it radiate a power. */
  public double toRadiate(double watts) {
    double power = radiatedPower();
    if (!(power > 0)) {
      throw new InputException(
          "The source radiates no power, so it cannot be scaled. Check its frequency and length"
              + " unit.");
    }
    return Math.sqrt(watts / power);
  }

  /**
   * This source in V/m for an input power in watts, at which its beam has a gain in dBi.
   *
   * @param watts the input power, above zero
   * @param gainDbi the gain at the beam's peak, dBi
   * @return the absolute source
   * @throws InputException if either is implausible
   */
  public Source withGain(double watts, double gainDbi) {
    Units.plausiblePower(watts, "The power");
    if (!(Math.abs(gainDbi) < 100)) {
      throw new InputException("A gain of " + gainDbi + " dBi is implausible. Give ‹gain› in dBi.");
    }
    // A focused model has its gain's level at the focus, so it is reckoned from its area.
    double eirp =
        origin instanceof Origin.Modelled model
            ? radiatedPower()
                * 4
                * Math.PI
                * model.area()
                * model.efficiency()
                / Math.pow(wavelength(), 2)
            : 4 * Math.PI * Physics.density(new UvGrid(this, complete()).strongest().intensity());
    return scaled(
        Math.sqrt(watts * Math.pow(10, gainDbi / 10) / eirp),
        fmt("an input power of %s W and a gain of %.2f dBi", Text.number(watts, 6), gainDbi),
        watts,
        CaseLevels.byGain(this));
  }

  /** This source in V/m, by a factor that does not depend on its polarisation. */
  public Source scaled(double factor, String route, double inputPower) {
    return scaled(factor, route, inputPower, CaseLevels.EQUAL);
  }

  /** Every rescaling ends here, so that the field and its meaning change together. */
  private Source scaled(double factor, String route, double inputPower, CaseLevels cases) {
    return new Source(
        spectrum.scaled(factor),
        Radiation.of(radiated, radiated::power).scaled(factor),
        x,
        y,
        validity,
        new Level(level.peak() * factor, route, cases),
        setup.withMeaning(SampleQuantity.PEAK_FIELD.withInputPower(inputPower)),
        origin);
  }

  /** Sets b(K) in a direction, or zero if the spacing does not resolve it. */
  private void wave(double u, double v, double w, double[] out) {
    double k = spectrum.k();
    Footprint footprint = spectrum.footprint();
    double slack = Math.PI * (1 + AT_THE_LIMIT);
    Arrays.fill(out, 0);
    if (w >= 0
        && Math.abs(k * u) * footprint.stepX() <= slack
        && Math.abs(k * v) * footprint.stepY() <= slack) {
      radiated.at(k * u, k * v, out);
    }
  }

  /**
   * Sets the far field jk cosθ b(K), with phase referred to the aperture's origin: one scalar
   * value, or the Ludwig-3 x and y components.
   */
  public void far(double u, double v, double w, double[] out) {
    wave(u, v, w, out);
    if (w >= 0) {
      toLudwig(u, v, w, spectrum.components(), out);
      double k = spectrum.k();
      double phase = k * w * spectrum.plane();
      for (int c = 0; c < spectrum.components(); c++) {
        Phasors.scale(out, c, -k * Math.sin(phase), k * Math.cos(phase));
      }
    }
  }

  /** Turns b into cosθ b: one scalar value, or the Ludwig-3 components with b_z included. */
  static void toLudwig(double u, double v, double w, int components, double[] out) {
    for (int part = 0; part < 2; part++) {
      if (components == 1) {
        out[part] *= w;
      } else {
        double radial = (u * out[part] + v * out[2 + part]) / (1 + w);
        out[part] = w * out[part] + u * radial;
        out[2 + part] = w * out[2 + part] + v * radial;
      }
    }
  }

  /** |F|² of the counted components, in the direction with cosines u and v. */
  public double farIntensity(double u, double v) {
    return farIntensity(u, v, counted());
  }

  /** |F|² of some components, in the direction with cosines u and v. */
  public double farIntensity(double u, double v, Components components) {
    return farIntensity(u, v, components, CaseLevels.EQUAL);
  }

  /** The same, with a scan of one polarisation at the levels that it could have. */
  double farIntensity(double u, double v, Components components, CaseLevels cases) {
    double[] b = new double[4];
    wave(u, v, Math.sqrt(1 - u * u - v * v), b);
    return spectrum.k() * spectrum.k() * components.farSquared(u, v, b, cases);
  }

  /** {@return what fitting equivalent sources showed, if the source is made of them} */
  public Optional<Fit> fit() {
    return origin instanceof Origin.Scanned scanned
        ? Optional.ofNullable(scanned.fit())
        : Optional.empty();
  }

  /** {@return the scan before corrections took waves out of it, if any did} */
  public Optional<Uncorrected> uncorrected() {
    return origin instanceof Origin.Scanned scanned
        ? Optional.ofNullable(scanned.uncorrected())
        : Optional.empty();
  }

  /** This scanned source, which remembers its scan as it was before some corrections. */
  public Source correctedFrom(Uncorrected before) {
    Origin remembered = new Origin.Scanned(scan().orElseThrow(), fit().orElse(null), before);
    return new Source(spectrum, radiated, x, y, validity, level, setup, remembered);
  }

  /**
   * Internal: this model, with the direction of its field stated.
   *
   * @hidden
   */
  public Source polarised(Setup.Polarisation direction) {
    return new Source(
        spectrum, radiated, x, y, validity, level, setup.withPolarisation(direction), origin);
  }
}

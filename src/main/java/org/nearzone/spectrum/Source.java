package org.nearzone.spectrum;

import static org.nearzone.field.Text.fmt;

import java.util.Arrays;
import org.nearzone.field.Axis;
import org.nearzone.field.Grid;
import org.nearzone.field.InputException;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Setup;
import org.nearzone.field.Text;
import org.nearzone.field.Validity;
import org.nearzone.numeric.Phasors;

/**
 * An antenna at one frequency, ready for prediction: a scan, a pattern or a model as a spectrum.
 *
 * <p>Only {@link #of(Scan)}, {@link #frequency()}, {@link #validity()}, {@link #absolute()} and
 * {@link #withPower} belong to the library's interface.
 *
 * @param spectrum what near-zone fields are computed from
 * @param radiated the same waves, exact in each direction, for the far field
 * @param x the default extent and spacing of results
 * @param y the same for y
 * @param validity where results can be trusted
 * @param level what the values mean
 * @param setup the distance, size and polarisation, as far as they are known
 */
public record Source(
    Spectrum spectrum,
    Waves radiated,
    Axis x,
    Axis y,
    Validity validity,
    Level level,
    Setup setup) {
  /**
   * The meaning of a source's values.
   *
   * @param peak the field that levels in dB count from
   * @param route how the field came to be in V/m, or nothing if it is not
   * @param inputPower the power that gain is reckoned from, W, or NaN
   */
  public record Level(double peak, String route, double inputPower) {}

  /** The source that a scan made with an ideal probe describes. */
  public static Source of(Scan scan) {
    Spectrum spectrum = new SampledSpectrum(scan);
    Setup setup = scan.setup();
    Grid grid = scan.grid();
    Level level =
        new Level(grid.peak(), setup.absolute() ? "the file is in V/m" : "", setup.inputPower());
    return new Source(spectrum, spectrum, grid.x(), grid.y(), ValidRegion.of(scan), level, setup);
  }

  /** The frequency, Hz. */
  public double frequency() {
    return spectrum.frequency();
  }

  /** The wavelength, m. */
  public double wavelength() {
    return Physics.C / frequency();
  }

  /** Whether fields are peak values in V/m. */
  public boolean absolute() {
    return !level.route().isEmpty();
  }

  /** This source with another valid region. */
  public Source with(Validity region) {
    return new Source(spectrum, radiated, x, y, region, level, setup);
  }

  /**
   * This source in V/m for a power in watts. If the input power of an absolute field is known, the
   * field is rescaled from it; otherwise the radiated power is set.
   */
  public Source withPower(double watts) {
    if (absolute() && level.inputPower() > 0) {
      return scaled(
          Math.sqrt(watts / level.inputPower()),
          "an input power of " + Text.number(watts, 6) + " W",
          watts);
    }
    double power = spectrum.power();
    if (!(power > 0)) {
      throw new InputException(
          "The source radiates no power, so it cannot be scaled. Check its frequency and length"
              + " unit.");
    }
    return scaled(
        Math.sqrt(watts / power),
        "a total radiated power of "
            + Text.number(watts, 6)
            + " W, which ignores losses and power that missed the scan",
        Double.NaN);
  }

  /**
   * This source in V/m, from |E| = (1/λ) sqrt(8π P0 / (A0 Y0 Gr)) at a reference sample.
   *
   * @param loss the insertion loss A0 at that sample, as a power ratio
   * @param reference the magnitude of that sample
   */
  public Source calibrated(double watts, double probeGain, double loss, double reference) {
    double field = Math.sqrt(8 * Math.PI * watts / (loss * Physics.Y0 * probeGain)) / wavelength();
    String route =
        fmt(
            "an input power of %s W, a probe gain of %.2f dBi and an insertion loss of %.2f dB",
            Text.number(watts, 6), Physics.powerDb(probeGain), Physics.powerDb(loss));
    return scaled(field / reference, route, watts);
  }

  private Source scaled(double factor, String route, double inputPower) {
    Spectrum bigger = spectrum.scaled(factor);
    Waves waves =
        (kx, ky, out) -> {
          radiated.at(kx, ky, out);
          for (int c = 0; c < spectrum.components(); c++) {
            Phasors.scale(out, c, factor, 0);
          }
        };
    return new Source(
        bigger,
        waves,
        x,
        y,
        validity,
        new Level(level.peak() * factor, route, inputPower),
        setup.withAbsolute(true));
  }

  /**
   * Sets the far field jk cosθ b(K), with phase referred to the aperture's origin: one scalar
   * value, or the Ludwig-3 x and y components. It is zero in directions that the spacing does not
   * resolve.
   */
  public void far(double u, double v, double w, double[] out) {
    double k = spectrum.k();
    Footprint band = spectrum.footprint();
    double slack = Math.PI * (1 + 1e-9);
    if (!(w >= 0)
        || Math.abs(k * u) * band.stepX() > slack
        || Math.abs(k * v) * band.stepY() > slack) {
      Arrays.fill(out, 0);
      return;
    }
    radiated.at(k * u, k * v, out);
    toLudwig(u, v, w, spectrum.components(), out);
    double phase = k * w * spectrum.plane();
    for (int c = 0; c < spectrum.components(); c++) {
      Phasors.scale(out, c, -k * Math.sin(phase), k * Math.cos(phase));
    }
  }

  /** Turns b into cosθ b: one scalar value, or the Ludwig-3 components with b_z included. */
  public static void toLudwig(double u, double v, double w, int components, double[] out) {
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

  /** |F|² in the direction with cosines u and v. */
  public double farIntensity(double u, double v) {
    double[] f = new double[4];
    far(u, v, Math.sqrt(1 - u * u - v * v), f);
    return Phasors.norm(f);
  }
}

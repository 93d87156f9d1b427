package org.nearzone.hazard;

import org.nearzone.field.Physics;
import org.nearzone.spectrum.Sky;
import org.nearzone.spectrum.Source;

/**
 * The estimate for aperture antennas in FCC OET Bulletin 65, which licence filings use.
 *
 * @param diameter m
 * @param wavelength m
 * @param power the mean power fed to the antenna, W
 * @param efficiency the aperture efficiency η
 */
public record Oet65(double diameter, double wavelength, double power, double efficiency) {

  /** The bulletin's far field starts at 0.6 D²/λ, which is this many times the near field's end. */
  private static final double FAR_START = 2.4;

  /**
   * The estimate for a share of a source's power, with an efficiency, or NaN for the source's own.
   */
  static Oet65 of(Source source, Sky.Lobe beam, double share, double efficiency) {
    double watts = watts(source);
    double size = source.diameter();
    double own =
        source.origin() instanceof Source.Origin.Modelled model
            ? model.efficiency() * source.radiatedPower() / watts
            : 4
                * Math.PI
                * Physics.density(beam.intensity())
                / watts
                * Math.pow(source.wavelength() / (Math.PI * size), 2);
    return new Oet65(
        size, source.wavelength(), share * watts, Double.isNaN(efficiency) ? own : efficiency);
  }

  /** 4P/A, W/m². */
  public double surface() {
    return 16 * power / (Math.PI * diameter * diameter);
  }

  /** 16ηP/πD², W/m². */
  public double nearDensity() {
    return efficiency * surface();
  }

  /** Where the near field ends, D²/4λ. */
  public double nearEnd() {
    return diameter * diameter / (4 * wavelength);
  }

  /** Where the far field starts, 0.6 D²/λ. */
  public double farStart() {
    return FAR_START * nearEnd();
  }

  private double farConstant() {
    return power * efficiency * Math.PI * diameter * diameter / (4 * wavelength * wavelength);
  }

  /** The density on the axis at a range. */
  public double density(double range) {
    return range >= farStart()
        ? farConstant() / (range * range)
        : nearDensity() * Math.min(1, nearEnd() / range);
  }

  /** The range past which the estimate stays within a limit. */
  public double safeDistance(double limit) {
    double far = Math.sqrt(farConstant() / limit);
    return far >= farStart()
        ? far
        : nearDensity() > limit ? Math.min(farStart(), nearEnd() * nearDensity() / limit) : 0;
  }

  /** The power that a source is fed, or else the power that it radiates. */
  static double watts(Source source) {
    return source.setup().inputPower() > 0 ? source.setup().inputPower() : source.radiatedPower();
  }
}

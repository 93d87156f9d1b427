package org.nearzone.field;

/**
 * What is known of how a field was measured. A number that is not known is NaN.
 *
 * @param distance from the antenna's aperture to the scan plane, m
 * @param diameter the antenna's size, m
 * @param absolute whether the values are peak fields in V/m
 * @param inputPower the power fed to the antenna when an absolute field was recorded, W
 * @param polarisation which field a single component is
 */
public record Setup(
    double distance,
    double diameter,
    boolean absolute,
    double inputPower,
    Polarisation polarisation) {
  /** Nothing known. */
  public static final Setup UNKNOWN =
      new Setup(Double.NaN, Double.NaN, false, Double.NaN, Polarisation.UNSTATED);

  /** The direction of a single measured component. */
  public enum Polarisation {
    X,
    Y,
    UNSTATED
  }

  /** The z of the scan plane: its distance, or 0 if z has to count from the scan. */
  public double plane() {
    return Double.isNaN(distance) ? 0 : distance;
  }

  /** This setup at another distance. */
  public Setup withDistance(double metres) {
    return new Setup(metres, diameter, absolute, inputPower, polarisation);
  }

  /** This setup with another antenna size. */
  public Setup withDiameter(double metres) {
    return new Setup(distance, metres, absolute, inputPower, polarisation);
  }

  /** This setup with values in V/m, or not. */
  public Setup withAbsolute(boolean voltsPerMetre) {
    return new Setup(distance, diameter, voltsPerMetre, inputPower, polarisation);
  }

  /** This setup with another input power. */
  public Setup withInputPower(double watts) {
    return new Setup(distance, diameter, absolute, watts, polarisation);
  }

  /** This setup with another polarisation. */
  public Setup withPolarisation(Polarisation direction) {
    return new Setup(distance, diameter, absolute, inputPower, direction);
  }
}

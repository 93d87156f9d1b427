package org.nearzone.field;

import java.util.ArrayList;
import java.util.List;

/**
 * What is known of how a field was measured. A number that is not known is NaN.
 *
 * <pre>{@code
 * Setup setup = Setup.UNKNOWN.withDistance(0.09).withDiameter(0.24);
 * }</pre>
 *
 * @param distance from the antenna's aperture to the scan plane, m
 * @param diameter the antenna's size, m
 * @param meaning what the values are
 * @param polarisation which field a single component is
 * @param centreX the antenna's centre, m
 * @param centreY the antenna's centre, m
 * @param doubt if the phase was retrieved from amplitudes, its likely error as a share of the
 *     field's norm; else 0
 * @param checks internal: what the checks of the file's physics found
 */
public record Setup(
    double distance,
    double diameter,
    SampleQuantity meaning,
    Polarisation polarisation,
    double centreX,
    double centreY,
    double doubt,
    List<Check> checks) {
  /** Nothing known. */
  public static final Setup UNKNOWN =
      new Setup(Double.NaN, Double.NaN, false, Double.NaN, Polarisation.UNSTATED);

  /** The direction of a single measured component. */
  public enum Polarisation {
    X,
    Y,
    UNSTATED
  }

  /**
   * A setup with the antenna at the scan's centre.
   *
   * @param absolute whether the values are peak fields in V/m
   * @param inputPower the power fed to the antenna when an absolute field was recorded, W
   */
  public Setup(
      double distance,
      double diameter,
      boolean absolute,
      double inputPower,
      Polarisation polarisation) {
    this(
        distance,
        diameter,
        (absolute ? SampleQuantity.PEAK_FIELD : SampleQuantity.RELATIVE).withInputPower(inputPower),
        polarisation,
        Double.NaN,
        Double.NaN,
        0);
  }

  /** A setup that no file's checks belong to. */
  public Setup(
      double distance,
      double diameter,
      SampleQuantity meaning,
      Polarisation polarisation,
      double centreX,
      double centreY,
      double doubt) {
    this(distance, diameter, meaning, polarisation, centreX, centreY, doubt, List.of());
  }

  /** {@return whether the values are fields in V/m} */
  public boolean absolute() {
    return meaning.absolute();
  }

  /** {@return the power fed to the antenna, W} */
  public double inputPower() {
    return meaning.inputPower();
  }

  /** {@return the z of the scan plane: its distance, or 0 if z has to count from the scan} */
  public double plane() {
    return Double.isNaN(distance) ? 0 : distance;
  }

  /**
   * This setup at another distance.
   *
   * @param metres from the aperture to the scan plane
   * @return the new setup
   */
  public Setup withDistance(double metres) {
    return new Setup(metres, diameter, meaning, polarisation, centreX, centreY, doubt, checks);
  }

  /**
   * This setup with another antenna size.
   *
   * @param metres the antenna's diameter
   * @return the new setup
   */
  public Setup withDiameter(double metres) {
    return new Setup(distance, metres, meaning, polarisation, centreX, centreY, doubt, checks);
  }

  /**
   * This setup with peak values in V/m, or not.
   *
   * @param voltsPerMetre true if the values are peak fields in V/m
   * @return the new setup
   */
  public Setup withAbsolute(boolean voltsPerMetre) {
    return withMeaning(
        (voltsPerMetre ? SampleQuantity.PEAK_FIELD : SampleQuantity.RELATIVE)
            .withInputPower(inputPower()));
  }

  /**
   * This setup with another input power.
   *
   * @param watts the power fed to the antenna while the values were recorded
   * @return the new setup
   */
  public Setup withInputPower(double watts) {
    return withMeaning(meaning.withInputPower(watts));
  }

  /**
   * Internal: this setup with values that mean something else.
   *
   * @hidden
   */
  public Setup withMeaning(SampleQuantity other) {
    return new Setup(distance, diameter, other, polarisation, centreX, centreY, doubt, checks);
  }

  /**
   * This setup with another polarisation.
   *
   * @param direction which field a single component is
   * @return the new setup
   */
  public Setup withPolarisation(Polarisation direction) {
    return new Setup(distance, diameter, meaning, direction, centreX, centreY, doubt, checks);
  }

  /**
   * This setup with the antenna's centre at a point of the aperture plane.
   *
   * @param x in the scan's own coordinates, m
   * @param y the same, m
   * @return the new setup
   */
  public Setup withCentre(double x, double y) {
    return new Setup(distance, diameter, meaning, polarisation, x, y, doubt, checks);
  }

  /**
   * Internal: this setup for a phase that was retrieved, with some doubt.
   *
   * @hidden
   */
  public Setup withDoubt(double share) {
    return new Setup(distance, diameter, meaning, polarisation, centreX, centreY, share, checks);
  }

  /**
   * Internal: this setup with further checks. Of two of one kind, the worse is kept.
   *
   * @hidden
   */
  public Setup withChecks(List<Check> more) {
    List<Check> all = new ArrayList<>(checks);
    all.addAll(more);
    return new Setup(
        distance, diameter, meaning, polarisation, centreX, centreY, doubt, Check.worstOfEach(all));
  }
}

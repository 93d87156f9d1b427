package org.nearzone.plan;

import org.nearzone.field.InputException;

/**
 * What a scan must give, and what the scanner can do. Lengths are in metres and angles in degrees.
 * It is immutable.
 *
 * <pre>{@code
 * PlanResult result = Nearzone.plan(List.of(Model.circular(10e9, 0.3)), ScanRequest.DEFAULT.withAngle(45));
 * double span = result.plan().x().width();
 * }</pre>
 *
 * @param angle how far from the beam the pattern must be valid; NaN for all that the travel allows,
 *     or 60° if none is given
 * @param azimuth where the beam is steered
 * @param elevation the same
 * @param distance from the aperture to the probe; NaN for three wavelengths at the lowest frequency
 * @param step between samples; NaN for 0.48 wavelengths at the highest frequency
 * @param travel what the scanner can reach
 * @param pace how fast it works
 */
public record ScanRequest(
    double angle,
    double azimuth,
    double elevation,
    double distance,
    double step,
    Travel travel,
    Pace pace) {
  /** A beam on the axis, and a scanner of any size. */
  public static final ScanRequest DEFAULT =
      new ScanRequest(
          Double.NaN,
          0,
          0,
          Double.NaN,
          Double.NaN,
          new Travel(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
          new Pace(Double.NaN, 0));

  /**
   * A scanner's reach.
   *
   * @param x its whole travel along x, m
   * @param y the same along y
   */
  public record Travel(double x, double y) {}

  /**
   * A scanner's pace.
   *
   * @param speed of the probe, m/s; NaN if it is not known
   * @param dwell the time at each point, for all frequencies together, s
   */
  public record Pace(double speed, double dwell) {}

  /** Refuses what no scanner can do. */
  public ScanRequest {
    if (angle <= 0 || angle >= 90 || !(Math.abs(azimuth) < 90 && Math.abs(elevation) < 90)) {
      throw new InputException(
          "‹angle› must lie between 0 and 90°, and ‹steer› within 90° of the axis.");
    }
    if (distance <= 0
        || step <= 0
        || !(travel.x > 0 && travel.y > 0)
        || pace.speed <= 0
        || !(pace.dwell >= 0)) {
      throw new InputException(
          "‹distance›, ‹step›, ‹travel› and ‹speed› must be above zero, and ‹dwell› cannot be below"
              + " it.");
    }
  }

  /**
   * Asks for a valid angle.
   *
   * @param degrees from the beam, on every side
   * @return the new request
   */
  public ScanRequest withAngle(double degrees) {
    return new ScanRequest(degrees, azimuth, elevation, distance, step, travel, pace);
  }

  /**
   * Says where the beam points.
   *
   * @param azimuthDegrees where u = sin Az cos El
   * @param elevationDegrees where v = sin El
   * @return the new request
   */
  public ScanRequest withSteering(double azimuthDegrees, double elevationDegrees) {
    return new ScanRequest(angle, azimuthDegrees, elevationDegrees, distance, step, travel, pace);
  }

  /**
   * Fixes the distance and the step.
   *
   * @param distanceMetres from the aperture, or NaN for the usual one
   * @param stepMetres between samples, or NaN for the usual one
   * @return the new request
   */
  public ScanRequest withSampling(double distanceMetres, double stepMetres) {
    return new ScanRequest(angle, azimuth, elevation, distanceMetres, stepMetres, travel, pace);
  }

  /**
   * Limits the scan to a scanner's travel, with the antenna at its centre.
   *
   * @param alongX the whole travel, m
   * @param alongY the same
   * @return the new request
   */
  public ScanRequest withTravel(double alongX, double alongY) {
    return new ScanRequest(
        angle, azimuth, elevation, distance, step, new Travel(alongX, alongY), pace);
  }

  /**
   * Gives what the time follows from.
   *
   * @param speed of the probe, m/s
   * @param dwell at each point, s
   * @return the new request
   */
  public ScanRequest withPace(double speed, double dwell) {
    return new ScanRequest(
        angle, azimuth, elevation, distance, step, travel, new Pace(speed, dwell));
  }
}

package org.nearzone.coupling;

import org.nearzone.field.InputException;
import org.nearzone.field.Placement;

/**
 * Where the second antenna of a pair is, and how it is turned. With no turn it faces the first
 * along that one's axis, with the same x and the opposite y. It is rolled first, then pitched, then
 * yawed, all in its own frame.
 *
 * <pre>{@code
 * Pose aside = Pose.FACING.withOffset(0.1, 0.05).withTurn(10, -5, 20);
 * }</pre>
 *
 * @param x how far its centre lies from the first antenna's axis, along that one's x, m
 * @param y the same along y, m
 * @param yaw degrees that its axis is turned towards its own +x
 * @param pitch degrees that its axis is turned towards its own +y
 * @param roll degrees that its x is turned towards its y
 */
public record Pose(double x, double y, double yaw, double pitch, double roll) {
  /** On the axis, and not turned. */
  public static final Pose FACING = new Pose(0, 0, 0, 0, 0);

  /** Checks that the values are numbers. */
  public Pose {
    if (!Double.isFinite(x + y + yaw + pitch + roll)) {
      throw new InputException("‹offset› and ‹turn› must be finite numbers.");
    }
  }

  /**
   * Moves it sideways.
   *
   * @param alongX m
   * @param alongY m
   * @return the new pose
   */
  public Pose withOffset(double alongX, double alongY) {
    return new Pose(alongX, alongY, yaw, pitch, roll);
  }

  /**
   * Turns it.
   *
   * @param yawDegrees towards its own +x
   * @param pitchDegrees towards its own +y
   * @param rollDegrees about its axis
   * @return the new pose
   */
  public Pose withTurn(double yawDegrees, double pitchDegrees, double rollDegrees) {
    return new Pose(x, y, yawDegrees, pitchDegrees, rollDegrees);
  }

  /** Its axes, in the first antenna's coordinates. */
  Placement axes() {
    return Placement.SAME.turned(0, 180).turned(1, yaw).turned(0, -pitch).turned(2, roll);
  }
}

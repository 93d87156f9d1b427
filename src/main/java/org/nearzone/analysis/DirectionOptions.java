package org.nearzone.analysis;

import org.jspecify.annotations.Nullable;
import org.nearzone.farfield.Pattern;
import org.nearzone.field.Directions;
import org.nearzone.field.InputException;
import org.nearzone.field.Interval;
import org.nearzone.field.Numbers;

/**
 * The directions in which a far field is wanted: one of three kinds of grid. What is not given is
 * null.
 *
 * @param theta polar angles, degrees
 * @param phi the planes of the polar cuts, degrees
 * @param azimuth degrees
 * @param elevation degrees
 * @param u direction cosines along x
 * @param v direction cosines along y
 */
public record DirectionOptions(
    @Nullable Numbers theta,
    @Nullable Numbers phi,
    @Nullable Numbers azimuth,
    @Nullable Numbers elevation,
    @Nullable Numbers u,
    @Nullable Numbers v) {
  /** Polar cuts that are fine enough for the beam. */
  public static final DirectionOptions DEFAULT =
      new DirectionOptions(null, null, null, null, null, null);

  /** Refuses a mixture of grids, and directions behind the antenna. */
  public DirectionOptions {
    boolean polar = theta != null || phi != null;
    boolean angles = azimuth != null || elevation != null;
    boolean cosines = u != null || v != null;
    if ((polar && (angles || cosines)) || (angles && cosines)) {
      throw new InputException("Give one grid: ‹theta› and ‹phi›, ‹az› and ‹el›, or ‹u› and ‹v›.");
    }
    requireWithin(theta, 90, "‹theta›");
    requireWithin(phi, 360, "‹phi›");
    requireWithin(azimuth, 90, "‹az›");
    requireWithin(elevation, 90, "‹el›");
    requireWithin(u, 1, "‹u›");
    requireWithin(v, 1, "‹v›");
  }

  private static void requireWithin(@Nullable Numbers given, int most, String what) {
    if (given != null && Interval.of(given.values()).furthest(0) > most) {
      throw new InputException(
          what
              + " must lie within ±"
              + most
              + ": a planar scan sees only the forward half of space.");
    }
  }

  /** The grid for a pattern. With {@code allRound}, the default cuts cover every φ. */
  public Directions directions(Pattern pattern, boolean allRound) {
    if (azimuth != null || elevation != null) {
      return new Directions(Directions.Kind.AZ_EL, orZero(azimuth), orZero(elevation));
    }
    if (u != null || v != null) {
      return new Directions(Directions.Kind.U_V, orZero(u), orZero(v));
    }
    Directions cuts = pattern.cuts(allRound && theta == null);
    return new Directions(
        cuts.kind(),
        theta == null ? cuts.first() : theta.increasing(),
        phi == null ? cuts.second() : phi.increasing());
  }

  private static double[] orZero(@Nullable Numbers given) {
    return given == null ? new double[1] : given.increasing();
  }
}

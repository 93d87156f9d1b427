package org.nearzone.coupling;

import org.nearzone.field.Physics;

/**
 * The transmission between two antennas in one position, with both ports matched.
 *
 * <pre>{@code
 * Coupling pair = Coupling.of(source, source);
 * Link link = pair.at(Pose.FACING, 2.0).get(0);
 * double nearFieldCorrection = link.friisDb() - link.s21Db();
 * }</pre>
 *
 * @param pose where the second antenna is
 * @param z the range between the two apertures' centres, along the first one's axis, m
 * @param re the real part of S21, which is NaN if even the line between the centres is not
 *     supported
 * @param im its imaginary part
 * @param friisDb what Friis's formula gives, with each gain and polarisation taken along that line,
 *     dB
 * @param doubt why the sources do not support this position; empty if they do
 */
public record Link(Pose pose, double z, double re, double im, double friisDb, String doubt) {
  /**
   * Past this share of the power, a round trip is taken to lose no less, so that the estimate stays
   * finite.
   */
  private static final double MOST_RETURNED = 0.9;

  /** {@return |S21|, dB} */
  public double s21Db() {
    return Physics.powerDb(re * re + im * im);
  }

  /** {@return the phase of S21, in degrees} */
  public double phaseDegrees() {
    return Math.toDegrees(Math.atan2(im, re));
  }

  /** {@return whether every wave between the two apertures was measured} */
  public boolean isSupported() {
    return doubt.isEmpty();
  }

  /**
   * {@return an estimate of how far multiple reflections, which are left out, can move |S21|, dB}
   * It takes each antenna to scatter as much as it absorbs, so that a round trip multiplies the
   * wave by S21². A metal face scatters more.
   */
  public double rippleDb() {
    return -Physics.db(1 - Math.min(MOST_RETURNED, re * re + im * im));
  }
}

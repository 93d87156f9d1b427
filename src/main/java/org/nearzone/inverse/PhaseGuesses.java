package org.nearzone.inverse;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.Physics;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Phasors;

/**
 * First guesses at the phase on the nearest plane, from how the beam moves and spreads to the
 * furthest.
 */
final class PhaseGuesses {

  /**
   * This share of the peak power is taken off each sample, so that noise far out does not widen the
   * beam.
   */
  private static final double MOMENT_FLOOR = 3e-3;

  /**
   * Further guesses add this much curvature, either way, in units of one over the Rayleigh range.
   */
  private static final double OTHER_CURVATURE = 1.5;

  /** The size of the random guesses' aberrations, in radians. */
  private static final double RANDOM_ABERRATION = 0.7;

  private final Samples near;
  private final double k;
  private final double gap;
  private final Moments[] first;
  private final Moments[] last;

  /** The centre and variance of a plane's power along one axis, leaving out what is 25 dB down. */
  private record Moments(double centre, double variance) {
    static Moments of(Samples s, double[] at) {
      double floor =
          MOMENT_FLOOR * IntStream.range(0, s.size()).mapToDouble(s::intensity).max().orElse(0);
      double[] sums = new double[3];
      for (int p = 0; p < at.length; p++) {
        double power = Math.max(0, s.intensity(p) - floor);
        sums[0] += power;
        sums[1] += power * at[p];
        sums[2] += power * at[p] * at[p];
      }
      double centre = sums[1] / sums[0];
      return new Moments(
          centre, Math.max(sums[2] / sums[0] - centre * centre, Math.pow(s.wavelength() / 8, 2)));
    }
  }

  PhaseGuesses(Samples near, Samples far) {
    this.near = near;
    k = Physics.wavenumber(near.frequency());
    gap = far.z()[0] - near.z()[0];
    first = new Moments[] {Moments.of(near, near.x()), Moments.of(near, near.y())};
    last = new Moments[] {Moments.of(far, far.x()), Moments.of(far, far.y())};
  }

  /** How far the beam moves sideways along an axis, for each metre of range. */
  double slope(int axis) {
    return (last[axis].centre - first[axis].centre) / gap;
  }

  /** The distance over which the nearest plane's beam changes by diffraction alone. */
  double rayleigh() {
    return k * (first[0].variance + first[1].variance);
  }

  /** The curvature that gives the far plane's width, with or without a focus on the way. */
  private double curvature(int axis, boolean throughFocus) {
    double spread = gap * gap / (4 * k * k * first[axis].variance);
    return ((throughFocus ? -1 : 1)
                * Math.sqrt(Math.max(0, last[axis].variance - spread) / first[axis].variance)
            - 1)
        / gap;
  }

  /** The nearest plane's amplitudes with each guess: several curvatures, nulls, and ripples. */
  List<double[]> all() {
    List<double[]> all = new ArrayList<>();
    double radian = 1 / rayleigh();
    for (double extra : new double[] {0, OTHER_CURVATURE * radian, -OTHER_CURVATURE * radian}) {
      all.add(field(false, extra, (x, y) -> 0));
    }
    all.add(field(true, 0, (x, y) -> 0));
    all.add(field(false, 0, (x, y) -> x > 0 ? Math.PI : 0));
    all.add(field(false, 0, (x, y) -> y > 0 ? Math.PI : 0));
    all.add(field(false, 0, Math::atan2));
    all.add(field(false, 0, (x, y) -> -Math.atan2(x, y)));
    Random random = new Random(1);
    for (int i = 0; i < 2; i++) {
      double[] c = Phasors.noise(2, RANDOM_ABERRATION, random);
      all.add(
          field(
              false,
              0,
              (x, y) ->
                  c[0] * x * y
                      + c[1] * (x * x - y * y)
                      + c[2] * Math.sin(2 * x)
                      + c[3] * Math.sin(2 * y)));
    }
    return all;
  }

  /** One guess, with a further phase as a function of position in standard deviations. */
  private double[] field(boolean throughFocus, double extra, DoubleBinaryOperator further) {
    double slant = Math.sqrt(1 + slope(0) * slope(0) + slope(1) * slope(1));
    double[] bend = {curvature(0, throughFocus) + extra, curvature(1, throughFocus) + extra};
    double[] out = new double[2 * near.size()];
    for (int p = 0; p < near.size(); p++) {
      double x = near.x()[p] - first[0].centre;
      double y = near.y()[p] - first[1].centre;
      double path = (slope(0) * x + slope(1) * y) / slant + sag(bend[0], x) + sag(bend[1], y);
      double phase =
          further.applyAsDouble(x / Math.sqrt(first[0].variance), y / Math.sqrt(first[1].variance))
              - k * path;
      out[2 * p] = Math.sqrt(near.intensity(p));
      Phasors.scale(out, p, Math.cos(phase), Math.sin(phase));
    }
    return out;
  }

  /** The path that a spherical wave of some curvature adds off its axis. */
  private static double sag(double curvature, double x) {
    return curvature * x * x / (1 + Math.hypot(1, curvature * x));
  }
}

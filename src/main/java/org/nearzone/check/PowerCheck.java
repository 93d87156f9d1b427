package org.nearzone.check;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.Check.Kind;
import org.nearzone.field.Check.Outcome;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.field.Interval;
import org.nearzone.field.Physics;
import org.nearzone.field.Scan;
import org.nearzone.field.Text;
import org.nearzone.numeric.Phasors;
import org.nearzone.spectrum.Source;

/** Holds a field in V/m to the power that its file states. */
final class PowerCheck {
  /** Two powers agree within this factor, which is 0.5 dB. */
  private static final double AGREED = 1.122;

  /** An antenna that radiates under this share of its input power is more likely in other units. */
  private static final double LEAST_SHARE = 0.02;

  /** A pattern that covers this share of the sphere shows all the power. */
  private static final double WHOLE_SPHERE = 0.99;

  private static final Check NOT_STATED =
      new Check(
          Kind.STATED_POWER,
          Outcome.NOT_MADE,
          "It needs a field in V/m, with the power that made it.");

  /**
   * A pattern that covers this share of the sphere holds the forward half, but for its quadrature.
   */
  private static final double HALF_SPHERE = 0.49;

  /** A gap in φ of up to this many steps closes the circle. */
  private static final double ONE_STEP = 1.01;

  /** A sine under this is the pole's. */
  private static final double AT_THE_POLE = 1e-9;

  private PowerCheck() {}

  static Check of(Scan scan, String file) {
    double fed = scan.setup().meaning().gainPower();
    return fed > 0 ? against(Source.of(scan).radiatedPower(), fed, "input", file) : NOT_STATED;
  }

  private static Check against(double found, double stated, String which, String file) {
    String figures =
        "field radiates "
            + Text.number(found, 3)
            + " W, and the stated "
            + which
            + " power is "
            + Text.number(stated, 3)
            + " W.";
    if (found > AGREED * stated) {
      return new Check(
          Kind.STATED_POWER,
          Outcome.FAILED,
          file
              + ": the "
              + figures
              + " No antenna radiates more than it is fed. Check the unit of the values, whether"
              + " they are rms, and the stated power.");
    }
    return found < LEAST_SHARE * stated
        ? new Check(
            Kind.STATED_POWER,
            Outcome.FAILED,
            file
                + ": the "
                + figures
                + " Either the values are not in the unit that the file says, or the beam was"
                + " missed. Check them, or remove the stated power and give ‹power›.")
        : new Check(Kind.STATED_POWER, Outcome.PASSED, "The " + figures);
  }

  /**
   * A pattern with this check made. One whose values are in a scale of their own is set to its
   * stated radiated power.
   */
  static FarField of(FarField pattern, double radiatedWatts, String file) {
    double stated = radiatedWatts > 0 ? radiatedWatts : pattern.setup().meaning().gainPower();
    Directions directions = pattern.directions();
    if (!(stated > 0)
        || directions.kind() != Directions.Kind.THETA_PHI
        || directions.first().length < 3
        || directions.second().length < 3) {
      return with(pattern, pattern.values(), NOT_STATED);
    }
    double[] angles = solidAngles(directions);
    double covered = Arrays.stream(angles).sum() / (4 * Math.PI);
    double found =
        Physics.density(
                IntStream.range(0, angles.length)
                    .mapToDouble(p -> angles[p] * pattern.intensity(p))
                    .sum())
            / Math.max(1, covered);
    if (radiatedWatts > 0
        && covered > WHOLE_SPHERE
        && found > 0
        && Math.max(found / stated, stated / found) > AGREED
        && isResolved(pattern, angles)) {
      return with(
          pattern,
          Phasors.scaled(pattern.values(), Math.sqrt(stated / found), false),
          new Check(
              Kind.STATED_POWER,
              Outcome.MENDED,
              file
                  + ": its values would radiate "
                  + Text.number(found, 3)
                  + " W, but it states "
                  + Text.number(stated, 3)
                  + " W. They are taken to be in a scale of their own, and are set to the stated"
                  + " power."));
    }
    boolean shown =
        isResolved(pattern, angles)
            && (covered > WHOLE_SPHERE || found > LEAST_SHARE * stated || covered > HALF_SPHERE);
    return with(
        pattern,
        pattern.values(),
        shown
            ? against(found, stated, radiatedWatts > 0 ? "radiated" : "input", file)
            : new Check(
                Kind.STATED_POWER,
                Outcome.NOT_MADE,
                "The pattern is too coarse, or covers too little, to give its power."));
  }

  /**
   * A sum gives the power only if the beam spans several values of θ: then none of them holds over
   * half of it.
   */
  private static boolean isResolved(FarField pattern, double[] angles) {
    double[] rings = new double[pattern.directions().first().length];
    for (int p = 0; p < angles.length; p++) {
      rings[p % rings.length] += angles[p] * pattern.intensity(p);
    }
    return Interval.of(rings).high() <= 0.5 * Arrays.stream(rings).sum();
  }

  private static FarField with(FarField pattern, double[][] values, Check check) {
    return pattern.with(values, pattern.setup().withChecks(List.of(check)));
  }

  /** The solid angle that each direction stands for, by the trapezoid rule. */
  private static double[] solidAngles(Directions directions) {
    double[] theta = directions.first();
    double[] phi = directions.second();
    // Cuts that stop one step short of a whole turn, or of a half turn with negative θ, close up.
    double turn = Interval.of(theta).low() < 0 ? 180 : 360;
    double gap = turn - Interval.of(phi).width();
    double closing = gap > 0 && gap < ONE_STEP * Math.abs(phi[1] - phi[0]) ? gap / 2 : 0;
    double[] angles = new double[directions.size()];
    for (int p = 0; p < angles.length; p++) {
      int i = p % theta.length;
      int j = p / theta.length;
      double across = width(phi, j) + (j == 0 || j == phi.length - 1 ? Math.toRadians(closing) : 0);
      double sine = Math.abs(Math.sin(Math.toRadians(theta[i])));
      // At a pole the rule gives nothing, and Euler and Maclaurin's correction takes its place.
      double step = Math.toRadians(Math.abs(theta[1] - theta[0]));
      angles[p] = width(theta, i) * across * (sine < AT_THE_POLE ? step / 6 : sine);
    }
    return angles;
  }

  private static double width(double[] degrees, int i) {
    return Math.toRadians(
        Math.abs(degrees[Math.min(degrees.length - 1, i + 1)] - degrees[Math.max(0, i - 1)]) / 2);
  }
}

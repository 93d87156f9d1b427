package org.nearzone.check;

import java.util.List;
import java.util.stream.IntStream;
import org.nearzone.field.Check;
import org.nearzone.field.Check.Kind;
import org.nearzone.field.Check.Outcome;
import org.nearzone.field.Directions;
import org.nearzone.field.FarField;
import org.nearzone.numeric.Phasors;

/**
 * At θ = 0 every φ is the same direction, so a pattern must give one vector there. If it turns with
 * φ instead, its components are in another basis than the one that they were read in.
 */
final class PoleCheck {
  /**
   * Values are one vector if their mean has this share of their power, which allows errors of −15
   * dB.
   */
  private static final double CONSTANT = 0.97;

  /** Next to the pole a beam varies with φ, so this share is enough there. */
  private static final double NEARLY_CONSTANT = 0.6;

  /** Under this share of the peak power, −25 dB, the pole lies in a null and shows nothing. */
  private static final double NULL = 0.003;

  /** An angle within this many degrees of zero is the pole. */
  private static final double AT_THE_POLE = 1e-6;

  private final FarField pattern;
  private final double[] phi;
  private final int thetas;

  private PoleCheck(FarField pattern) {
    this.pattern = pattern;
    phi = pattern.directions().second();
    thetas = pattern.directions().first().length;
  }

  /** The pattern with this check made, and mended if the cause is certain. */
  static FarField of(FarField pattern, String file) {
    double[] theta = pattern.directions().first();
    int pole =
        IntStream.range(0, theta.length)
            .filter(i -> Math.abs(theta[i]) < AT_THE_POLE)
            .findFirst()
            .orElse(-1);
    PoleCheck check = new PoleCheck(pattern);
    if (pattern.directions().kind() != Directions.Kind.THETA_PHI
        || !pattern.hasPhase()
        || pole < 0
        || theta.length < 2
        || check.phi.length < 2
        || check.isNull(pole)) {
      return check.with(
          pattern.values(),
          Outcome.NOT_MADE,
          "It needs two or more cuts with phase through θ = 0, and a field there.");
    }
    return check.judged(pole, pole + 1 < theta.length ? pole + 1 : pole - 1, file);
  }

  private boolean isNull(int pole) {
    double peak =
        IntStream.range(0, pattern.directions().size())
            .mapToDouble(pattern::intensity)
            .max()
            .orElse(0);
    return IntStream.range(0, phi.length)
        .noneMatch(j -> pattern.intensity(j * thetas + pole) > NULL * peak);
  }

  private FarField judged(int pole, int beside, String file) {
    double[][] values = pattern.values();
    if (constancy(values, pole) > CONSTANT) {
      return with(values, Outcome.PASSED, "The field at θ = 0 is one vector for every φ.");
    }
    String fault = file + ": its field at θ = 0 changes with φ. ";
    for (int turns : values.length == 2 ? new int[] {1, -1} : new int[0]) {
      double[][] turned = turned(turns);
      if (constancy(turned, pole) <= CONSTANT) {
        continue;
      }
      double asRead = constancy(values, beside);
      double onceTurned = constancy(turned, beside);
      if (onceTurned > Math.max(NEARLY_CONSTANT, asRead)) {
        return with(
            turned,
            Outcome.MENDED,
            fault
                + (turns > 0
                    ? "Its components turn with φ, so they are taken as θ and φ ones, and not as"
                        + " Ludwig 3."
                    : "Its components do not turn with φ, so they are taken as Ludwig 3, and not as"
                        + " θ and φ ones."));
      }
      if (asRead > NEARLY_CONSTANT) {
        return with(
            withPole(turned, pole),
            Outcome.MENDED,
            fault + "It repeats the components of φ = 0 there, so those are used for every φ.");
      }
    }
    return with(
        values,
        Outcome.FAILED,
        fault
            + "Every φ is the same direction there, so the components, the angles or the phases are"
            + " not what they were read as. Export the pattern as θ and φ components.");
  }

  /** The power of the mean over φ at one θ, as a share of the mean power. */
  private double constancy(double[][] values, int theta) {
    double ofMean = 0;
    double power = 0;
    for (double[] component : values) {
      double[] sum = new double[2];
      for (int p = theta; p < thetas * phi.length; p += thetas) {
        sum[0] += component[2 * p];
        sum[1] += component[2 * p + 1];
        power += Phasors.normSquared(component, p);
      }
      ofMean += Phasors.normSquared(sum) / phi.length;
    }
    return ofMean / power;
  }

  /** The values with each direction's vector turned by its φ, forwards or back. */
  private double[][] turned(int turns) {
    return turns > 0
        ? FarField.from(
                FarField.Basis.THETA_PHI,
                pattern.frequency(),
                pattern.directions(),
                pattern.values(),
                pattern.setup())
            .values()
        : pattern.in(FarField.Basis.THETA_PHI);
  }

  /** The pattern's own values, but for those at the pole, which come from others. */
  private double[][] withPole(double[][] others, int pole) {
    double[][] values = Phasors.scaled(pattern.values(), 1, false);
    for (int c = 0; c < values.length; c++) {
      for (int p = pole; p < thetas * phi.length; p += thetas) {
        System.arraycopy(others[c], 2 * p, values[c], 2 * p, 2);
      }
    }
    return values;
  }

  private FarField with(double[][] values, Outcome outcome, String finding) {
    return pattern.with(
        values, pattern.setup().withChecks(List.of(new Check(Kind.POLE, outcome, finding))));
  }
}

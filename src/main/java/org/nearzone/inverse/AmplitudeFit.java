package org.nearzone.inverse;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.Interval;
import org.nearzone.numeric.Lbfgs;
import org.nearzone.numeric.Phasors;

/**
 * One attempt at sources whose field has some amplitudes, with a penalty on each source's power.
 */
final class AmplitudeFit {

  /** The first penalty only keeps sources that radiate nothing from growing. */
  private static final double FIRST_PENALTY = 1e-4;

  /** The penalty on a source inside the cropped support, as a share of the operator's gain. */
  private static final double PENALTY_INSIDE = 3e-4;

  /** The penalty outside it, which holds those sources near zero. */
  private static final double PENALTY_OUTSIDE = 10;

  /** A descent stops early once its cost falls by less than this share. */
  private static final double SETTLED = 0.004;

  private final ForwardOperator operator;
  private final double[] amplitudes;
  private final double[] scale;
  private final double[] penalty;
  private final Lbfgs descent;
  private final double softness;

  /** The unknowns are the sources over their scale, which sets how fast each of them moves. */
  private AmplitudeFit(
      ForwardOperator operator,
      double[] amplitudes,
      double[] scale,
      double[] penalty,
      double[] start,
      double softness) {
    this.softness = softness;
    this.operator = operator;
    this.amplitudes = amplitudes;
    this.scale = scale;
    this.penalty = penalty;
    descent = new Lbfgs(this::cost, start);
  }

  /**
   * A start behind a guessed field, in which sources move as fast as an envelope says that they are
   * strong.
   */
  static AmplitudeFit from(
      ForwardOperator operator, double[] amplitudes, double[] envelope, double[] guess) {
    double[] start = Phasors.times(envelope, operator.adjoint(guess));
    double gain =
        Math.sqrt(
            Phasors.normSquared(operator.forward(Phasors.times(envelope, start)))
                / Phasors.normSquared(start));
    double size =
        Math.sqrt(Arrays.stream(amplitudes).map(a -> a * a).sum() / Phasors.normSquared(start));
    double[] penalty = new double[envelope.length];

    Arrays.fill(penalty, FIRST_PENALTY);
    return new AmplitudeFit(
        operator,
        amplitudes,
        Arrays.stream(envelope).map(e -> e / gain).toArray(),
        penalty,
        Phasors.add(new double[start.length], size, start),
        0);
  }

  /**
   * Carries on with Wiener's damping: the noise that the misfit shows, over the power that the
   * sources have nearby. So the support shrinks to the antenna, and the noise is not fitted.
   */
  AmplitudeFit tightened(UnaryOperator<double[]> blur) {
    double[] sources = Phasors.times(scale, descent.point());
    double[] power = blur.apply(powers(sources));
    double noise =
        2 * Math.pow(misfit(), 2) * Arrays.stream(amplitudes).map(a -> a * a).average().orElse(0);
    double gain = gain();
    return damped(sources, Arrays.stream(power).map(p -> Math.min(noise / p, 10 * gain)).toArray());
  }

  /**
   * Carries on with the sources whose blurred power passes a share of the peak, and those round
   * them out to where that region's blur falls to a margin. Stray sources further out can explain
   * the sidelobes with the wrong phase, and once they are gone the antenna itself must.
   */
  AmplitudeFit cropped(UnaryOperator<double[]> blur, double level, double margin) {
    double[] sources = Phasors.times(scale, descent.point());
    double[] power = blur.apply(powers(sources));
    double least = level * Interval.of(power).high();
    double[] kept =
        Arrays.stream(blur.apply(Arrays.stream(power).map(p -> p > least ? 1 : 0).toArray()))
            .map(share -> share > margin ? 1 : 0)
            .toArray();
    double gain = gain();
    return damped(
        Phasors.times(kept, sources),
        Arrays.stream(kept)
            .map(in -> gain * (in > 0 ? PENALTY_INSIDE : PENALTY_OUTSIDE))
            .toArray());
  }

  private static double[] powers(double[] sources) {
    return IntStream.range(0, sources.length / 2)
        .mapToDouble(s -> Phasors.normSquared(sources, s))
        .toArray();
  }

  private double gain() {
    return Phasors.normSquared(field())
        / Phasors.normSquared(Phasors.times(scale, descent.point()));
  }

  private AmplitudeFit damped(double[] sources, double[] weight) {
    double gain = gain();
    double[] next = Arrays.stream(weight).map(w -> 1 / Math.sqrt(gain + w)).toArray();
    return new AmplitudeFit(
        operator,
        amplitudes,
        next,
        Arrays.stream(weight).map(w -> w / (gain + w)).toArray(),
        Phasors.times(Arrays.stream(next).map(s -> 1 / s).toArray(), sources),
        softness);
  }

  /**
   * Carries on with amplitudes compared as √(|E|² + s²). Samples weaker than s then count for
   * little, and a null can pass through one without a kink in the cost, which removes most false
   * minima.
   */
  AmplitudeFit softened(double level) {
    return new AmplitudeFit(operator, amplitudes, scale, penalty, descent.point(), level);
  }

  AmplitudeFit advanced(int steps) {
    descent.advance(steps, SETTLED);
    return this;
  }

  /** The field on every plane. */
  double[] field() {
    return operator.forward(Phasors.times(scale, descent.point()));
  }

  /** Turns a field into the cost's slope by it, halved, and returns that part of the cost. */
  private double miss(double[] field, double soft) {
    double sum = 0;
    for (int p = 0; p < amplitudes.length; p++) {
      double power = Phasors.normSquared(field, p) + soft * soft + Double.MIN_NORMAL;
      double left = 1 - Math.sqrt((amplitudes[p] * amplitudes[p] + soft * soft) / power);
      field[2 * p] *= left;
      field[2 * p + 1] *= left;
      sum += left * left * power;
    }
    return sum;
  }

  /** The norm of the error in amplitude, over that of the amplitudes. */
  double misfit() {
    return Math.sqrt(miss(field(), 0) / Arrays.stream(amplitudes).map(a -> a * a).sum());
  }

  private double cost(double[] unknowns, double[] gradient) {
    double[] field = operator.forward(Phasors.times(scale, unknowns));
    double miss = miss(field, softness);
    double[] pull = Phasors.times(penalty, unknowns);
    Phasors.add(Phasors.add(gradient, 2, Phasors.times(scale, operator.adjoint(field))), 2, pull);
    return miss + Phasors.inner(pull, unknowns);
  }

  /** The cost that has been reached. */
  double value() {
    return descent.value();
  }
}

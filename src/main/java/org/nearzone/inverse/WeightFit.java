package org.nearzone.inverse;

import java.util.Arrays;
import org.nearzone.numeric.Phasors;
import org.nearzone.numeric.Search;

/**
 * Elements' weights, each damped towards its command by a variance that is learned from the data.
 */
final class WeightFit {

  /** Each weight starts free to move by this share of the mean commanded power. */
  private static final double FIRST_VARIANCE = 0.1;

  /** The noise is taken as at least this share of the data's power, which is rounding. */
  private static final double NOISE_FLOOR = 1e-10;

  /** The noise starts at this share of what the commands leave unexplained. */
  private static final double FIRST_NOISE = 0.01;

  /** Keeps the division finite for a weight that the scan does not see. */
  private static final double LEAST_RESOLVED = 1e-9;

  /** Even a perfect array's weights stay free by this share of the mean power. */
  private static final double LEAST_VARIANCE = 1e-5;

  /**
   * Before the last two rounds, the weights are needed only as closely as so many times the noise
   * would ask.
   */
  private static final double ROUGH = 25;

  /** The most likely weights. */
  final double[] weights;

  /** Each weight when it alone is left undamped, which makes it unbiased. */
  final double[] freed;

  /** The standard uncertainty of each of those. */
  final double[] sigmas;

  /** The squared norm of the residual. */
  double left;

  WeightFit(ElementFields.Model a, double[] data, double[] commanded, int rounds) {
    int n = commanded.length / 2;
    double[] miss = Phasors.add(data.clone(), -1, a.field(commanded));
    double mean = Phasors.normSquared(commanded) / n;
    double[] variance = new double[n];
    Arrays.fill(variance, FIRST_VARIANCE * mean);
    double floor = NOISE_FLOOR * Phasors.normSquared(data);
    left = Math.max(floor, FIRST_NOISE * Phasors.normSquared(miss));
    double[] change = new double[2 * n];
    freed = commanded.clone();
    sigmas = new double[n];
    for (int round = 0; round < rounds; round++) {
      double noise = left / (data.length / 2.0 - n);
      ElementFields.Damped damped =
          a.solve(
              miss,
              Arrays.stream(variance).map(own -> noise / own).toArray(),
              change,
              round + 2 < rounds ? ROUGH * noise : noise);
      change = damped.change();
      left = Math.max(floor, Phasors.normSquared(Phasors.add(miss.clone(), -1, a.field(change))));
      for (int i = 0; i < n; i++) {
        double posterior = noise * damped.inverseDiagonal()[i];
        double resolved = Math.max(LEAST_RESOLVED, 1 - posterior / variance[i]);
        freed[2 * i] = commanded[2 * i] + change[2 * i] / resolved;
        freed[2 * i + 1] = commanded[2 * i + 1] + change[2 * i + 1] / resolved;
        sigmas[i] = Math.sqrt(posterior / resolved);
        variance[i] = Phasors.normSquared(change, i) / resolved;
      }
      // Sound elements scatter too, as coupling makes them: by as much as the median one does.
      double sound = Math.max(LEAST_VARIANCE * mean, Search.quantile(variance, 0.5));
      Arrays.setAll(variance, i -> Math.max(sound, variance[i]));
    }
    weights = Phasors.add(commanded.clone(), 1, change);
  }
}

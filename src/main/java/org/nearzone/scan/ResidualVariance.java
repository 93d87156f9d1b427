package org.nearzone.scan;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.nearzone.field.Grid;
import org.nearzone.field.Samples;
import org.nearzone.numeric.Search;

/**
 * A scan's unexplained error, as the variance of a sample: a floor, and a share of its own power.
 *
 * @param floor in the field's units squared
 * @param share of |E|²
 */
record ResidualVariance(double floor, double share) {
  static final ResidualVariance NONE = new ResidualVariance(0, 0);

  /** The likelihood is flat, so its top is needed only to this share of the search. */
  private static final double PRECISION = 0.01;

  /** The likeliest two parts, for Gaussian errors at samples of a grid's field. */
  static ResidualVariance of(Samples errors, Grid field) {
    double[] power =
        IntStream.range(0, errors.size())
            .mapToDouble(
                p ->
                    field.intensity(
                        field.y().nearest(errors.y()[p]) * field.x().count()
                            + field.x().nearest(errors.x()[p])))
            .toArray();
    double mean = Arrays.stream(power).average().orElse(1);
    DoubleUnaryOperator floor =
        ratio ->
            IntStream.range(0, power.length)
                .mapToDouble(p -> errors.intensity(p) / (1 + ratio * power[p]))
                .average()
                .orElse(0);
    double ratio =
        Math.exp(
                Search.maximum(
                    log ->
                        -power.length
                                * Math.log(
                                    floor.applyAsDouble(Math.exp(log) / mean) + Double.MIN_NORMAL)
                            - Arrays.stream(power)
                                .map(v -> Math.log1p(Math.exp(log) / mean * v))
                                .sum(),
                    -7,
                    5,
                    PRECISION))
            / mean;
    return new ResidualVariance(floor.applyAsDouble(ratio), ratio * floor.applyAsDouble(ratio));
  }

  double variance(double power) {
    return floor + share * power;
  }
}

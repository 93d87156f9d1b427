package org.nearzone.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Roots, maxima, fits and minima of problems whose answers are known. */
class SolversTest {
  @Test
  void rootsAndMaximaOfACosine() {
    assertThat(Search.root(Math::cos, 1, 2)).isCloseTo(Math.PI / 2, within(1e-6));
    assertThat(Search.root(Math::cos, 0, 1)).as("no change of sign").isEqualTo(1);
    assertThat(Search.maximum(Math::cos, 5, 7, 1e-7)).isCloseTo(2 * Math.PI, within(1e-5));
    assertThat(Search.firstRoot(Math::cos, 0, -0.1, 20)).isCloseTo(-Math.PI / 2, within(1e-6));
    assertThat(Search.firstRoot(Math::cos, 0, 0.1, 1)).as("out of reach").isNaN();
    assertThat(Search.firstMaximum(Math::cos, 3.5, 0.1, 20)).isCloseTo(2 * Math.PI, within(1e-3));
    assertThat(Search.quantile(new double[] {9, 1, 7, 3, 5}, 0.5)).isEqualTo(5);
  }

  @Test
  void aFitWeighsItsRows() {
    // The weighted mean of 0 and 4, with weights 3 and 1, is 1; the weighted variance is 3.
    assertThat(LeastSquares.of(List.of(new double[] {1, 0, 3}, new double[] {1, 4, 1})))
        .containsExactly(new double[] {1, Math.sqrt(3)}, within(1e-12));
    List<double[]> line = new ArrayList<>();
    List<double[]> onePoint = new ArrayList<>();
    for (int x = 0; x < 5; x++) {
      line.add(new double[] {1, x, 2 - 0.5 * x, 1 + x});
      onePoint.add(new double[] {1, 2, x, 1});
    }
    assertThat(LeastSquares.of(line)).containsExactly(new double[] {2, -0.5, 0}, within(1e-7));
    assertThat(LeastSquares.of(onePoint)[1]).as("a slope from one point").isNaN();
  }

  @Test
  void conjugateGradientsSolveAHermitianSystem() {
    // The matrix is [[2, j], [−j, 3]], and it takes (1, 2j) to (0, 5j).
    UnaryOperator<double[]> matrix =
        x -> new double[] {2 * x[0] - x[3], 2 * x[1] + x[2], x[1] + 3 * x[2], -x[0] + 3 * x[3]};
    assertThat(LinearSystem.solve(matrix, double[]::clone, new double[] {0, 0, 0, 5}, 1e-12, 10))
        .containsExactly(new double[] {1, 0, 0, 2}, within(1e-10));
  }

  @Test
  void lbfgsFollowsRosenbrocksValleyAndCanBePaused() {
    Lbfgs search =
        new Lbfgs(
            (p, gradient) -> {
              double across = p[1] - p[0] * p[0];
              gradient[0] = -2 * (1 - p[0]) - 400 * p[0] * across;
              gradient[1] = 200 * across;
              return (1 - p[0]) * (1 - p[0]) + 100 * across * across;
            },
            new double[] {-1.2, 1});
    search.advance(5, 0);
    assertThat(search.value()).isBetween(0.01, 24.2);
    search.advance(2000, 0);
    assertThat(search.point()).containsExactly(new double[] {1, 1}, within(1e-4));
  }
}

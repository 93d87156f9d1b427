package org.nearzone.numeric;

import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealVector;

/** Hermitian, positive systems on arrays of re, im pairs, by Hipparchus's conjugate gradients. */
public final class LinearSystem {
  private LinearSystem() {}

  /**
   * The x for which {@code matrix(x) = right}, or the best that so many rounds find.
   *
   * @param guess an approximate inverse of the matrix
   * @param residual the share of the right side's norm that may be left
   */
  public static double[] solve(
      UnaryOperator<double[]> matrix,
      UnaryOperator<double[]> guess,
      double[] right,
      double residual,
      int rounds) {
    RealVector x = new ArrayRealVector(right.length);
    try {
      return new ConjugateGradient(rounds, residual, false)
          .solveInPlace(
              operator(matrix, right.length),
              operator(guess, right.length),
              new ArrayRealVector(right, false),
              x)
          .toArray();
    } catch (MathIllegalStateException e) {
      // The rounds ran out, and x holds the last of them.
      return x.toArray();
    }
  }

  private static RealLinearOperator operator(UnaryOperator<double[]> map, int size) {
    return new RealLinearOperator() {
      @Override
      public int getRowDimension() {
        return size;
      }

      @Override
      public int getColumnDimension() {
        return size;
      }

      @Override
      public RealVector operate(RealVector x) {
        return new ArrayRealVector(map.apply(x.toArray()), false);
      }
    };
  }
}

package org.nearzone.numeric;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;

/** Roots and maxima of functions of one variable, by Brent's methods. */
public final class Search {
  private Search() {}

  /** The root between two arguments, or the second if the function has one sign at both. */
  public static double root(DoubleUnaryOperator f, double a, double b) {
    if (a == b || !(f.applyAsDouble(a) * f.applyAsDouble(b) <= 0)) {
      return b;
    }
    return new BrentSolver(1e-10, 1e-7 * Math.abs(b - a), 0)
        .solve(500, f::applyAsDouble, Math.min(a, b), Math.max(a, b));
  }

  /** Where the function is largest between two arguments, to a fraction of their distance. */
  public static double maximum(DoubleUnaryOperator f, double a, double b, double fraction) {
    if (!(b > a)) {
      return a;
    }
    return new BrentOptimizer(1e-12, fraction * (b - a))
        .optimize(
            new MaxEval(500),
            new UnivariateObjectiveFunction(f::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(a, b))
        .getPoint();
  }

  /** The first root found by stepping away from a start, or NaN if there is none within reach. */
  public static double firstRoot(DoubleUnaryOperator f, double start, double step, double reach) {
    boolean positive = f.applyAsDouble(start) > 0;
    for (int i = 1; i * Math.abs(step) <= reach; i++) {
      if ((f.applyAsDouble(start + i * step) > 0) != positive) {
        return root(f, start + (i - 1) * step, start + i * step);
      }
    }
    return Double.NaN;
  }

  /** The first local maximum found by stepping away from a start, or NaN. */
  public static double firstMaximum(
      DoubleUnaryOperator f, double start, double step, double reach) {
    double before = f.applyAsDouble(start);
    double here = f.applyAsDouble(start + step);
    for (int i = 2; i * Math.abs(step) <= reach; i++) {
      double next = f.applyAsDouble(start + i * step);
      if (here > before && here >= next) {
        double middle = start + (i - 1) * step;
        return maximum(f, middle - Math.abs(step), middle + Math.abs(step), 1e-6);
      }
      before = here;
      here = next;
    }
    return Double.NaN;
  }

  /** The value that a fraction of the values lie below. */
  public static double quantile(double[] values, double fraction) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) Math.min(sorted.length - 1, fraction * sorted.length)];
  }

  /** Where a value falls among coordinates, as a fractional index. */
  public static double index(double[] axis, double value) {
    int found = Arrays.binarySearch(axis, value);
    int i = found >= 0 ? found : -found - 2;
    return i < 0
        ? 0
        : i >= axis.length - 1 ? axis.length - 1 : i + (value - axis[i]) / (axis[i + 1] - axis[i]);
  }
}

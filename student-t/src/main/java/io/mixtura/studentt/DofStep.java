package io.mixtura.studentt;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The M-step of the degrees of freedom.
 *
 * <p>For a row with p observed cells and squared distance q, log(v + q) lies below its tangent at
 * (v + p) / u, where u = (v + p) / (v + q) under the current parameters. That bounds the
 * log-likelihood from below by a part in the mean and scale, which is the usual EM one, plus a part
 * in v alone, which is maximised here. It is the equation of the "multivariate myriad filter" of
 * Hasannasab, Hertrich, Laus and Steidl (2021). On light tails it multiplies v by a factor in each
 * step, where EM's own equation adds less than p.
 */
final class DofStep {
  /** The fewest degrees of freedom that are estimated; tied rows would drive them to 0. */
  static final double MIN_DOF = 0.1;

  /** The most that are estimated: all but a Gaussian, whose rows would drive them to infinity. */
  static final double MAX_DOF = 1000;

  private DofStep() {}

  /**
   * Returns the best value within the bounds.
   *
   * @param sums the weighted sum of u - 1 - log u, and then the weight of the rows with 1, 2, ...
   *     observed cells
   */
  static double solve(double[] sums) {
    if (slope(sums, MAX_DOF) >= 0) {
      return MAX_DOF;
    }
    if (slope(sums, MIN_DOF) <= 0) {
      return MIN_DOF;
    }
    // The slope is nearly linear in this form, which takes few steps.
    DoubleUnaryOperator gap = logDof -> Math.log1p(slope(sums, Math.exp(logDof)) / sums[0]);
    double root =
        new BrentSolver(1e-13, 1e-13, 0)
            .findRoot(gap, Math.log(MIN_DOF / 2), Math.log(2 * MAX_DOF));
    return Math.max(MIN_DOF, Math.min(Math.exp(root), MAX_DOF));
  }

  /** Twice the derivative of the bound; it falls as the degrees of freedom rise. */
  private static double slope(double[] sums, double dof) {
    double base = digammaLessLog(dof / 2);
    double slope = -sums[0];
    for (int p = 1; p < sums.length; p++) {
      if (sums[p] > 0) {
        slope += sums[p] * (digammaLessLog((dof + p) / 2) - base);
      }
    }
    return slope;
  }

  private static double digammaLessLog(double x) {
    return Digamma.value(x) - Math.log(x);
  }
}

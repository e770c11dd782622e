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
  /** Has an entry for each number of observed cells: the weight of such rows. */
  private final double[] rows;

  /** The weighted sum of u - 1 - log u. */
  private final double spread;

  /** Takes the spread in entry 0, and then the weight of the rows with 1, 2, ... observed cells. */
  DofStep(double[] sums) {
    this.rows = sums;
    this.spread = sums[0];
  }

  /** Returns the best value within the bounds. */
  double solve() {
    if (slope(StudentTs.MAX_DOF) >= 0) {
      return StudentTs.MAX_DOF;
    }
    if (slope(StudentTs.MIN_DOF) <= 0) {
      return StudentTs.MIN_DOF;
    }
    // The slope is nearly linear in this form, which takes few steps.
    DoubleUnaryOperator gap = logDof -> Math.log1p(slope(Math.exp(logDof)) / spread);
    double root =
        new BrentSolver(1e-13, 1e-13, 0)
            .findRoot(gap, Math.log(StudentTs.MIN_DOF / 2), Math.log(2 * StudentTs.MAX_DOF));
    return Math.max(StudentTs.MIN_DOF, Math.min(Math.exp(root), StudentTs.MAX_DOF));
  }

  /** Twice the derivative of the bound; it falls as the degrees of freedom rise. */
  private double slope(double dof) {
    double base = digammaLessLog(dof / 2);
    double slope = -spread;
    for (int p = 1; p < rows.length; p++) {
      if (rows[p] > 0) {
        slope += rows[p] * (digammaLessLog((dof + p) / 2) - base);
      }
    }
    return slope;
  }

  private static double digammaLessLog(double x) {
    return Digamma.value(x) - Math.log(x);
  }
}

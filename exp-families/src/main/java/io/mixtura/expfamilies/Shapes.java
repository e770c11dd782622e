package io.mixtura.expfamilies;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The maximum-likelihood shapes of the gamma and the Dirichlet, under one upper bound. Both
 * likelihoods are concave, so a maximum that lies beyond the bound moves exactly onto it.
 */
final class Shapes {
  /** The largest gamma shape, and the largest sum of a Dirichlet's concentrations. */
  static final double LARGEST = 1e8;

  private static final double EULER = 0.5772156649015329;

  /** Only a safeguard: from these first guesses Newton's method takes a handful of steps. */
  private static final int MOST_STEPS = 20;

  /** Newton's method squares the error, so a step this small leaves only rounding. */
  private static final double LAST_STEP = 1e-8;

  /** Above this, the first guess at a gamma shape is more exact than its equation can be tested. */
  private static final double EXACT_GUESS = 1e4;

  private static final BrentSolver SOLVER = new BrentSolver(1e-15, 1e-13, 0);

  private Shapes() {}

  /** Solves log(a) - digamma(a) = gap, the log of the mean less the mean of the logs. */
  static double gamma(double gap) {
    if (!(gap > 0.5 / LARGEST)) {
      return LARGEST;
    }
    double shape = (3 - gap + Math.sqrt((gap - 3) * (gap - 3) + 24 * gap)) / (12 * gap);
    // Newton's method on 1 / a, in which the equation is nearly linear.
    for (int step = 0; step < MOST_STEPS && shape < EXACT_GUESS; step++) {
      double excess = Math.log(shape) - Digamma.value(shape) - gap;
      double change = excess / (1 - shape * Trigamma.value(shape));
      shape /= 1 + change;
      if (Math.abs(change) < LAST_STEP) {
        break;
      }
    }
    return Math.min(shape, LARGEST);
  }

  /**
   * Solves digamma(a_j) = level + meanLogs_j. At a free maximum the level is digamma(sum of a), and
   * on the bound it is whatever makes the sum {@link #LARGEST}.
   */
  static double[] dirichlet(double[] meanLogs) {
    DoubleUnaryOperator excess =
        logTotal ->
            Math.log(Simplex.sum(at(meanLogs, Digamma.value(Math.exp(logTotal))))) - logTotal;
    double limit = Math.log(LARGEST);
    double gap = -Math.log(Arrays.stream(meanLogs).map(Math::exp).sum());
    double high = gap > 0 ? Math.min(limit, Math.log((meanLogs.length - 1) / gap)) : limit;
    for (; excess.applyAsDouble(high) >= 0; high = Math.min(limit, high + 1)) {
      if (high == limit) {
        return onBound(meanLogs);
      }
    }
    double low = high - 1;
    while (excess.applyAsDouble(low) <= 0) {
      low -= 1;
    }
    return at(meanLogs, Digamma.value(Math.exp(SOLVER.findRoot(excess, low, high))));
  }

  /** Returns whether {@link #dirichlet} put these concentrations on the bound. */
  static boolean isOnBound(double[] concentration) {
    return Simplex.sum(concentration) >= LARGEST * (1 - 1e-12);
  }

  private static double[] onBound(double[] meanLogs) {
    // Up here the sum is all but proportional to exp(level).
    double level = Digamma.value(LARGEST);
    for (int step = 0; step < 3; step++) {
      level += Math.log(LARGEST / Simplex.sum(at(meanLogs, level)));
    }
    return at(meanLogs, level);
  }

  private static double[] at(double[] meanLogs, double level) {
    return Arrays.stream(meanLogs).map(meanLog -> inverseDigamma(level + meanLog)).toArray();
  }

  private static double inverseDigamma(double y) {
    // Each guess inverts one asymptote; they cross near -2.22.
    double x = y >= -2.22 ? Math.exp(y) + 0.5 : -1 / (y + EULER);
    for (int step = 0; step < MOST_STEPS; step++) {
      double change = (Digamma.value(x) - y) / Trigamma.value(x);
      x -= change;
      if (Math.abs(change) < LAST_STEP * x) {
        break;
      }
    }
    return x;
  }
}

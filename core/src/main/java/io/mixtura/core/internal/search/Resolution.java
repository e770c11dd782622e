package io.mixtura.core.internal.search;

import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.spi.Component;

/**
 * How finely a search tells objectives apart. On small data it chases the last digits. On large
 * data the yardstick is sampling noise: p fitted parameters gain p / 2 in log-likelihood from noise
 * alone, and a small part of that is not worth a pass over the rows.
 */
record Resolution(Problem<?> problem, int parameters) {
  // Tolerances for small data. The second is tight enough that a new leader is not merely pausing
  // on its way into a collapse, and two runs at one optimum then differ by less than the third.
  private static final double COMPARING = 1e-6;
  private static final double LEADING = 1e-8;
  private static final double SAME_OPTIMUM = 1e-5;

  // Parts of the noise, for large data. At the second, the parameters are on average within 5% of a
  // standard error of their limit.
  private static final double NOISE_FOR_COMPARING = 0.01;
  private static final double NOISE_FOR_FINISHING = 0.002;
  private static final double LEAST_NOISE_FOR_GAIN = 0.02;

  static <C extends Component> Resolution of(Problem<C> problem) {
    return new Resolution(problem, problem.freeParameters(problem.initial));
  }

  /** Returns the rule for a run that only has to be compared with others. */
  StoppingRule comparing() {
    return atLeast(isLarge() ? NOISE_FOR_COMPARING * noise() : COMPARING);
  }

  /** Returns the rule for a run that is about to take the lead. */
  StoppingRule leading() {
    return isLarge() ? comparing() : atLeast(LEADING);
  }

  /**
   * Returns the tolerance of the final run. One that the caller set is obeyed, and hard assignment
   * keeps the usual one, since it stops by itself.
   */
  double finalTolerance() {
    double tolerance = problem.settings.tolerance;
    return isLarge() && !problem.isHard() && !problem.settings.toleranceGiven
        ? Math.max(tolerance, NOISE_FOR_FINISHING * noise())
        : tolerance;
  }

  /** Returns the difference below which two objectives count as one optimum. */
  double margin(double objective) {
    double ofAll = isLarge() ? LEAST_NOISE_FOR_GAIN * noise() : 0;
    return Math.max(ofAll * problem.toleranceUnit(objective), marginForPair(objective));
  }

  /** Returns what one exchange must promise. On large data, a needless split gains that much. */
  double marginForPair(double objective) {
    double perUnit = isLarge() ? noise() / problem.components : SAME_OPTIMUM;
    return Math.max(perUnit, problem.settings.tolerance) * problem.toleranceUnit(objective);
  }

  private StoppingRule atLeast(double tolerance) {
    return StoppingRule.of(problem, Math.max(problem.settings.tolerance, tolerance));
  }

  private boolean isLarge() {
    return problem.summary.isSampled();
  }

  /** Returns p / 2 in the units of a tolerance. */
  private double noise() {
    return parameters
        / 2.0
        * problem.rowWeight
        * problem.objective.tolerancePerNat(problem.summary);
  }
}

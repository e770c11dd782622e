package io.mixtura.core.internal.em;

/**
 * Aitken's estimate of what a run has yet to gain: gains that shrink at a rate a add up to gain /
 * (1 - a). Stopping on the last gain alone would take a slow run for a finished one.
 */
public record RemainingGain(Problem<?> problem) {
  /** A gain of this many units in the objective's last place is only rounding. */
  private static final int ROUNDING_ULPS = 4;

  /** Accelerated gains are uneven, so a rate above this one is chance and not slowness. */
  private static final double HIGHEST_ACCELERATED_RATE = 0.9;

  static boolean isMeasurable(double gain, double objective) {
    return gain > ROUNDING_ULPS * Math.ulp(objective);
  }

  /** Returns the gain to come, in the units of a tolerance. */
  public double perUnit(Trace trace) {
    int last = trace.iterations();
    double estimate = after(trace, last);
    if (estimate > 0 && last > 0 && problem.isAccelerated()) {
      // One small gain among uneven ones proves little, so two in a row must agree.
      estimate = Math.max(estimate, after(trace, last - 1));
    }
    return estimate <= 0 ? 0 : estimate / problem.toleranceUnit(trace.objective(last));
  }

  /** Returns the estimate from one iteration, in the units of the objective. */
  double after(Trace trace, int iteration) {
    if (iteration == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double gain = trace.gain(iteration);
    double rate = gain / trace.gain(iteration - 1);
    if (!isMeasurable(gain, trace.objective(iteration))) {
      return 0;
    }
    if (problem.isHard()) {
      // Hard assignment ends in finitely many steps, whose gains have no steady rate.
      return gain;
    }
    if (problem.isAccelerated()) {
      double capped = rate < HIGHEST_ACCELERATED_RATE ? rate : HIGHEST_ACCELERATED_RATE;
      return Math.max(trace.projectedGain(iteration), gain / (1 - capped));
    }
    return rate >= 0 && rate < 1 ? gain / (1 - rate) : Double.POSITIVE_INFINITY;
  }
}

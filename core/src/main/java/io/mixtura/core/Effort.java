package io.mixtura.core;

import io.mixtura.core.spi.Component;

/**
 * How many passes a search may use. It follows from the size of the problem and never from a clock,
 * so results are the same on any machine.
 *
 * @param starts how many starts are drawn
 * @param passes the passes for starts and moves together
 * @param patience how many times as long the search goes on once a move has beaten every start,
 *     which shows that there are many optima
 */
record Effort(int starts, int passes, int patience) {
  // In the nominal nanoseconds of passCost.
  private static final double BASE_BUDGET = 4e8;
  private static final double FULL_PASSES = 30;
  private static final int FEWEST_PASSES = 200;
  private static final int MOST_PASSES = 10_000;
  private static final int PASSES_PER_START = 50;

  static Effort of(Problem<?> problem) {
    int restarts = problem.settings.restarts;
    if (restarts > 0) {
      return new Effort(restarts, restarts * PASSES_PER_START, 1);
    }
    double budget = BASE_BUDGET + FULL_PASSES * passCost(problem, problem.summary.rows());
    double affordable = budget / passCost(problem, problem.summary.sample().rows());
    int passes = (int) Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, affordable));
    return new Effort(passes / PASSES_PER_START, passes, problem.summary.isSampled() ? 2 : 3);
  }

  private static <C extends Component> double passCost(Problem<C> problem, long rows) {
    double parameters = problem.family.freeParameters(problem.rough.components());
    double k = problem.components;
    return (double) rows * (10 * k + 0.25 * parameters) + 3000 * k + 60 * parameters;
  }
}

package io.mixtura.core.internal.search;

import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.spi.Component;
import java.util.List;

/**
 * How much a search may do. It follows from the size of the problem and never from a clock, so
 * results are the same on any machine.
 *
 * @param starts how many starts are drawn
 * @param passes the passes for starts and moves together
 * @param patience how many times as long the search goes on once a move has beaten every start,
 *     which shows that there are many optima
 * @param idleRounds how many rounds of moves without gain end the search
 * @param stages the stages of a tournament
 */
record Effort(int starts, int passes, int patience, int idleRounds, List<Stage> stages) {
  // In the nominal nanoseconds of passCost.
  private static final double BASE_BUDGET = 4e8;
  private static final double BUDGET_PER_ROW = 4e5;
  private static final double MOST_FOR_ROWS = 1e9;
  private static final double FULL_PASSES = 3;

  private static final int FEWEST_PASSES = 150;
  private static final int MOST_PASSES = 10_000;
  private static final int PASSES_PER_START = 50;

  /** The last is tight enough that a leader is not merely pausing on its way into a collapse. */
  private static final List<Stage> THOROUGH =
      List.of(new Stage(8, 1e-6), new Stage(25, 1e-6), new Stage(300, 1e-8));

  /** Where passes are dear, they go further in more moves than in closer comparisons. */
  private static final List<Stage> SHORT = List.of(new Stage(5, 1e-4), new Stage(20, 1e-4));

  /** A run climbs until it has used this many passes in all, or stops at this tolerance. */
  record Stage(int passes, double tolerance) {}

  static Effort of(Problem<?> problem, int restarts) {
    if (restarts > 0) {
      return new Effort(restarts, restarts * PASSES_PER_START, 1, 4, THOROUGH);
    }
    long rows = problem.summary.rows();
    double budget =
        BASE_BUDGET
            + Math.min(MOST_FOR_ROWS, BUDGET_PER_ROW * (double) rows)
            + FULL_PASSES * passCost(problem, rows);
    double affordable = budget / passCost(problem, problem.summary.sample().rows());
    int passes = (int) Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, affordable));
    return passes < MOST_PASSES / 10
        ? new Effort(passes / PASSES_PER_START, passes, 3, 3, SHORT)
        : new Effort(passes / PASSES_PER_START, passes, 3, 4, THOROUGH);
  }

  /** Whether the search can afford only the moves that are most likely to gain. */
  boolean isShort() {
    return stages.equals(SHORT);
  }

  private static <C extends Component> double passCost(Problem<C> problem, long rows) {
    double parameters = problem.family.freeParameters(problem.initial.components);
    double k = problem.components;
    return (double) rows * (10 * k + 0.25 * parameters) + 3000 * k + 60 * parameters;
  }
}

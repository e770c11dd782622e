package io.mixtura.testkit;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import java.util.List;

/**
 * Where repeated M-steps on one table end. An exact M-step is there at once.
 *
 * @param isStill whether the last step changed no more than rounding does
 */
record Settled<C extends Component>(Estimate<C> estimate, boolean isStill) {
  static final String STILL_MOVING = "the M-step is still moving after many steps";

  private static final int MOST_STEPS = 100;

  static <C extends Component> Settled<C> from(Trial<C> trial, List<C> start, Table table) {
    Estimate<C> estimate = trial.maximize(start, table);
    Scores<C> scores = trial.scores(estimate.components(), table);
    for (int step = 1; step < MOST_STEPS; step++) {
      Estimate<C> next = trial.maximize(estimate.components(), table);
      Scores<C> after = trial.scores(next.components(), table);
      if (scores.distance(after) <= Verdict.ROUNDING * scores.size()) {
        return new Settled<>(estimate, true);
      }
      estimate = next;
      scores = after;
    }
    return new Settled<>(estimate, false);
  }
}

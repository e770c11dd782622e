package io.mixtura.core.internal.search.starts;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.List;

/** Makes the model with which a run begins, by M-steps from responsibilities. */
public final class FirstStep {
  /** In a discrete family EM can never leave a probability of 0, so a drawn start has none. */
  private static final double DISCRETE_SMOOTHING = 0.01;

  /** A fitted model needs less, and more would swamp its small components. */
  private static final double MODEL_SMOOTHING = 0.001;

  // Sums about the data's mean lose digits. Each further round centres them on the groups' own
  // means: one makes a caller's partition exact, and narrow groups far apart need another.
  private static final int ROUNDS_FOR_DRAWN = 1;
  private static final int ROUNDS_FOR_GIVEN = 2;
  private static final int ROUNDS_FOR_MANY_SCALES = 3;

  private FirstStep() {}

  /** Begins with drawn responsibilities. */
  public static <C extends Component> MStep<C> drawn(
      Problem<C> problem, GivenResponsibilities drawn) {
    double smoothing = problem.continuous ? 0 : DISCRETE_SMOOTHING;
    int rounds = needsRecentring(problem) ? ROUNDS_FOR_MANY_SCALES : ROUNDS_FOR_DRAWN;
    MStep<C> step = new MStep<>(problem.initial);
    for (int round = 0; round < rounds; round++) {
      step = problem.maximize(problem.expect(step, drawn, smoothing));
    }
    return step;
  }

  /** Begins with a caller's partition, which leaves the noise out. */
  public static <C extends Component> MStep<C> given(
      Problem<C> problem, GivenResponsibilities partition) {
    int noise = problem.components;
    double noiseWeight = problem.sizeWithNoise() > noise ? Problem.STARTING_NOISE_WEIGHT : 0;
    GivenResponsibilities withNoise =
        (block, row, k) ->
            k == noise ? noiseWeight : (1 - noiseWeight) * partition.responsibility(block, row, k);
    int rounds = problem.summary.spansManyScales() ? ROUNDS_FOR_MANY_SCALES : ROUNDS_FOR_GIVEN;
    MStep<C> step = new MStep<>(problem.initial);
    for (int round = 0; round < rounds; round++) {
      EStep<C> sums = problem.expect(step, withNoise, 0);
      checkNoneEmpty(sums);
      step = problem.maximize(sums);
    }
    return step;
  }

  /**
   * Begins with a model from elsewhere: another set of rows, or pieces of several fits. The step
   * brings it within the family's constraints, and keeps possible what it never saw.
   */
  public static <C extends Component> MStep<C> from(Problem<C> problem, Model<C> model) {
    return problem.maximize(
        problem.expect(new MStep<>(model), problem.continuous ? 0 : MODEL_SMOOTHING));
  }

  /** Returns the M-step after an E-step, smoothed so that it can be judged on other rows. */
  public static <C extends Component> MStep<C> after(Problem<C> problem, EStep<C> step) {
    return problem.continuous ? problem.maximize(step) : from(problem, step.model());
  }

  static boolean needsRecentring(Problem<?> problem) {
    return problem.continuous && problem.summary.spansManyScales();
  }

  private static void checkNoneEmpty(EStep<?> sums) {
    List<String> classes = sums.model().classes;
    for (int k = 0; k < sums.model().size(); k++) {
      checkArgument(
          sums.counts()[k] > 0,
          "the labels give component %s no row that has weight and an observed cell; give it one",
          classes.isEmpty() ? k : "'" + classes.get(k) + "'");
    }
  }
}

package io.mixtura.core.internal.search;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Support;
import java.util.List;

/** Makes the model with which a run begins, by M-steps from responsibilities. */
final class FirstStep {
  /** In a discrete family EM can never leave a probability of 0, so a drawn start has none. */
  private static final double DISCRETE_SMOOTHING = 0.01;

  // Sums about the data's mean lose digits. Each further round centres them on the groups' own
  // means: one makes a caller's partition exact, and narrow groups far apart need another.
  private static final int ROUNDS_FOR_DRAWN = 1;
  private static final int ROUNDS_FOR_GIVEN = 2;
  private static final int ROUNDS_FOR_MANY_SCALES = 3;

  private FirstStep() {}

  /** Begins with drawn responsibilities, {@code [component][row]}. */
  static <C extends Component> MStep<C> drawn(Problem<C> problem, double[][] table) {
    double smoothing = smoothing(problem);
    int rounds = needsRecentring(problem) ? ROUNDS_FOR_MANY_SCALES : ROUNDS_FOR_DRAWN;
    MStep<C> step = new MStep<>(problem.initial);
    for (int round = 0; round < rounds; round++) {
      step = problem.maximize(problem.expect(step, GivenResponsibilities.of(table), smoothing));
    }
    return step;
  }

  /** Begins with a caller's partition, which leaves the noise out. */
  static <C extends Component> MStep<C> given(Problem<C> problem, GivenResponsibilities partition) {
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

  /** Takes a model from a sample to all rows, smoothed so that what it never saw stays possible. */
  static <C extends Component> EStep<C> fromSample(Problem<C> problem, Model<C> model) {
    return problem.expect(new MStep<>(model), smoothing(problem));
  }

  static boolean needsRecentring(Problem<?> problem) {
    return smoothing(problem) == 0 && problem.summary.spansManyScales();
  }

  private static double smoothing(Problem<?> problem) {
    List<String> names = problem.source.columns().names();
    boolean continuous = names.stream().allMatch(n -> problem.family.support(n) == Support.REAL);
    return continuous ? 0 : DISCRETE_SMOOTHING;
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

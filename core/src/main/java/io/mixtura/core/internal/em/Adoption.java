package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.data.ColumnMatch;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Checks a caller's model against a problem, and makes it one of that problem's own. */
final class Adoption {
  static final Warning START_ADJUSTED =
      Warning.of(
          Warning.Kind.START_ADJUSTED,
          "the start is outside what this family allows (its structure, bounds or floor), so the"
              + " run begins one M-step later");

  private Adoption() {}

  static <C extends Component> MStep<C> of(Problem<C> problem, Model<C> model) {
    ColumnMatch.checkSame(problem.source.columns(), model.columns);
    Checks.ownComponents(problem.family, model.components);
    checkArgument(
        model.size() == problem.components,
        "the mixture has %s components, not %s; make them agree",
        model.size(),
        problem.components);
    double[] weights = model.weights;
    int size = problem.sizeWithNoise();
    checkArgument(weights.length <= size, "the mixture has a noise component; turn noise on");
    if (weights.length < size) {
      weights = Arrays.stream(weights).map(w -> w * (1 - Problem.STARTING_NOISE_WEIGHT)).toArray();
      weights = Arrays.copyOf(weights, size);
      weights[problem.components] = Problem.STARTING_NOISE_WEIGHT;
    }
    return new MStep<>(problem.impose(weights, model.components));
  }

  /**
   * As {@link #of}. If no iteration will follow, a model of another structure is converted by an
   * M-step, so that it is never returned under this family's name.
   */
  static <C extends Component> MStep<C> asStart(Problem<C> problem, Model<C> model) {
    MStep<C> adopted = of(problem, model);
    if (problem.settings.iterationLimit() > 0
        || model.family.settings().equals(problem.family.settings())) {
      return adopted;
    }
    MStep<C> converted = problem.maximize(problem.expect(adopted));
    List<Warning> warnings = new ArrayList<>(converted.warnings());
    warnings.add(START_ADJUSTED);
    return new MStep<>(converted.model(), warnings);
  }
}

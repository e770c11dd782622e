package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Summary;
import org.jspecify.annotations.Nullable;

/**
 * The two steps of EM on one table, to be run one at a time. Made by {@link Em#steps}; immutable.
 *
 * <pre>{@code
 * Mixture<C> next = steps.maximize(steps.expect(mixture));
 * }</pre>
 *
 * <p>Responsibilities are {@code [row][component]}, each row summing to 1. A row's known class
 * overrides them.
 *
 * @param <C> the component type
 */
public final class Steps<C extends Component> {
  private final Problem<C> problem;

  Steps(Problem<C> problem) {
    this.problem = problem;
  }

  /** Returns the family as {@linkplain Family#prepare prepared} for this data. */
  public Family<C> family() {
    return problem.family;
  }

  /** Returns what is known of the data. */
  public Summary summary() {
    return problem.summary;
  }

  /** Returns the model that a single run would start from. */
  public Mixture<C> start() {
    return new Fitting<>(problem).singleStart().mixture();
  }

  /** The E-step: one pass that finds the mixture's objective and the moments for the M-step. */
  public Expectation<C> expect(Mixture<C> mixture) {
    return problem.expect(problem.adopt(mixture));
  }

  /** The M-step after an E-step. */
  public Mixture<C> maximize(Expectation<C> expectation) {
    return problem.maximize(expectation).mixture();
  }

  /**
   * The M-step for any responsibilities. The current mixture supplies what else is hidden, such as
   * missing cells and latent scales.
   */
  public Mixture<C> maximize(Mixture<C> current, double[][] responsibilities) {
    return maximize(problem.expect(problem.adopt(current), guide(responsibilities), 0));
  }

  /** Returns Q, the ELBO and the KL gap of a mixture for any responsibilities. */
  public Bound bound(Mixture<C> mixture, double[][] responsibilities) {
    return bound(mixture, mixture, guide(responsibilities));
  }

  /** Returns Q, the ELBO and the KL gap of a mixture for the responsibilities of another. */
  public Bound bound(Mixture<C> mixture, Mixture<C> responsibilitiesOf) {
    return bound(mixture, responsibilitiesOf, null);
  }

  private Bound bound(Mixture<C> mixture, Mixture<C> other, @Nullable Guide guide) {
    BoundPass<C> pass =
        new BoundPass<>(problem.adopt(mixture), problem.adopt(other), guide, problem.labelled);
    double[] sums = problem.source.run(pass, problem.workers);
    return new Bound(sums[0], sums[1], sums[2], sums[3]);
  }

  private Guide guide(double[][] responsibilities) {
    Start given = Start.responsibilities(responsibilities);
    checkArgument(
        given.components(problem.source) == problem.slots(),
        "responsibilities has %s columns; give one for each of the %s components",
        given.components(problem.source),
        problem.slots());
    return given.guide(problem.source);
  }
}

package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.em.BoundPass;
import io.mixtura.core.internal.em.GivenPartition;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.search.FitSettings;
import io.mixtura.core.internal.search.Fitting;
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
  private final Fitting<C> fitting;

  Steps(Problem<C> problem, FitSettings<C> settings) {
    this.problem = problem;
    this.fitting = new Fitting<>(problem, settings);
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
    return new Mixture<>(fitting.singleStart().model());
  }

  /** The E-step: one pass that finds the mixture's objective and the moments for the M-step. */
  public Expectation<C> expect(Mixture<C> mixture) {
    return new Expectation<>(problem.expect(adopt(mixture)));
  }

  /** The M-step after an E-step. */
  public Mixture<C> maximize(Expectation<C> expectation) {
    return new Mixture<>(problem.maximize(expectation.step()).model());
  }

  /**
   * The M-step for any responsibilities. The current mixture supplies what else is hidden, such as
   * missing cells and latent scales.
   */
  public Mixture<C> maximize(Mixture<C> current, double[][] responsibilities) {
    return maximize(new Expectation<>(problem.expect(adopt(current), given(responsibilities), 0)));
  }

  /** Returns Q, the ELBO and the KL gap of a mixture for any responsibilities. */
  public Bound bound(Mixture<C> mixture, double[][] responsibilities) {
    return bound(mixture, mixture, given(responsibilities));
  }

  /** Returns Q, the ELBO and the KL gap of a mixture for the responsibilities of another. */
  public Bound bound(Mixture<C> mixture, Mixture<C> responsibilitiesOf) {
    return bound(mixture, responsibilitiesOf, null);
  }

  private Bound bound(Mixture<C> mixture, Mixture<C> other, @Nullable GivenResponsibilities given) {
    BoundPass<C> pass =
        new BoundPass<>(adopt(mixture).model(), adopt(other).model(), given, problem.labelled);
    double[] sums = problem.source.run(pass, problem.workers);
    return new Bound(sums[0], sums[1], sums[2], sums[3]);
  }

  private GivenResponsibilities given(double[][] responsibilities) {
    GivenPartition given = Start.partition(responsibilities);
    checkArgument(
        given.components() == problem.sizeWithNoise(),
        "responsibilities has %s columns; give one for each of the %s components",
        given.components(),
        problem.sizeWithNoise());
    return given.responsibilities(problem.source);
  }

  private MStep<C> adopt(Mixture<C> mixture) {
    return problem.adopt(mixture.model());
  }
}

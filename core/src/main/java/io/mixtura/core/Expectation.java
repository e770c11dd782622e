package io.mixtura.core;

import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.spi.Component;

/**
 * The result of one E-step, ready for {@link Steps#maximize(Expectation)}.
 *
 * @param <C> the component type
 */
public final class Expectation<C extends Component> {
  private final Mixture<C> mixture;
  private final EStep<C> step;

  Expectation(EStep<C> step) {
    this.mixture = new Mixture<>(step.model());
    this.step = step;
  }

  /** Returns the model under which the step was taken. */
  public Mixture<C> mixture() {
    return mixture;
  }

  /**
   * Returns that model's objective: its log-likelihood under soft assignment, plus the log prior if
   * there is one. It is negative infinity if the model cannot produce some row.
   */
  public double objective() {
    return step.objective();
  }

  /** Returns the total weight given to each component, that of the noise last. */
  public double[] counts() {
    return step.counts().clone();
  }

  EStep<C> step() {
    return step;
  }
}

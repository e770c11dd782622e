package io.mixtura.core;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;

/**
 * The result of one E-step, ready for {@link Steps#maximize(Expectation)}.
 *
 * @param <C> the component type
 */
public final class Expectation<C extends Component> {
  private final Mixture<C> mixture;
  private final double objective;
  private final double[] counts;
  private final Moments<C> moments;

  Expectation(Mixture<C> mixture, double objective, double[] counts, Moments<C> moments) {
    this.mixture = mixture;
    this.objective = objective;
    this.counts = counts;
    this.moments = moments;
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
    return objective;
  }

  /** Returns the total weight given to each component, that of the noise last. */
  public double[] counts() {
    return counts.clone();
  }

  Moments<C> moments() {
    return moments;
  }
}

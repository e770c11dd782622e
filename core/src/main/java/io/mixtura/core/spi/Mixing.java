package io.mixtura.core.spi;

/**
 * How the mixing weights are estimated. Every array has one entry for each component, then one for
 * the noise component if there is one.
 */
public interface Mixing {
  /** Returns maximum likelihood: each component's share of the total weight. The default. */
  static Mixing free() {
    return new DirichletMixing(1);
  }

  /** Returns the posterior mode under a symmetric Dirichlet prior of concentration 1 or more. */
  static Mixing dirichlet(double concentration) {
    return new DirichletMixing(concentration);
  }

  /** The M-step: returns weights that sum to 1, from the total weight given to each component. */
  double[] weights(double[] counts);

  /**
   * Returns what the E-step adds to each log density; variational Bayes puts E[log weight] here.
   */
  default double[] logWeights(double[] weights, double totalWeight) {
    double[] logs = new double[weights.length];
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.log(weights[k]);
    }
    return logs;
  }

  /** Returns what the weights add to the objective, up to a constant. */
  default double logPrior(double[] weights, double totalWeight) {
    return 0;
  }

  /**
   * Returns whether the components may be reordered and none is meant to empty itself. If not, they
   * keep their order and an empty one does not make the fit degenerate.
   */
  default boolean isExchangeable() {
    return true;
  }
}

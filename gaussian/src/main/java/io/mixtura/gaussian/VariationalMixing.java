package io.mixtura.gaussian;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Mixing;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The variational posterior of the mixing weights. The driver's weights are the components'
 * fractions of the rows, from which that posterior follows.
 *
 * @param stickBreaking whether the prior is a Dirichlet process, in which component k takes a
 *     Beta(1, concentration) share of what earlier ones left, and not a symmetric Dirichlet
 * @param concentration positive, or 0 for one over the number of components
 */
record VariationalMixing(boolean stickBreaking, double concentration) implements Mixing {
  @Override
  public double[] weights(double[] counts) {
    return Mixing.free().weights(counts);
  }

  @Override
  public double[] logWeights(double[] weights, double totalWeight) {
    return logsOfWeights(weights, totalWeight, Digamma::value);
  }

  /** Returns the posterior mean of the weights, given that they sum to 1. */
  double[] expected(double[] weights, double totalWeight) {
    return weights(
        Arrays.stream(logsOfWeights(weights, totalWeight, Math::log)).map(Math::exp).toArray());
  }

  /** Returns -KL(posterior || prior). */
  @Override
  public double logPrior(double[] weights, double totalWeight) {
    double[] prior = prior(weights.length);
    double divergence = 0;
    for (double[] posterior : dirichlets(weights, totalWeight)) {
      double total = Matrices.sum(posterior);
      double ofTotal = Digamma.value(total);
      divergence += LogGamma.value(total) - LogGamma.value(Matrices.sum(prior));
      for (int i = 0; i < prior.length; i++) {
        divergence += LogGamma.value(prior[i]) - LogGamma.value(posterior[i]);
        divergence += (posterior[i] - prior[i]) * (Digamma.value(posterior[i]) - ofTotal);
      }
    }
    return -divergence;
  }

  @Override
  public boolean isExchangeable() {
    return false;
  }

  /** Gives E[log weight] with the digamma function, and log E[weight] with the logarithm. */
  private double[] logsOfWeights(double[] weights, double totalWeight, DoubleUnaryOperator log) {
    double[][] dirichlets = dirichlets(weights, totalWeight);
    double[] logs = new double[weights.length];
    double left = 0;
    for (int k = 0; k < logs.length; k++) {
      double[] posterior = dirichlets[stickBreaking ? k : 0];
      double ofTotal = log.applyAsDouble(Matrices.sum(posterior));
      logs[k] = left + log.applyAsDouble(posterior[stickBreaking ? 0 : k]) - ofTotal;
      left += stickBreaking ? log.applyAsDouble(posterior[1]) - ofTotal : 0;
    }
    return logs;
  }

  /** Returns the posterior's independent parts: one Dirichlet, or a Beta for each stick. */
  private double[][] dirichlets(double[] weights, double totalWeight) {
    double[] prior = prior(weights.length);
    if (!stickBreaking) {
      Arrays.setAll(prior, k -> prior[k] + weights[k] * totalWeight);
      return new double[][] {prior};
    }
    double[][] sticks = new double[weights.length][];
    double later = 0;
    for (int k = weights.length - 1; k >= 0; k--) {
      double rows = weights[k] * totalWeight;
      sticks[k] = new double[] {prior[0] + rows, prior[1] + later};
      later += rows;
    }
    return sticks;
  }

  private double[] prior(int components) {
    double[] prior = new double[stickBreaking ? 2 : components];
    Arrays.fill(prior, concentration > 0 ? concentration : 1.0 / components);
    prior[0] = stickBreaking ? 1 : prior[0];
    return prior;
  }
}

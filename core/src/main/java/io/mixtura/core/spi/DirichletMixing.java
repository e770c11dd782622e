package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;

/** The mode of the weights under a symmetric Dirichlet prior; concentration 1 is no prior. */
record DirichletMixing(double concentration) implements Mixing {
  DirichletMixing {
    checkArgument(
        concentration >= 1 && Double.isFinite(concentration),
        "concentration must be 1 or more, not %s: below 1 the posterior has no mode; use"
            + " variational Bayes to empty surplus components",
        concentration);
  }

  @Override
  public double[] weights(double[] counts) {
    double extra = concentration - 1;
    double total = Matrices.sum(counts) + counts.length * extra;
    double[] weights = new double[counts.length];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = (counts[k] + extra) / total;
    }
    return weights;
  }

  @Override
  public double logPrior(double[] weights, double totalWeight) {
    return concentration == 1
        ? 0
        : (concentration - 1) * Arrays.stream(weights).map(Math::log).sum();
  }
}

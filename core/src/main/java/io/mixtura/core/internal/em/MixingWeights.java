package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Mixing;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The mixing weights of one problem: which are fixed, and how the rest are estimated. */
final class MixingWeights {
  /** Weights typed as decimals sum to 1 only within rounding. */
  private static final double SUM_TOLERANCE = 1e-9;

  private final Mixing mixing;
  private final double[] fixed;
  private final int[] free;
  private final double freeTotal;

  MixingWeights(Mixing mixing, Map<Integer, Double> fixedWeights, int size) {
    this.mixing = mixing;
    this.fixed = new double[size];
    fixedWeights.forEach((k, weight) -> fixed[k] = weight);
    this.free = IntStream.range(0, size).filter(k -> fixed[k] == 0).toArray();
    this.freeTotal = 1 - Matrices.sum(fixed);
    checkArgument(
        free.length == 0 ? Math.abs(freeTotal) <= SUM_TOLERANCE : freeTotal > SUM_TOLERANCE,
        "the fixed weights sum to %s; make them sum to %s",
        1 - freeTotal,
        free.length == 0 ? "1" : "less than 1, so that the others have a share");
  }

  /** The M-step of the weights. */
  double[] estimate(double[] counts) {
    return free.length == fixed.length ? mixing.weights(counts) : spread(counts, mixing::weights);
  }

  /** Returns the weights with the fixed ones put in and the rest scaled to fit. */
  double[] impose(double[] weights) {
    return free.length == fixed.length ? weights : spread(weights, Mixing.free()::weights);
  }

  int freeParameters() {
    return Math.max(0, free.length - 1);
  }

  private double[] spread(double[] amounts, UnaryOperator<double[]> normalize) {
    double[] own = Matrices.select(amounts, free);
    if (Matrices.sum(own) == 0) {
      Arrays.fill(own, 1);
    }
    double[] fractions = normalize.apply(own);
    double[] weights = fixed.clone();
    for (int f = 0; f < free.length; f++) {
      weights[free[f]] = freeTotal * fractions[f];
    }
    return weights;
  }
}

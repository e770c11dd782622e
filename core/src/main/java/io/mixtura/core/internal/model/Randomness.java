package io.mixtura.core.internal.model;

import io.mixtura.core.internal.kernel.Matrices;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Random choices. */
public final class Randomness {
  private Randomness() {}

  /** Draws an index in proportion to weights that are not negative; 0 if all are 0. */
  public static int index(double[] weights, RandomGenerator random) {
    double left = random.nextDouble() * Matrices.sum(weights);
    int chosen = 0;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      if (weights[i] > 0) {
        chosen = i;
        left -= weights[i];
      }
    }
    return chosen;
  }

  /** Returns a generator of its own for one numbered task, whichever thread runs it. */
  public static RandomGenerator stream(long seed, int task) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + task).split();
  }
}

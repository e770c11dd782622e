package io.mixtura.core.spi;

/**
 * Scores a block under all components at once. One thread uses it, so it may keep scratch space.
 */
@FunctionalInterface
public interface Scorer {
  /**
   * Writes {@code out[k][i]}, the log density of row i under component k. {@code out} has at least
   * one array for each component, each at least as long as the block.
   */
  void score(Block block, double[][] out);

  /**
   * Returns whether {@link #score} takes blocks with a missing cell anywhere, which is much faster
   * on tables with many patterns. A row with no observed cell then scores 0. Otherwise every {@link
   * Block} has one pattern.
   *
   * @since 0.2.0
   */
  default boolean handlesMixedPatterns() {
    return false;
  }

  /**
   * Finds each row's highest score and its component, the first of equals, if that can be done
   * faster than by {@link #score}, and returns whether it did. It is asked only of a {@link
   * Partitioning} family's costs.
   */
  default boolean findBest(Block block, int[] best, double[] scores) {
    return false;
  }
}

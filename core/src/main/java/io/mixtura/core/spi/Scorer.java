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
}

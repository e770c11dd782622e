package io.mixtura.core.internal.spurious;

/** Where the components of a mixture lie and how they spread, as {@link SpuriousRule} asks. */
public interface Shapes {
  int dimension();

  /** Returns how many rows a component needs to have a spread in every direction. */
  double rowsNeeded();

  /**
   * Returns whether, in some direction, a component's variance is no more than the sum of all
   * components' variances, each times its factor.
   */
  boolean isThin(int component, double[] factors);

  /** Returns the squared Mahalanobis distance of a component's centre from another component. */
  double squaredDistance(int component, int from);
}

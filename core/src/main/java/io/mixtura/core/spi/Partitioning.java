package io.mixtura.core.spi;

import java.util.List;

/**
 * Marks a family that minimises a cost instead of maximising a likelihood, as k-means does.
 *
 * <p>The driver then gives each row wholly to its cheapest component, whatever the mixing weights,
 * climbs minus the total cost, and restarts an empty component at the costliest row. The densities
 * serve only for scoring and sampling.
 *
 * @param <C> the component type
 */
public interface Partitioning<C extends Component> extends Family<C> {
  /** Returns a scorer that writes minus the cost of each row under each component. */
  Scorer negativeCosts(List<C> components);

  /** Returns the length along a column that counts as 1; starts measure distances in it. */
  default double unit(int column) {
    return 1;
  }

  /** Returns the component moved so that this row costs nothing. */
  C moveTo(C component, double[] row);
}

package io.mixtura.core.internal.em;

import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;

/**
 * Moments of a family whose cost is a squared distance from a centre, which allows a {@link
 * BoundedAssignment}. They take negative weights in {@link #addAssigned}, to remove rows.
 */
public interface EuclideanMoments<C extends Component> extends Moments<C> {
  /** Returns whether the cost is this family's: another may borrow these moments for its own. */
  boolean measuresCostOf(Family<C> family);

  /** Returns how far each centre lies from the other's; infinity if their units differ. */
  double[] distancesFrom(EuclideanMoments<C> other);

  /** Returns the total cost of the rows that were added, at the current centres. */
  double cost();

  /** Returns every total weight that the M-step divides by. */
  double[] divisors();
}

package io.mixtura.core.internal.spurious;

import java.util.random.RandomGenerator;

/**
 * Moments of components whose own likelihood has several maxima, even for a fixed set of rows. No
 * other partition leads out of a poor one, so the search asks for other parameters to begin from.
 *
 * @param <C> the component type
 */
public interface Redrawable<C> {
  /** Returns whether one component can have several maxima under this family's settings. */
  boolean hasLocalMaxima();

  /** Returns a random place from which M-steps on component k's rows may reach another maximum. */
  C redraw(int k, RandomGenerator random);
}

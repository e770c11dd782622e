package io.mixtura.core.internal.search.moves;

import io.mixtura.core.spi.Component;

/**
 * A way to do without a component.
 *
 * @param neighbour the component that takes over most of its rows
 * @param heir what the neighbour becomes: itself, or the merger of the two
 * @param loss what the objective would lose while all other components stay as they are
 */
record Removal<C extends Component>(int component, int neighbour, C heir, double loss) {
  boolean isApartFrom(Split<C> split) {
    return split.component() != component && split.component() != neighbour;
  }

  Removal<C> free() {
    return new Removal<>(component, neighbour, heir, Double.NEGATIVE_INFINITY);
  }
}

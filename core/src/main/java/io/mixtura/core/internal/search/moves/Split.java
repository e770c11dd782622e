package io.mixtura.core.internal.search.moves;

import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;

/**
 * Two components that could take the place of one.
 *
 * @param halves the two, with their shares of the old one's weight
 * @param gain what the objective would gain while all other components stay as they are
 */
record Split<C extends Component>(int component, Model<C> halves, double gain) {}

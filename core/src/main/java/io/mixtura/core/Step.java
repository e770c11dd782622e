package io.mixtura.core;

import io.mixtura.core.spi.Component;
import java.util.List;

/** A model that an M-step made, and what the step met on the way. */
record Step<C extends Component>(Mixture<C> mixture, List<Warning> warnings) {}

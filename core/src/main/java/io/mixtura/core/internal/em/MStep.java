package io.mixtura.core.internal.em;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.List;

/** What an M-step made: a model, and what it met on the way, such as a collapse. */
public record MStep<C extends Component>(Model<C> model, List<Warning> warnings) {
  /** Wraps a model that came from elsewhere. */
  public MStep(Model<C> model) {
    this(model, List.of());
  }
}

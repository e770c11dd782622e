package io.mixtura.core.spi;

import io.mixtura.core.Parameters;
import java.util.List;

/**
 * A family's ability to hold some of a component's parameters fixed and fit the rest. Whole
 * components can be fixed in any family, without this.
 *
 * <p>{@code fixed} has one entry for each component, empty where nothing is fixed. The current
 * components already hold the fixed values, and the M-step must return them unchanged.
 *
 * @param <C> the component type
 */
public interface Constrainable<C extends Component> extends Family<C> {
  /** Returns moments whose M-step maximises over the parameters that are not fixed. */
  Moments<C> moments(List<C> current, List<Parameters> fixed);

  /** Counts the parameters that are not fixed. */
  int freeParameters(List<C> components, List<Parameters> fixed);
}

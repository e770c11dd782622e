package io.mixtura.core.spi;

import io.mixtura.core.Warning;
import java.util.List;

/**
 * The result of an M-step.
 *
 * @param components the new components
 * @param warnings collapses and bounds that this step met
 * @param <C> the component type
 */
public record Estimate<C extends Component>(List<C> components, List<Warning> warnings) {
  /** Copies the lists. */
  public Estimate {
    components = List.copyOf(components);
    warnings = List.copyOf(warnings);
  }

  /** Returns an estimate without warnings. */
  public static <C extends Component> Estimate<C> of(List<C> components) {
    return new Estimate<>(components, List.of());
  }
}

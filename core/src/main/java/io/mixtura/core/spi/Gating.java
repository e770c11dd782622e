package io.mixtura.core.spi;

import java.util.List;
import java.util.Optional;

/**
 * A family's ability to make the mixing weights depend on a row's {@linkplain Family#isGiven given
 * columns}. Its components carry the coefficients, and its moments fit them. A mixture's own
 * weights are then only the average over the rows that it was fitted to.
 *
 * <p>It fixes parameters itself, since the rows of a fixed component still bear on the others'
 * coefficients.
 *
 * @param <C> the component type
 * @since 0.2.0
 */
public interface Gating<C extends Component> extends Constrainable<C> {
  /**
   * Returns {@code [k][i]}, the log of component k's mixing weight in row i; or nothing if these
   * columns hold no covariate, so that the mixture's own weights apply.
   */
  Optional<double[][]> logWeights(List<C> components, Block block);

  /** Returns the components with coefficients that give every row these mixing weights. */
  List<C> withWeights(List<C> components, double[] weights);

  /** Returns the same distribution with its coefficients relative to the first component's. */
  List<C> relativeToFirst(List<C> components);
}

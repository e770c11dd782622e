package io.mixtura.core.internal.model;

import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Source;
import io.mixtura.core.spi.Summary;
import java.util.List;

/**
 * What a family's fit climbs: a likelihood, or minus a cost such as the k-means inertia. Everything
 * in which the two differ is here. The defaults are those of a likelihood.
 */
public sealed interface Objective<C extends Component> permits Objective.Likelihood, Cost {
  static <C extends Component> Objective<C> of(Family<C> family) {
    return family instanceof Partitioning<C> costs ? new Cost<>(costs) : new Likelihood<>(family);
  }

  /** Returns whether mixing weights, noise and soft assignment have a meaning. */
  default boolean isLikelihood() {
    return true;
  }

  /** Returns each row's score under each component: its log density, or minus its cost. */
  Scorer scorer(List<C> components);

  /** Tries the shortcut {@link Scorer#findBest}. */
  default boolean findBest(Scorer scorer, Block part, int[] best, double[] scores) {
    return false;
  }

  /** Returns what the E-step adds to each component's score. */
  default double[] offsets(Mixing mixing, double[] weights, double totalWeight) {
    return mixing.logWeights(weights, totalWeight);
  }

  /** Returns what a tolerance is a fraction of, so that it does not depend on units. */
  default double toleranceUnit(double objective, double totalWeight) {
    return totalWeight;
  }

  /** Returns the tolerance that amounts to one unit of log-likelihood on all rows. */
  default double tolerancePerNat(Summary data) {
    return 1 / data.totalWeight();
  }

  /** Returns the length along a column that counts as 1 when starts measure distances. */
  default double columnUnit(int column, double usual) {
    return usual;
  }

  /** Returns the model after an M-step in which these components had no rows. */
  default Model<C> refill(Model<C> model, int[] empty, Source rows, Workers workers) {
    return model;
  }

  /** Turns a block's posterior probabilities, {@code [component][row]}, into predictions. */
  default void predict(List<C> components, Block part, double[][] responsibilities) {}

  /** As the other {@code predict}, for one row. */
  default void predict(List<C> components, double[] row, double[] responsibilities) {}

  /** The log-likelihood. */
  record Likelihood<C extends Component>(Family<C> family) implements Objective<C> {
    @Override
    public Scorer scorer(List<C> components) {
      return family.scorer(components);
    }
  }
}

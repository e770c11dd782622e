package io.mixtura.core.internal.search.moves;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Mixing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** Changes to be made together, no two of which touch the same component. */
final class Edit<C extends Component> {
  private final List<Split<C>> splits = new ArrayList<>();
  private final List<Removal<C>> removals = new ArrayList<>();
  private final List<C> newcomers = new ArrayList<>();
  private final List<Double> newWeights = new ArrayList<>();
  private final BitSet touched = new BitSet();

  boolean allows(Split<C> split) {
    return !touched.get(split.component());
  }

  boolean allows(Removal<C> removal) {
    return !touched.get(removal.component()) && !touched.get(removal.neighbour());
  }

  Edit<C> add(Split<C> split) {
    splits.add(split);
    touched.set(split.component());
    return this;
  }

  Edit<C> add(Removal<C> removal) {
    removals.add(removal);
    touched.set(removal.component());
    touched.set(removal.neighbour());
    return this;
  }

  Edit<C> add(C newcomer, double weight) {
    newcomers.add(newcomer);
    newWeights.add(weight);
    return this;
  }

  /** Returns whether a removal from the grown model would join the halves of a split again. */
  boolean isUndoneBy(Removal<C> removal, Model<C> before) {
    int added = Math.max(removal.component(), removal.neighbour()) - before.size();
    int kept = Math.min(removal.component(), removal.neighbour());
    return added >= 0 && splits.get(added).component() == kept;
  }

  /** Returns the changed model. A component keeps its number unless the model shrinks past it. */
  Model<C> applyTo(Model<C> model) {
    List<C> components = new ArrayList<>(model.components);
    List<Double> weights = new ArrayList<>(Doubles.asList(model.weights).subList(0, model.size()));
    for (Removal<C> removal : removals) {
      components.set(removal.neighbour(), removal.heir());
      weights.set(
          removal.neighbour(), weights.get(removal.neighbour()) + weights.get(removal.component()));
    }
    for (Split<C> split : splits) {
      double whole = weights.get(split.component());
      components.set(split.component(), split.halves().component(0));
      weights.set(split.component(), whole * split.halves().weights[0]);
      components.add(split.halves().component(1));
      weights.add(whole * split.halves().weights[1]);
    }
    components.addAll(newcomers);
    weights.addAll(newWeights);
    for (int gap : Lists.reverse(removals.stream().map(Removal::component).sorted().toList())) {
      int last = components.size() - 1;
      Collections.swap(components, gap, last);
      Collections.swap(weights, gap, last);
      components.remove(last);
      weights.remove(last);
    }
    weights.addAll(Doubles.asList(model.weights).subList(model.size(), model.weights.length));
    return model.assembled(Mixing.free().weights(Doubles.toArray(weights)), components);
  }
}

package io.mixtura.cli.report.analysis;

import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.List;

/** Some components of a mixture, as a mixture of their own. */
final class Subset {
  private Subset() {}

  /** Rescales their weights to sum to 1. Only the whole mixture keeps its noise. */
  static <C extends Component> Mixture<C> of(Mixture<C> whole, int[] kept) {
    if (kept.length == whole.size()) {
      return whole;
    }
    double[] weights = Vectors.select(whole.weights(), kept);
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / total);
    List<C> components = Arrays.stream(kept).mapToObj(whole::component).toList();
    return Mixture.of(whole.family(), whole.columns(), weights, components);
  }
}

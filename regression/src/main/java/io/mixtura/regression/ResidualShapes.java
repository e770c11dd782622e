package io.mixtura.regression;

import io.mixtura.core.internal.spurious.Shapes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Regressions for the rule on spurious components. A curve can be laid through any few rows, so
 * none of them counts as isolated.
 *
 * @param dimension how many parameters each component has
 */
record ResidualShapes(List<Regression> components, int dimension) implements Shapes {
  @Override
  public double rowsNeeded() {
    return dimension;
  }

  @Override
  public boolean isThin(int component, double[] factors) {
    double bound =
        IntStream.range(0, factors.length)
            .mapToDouble(k -> factors[k] * components.get(k).dispersion)
            .sum();
    return components.get(component).dispersion < bound;
  }

  @Override
  public double squaredDistance(int component, int from) {
    return 0;
  }
}

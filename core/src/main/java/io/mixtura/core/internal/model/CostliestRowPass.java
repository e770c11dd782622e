package io.mixtura.core.internal.model;

import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Scorer;

/** Finds the row that a {@link Partitioning} family fits worst: its cells, then its cost. */
record CostliestRowPass<C extends Component>(Model<C> model) implements Pass<double[]> {
  @Override
  public double[] over(Iterable<Block> blocks) {
    int d = model.columns.size();
    double[] worst = new double[d + 1];
    worst[d] = Double.NEGATIVE_INFINITY;
    Scorer costs = Objective.of(model.family).scorer(model.components);
    double[][] scores = new double[model.size()][Block.CAPACITY];
    double[] largest = new double[Block.CAPACITY];
    int[] best = new int[Block.CAPACITY];
    for (Block block : blocks) {
      Patterns.forEachWeighted(
          block,
          costs.handlesMixedPatterns(),
          (part, rows) -> {
            costs.score(part, scores);
            Kernels.get().argMax(scores, part.rows(), new double[scores.length], best, largest);
            for (int i = 0; i < part.rows(); i++) {
              if (-largest[i] > worst[d]) {
                System.arraycopy(part.row(i), 0, worst, 0, d);
                worst[d] = -largest[i];
              }
            }
          });
    }
    return worst;
  }

  @Override
  public double[] merge(double[] earlier, double[] later) {
    return later[later.length - 1] > earlier[earlier.length - 1] ? later : earlier;
  }
}

package io.mixtura.core;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Scorer;

/** Finds the row that a {@link Partitioning} family fits worst: its cells, then its cost. */
final class CostliestRowPass<C extends Component> implements Pass<double[]> {
  private static final long serialVersionUID = 1;

  private final Mixture<C> mixture;

  CostliestRowPass(Mixture<C> mixture) {
    this.mixture = mixture;
  }

  @Override
  public double[] over(Iterable<Block> blocks) {
    int d = mixture.columns().size();
    double[] worst = new double[d + 1];
    worst[d] = Double.NEGATIVE_INFINITY;
    Scorer costs = ((Partitioning<C>) mixture.family()).negativeCosts(mixture.components());
    double[][] scores = Scratch.DRIVER.get(mixture.size());
    double[] largest = new double[Block.CAPACITY];
    int[] best = new int[Block.CAPACITY];
    for (Block block : blocks) {
      Patterns.forEachWeighted(
          block,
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

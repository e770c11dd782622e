package io.mixtura.cli.report.analysis;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores every row that has weight and an observed cell, keeping totals and a sample. */
public final class RowScan {
  // Bounds the cells and the responsibilities that are held at once.
  private static final int BATCH_NUMBERS = 1 << 20;

  final PrioritySample sampler = new PrioritySample();

  public long rows;
  public long incompleteRows;
  public double totalWeight;

  /** The weighted sum of the rows' scores: the log-likelihood, or the inertia. */
  public double totalScore;

  private final Mixture<?> mixture;
  private final Data data;
  private final int[] modelled;

  RowScan(Mixture<?> mixture, Data data, int[] modelled) {
    this.mixture = mixture;
    this.data = data;
    this.modelled = modelled;
    int batch = Math.max(Block.CAPACITY, BATCH_NUMBERS / (data.columns().size() + mixture.size()));
    for (long from = 0; from < data.rows(); from += batch) {
      scanBatch((int) from, (int) Math.min(data.rows(), from + batch));
    }
  }

  private void scanBatch(int from, int to) {
    double[][] cells = IntStream.range(from, to).mapToObj(data::row).toArray(double[][]::new);
    int[] used =
        IntStream.range(0, cells.length)
            .filter(i -> data.weight(from + i) > 0 && observed(cells[i]) > 0)
            .toArray();
    if (used.length == 0) {
      return;
    }
    Predictions predictions;
    try {
      predictions =
          mixture.predict(Arrays.stream(used).mapToObj(i -> cells[i]).toArray(double[][]::new));
    } catch (DataException inBatch) {
      throw new DataException((long) from + used[(int) inBatch.row()], inBatch.detail());
    }
    Scorer costs = negativeCosts(mixture);
    for (int u = 0; u < used.length; u++) {
      ScoredRow row = ScoredRow.of(data, from + used[u], predictions, u);
      rows++;
      incompleteRows += observed(row.cells()) < modelled.length ? 1 : 0;
      totalWeight += row.weight();
      totalScore += row.weight() * (costs == null ? predictions.logDensity(u) : cost(costs, row));
      sampler.offer(row);
    }
  }

  private double cost(Scorer negativeCosts, ScoredRow row) {
    double[][] scores = new double[mixture.size()][1];
    negativeCosts.score(Block.of(row.cells()), scores);
    return -scores[row.component()][0];
  }

  private static <C extends Component> @Nullable Scorer negativeCosts(Mixture<C> mixture) {
    return mixture.family() instanceof Partitioning<C> family
        ? family.negativeCosts(mixture.components())
        : null;
  }

  private int observed(double[] row) {
    int count = 0;
    for (int j : modelled) {
      count += Double.isNaN(row[j]) ? 0 : 1;
    }
    return count;
  }
}

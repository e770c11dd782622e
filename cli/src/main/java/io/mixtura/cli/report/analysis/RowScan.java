package io.mixtura.cli.report.analysis;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores every row that has weight and an observed cell, keeping totals and notable rows. */
public final class RowScan {
  // Bounds the cells and the responsibilities that are held at once.
  private static final int BATCH_NUMBERS = 1 << 20;
  // A row with less would be listed as 100.0% certain.
  private static final double LEAST_UNCERTAINTY = 5e-4;

  public final TopRows uncertain = new TopRows();
  public final TopRows unusual = new TopRows();
  final PrioritySample sampler = new PrioritySample();

  /** How many rows go to each component. */
  public final long[] members;

  public long rows;
  public long incompleteRows;
  public double totalWeight;

  /** The weighted sum of the rows' scores: the log-likelihood, or the inertia. */
  public double totalScore;

  private final Mixture<?> mixture;
  private final Data data;
  private final int[] modelled;
  private final double[] logUnits;

  RowScan(Mixture<?> mixture, Data data, List<ColumnStats> stats, int[] modelled) {
    this.mixture = mixture;
    this.data = data;
    this.modelled = modelled;
    this.members = new long[mixture.size() + (mixture.noise().isPresent() ? 1 : 0)];
    this.logUnits = new double[stats.size()];
    for (int j : modelled) {
      Support support = mixture.family().support(mixture.columns().name(j));
      logUnits[j] = support == Support.REAL ? Math.log(stats.get(j).unit()) : 0;
    }
    int batch = Math.max(Block.CAPACITY, BATCH_NUMBERS / (logUnits.length + members.length));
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
      int index = from + used[u];
      double[] row = cells[used[u]];
      double[] responsibilities = predictions.responsibilities(u);
      int best = predictions.label(u);
      double[] scores = costs != null ? score(costs, row) : responsibilities;
      int runnerUp = runnerUp(scores, best);
      double score = costs != null ? -scores[best] : predictions.logDensity(u);
      double uncertainty = 1 - responsibilities[best];
      if (costs != null && runnerUp >= 0) {
        uncertainty = scores[runnerUp] == 0 ? 1 : scores[best] / scores[runnerUp];
      }
      add(
          new ScoredRow(
              index, row, data.weight(index), responsibilities, score, best, runnerUp, uncertainty),
          costs != null ? score : anomalyScore(row, score));
    }
  }

  private void add(ScoredRow row, double anomalyScore) {
    int observed = observed(row.cells());
    rows++;
    incompleteRows += observed < modelled.length ? 1 : 0;
    members[row.component()]++;
    totalWeight += row.weight();
    totalScore += row.weight() * row.score();
    sampler.offer(row);
    // Dividing by the observed cells lets rows with and without gaps share one ranking.
    unusual.offer(row, anomalyScore / observed);
    if (row.uncertainty() >= LEAST_UNCERTAINTY) {
      uncertain.offer(row, row.uncertainty());
    }
  }

  /** Returns minus the log density on standardised columns, which no change of units alters. */
  private double anomalyScore(double[] row, double logDensity) {
    double anomalyScore = -logDensity;
    for (int j = 0; j < row.length; j++) {
      anomalyScore -= Double.isNaN(row[j]) ? 0 : logUnits[j];
    }
    return anomalyScore;
  }

  private double[] score(Scorer scorer, double[] row) {
    double[][] out = new double[members.length][1];
    scorer.score(Block.of(row), out);
    return Arrays.stream(out).mapToDouble(own -> own[0]).toArray();
  }

  private static <C extends Component> @Nullable Scorer negativeCosts(Mixture<C> mixture) {
    return mixture.family() instanceof Partitioning<C> family
        ? family.negativeCosts(mixture.components())
        : null;
  }

  private static int runnerUp(double[] scores, int best) {
    int runnerUp = -1;
    for (int k = 0; k < scores.length; k++) {
      if (k != best && (runnerUp < 0 || scores[k] > scores[runnerUp])) {
        runnerUp = k;
      }
    }
    return runnerUp;
  }

  private int observed(double[] row) {
    int count = 0;
    for (int j : modelled) {
      count += Double.isNaN(row[j]) ? 0 : 1;
    }
    return count;
  }
}

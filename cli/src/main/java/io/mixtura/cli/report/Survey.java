package io.mixtura.cli.report;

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
import java.util.Optional;
import java.util.stream.IntStream;

/** One sweep of the model over every row that has weight and an observed cell. */
final class Survey {
  /** Bounds the cells and the responsibilities that are held at once. */
  private static final int BATCH_NUMBERS = 1 << 20;

  /** A row whose doubt is smaller would be listed as 100.0% certain. */
  private static final double LEAST_DOUBT = 5e-4;

  final Shortlist uncertain = new Shortlist();
  final Shortlist unusual = new Shortlist();
  final Thinning thinning = new Thinning();

  /** How many rows go to each component. */
  final long[] members;

  long rows;
  long incompleteRows;
  double totalWeight;

  /** The weighted sum of the rows' scores: the log-likelihood, or the inertia. */
  double totalScore;

  private final Mixture<?> mixture;
  private final Data data;
  private final double[] logUnits;

  Survey(Mixture<?> mixture, Data data, List<ColumnStats> stats) {
    this.mixture = mixture;
    this.data = data;
    this.members = new long[mixture.size() + (mixture.noise().isPresent() ? 1 : 0)];
    this.logUnits = new double[stats.size()];
    for (int j = 0; j < logUnits.length; j++) {
      Support support = mixture.family().support(mixture.columns().name(j));
      logUnits[j] = support == Support.REAL ? Math.log(stats.get(j).unit()) : 0;
    }
    int batch = Math.max(Block.CAPACITY, BATCH_NUMBERS / (logUnits.length + members.length));
    for (long from = 0; from < data.rows(); from += batch) {
      sweep((int) from, (int) Math.min(data.rows(), from + batch));
    }
  }

  private void sweep(int from, int to) {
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
    Optional<Scorer> costs = negativeCosts(mixture);
    for (int u = 0; u < used.length; u++) {
      int index = from + used[u];
      double[] row = cells[used[u]];
      double[] shares = predictions.responsibilities(u);
      int best = predictions.label(u);
      double[] merits = costs.isPresent() ? score(costs.get(), row) : shares;
      int rival = runnerUp(merits, best);
      double score = costs.isPresent() ? -merits[best] : predictions.logDensity(u);
      double doubt = 1 - shares[best];
      if (costs.isPresent() && rival >= 0) {
        doubt = merits[rival] == 0 ? 1 : merits[best] / merits[rival];
      }
      add(
          new Scored(index, row, data.weight(index), shares, score, best, rival, doubt),
          costs.isPresent() ? score : surprise(row, score));
    }
  }

  private void add(Scored row, double oddity) {
    int observed = observed(row.cells());
    rows++;
    incompleteRows += observed < logUnits.length ? 1 : 0;
    members[row.component()]++;
    totalWeight += row.weight();
    totalScore += row.weight() * row.score();
    thinning.offer(row);
    // For each observed cell, so that rows with and without gaps share one ranking.
    unusual.offer(row, oddity / observed);
    if (row.doubt() >= LEAST_DOUBT) {
      uncertain.offer(row, row.doubt());
    }
  }

  /** Returns minus the log density on standardised columns, which no change of units alters. */
  private double surprise(double[] row, double logDensity) {
    double surprise = -logDensity;
    for (int j = 0; j < row.length; j++) {
      surprise -= Double.isNaN(row[j]) ? 0 : logUnits[j];
    }
    return surprise;
  }

  private double[] score(Scorer scorer, double[] row) {
    double[][] out = new double[members.length][1];
    scorer.score(Block.of(row), out);
    return Arrays.stream(out).mapToDouble(own -> own[0]).toArray();
  }

  private static <C extends Component> Optional<Scorer> negativeCosts(Mixture<C> mixture) {
    return mixture.family() instanceof Partitioning<C> family
        ? Optional.of(family.negativeCosts(mixture.components()))
        : Optional.empty();
  }

  private static int runnerUp(double[] merits, int best) {
    int rival = -1;
    for (int k = 0; k < merits.length; k++) {
      if (k != best && (rival < 0 || merits[k] > merits[rival])) {
        rival = k;
      }
    }
    return rival;
  }

  private static int observed(double[] row) {
    int count = 0;
    for (double cell : row) {
      count += Double.isNaN(cell) ? 0 : 1;
    }
    return count;
  }
}

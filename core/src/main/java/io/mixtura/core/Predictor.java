package io.mixtura.core;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Responsibilities and log densities of new rows. */
final class Predictor {
  private Predictor() {}

  /** Writes one row's responsibilities and returns its log density. */
  static <C extends Component> double one(Mixture<C> mixture, double[] row, double[] out) {
    BlockWriter.checkRow(0, row, mixture.columns());
    Block block = Block.of(row);
    Patterns.check(mixture.family(), block, mixture.columns());
    return checked(mixture, row, 0, out);
  }

  static <C extends Component> Predictions all(Mixture<C> mixture, Data data, Workers workers) {
    double[] logDensities = new double[data.rows()];
    double[][] responsibilities = new double[mixture.shares().length][data.rows()];
    List<Block> blocks = data.blocks();
    int perTask = 8;
    workers.map(
        (blocks.size() + perTask - 1) / perTask,
        task -> {
          Scorer scorer = mixture.family().scorer(mixture.components());
          for (int b = task * perTask; b < Math.min(blocks.size(), (task + 1) * perTask); b++) {
            predict(mixture, scorer, blocks.get(b), logDensities, responsibilities);
          }
          return task;
        });
    return new Predictions(data, logDensities, responsibilities);
  }

  /** Writes the log densities of a block with one pattern, that of the noise last. */
  static void score(Mixture<?> mixture, Scorer scorer, Block part, double[][] out) {
    scorer.score(part, out);
    Optional<Noise> noise = mixture.noise();
    if (noise.isPresent()) {
      Arrays.fill(out[mixture.size()], 0, part.rows(), noise.get().logDensity(part::isObserved));
    }
  }

  static DataException notANumber(Mixture<?> mixture, long row) {
    return new DataException(
        row,
        ("its density under the " + mixture.family().name() + " model is NaN or infinite; rescale")
            + " its values if they are extreme, and otherwise report a fault of the family");
  }

  private static <C extends Component> void predict(
      Mixture<C> mixture, Scorer scorer, Block block, double[] logDensities, double[][] out) {
    Patterns.check(mixture.family(), block, mixture.columns());
    int first = (int) block.firstRow();
    for (int k = 0; k < out.length; k++) {
      Arrays.fill(out[k], first, first + block.rows(), mixture.shares()[k]);
    }
    double[] ones = new double[block.rows()];
    Arrays.fill(ones, 1);
    double[] totals = new double[block.rows()];
    double[][] scores = Scratch.DRIVER.get(out.length);
    Patterns.forEach(
        block,
        (part, rows) -> {
          score(mixture, scorer, part, scores);
          Kernels.get().softmax(scores, part.rows(), mixture.logShares(), ones, totals);
          if (mixture.family() instanceof Partitioning<C> partitioning) {
            cheapest(partitioning, mixture.components(), part, scores);
          }
          for (int i = 0; i < part.rows(); i++) {
            int row = first + rows[i];
            if (!Double.isFinite(totals[i])) {
              double[] single = new double[out.length];
              totals[i] = checked(mixture, part.row(i), row, single);
              for (int k = 0; k < out.length; k++) {
                scores[k][i] = single[k];
              }
            }
            logDensities[row] = totals[i];
            for (int k = 0; k < out.length; k++) {
              out[k][row] = scores[k][i];
            }
          }
        });
  }

  private static <C extends Component> double checked(
      Mixture<C> mixture, double[] row, long index, double[] out) {
    if (isEmpty(row)) {
      System.arraycopy(mixture.shares(), 0, out, 0, out.length);
      return 0;
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = mixture.logShares()[k] + logDensity(mixture, k, row);
      if (!(out[k] < Double.POSITIVE_INFINITY)) {
        throw notANumber(mixture, index);
      }
    }
    double logDensity = normalize(out);
    if (mixture.family() instanceof Partitioning<C> partitioning) {
      double[][] scores = new double[out.length][1];
      cheapest(partitioning, mixture.components(), Block.of(row), scores);
      Arrays.setAll(out, k -> scores[k][0]);
    } else if (logDensity == Double.NEGATIVE_INFINITY) {
      leastImpossible(mixture, row, out);
    }
    return logDensity;
  }

  private static boolean isEmpty(double[] row) {
    for (double cell : row) {
      if (!Double.isNaN(cell)) {
        return false;
      }
    }
    return true;
  }

  private static double logDensity(Mixture<?> mixture, int k, double[] row) {
    return k < mixture.size()
        ? mixture.component(k).logDensity(row)
        : mixture.noise().orElseThrow().logDensity(j -> !Double.isNaN(row[j]));
  }

  private static <C extends Component> void cheapest(
      Partitioning<C> family, List<C> components, Block part, double[][] out) {
    int n = part.rows();
    int[] best = new int[n];
    family.negativeCosts(components).score(part, out);
    Kernels.get().argMax(out, n, new double[out.length], best, new double[n]);
    for (int k = 0; k < out.length; k++) {
      for (int i = 0; i < n; i++) {
        out[k][i] = best[i] == k ? 1 : 0;
      }
    }
  }

  /** The limit of the responsibilities as every probability of 0 is replaced by a vanishing one. */
  private static <C extends Component> void leastImpossible(
      Mixture<C> mixture, double[] row, double[] out) {
    if (!(mixture.family() instanceof Conditioning<C> family)) {
      System.arraycopy(mixture.shares(), 0, out, 0, out.length);
      return;
    }
    int[] ruledOut = new int[out.length];

    int fewest = Integer.MAX_VALUE;
    for (int k = 0; k < mixture.size(); k++) {
      out[k] = mixture.logShares()[k];
      for (int j = 0; j < row.length; j++) {
        double term =
            Double.isNaN(row[j])
                ? 0
                : family
                    .marginal(mixture.component(k), new int[] {j})
                    .logDensity(new double[] {row[j]});
        if (Double.isFinite(term)) {
          out[k] += term;
        } else {
          ruledOut[k]++;
        }
      }
      fewest = mixture.shares()[k] > 0 ? Math.min(fewest, ruledOut[k]) : fewest;
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = ruledOut[k] > fewest ? Double.NEGATIVE_INFINITY : out[k];
    }
    if (normalize(out) == Double.NEGATIVE_INFINITY) {
      System.arraycopy(mixture.shares(), 0, out, 0, out.length);
    }
  }

  /** Replaces logs by their softmax and returns their log-sum-exp. */
  static double normalize(double[] logs) {
    double largest = logs[Matrices.argMax(logs)];
    if (largest == Double.NEGATIVE_INFINITY) {
      return largest;
    }
    double total = 0;
    for (int k = 0; k < logs.length; k++) {
      logs[k] = Math.exp(logs[k] - largest);
      total += logs[k];
    }
    for (int k = 0; k < logs.length; k++) {
      logs[k] /= total;
    }
    return largest + Math.log(total);
  }
}

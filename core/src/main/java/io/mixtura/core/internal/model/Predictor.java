package io.mixtura.core.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.data.BlockWriter;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;

/** Responsibilities and log densities of new rows. */
public final class Predictor {
  /** Enough rows to outweigh making a scorer and handing the task to a thread. */
  private static final int BLOCKS_PER_TASK = 8;

  private Predictor() {}

  /** Writes one row's responsibilities and returns its log density. */
  public static <C extends Component> double one(Model<C> model, double[] row, double[] out) {
    BlockWriter.checkRow(0, row, model.columns);
    Block block = model.given().blankLacking(Block.of(row));
    Patterns.check(model.family, block, model.columns);
    return checked(model, row, 0, out);
  }

  public static double logDensity(Model<?> model, double[] row) {
    return one(model, row, new double[model.weights.length]);
  }

  /**
   * Writes each row's log density, and returns the responsibilities as {@code [component][row]}.
   */
  public static <C extends Component> double[][] all(
      Model<C> model, Data data, Workers workers, double[] logDensities) {
    double[][] responsibilities = new double[model.weights.length][data.rows()];
    List<List<Block>> tasks = Lists.partition(data.blocks(), BLOCKS_PER_TASK);
    workers.map(
        tasks.size(),
        task ->
            Scratch.borrow(
                model.weights.length,
                scores -> {
                  Scorer scorer = model.family.scorer(model.components);
                  for (Block block : tasks.get(task)) {
                    predict(model, scorer, block, scores, logDensities, responsibilities);
                  }
                  return task;
                }));
    return responsibilities;
  }

  public static DataException notANumber(Model<?> model, long row) {
    return new DataException(
        row,
        ("its density under the " + model.family.name() + " model is NaN or infinite; rescale")
            + " its values if they are extreme, and otherwise report a fault of the family");
  }

  private static <C extends Component> void predict(
      Model<C> model,
      Scorer scorer,
      Block whole,
      double[][] scores,
      double[] logDensities,
      double[][] out) {
    Block block = model.given().blankLacking(whole);
    Patterns.check(model.family, block, model.columns);
    int first = (int) block.firstRow();
    for (int k = 0; k < out.length; k++) {
      Arrays.fill(out[k], first, first + block.rows(), model.weights[k]);
    }
    double[] ones = new double[block.rows()];
    Arrays.fill(ones, 1);
    double[] totals = new double[block.rows()];

    Patterns.forEach(
        block,
        scorer.handlesMixedPatterns(),
        (part, rows) -> {
          model.score(scorer, part, scores);
          Kernels.get().softmax(scores, part.rows(), model.logWeights, ones, totals);
          Objective.of(model.family).predict(model.components, part, scores);
          for (int i = 0; i < part.rows(); i++) {
            int row = first + rows[i];
            if (!Double.isFinite(totals[i])) {
              double[] single = new double[out.length];
              totals[i] = checked(model, part.row(i), row, single);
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
      Model<C> model, double[] row, long index, double[] out) {
    if (isEmpty(row) || model.given().lacking(row).isPresent()) {
      System.arraycopy(model.weights, 0, out, 0, out.length);
      return 0;
    }
    double[] logWeights = model.logWeights(row);
    for (int k = 0; k < out.length; k++) {
      out[k] = logWeights[k] + componentLogDensity(model, k, row);
      if (!(out[k] < Double.POSITIVE_INFINITY)) {
        throw notANumber(model, index);
      }
    }
    double logDensity = normalize(out);
    if (logDensity == Double.NEGATIVE_INFINITY) {
      leastImpossible(model, row, out);
    }
    Objective.of(model.family).predict(model.components, row, out);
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

  private static double componentLogDensity(Model<?> model, int k, double[] row) {
    return k < model.size()
        ? model.component(k).logDensity(row)
        : requireNonNull(model.noise).logDensity(j -> !Double.isNaN(row[j]));
  }

  /** The limit of the responsibilities as every probability of 0 is replaced by a vanishing one. */
  private static <C extends Component> void leastImpossible(
      Model<C> model, double[] row, double[] out) {
    if (!(model.family instanceof Conditioning<C> family) || !model.given().isEmpty()) {
      System.arraycopy(model.weights, 0, out, 0, out.length);
      return;
    }
    int[] ruledOut = new int[out.length];

    int fewest = Integer.MAX_VALUE;
    for (int k = 0; k < model.size(); k++) {
      out[k] = model.logWeights[k];
      for (int j = 0; j < row.length; j++) {
        double term =
            Double.isNaN(row[j])
                ? 0
                : family
                    .marginal(model.component(k), new int[] {j})
                    .logDensity(new double[] {row[j]});
        if (Double.isFinite(term)) {
          out[k] += term;
        } else {
          ruledOut[k]++;
        }
      }
      fewest = model.weights[k] > 0 ? Math.min(fewest, ruledOut[k]) : fewest;
    }
    for (int k = 0; k < out.length; k++) {
      out[k] = ruledOut[k] > fewest ? Double.NEGATIVE_INFINITY : out[k];
    }
    if (normalize(out) == Double.NEGATIVE_INFINITY) {
      System.arraycopy(model.weights, 0, out, 0, out.length);
    }
  }

  /** Replaces logs by their softmax and returns their log-sum-exp. */
  public static double normalize(double[] logs) {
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

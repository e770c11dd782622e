package io.mixtura.core.internal.em;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * The state of stepwise EM. A step makes a new one and writes to nothing of the old, so one that
 * fails at any point leaves no trace.
 *
 * @param problem the problem of the first batch
 * @param sums the average moments, kept at the weight seen so far so that a prior fades
 * @param latest the M-step on those
 */
public record RunningAverage<C extends Component>(
    Problem<C> problem, EStep<C> sums, MStep<C> latest) {
  private static final double EPSILON = Math.ulp(1.0);

  /** Begins with the model that was fitted to the first batch. */
  public static <C extends Component> RunningAverage<C> of(Problem<C> problem, Model<C> first) {
    EStep<C> sums = problem.expect(new MStep<>(first));
    return new RunningAverage<>(problem, sums, problem.maximize(sums));
  }

  public double totalWeight() {
    return Matrices.sum(sums.counts());
  }

  /** Returns the state after a batch that has the columns and classes of the first. */
  public RunningAverage<C> with(Data allRows, double decay) {
    Data batch = problem.given.usable(allRows);
    double weight = DataSummary.checkRows(batch, problem.family, problem.workers);
    if (weight == 0) {
      return this;
    }
    checkArgument(
        Double.isFinite(totalWeight() + weight),
        "the weights sum to infinity; divide them by a constant");
    checkSpread(batch);
    Problem<C> onBatch = problem.on(batch);
    EStep<C> fresh = ImpossibleRows.explain(onBatch, latest.model(), () -> onBatch.expect(latest));
    boolean allPossible = Double.isFinite(fresh.objective());
    blend(fresh, weight, decay);
    MStep<C> next = ImpossibleRows.explain(onBatch, latest.model(), () -> maximize(onBatch, fresh));
    if (!allPossible) {
      // One M-step makes a new value possible, such as a first 1 among 0s, if any model can.
      ImpossibleRows.refuse(onBatch, next.model());
    }
    return new RunningAverage<>(problem, fresh, next);
  }

  /**
   * Refuses a cell so far out that its mere rounding outweighs the spread of all earlier rows. A
   * fit can start again around such a cell, but an average would never be rid of it.
   */
  private void checkSpread(Data batch) {
    for (int j = 0; j < batch.columns().size(); j++) {
      double mean = problem.summary.mean(j);
      double variance = Math.max(problem.summary.variance(j), problem.summary.varianceFloor(j));
      double most = Math.min(Double.MAX_VALUE, totalWeight() * variance / (EPSILON * EPSILON));
      double squares = 0;
      for (Block block : batch.blocks()) {
        double[] cells = block.column(j);
        double[] weights = block.weights();
        for (int i = 0; i < block.rows(); i++) {
          if (weights[i] > 0 && !Double.isNaN(cells[i])) {
            squares += weights[i] * ((cells[i] - mean) * (cells[i] - mean));
          }
          if (!(squares <= most)) {
            throw DataException.cell(
                block.firstRow() + i,
                batch.columns().name(j),
                cells[i],
                (weights[i] > 1 ? "which at the weight " + weights[i] : "which")
                    + " lies too far from the earlier rows for double precision;"
                    + " correct or drop the row");
          }
        }
      }
    }
  }

  /** Turns a batch's sums into the new average. */
  private void blend(EStep<C> fresh, double weight, double decay) {
    double before = totalWeight();
    double total = before + weight;
    double step = Math.pow(weight / total, decay);
    double freshFactor = step * total / weight;
    double oldFactor = (1 - step) * total / before;
    double[] counts = fresh.counts();
    Arrays.setAll(counts, k -> freshFactor * counts[k] + oldFactor * sums.counts()[k]);
    Moments<C> old = problem.emptyMoments(sums.model());
    PassTotals.copy(sums.moments().sums(), old.sums());
    old.scale(oldFactor);
    fresh.moments().scale(freshFactor);
    fresh.moments().merge(old);
  }

  /** The M-step succeeded without this batch, so it is the batch that is refused if it fails. */
  private MStep<C> maximize(Problem<C> onBatch, EStep<C> average) {
    try {
      checkArgument(
          Arrays.stream(average.moments().sums())
              .flatMapToDouble(Arrays::stream)
              .allMatch(Double::isFinite),
          "its sums overflow");
      return onBatch.maximize(average.detached());
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (IllegalArgumentException | IllegalStateException failure) {
      throw new IllegalArgumentException(
          ("the " + problem.family.name() + " model cannot take this batch (")
              + (failure.getMessage() + "); correct or drop its extreme values and weights"),
          failure);
    }
  }
}

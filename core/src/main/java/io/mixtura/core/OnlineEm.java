package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.List;

/**
 * Stepwise EM (Cappé and Moulines 2009) for mini-batches and endless streams, in constant memory.
 * Made by {@link Em#online}; not thread-safe.
 *
 * <p>Each batch's moments enter a running average with the step (batch weight / weight so far) ^
 * decay, and an M-step follows. Unlike batch EM, a step may lower the likelihood.
 *
 * @param <C> the component type
 */
public final class OnlineEm<C extends Component> {
  /** Forgets a poor first batch soon, while the steps still shrink fast enough to settle. */
  private static final double DEFAULT_DECAY = 0.7;

  private final Problem<C> problem;
  private double decay = DEFAULT_DECAY;
  private EStep<C> average;
  private MStep<C> latest;

  OnlineEm(Problem<C> problem, Model<C> first) {
    this.problem = problem;
    this.average = problem.expect(new MStep<>(first));
    this.latest = problem.maximize(average);
  }

  /**
   * Sets the decay, above 0.5 and at most 1; 0.7 by default. At 1 all rows count alike, and lower
   * values forget the early ones faster.
   */
  public void setDecay(double decay) {
    checkArgument(
        decay > 0.5 && decay <= 1, "decay must be above 0.5 and at most 1, not %s", decay);
    this.decay = decay;
  }

  /** Takes one step on a batch and returns the new model. A refused batch changes nothing. */
  public Mixture<C> update(Data batch) {
    Data rows = relabel(batch.alignedTo(problem.source.columns()));
    double batchWeight = DataSummary.checkRows(rows, problem.family, problem.workers);
    if (batchWeight == 0) {
      return mixture();
    }
    Problem<C> onBatch = problem.on(rows);
    EStep<C> fresh = onBatch.expect(latest);
    double before = totalWeight();
    double total = before + batchWeight;
    double step = Math.pow(batchWeight / total, decay);
    // The average is kept at the weight seen so far, so that a prior fades as it should.
    double freshFactor = step * total / batchWeight;
    double oldFactor = (1 - step) * total / before;
    double[] counts = fresh.counts();
    double[] oldCounts = average.counts();
    Arrays.setAll(counts, k -> freshFactor * counts[k] + oldFactor * oldCounts[k]);
    fresh.moments().scale(freshFactor);
    average.moments().scale(oldFactor);
    fresh.moments().merge(average.moments());
    average = fresh;
    latest = onBatch.maximize(average);
    return mixture();
  }

  /** Returns the current model. */
  public Mixture<C> mixture() {
    return new Mixture<>(latest.model());
  }

  /** Returns the weight of all rows so far, the first batch included. */
  public double totalWeight() {
    return Matrices.sum(average.counts());
  }

  /** Returns what the latest M-step met, such as a collapsed component. */
  public List<Warning> warnings() {
    return latest.warnings();
  }

  /** Each batch numbers its classes by itself, so they are matched to the model's by name. */
  private Data relabel(Data batch) {
    List<String> known = problem.labelled ? latest.model().classes : List.of();
    checkArgument(
        known.containsAll(batch.classes()),
        "the batch has the classes %s, but the first batch had %s; label every class there",
        batch.classes(),
        known);
    return batch.classes().isEmpty() ? batch : batch.withClasses(known);
  }
}

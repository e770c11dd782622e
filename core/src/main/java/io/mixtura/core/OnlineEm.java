package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.kernel.Matrices;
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
  private final Problem<C> problem;
  private double decay = 0.7;
  private Expectation<C> average;
  private Step<C> latest;

  OnlineEm(Problem<C> problem, Mixture<C> first) {
    this.problem = problem;
    this.average = problem.expect(first);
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
    Data rows = relabel(ColumnMatch.align(batch, problem.source.columns()));
    PortableFamily<C> family = new PortableFamily<>(problem.family, rows.columns());
    double batchWeight = rows.run(new ColumnPass(family), problem.workers).weight;
    if (batchWeight == 0) {
      return mixture();
    }
    Problem<C> steps = problem.on(rows, problem.workers);
    Expectation<C> fresh = steps.expect(mixture());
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
    average = new Expectation<>(mixture(), fresh.objective(), counts, fresh.moments());
    latest = steps.maximize(average);
    return mixture();
  }

  /** Returns the current model. */
  public Mixture<C> mixture() {
    return latest.mixture();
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
    List<String> known = problem.labelled ? mixture().classes() : List.of();
    checkArgument(
        known.containsAll(batch.classes()),
        "the batch has the classes %s, but the first batch had %s; label every class there",
        batch.classes(),
        known);
    return batch.classes().isEmpty() ? batch : batch.withClasses(known);
  }
}

package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.RunningAverage;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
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

  private double decay = DEFAULT_DECAY;
  private RunningAverage<C> average;

  OnlineEm(Problem<C> problem, Model<C> first) {
    this.average = RunningAverage.of(problem, first);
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

  /**
   * Takes one step on a batch and returns the new model. The batch is checked as a fit's data is,
   * and is applied whole or not at all: after any exception, the next batch finds nothing changed.
   * A cell more than about 1e16 standard deviations from the first batch is refused too.
   *
   * @throws IllegalArgumentException if the batch is refused; a {@link DataException} names the row
   */
  public Mixture<C> update(Data batch) {
    average = average.with(relabel(batch.alignedTo(average.problem().source.columns())), decay);
    return mixture();
  }

  /** Returns the current model. */
  public Mixture<C> mixture() {
    return new Mixture<>(average.latest().model());
  }

  /** Returns the weight of all rows so far, the first batch included. */
  public double totalWeight() {
    return average.totalWeight();
  }

  /** Returns what the latest M-step met, such as a collapsed component. */
  public List<Warning> warnings() {
    return average.latest().warnings();
  }

  /** Each batch numbers its classes by itself, so they are matched to the model's by name. */
  private Data relabel(Data batch) {
    List<String> known = average.problem().labelled ? mixture().classes() : List.of();
    checkArgument(
        known.containsAll(batch.classes()),
        "the batch has the classes %s, but the first batch had %s; label every class there",
        batch.classes(),
        known);
    return batch.classes().isEmpty() ? batch : batch.withClasses(known);
  }
}

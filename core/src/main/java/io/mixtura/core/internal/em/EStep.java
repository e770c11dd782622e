package io.mixtura.core.internal.em;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an E-step found.
 *
 * @param model the model under which it was taken
 * @param warnings what the M-step that made the model met, such as a collapse
 * @param objective the model's objective; negative infinity if it cannot produce some row
 * @param counts the total weight given to each component, that of the noise last
 * @param moments the sums for the next M-step
 * @param again repeats the pass with moments made from other components; null if it cannot
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record EStep<C extends Component>(
    Model<C> model,
    List<Warning> warnings,
    double objective,
    double[] counts,
    Moments<C> moments,
    @Nullable Function<List<C>, Moments<C>> again) {
  /** Repeats the pass: returns the same responsibilities, summed about other components. */
  public EStep<C> about(List<C> others) {
    return new EStep<>(
        model, warnings, objective, counts, requireNonNull(again).apply(others), again);
  }

  /** Returns the same step, with a change to the moments of every repeated pass. */
  EStep<C> afterEachRepeat(UnaryOperator<Moments<C>> change) {
    return again == null
        ? this
        : new EStep<>(model, warnings, objective, counts, moments, again.andThen(change));
  }

  /** Returns the same sums, for when they no longer stand for the rows of one pass. */
  EStep<C> detached() {
    return new EStep<>(model, warnings, objective, counts, moments, null);
  }
}

package io.mixtura.core.internal.model;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.linear.NewtonStep;
import io.mixtura.core.internal.linear.StepHalving;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A family's moments beside the sums of the logit. Q is the sum of their parts, so each has an
 * M-step of its own.
 *
 * @param current the inner components that the moments were made from
 * @param join makes a whole component from an inner one and its coefficients
 */
public record CovariateMoments<C extends Component, W extends Component>(
    Moments<C> inner,
    List<C> current,
    Projection projection,
    LogitSums logit,
    BiFunction<C, double[], W> join)
    implements Moments<W> {
  @Override
  public double[][] sums() {
    return Stream.concat(Stream.of(inner.sums()), logit.expansion.sums()).toArray(double[][]::new);
  }

  @Override
  public void add(Block block, double[][] weights) {
    if (ProductLayout.hasObservedCell(projection.of(block))) {
      inner.add(projection.of(block), weights);
    }
    logit.add(block, weights);
  }

  @Override
  public boolean handlesMixedPatterns() {
    return inner.handlesMixedPatterns();
  }

  @Override
  public Optional<Scorer> scorer() {
    return inner.scorer().map(own -> projection.widen(own, current.size()));
  }

  @Override
  public void merge(Moments<W> other) {
    inner.merge(sameKind(other).inner);
    logit.expansion.merge(sameKind(other).logit.expansion);
  }

  @Override
  public void scale(double factor) {
    inner.scale(factor);
    logit.expansion.sums().forEach(sums -> Arrays.setAll(sums, i -> sums[i] * factor));
  }

  @Override
  public Estimate<W> maximize(double[] counts) {
    return estimate(inner.maximize(counts), logit.step());
  }

  @Override
  public Estimate<W> maximize(double[] counts, Function<List<W>, Moments<W>> again) {
    Estimate<C> own =
        inner.maximize(
            counts, others -> sameKind(again.apply(joinAll(others, logit.coefficients))).inner);
    List<NewtonStep> steps =
        StepHalving.climb(
            List.of(logit.step()),
            tried -> List.of(sameKind(again.apply(joinAll(current, tried.get(0)))).logit.step()));
    return estimate(own, steps.get(0));
  }

  private Estimate<W> estimate(Estimate<C> own, NewtonStep step) {
    List<Warning> warnings = new ArrayList<>(own.warnings());
    double[][] coefficients = logit.finish(step, warnings);
    return new Estimate<>(joinAll(own.components(), coefficients), warnings);
  }

  private List<W> joinAll(List<C> components, double[][] coefficients) {
    return IntStream.range(0, coefficients.length)
        .mapToObj(k -> join.apply(components.get(k), coefficients[k]))
        .toList();
  }

  @SuppressWarnings("unchecked") // The same family made both.
  private CovariateMoments<C, W> sameKind(Moments<W> other) {
    return (CovariateMoments<C, W>) other;
  }
}

package io.mixtura.core.internal.model;

import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The moments of each part of a product, side by side. */
public final class ProductMoments<P extends Component> implements Moments<P> {
  private final ProductLayout layout;
  private final List<ProductPart.Submodel<?>> current;
  private final Function<List<Component>, P> join;
  private final List<Moments<?>> moments = new ArrayList<>();
  private final int size;

  /** A part that is wholly missing in a row does not count that row, so each has its own counts. */
  private final double[][] counts;

  /** Takes each part's current model, and how one component of each part makes a whole one. */
  public ProductMoments(
      ProductLayout layout,
      List<ProductPart.Submodel<?>> current,
      Function<List<Component>, P> join) {
    this.layout = layout;
    this.current = current;
    this.join = join;
    current.forEach(part -> moments.add(part.moments()));
    this.size = current.get(0).components().size();
    this.counts = new double[current.size()][size];
  }

  @Override
  public Optional<Scorer> scorer() {
    List<Scorer> scorers = new ArrayList<>();
    for (int p = 0; p < moments.size(); p++) {
      scorers.add(moments.get(p).scorer().orElseGet(current.get(p)::scorer));
    }
    return Optional.of(layout.sum(scorers, size));
  }

  @Override
  public double[][] sums() {
    return Stream.concat(Stream.of(counts), moments.stream().flatMap(m -> Stream.of(m.sums())))
        .toArray(double[][]::new);
  }

  @Override
  public void add(Block block, double[][] weights) {
    List<Block> views = block.derived(layout);
    for (int p = 0; p < moments.size(); p++) {
      if (ProductLayout.hasObservedCell(views.get(p))) {
        double[][] own = withoutEmptyRows(views.get(p), weights);
        moments.get(p).add(views.get(p), own);
        for (int k = 0; k < own.length; k++) {
          counts[p][k] += Kernels.get().sum(own[k], block.rows());
        }
      }
    }
  }

  private static double[][] withoutEmptyRows(Block view, double[][] weights) {
    if (view.isComplete()) {
      return weights;
    }
    double[][] own = Matrices.copy(weights);
    for (int i = 0; i < view.rows(); i++) {
      if (Patterns.isEmpty(view, i)) {
        for (double[] component : own) {
          component[i] = 0;
        }
      }
    }
    return own;
  }

  @Override
  public boolean handlesMixedPatterns() {
    return moments.stream().allMatch(Moments::handlesMixedPatterns);
  }

  @Override
  public void merge(Moments<P> other) {
    ProductMoments<P> that = (ProductMoments<P>) other;
    for (int p = 0; p < moments.size(); p++) {
      mergePart(moments.get(p), that.moments.get(p));
      Matrices.add(that.counts[p], size, counts[p]);
    }
  }

  @Override
  public void scale(double factor) {
    moments.forEach(own -> own.scale(factor));
    for (double[] own : counts) {
      Arrays.setAll(own, k -> own[k] * factor);
    }
  }

  @Override
  public Estimate<P> maximize(double[] totalCounts) {
    return joinEstimates(p -> moments.get(p).maximize(counts[p].clone()));
  }

  @Override
  public Estimate<P> maximize(double[] totalCounts, Function<List<P>, Moments<P>> again) {
    return joinEstimates(p -> maximizePart(p, moments.get(p), again));
  }

  @SuppressWarnings("unchecked") // The same part of other moments has the same type.
  private <C extends Component> Estimate<C> maximizePart(
      int part, Moments<C> own, Function<List<P>, Moments<P>> again) {
    return own.maximize(
        counts[part].clone(),
        others -> {
          List<P> whole = joinParts(p -> p == part ? others : current.get(p).components());
          return (Moments<C>) ((ProductMoments<P>) again.apply(whole)).moments.get(part);
        });
  }

  private Estimate<P> joinEstimates(IntFunction<Estimate<?>> step) {
    List<Estimate<?>> estimates = IntStream.range(0, moments.size()).mapToObj(step).toList();
    return new Estimate<>(
        joinParts(p -> estimates.get(p).components()),
        estimates.stream().flatMap(estimate -> estimate.warnings().stream()).toList());
  }

  private List<P> joinParts(IntFunction<List<? extends Component>> ofPart) {
    List<P> components = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      List<Component> own = new ArrayList<>();
      for (int p = 0; p < moments.size(); p++) {
        own.add(ofPart.apply(p).get(k));
      }
      components.add(join.apply(own));
    }
    return components;
  }

  @SuppressWarnings("unchecked") // Both come from the same part.
  private static <C extends Component> void mergePart(Moments<C> into, Moments<?> other) {
    into.merge((Moments<C>) other);
  }
}

package io.mixtura.core;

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
import java.util.stream.Stream;

/** The moments of each part of a {@link Product}, side by side. */
final class ProductMoments implements Moments<ProductComponent> {
  private final List<Part<?>> parts;
  private final List<ProductComponent> current;
  private final List<Moments<?>> moments = new ArrayList<>();

  /** A part that is wholly missing in a row does not count that row, so each has its own counts. */
  private final double[][] counts;

  ProductMoments(List<Part<?>> parts, List<ProductComponent> current, List<Parameters> fixed) {
    this.parts = parts;
    this.current = current;
    parts.forEach(part -> moments.add(part.moments(current, fixed)));
    this.counts = new double[parts.size()][current.size()];
  }

  /** Returns a scorer that adds up those of the observed parts. */
  static Scorer sum(List<Part<?>> parts, List<Scorer> scorers, int components) {
    double[][] own = new double[components][Block.CAPACITY];
    return (block, out) -> {
      int n = block.rows();
      for (int k = 0; k < components; k++) {
        Arrays.fill(out[k], 0, n, 0);
      }
      for (int p = 0; p < parts.size(); p++) {
        if (parts.get(p).isObserved(block::isObserved)) {
          scorers.get(p).score(block.selectColumns(parts.get(p).positions), own);
          for (int k = 0; k < components; k++) {
            Matrices.add(own[k], n, out[k]);
          }
        }
      }
    };
  }

  @Override
  public Optional<Scorer> scorer() {
    List<Scorer> scorers = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      Part<?> part = parts.get(p);
      scorers.add(moments.get(p).scorer().orElseGet(() -> part.scorer(current)));
    }
    return Optional.of(sum(parts, scorers, current.size()));
  }

  @Override
  public double[][] sums() {
    return Stream.concat(Stream.of(counts), moments.stream().flatMap(m -> Stream.of(m.sums())))
        .toArray(double[][]::new);
  }

  @Override
  public void add(Block block, double[][] weights) {
    for (int p = 0; p < parts.size(); p++) {
      if (parts.get(p).isObserved(block::isObserved)) {
        moments.get(p).add(block.selectColumns(parts.get(p).positions), weights);
        for (int k = 0; k < weights.length; k++) {
          counts[p][k] += Kernels.get().sum(weights[k], block.rows());
        }
      }
    }
  }

  @Override
  public void merge(Moments<ProductComponent> other) {
    ProductMoments that = (ProductMoments) other;
    for (int p = 0; p < parts.size(); p++) {
      mergePart(moments.get(p), that.moments.get(p));
      Matrices.add(that.counts[p], current.size(), counts[p]);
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
  public Estimate<ProductComponent> maximize(double[] totalCounts) {
    List<Estimate<?>> estimates = new ArrayList<>();
    for (int p = 0; p < parts.size(); p++) {
      estimates.add(moments.get(p).maximize(counts[p].clone()));
    }
    List<ProductComponent> components = new ArrayList<>();
    for (int k = 0; k < current.size(); k++) {
      List<Component> own = new ArrayList<>();
      for (Estimate<?> estimate : estimates) {
        own.add(estimate.components().get(k));
      }
      components.add(new ProductComponent(parts, own));
    }
    return new Estimate<>(
        components, estimates.stream().flatMap(estimate -> estimate.warnings().stream()).toList());
  }

  @SuppressWarnings("unchecked") // Both come from the same part.
  private static <C extends Component> void mergePart(Moments<C> into, Moments<?> other) {
    into.merge((Moments<C>) other);
  }
}

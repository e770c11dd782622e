package io.mixtura.core.internal.model;

import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Cuts a block into one view for each part of a product. Used through {@link Block#derived}, it
 * gives a part the same view for scoring and for adding, and again in the next pass, so that what
 * the part remembers of a block is found again.
 */
public record ProductLayout(List<ProductPart<?>> parts) implements Function<Block, List<Block>> {
  @Override
  public List<Block> apply(Block block) {
    return parts.stream().map(part -> block.selectColumns(part.positions)).toList();
  }

  /** Returns a scorer that adds up those of the observed parts. */
  public Scorer sum(List<Scorer> scorers, int components) {
    double[][] own = new double[components][Block.CAPACITY];
    return new Scorer() {
      @Override
      public void score(Block block, double[][] out) {
        int n = block.rows();
        List<Block> views = block.derived(ProductLayout.this);
        for (int k = 0; k < components; k++) {
          Arrays.fill(out[k], 0, n, 0);
        }
        for (int p = 0; p < parts.size(); p++) {
          if (hasObservedCell(views.get(p))) {
            scorers.get(p).score(views.get(p), own);
            for (int k = 0; k < components; k++) {
              Matrices.add(own[k], n, out[k]);
            }
          }
        }
      }

      @Override
      public boolean handlesMixedPatterns() {
        return scorers.stream().allMatch(Scorer::handlesMixedPatterns);
      }
    };
  }

  static boolean hasObservedCell(Block view) {
    for (int i = 0; i < view.rows(); i++) {
      if (!Patterns.isEmpty(view, i)) {
        return true;
      }
    }
    return false;
  }
}

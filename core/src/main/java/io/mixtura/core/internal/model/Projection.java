package io.mixtura.core.internal.model;

import com.google.common.primitives.Ints;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The columns of a block that an inner family sees. Through {@link Block#derived} it gives the same
 * view for scoring and for adding, so that what the family remembers of a block is found again.
 */
public record Projection(List<Integer> positions) implements Function<Block, Block> {
  @Override
  public Block apply(Block block) {
    return block.selectColumns(Ints.toArray(positions));
  }

  public Block of(Block block) {
    return block.derived(this);
  }

  public double[] of(double[] row) {
    return positions.stream().mapToDouble(j -> row[j]).toArray();
  }

  /** Returns a scorer of whole blocks, in which a row with none of these cells scores 0. */
  public Scorer widen(Scorer inner, int components) {
    return new Scorer() {
      @Override
      public void score(Block block, double[][] out) {
        if (ProductLayout.hasObservedCell(of(block))) {
          inner.score(of(block), out);
        } else {
          Arrays.stream(out, 0, components).forEach(own -> Arrays.fill(own, 0, block.rows(), 0));
        }
      }

      @Override
      public boolean handlesMixedPatterns() {
        return inner.handlesMixedPatterns();
      }
    };
  }
}

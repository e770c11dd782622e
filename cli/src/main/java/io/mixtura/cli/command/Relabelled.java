package io.mixtura.cli.command;

import com.google.common.collect.Iterables;
import io.mixtura.core.Columns;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;

/** Rows with other classes than those that they were fitted with, or with none. */
record Relabelled(Source rows, List<String> classes, LongToIntFunction classOf) implements Source {
  @Override
  public Columns columns() {
    return rows.columns();
  }

  @Override
  public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
    return rows.run(new RelabelledPass<>(pass, this), workers);
  }

  private Block relabel(Block block) {
    int[] labels = new int[block.rows()];
    Arrays.setAll(labels, i -> classes.isEmpty() ? -1 : classOf.applyAsInt(block.firstRow() + i));
    double[] weights = block.isWeighted() ? block.weights() : null;
    return Block.wrap(block.firstRow(), block.rows(), block.columns(), weights, labels);
  }

  private record RelabelledPass<T extends Serializable>(Pass<T> pass, Relabelled source)
      implements Pass<T> {
    @Override
    public T over(Iterable<Block> blocks) {
      return pass.over(Iterables.transform(blocks, source::relabel));
    }

    @Override
    public T merge(T earlier, T later) {
      return pass.merge(earlier, later);
    }
  }
}

package io.mixtura.core.internal.data;

import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** New numbers for the levels and classes of a table, whose order is known only at its end. */
public final class Renumbering {
  private final Map<Integer, int[]> levels = new HashMap<>();
  private int @Nullable [] classes;

  public void levels(int column, int[] newIndices) {
    levels.put(column, newIndices.clone());
  }

  public void classes(int[] newIndices) {
    classes = newIndices;
  }

  /** Returns the block with its new numbers; the old one must not be used again. */
  public Block apply(Block block) {
    int n = block.rows();
    levels.forEach(
        (column, newIndices) -> {
          double[] cells = block.column(column);
          for (int i = 0; i < n; i++) {
            cells[i] = Double.isNaN(cells[i]) ? cells[i] : newIndices[(int) cells[i]];
          }
        });
    int[] newClasses = classes;
    if (newClasses == null || !block.isLabelled()) {
      return block;
    }
    int[] labels =
        IntStream.range(0, n).map(block::label).map(k -> k < 0 ? k : newClasses[k]).toArray();
    return BlockWriter.wrap(
        block.firstRow(), block.columns(), Arrays.copyOf(block.weights(), n), labels);
  }
}

package io.mixtura.core.internal.data;

import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Packs chosen rows of many blocks into full ones, since the kernels are slow on a few rows. */
public final class RowGatherer {
  /** A block of which this part is chosen is handed on whole, as copying would save nothing. */
  private static final double MOST_COPIED = 0.6;

  private final double[][] cells;
  private final double[] weights = new double[Block.CAPACITY];
  private final int[] indices = new int[Block.CAPACITY];
  private final BiConsumer<Block, int[]> action;
  private int size;

  /**
   * Makes an empty one.
   *
   * @param cells room for each column of a block
   * @param action takes the chosen rows and perhaps others, without their labels, and the index of
   *     each in its table; it must keep neither
   */
  public RowGatherer(double[][] cells, BiConsumer<Block, int[]> action) {
    this.cells = cells;
    this.action = action;
  }

  /** Chooses the rows of a block at the first {@code count} of these positions. */
  public void add(Block block, int[] positions, int count) {
    int first = (int) block.firstRow();
    if (count > MOST_COPIED * Block.CAPACITY) {
      int[] all = new int[block.rows()];
      Arrays.setAll(all, i -> first + i);
      action.accept(block, all);
      return;
    }
    for (int from = 0; from < count; ) {
      int taken = Math.min(count - from, Block.CAPACITY - size);
      for (int j = 0; j < cells.length; j++) {
        copy(block.column(j), positions, from, taken, cells[j]);
      }
      copy(block.weights(), positions, from, taken, weights);
      for (int m = 0; m < taken; m++) {
        indices[size++] = first + positions[from++];
      }
      if (size == Block.CAPACITY) {
        flush();
      }
    }
  }

  /** Hands on the rows that are still waiting. */
  public void flush() {
    if (size > 0) {
      action.accept(Block.wrap(0, size, cells, weights, null), indices);
      size = 0;
    }
  }

  private void copy(double[] values, int[] positions, int from, int count, double[] into) {
    for (int m = 0; m < count; m++) {
      into[size + m] = values[positions[from + m]];
    }
  }
}

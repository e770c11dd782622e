package io.mixtura.core.internal.data;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Cuts a block into parts that have one pattern of missing cells each. */
public final class Patterns {
  private static final int[] ALL_ROWS = IntStream.range(0, Block.CAPACITY).toArray();

  @SuppressWarnings("UnnecessaryLambda") // Its identity is the key of Block.derived.
  private static final Function<Block, int[][]> WEIGHTED_GROUPS = block -> groups(block, true);

  private Patterns() {}

  /** Gives each part and its rows' positions, leaving out rows with nothing observed. */
  public static void forEach(Block block, BiConsumer<Block, int[]> action) {
    visit(block, block.isComplete() ? null : groups(block, false), action);
  }

  /** As {@link #forEach}, also leaving out rows of weight 0. */
  public static void forEachWeighted(Block block, BiConsumer<Block, int[]> action) {
    boolean whole = block.isComplete() && !hasZeroWeight(block);
    visit(block, whole ? null : block.derived(WEIGHTED_GROUPS), action);
  }

  static boolean hasZeroWeight(Block block) {
    if (block.isWeighted()) {
      double[] weights = block.weights();
      for (int i = 0; i < block.rows(); i++) {
        if (weights[i] == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Refuses cells that the family cannot take. */
  public static void check(Family<?> family, Block block, Columns columns) {
    if (!block.isComplete() && !family.handlesMissing()) {
      for (int i = 0; i < block.rows(); i++) {
        BitSet missing = missing(block, i);
        if (!missing.isEmpty() && missing.cardinality() < block.dimension()) {
          throw new DataException(
              block.firstRow() + i,
              ("column '" + columns.name(missing.nextSetBit(0)) + "' is missing, and the ")
                  + (family.name() + " family cannot handle missing cells; fill the cell, drop")
                  + " the row or choose another family");
        }
      }
    }
    family.check(block, columns);
  }

  private static void visit(
      Block block, int @Nullable [][] groups, BiConsumer<Block, int[]> action) {
    if (groups == null) {
      action.accept(block, ALL_ROWS);
      return;
    }
    for (int[] rows : groups) {
      action.accept(block.selectRows(rows), rows);
    }
  }

  private static int[][] groups(Block block, boolean weighted) {
    Map<BitSet, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int i = 0; i < block.rows(); i++) {
      BitSet missing = missing(block, i);
      if (missing.cardinality() < block.dimension() && (!weighted || block.weights()[i] > 0)) {
        groups.computeIfAbsent(missing, pattern -> IntStream.builder()).add(i);
      }
    }
    return groups.values().stream().map(rows -> rows.build().toArray()).toArray(int[][]::new);
  }

  static BitSet missing(Block block, int row) {
    BitSet missing = new BitSet();
    for (int j = 0; !block.isComplete() && j < block.dimension(); j++) {
      if (Double.isNaN(block.column(j)[row])) {
        missing.set(j);
      }
    }
    return missing;
  }
}

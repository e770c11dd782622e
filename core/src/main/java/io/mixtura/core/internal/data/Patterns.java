package io.mixtura.core.internal.data;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Cuts a block into the parts that a family sees: one for each pattern of missing cells or, if it
 * takes mixed patterns, one in all.
 */
public final class Patterns {
  private static final int[] ALL_ROWS = IntStream.range(0, Block.CAPACITY).toArray();

  @SuppressWarnings("UnnecessaryLambda") // Its identity is the key of Block.derived.
  private static final Function<Block, int[][]> WEIGHTED_GROUPS = block -> groups(block, true);

  private Patterns() {}

  /** Gives each part and its rows' positions, leaving out rows with nothing observed. */
  public static void forEach(Block block, boolean mixed, BiConsumer<Block, int[]> action) {
    visit(
        block, mixed || block.isComplete() ? oneGroup(block, false) : groups(block, false), action);
  }

  /** As {@link #forEach}, also leaving out rows of weight 0. */
  public static void forEachWeighted(Block block, boolean mixed, BiConsumer<Block, int[]> action) {
    visit(
        block,
        mixed || block.isComplete() ? oneGroup(block, true) : block.derived(WEIGHTED_GROUPS),
        action);
  }

  /** Returns whether a row has no observed cell. */
  public static boolean isEmpty(Block block, int row) {
    for (int j = 0; !block.isComplete() && j < block.dimension(); j++) {
      if (!Double.isNaN(block.column(j)[row])) {
        return false;
      }
    }
    return !block.isComplete();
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

  private static void visit(Block block, int[][] groups, BiConsumer<Block, int[]> action) {
    for (int[] rows : groups) {
      action.accept(rows.length >= block.rows() ? block : block.selectRows(rows), rows);
    }
  }

  private static int[][] oneGroup(Block block, boolean weighted) {
    if (block.isComplete() && !(weighted && hasZeroWeight(block))) {
      return new int[][] {ALL_ROWS};
    }
    int[] rows = new int[block.rows()];
    int count = 0;
    for (int i = 0; i < block.rows(); i++) {
      if (counts(block, i, weighted)) {
        rows[count++] = i;
      }
    }
    return count == 0 ? new int[0][] : new int[][] {Arrays.copyOf(rows, count)};
  }

  private static boolean counts(Block block, int row, boolean weighted) {
    return (!weighted || block.weights()[row] > 0) && !isEmpty(block, row);
  }

  private static int[][] groups(Block block, boolean weighted) {
    Map<BitSet, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int i = 0; i < block.rows(); i++) {
      if (counts(block, i, weighted)) {
        groups.computeIfAbsent(missing(block, i), pattern -> IntStream.builder()).add(i);
      }
    }
    return groups.values().stream().map(rows -> rows.build().toArray()).toArray(int[][]::new);
  }

  private static BitSet missing(Block block, int row) {
    BitSet missing = new BitSet();
    for (int j = 0; !block.isComplete() && j < block.dimension(); j++) {
      if (Double.isNaN(block.column(j)[row])) {
        missing.set(j);
      }
    }
    return missing;
  }
}

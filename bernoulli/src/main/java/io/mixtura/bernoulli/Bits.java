package io.mixtura.bernoulli;

import io.mixtura.core.spi.Block;
import java.util.List;
import java.util.function.Function;

/** Where a binary block has one value, packed 64 cells to a word, both ways round. */
final class Bits {
  /** What {@link #code} returns for a missing cell. */
  static final int MISSING = 3;

  @SuppressWarnings("UnnecessaryLambda") // Its identity is the key of Block.derived.
  private static final Function<Block, List<Bits>> PACK =
      block ->
          block.isComplete()
              ? List.of(new Bits(block, 1))
              : List.of(new Bits(block, 1), new Bits(block, 0));

  /** {@code [w][row]} holds a row's cells in the columns from 64 w, lowest bit first. */
  final long[][] ofRows;

  /** {@code [w][column]} holds a column's cells in the rows from 64 w, lowest bit first. */
  final long[][] ofColumns;

  private Bits(Block block, int value) {
    int n = block.rows();
    int d = block.dimension();
    ofRows = new long[words(d)][n];
    ofColumns = new long[words(n)][d];
    for (int j = 0; j < d; j++) {
      double[] cells = block.column(j);
      long[] rows = ofRows[j / Long.SIZE];
      for (int w = 0; w < ofColumns.length; w++) {
        long word = 0;
        for (int i = w * Long.SIZE; i < Math.min(n, (w + 1) * Long.SIZE); i++) {
          long bit = (1L << code(cells[i]) >>> value) & 1;
          // Java takes a shift's length modulo 64.
          word |= bit << i;
          rows[i] |= bit << j;
        }
        ofColumns[w][j] = word;
      }
    }
  }

  /** Returns where the ones are. A block is packed once for all passes. */
  static Bits ones(Block block) {
    return block.derived(PACK).get(0);
  }

  /** Returns where the zeros are, in a block with gaps. */
  static Bits zeros(Block block) {
    return block.derived(PACK).get(1);
  }

  /** Returns 0, 1 or {@link #MISSING} without a branch, from the top bits of the exponent. */
  static int code(double cell) {
    return (int) (Double.doubleToRawLongBits(cell) >>> 61) & MISSING;
  }

  static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }
}

package io.mixtura.bernoulli;

import io.mixtura.core.spi.Block;
import java.util.function.Function;

/** A binary block packed 64 cells to a word, both ways round. An unobserved cell is 0. */
final class Bits {
  private static final Function<Block, Bits> PACK = Bits::new;

  /** {@code [w][row]} holds a row's cells in the columns from 64 w, lowest bit first. */
  final long[][] ofRows;

  /** {@code [w][column]} holds a column's cells in the rows from 64 w, lowest bit first. */
  final long[][] ofColumns;

  private Bits(Block block) {
    int n = block.rows();
    int d = block.dimension();
    ofRows = new long[words(d)][n];
    ofColumns = new long[words(n)][d];
    for (int j = 0; j < d; j++) {
      double[] cells = block.column(j);
      long[] rows = ofRows[j / Long.SIZE];
      for (int w = 0; w < ofColumns.length && block.isObserved(j); w++) {
        long word = 0;
        for (int i = w * Long.SIZE; i < Math.min(n, (w + 1) * Long.SIZE); i++) {
          long bit = bit(cells[i]);
          // Java takes a shift's length modulo 64.
          word |= bit << i;
          rows[i] |= bit << j;
        }
        ofColumns[w][j] = word;
      }
    }
  }

  /** Packs a block, once for all passes. */
  static Bits of(Block block) {
    return block.derived(PACK);
  }

  /** Converts 0 or 1 without a branch, by an exponent bit that 1 has and both zeros lack. */
  static int bit(double cell) {
    return (int) (Double.doubleToRawLongBits(cell) >>> 61) & 1;
  }

  static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }
}

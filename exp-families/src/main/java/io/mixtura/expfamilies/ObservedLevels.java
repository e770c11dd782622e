package io.mixtura.expfamilies;

import io.mixtura.core.spi.Block;

/** The observed cells of one column of a block: where they are, and their levels. */
final class ObservedLevels {
  final int[] rows = new int[Block.CAPACITY];
  final int[] levels = new int[Block.CAPACITY];
  int count;

  void read(Block block, int column) {
    double[] cells = block.column(column);
    int found = 0;
    for (int i = 0; i < block.rows(); i++) {
      rows[found] = i;
      found += Double.isNaN(cells[i]) ? 0 : 1;
    }
    for (int m = 0; m < found; m++) {
      levels[m] = Categorical.level(cells[rows[m]]);
    }
    count = found;
  }
}

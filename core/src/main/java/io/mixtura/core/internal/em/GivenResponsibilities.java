package io.mixtura.core.internal.em;

import io.mixtura.core.spi.Block;
import java.io.Serializable;

/** Responsibilities that are given, not computed from a model. */
@FunctionalInterface
public interface GivenResponsibilities extends Serializable {
  /** Returns the responsibility of a component for a row of a block of the source. */
  double responsibility(Block block, int row, int component);

  /** Follows a table of {@code [component][row]}. */
  static GivenResponsibilities of(double[][] table) {
    return (block, row, k) -> table[k][(int) block.firstRow() + row];
  }

  /** Follows one component for each row; a row marked -1 is left out. */
  static GivenResponsibilities of(int[] labels) {
    return (block, row, k) -> labels[(int) block.firstRow() + row] == k ? 1 : 0;
  }

  /** Follows the source's own labels, leaving out rows that have none. */
  static GivenResponsibilities ofClasses() {
    return (block, row, k) -> block.label(row) == k ? 1 : 0;
  }
}

package io.mixtura.spark;

import io.mixtura.core.spi.Block;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A block as Spark caches it, or the refusal of the row at which its partition ends.
 *
 * <p>Blocks are made before the partitions have been counted, so that the input is read only once.
 * Each learns its place among all rows in the first pass.
 */
final class CachedBlock implements Serializable {
  private static final long serialVersionUID = 1;

  /** The index, within the partition, of the first row or of the refused one. */
  final long localRow;

  /** The size of the partition's vectors, or 0 if its very first row has none. */
  final int dimension;

  final @Nullable Block block;
  final @Nullable String refusal;
  private transient volatile @Nullable Block placed;

  CachedBlock(long localRow, int dimension, @Nullable Block block, @Nullable String refusal) {
    this.localRow = localRow;
    this.dimension = dimension;
    this.block = block;
    this.refusal = refusal;
  }

  /** Returns the block, in a partition that starts at this row. */
  Block at(long partitionStart) {
    Block known = placed;
    if (known == null) {
      if (block == null) {
        throw SparkData.changed();
      }
      double[] weights = block.isWeighted() ? block.weights() : null;
      known = Block.wrap(partitionStart + localRow, block.rows(), block.columns(), weights, null);
      placed = known;
    }
    return known;
  }
}

package io.mixtura.spark;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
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

  /** The classes that the block's labels index, since those of other blocks are not yet known. */
  final String[] classes;

  final @Nullable String refusal;
  private transient volatile @Nullable Block placed;

  private CachedBlock(
      long localRow,
      int dimension,
      @Nullable Block block,
      String[] classes,
      @Nullable String refusal) {
    this.localRow = localRow;
    this.dimension = dimension;
    this.block = block;
    this.classes = classes;
    this.refusal = refusal;
  }

  /** Takes a table of one block. */
  static CachedBlock of(long localRow, Data rows) {
    String[] classes = rows.classes().toArray(String[]::new);
    return new CachedBlock(localRow, rows.columns().size(), rows.blocks().get(0), classes, null);
  }

  static CachedBlock refused(long localRow, int dimension, String refusal) {
    return new CachedBlock(localRow, dimension, null, new String[0], refusal);
  }

  /** Returns the block, in a partition that starts at this row and with classes so numbered. */
  Block at(long partitionStart, Map<String, Integer> classNumbers) {
    Block known = placed;
    if (known == null) {
      if (block == null || !Arrays.stream(classes).allMatch(classNumbers::containsKey)) {
        throw SparkData.changed();
      }
      double[] weights = block.isWeighted() ? block.weights() : null;
      int[] labels =
          block.isLabelled()
              ? IntStream.range(0, block.rows())
                  .map(block::label)
                  .map(own -> own < 0 ? own : requireNonNull(classNumbers.get(classes[own])))
                  .toArray()
              : null;
      known = Block.wrap(partitionStart + localRow, block.rows(), block.columns(), weights, labels);
      placed = known;
    }
    return known;
  }
}

package io.mixtura.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one partition holds.
 *
 * @param rows how many rows there are, or how many come before the refused one
 * @param dimension the length of its vectors, or 0 if it has none
 * @param refusal what is wrong with the next row, if anything
 */
record Census(long rows, int dimension, @Nullable String refusal) implements Serializable {
  static Iterator<byte[]> take(Iterator<CachedBlock> partition) {
    Census census = new Census(0, 0, null);
    while (partition.hasNext()) {
      CachedBlock cached = partition.next();
      int rows = cached.block == null ? 0 : cached.block.rows();
      census = new Census(cached.localRow + rows, cached.dimension, cached.refusal);
    }
    return List.of(Wire.write(census)).iterator();
  }
}

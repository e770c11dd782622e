package io.mixtura.core.internal.data;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;

/** Collects distinct rows until it has enough. */
@SuppressWarnings("NonApiType") // The result must be serialisable.
record DistinctRowsPass(int enough) implements Pass<HashSet<List<Double>>> {
  @Override
  public HashSet<List<Double>> over(Iterable<Block> blocks) {
    HashSet<List<Double>> found = new HashSet<>();
    for (Iterator<Block> rest = blocks.iterator(); found.size() < enough && rest.hasNext(); ) {
      Patterns.forEachWeighted(
          rest.next(),
          /* mixed= */ true,
          (part, rows) -> {
            for (int i = 0; i < part.rows() && found.size() < enough; i++) {
              // Adding 0 turns -0 into 0.
              found.add(Arrays.stream(part.row(i)).mapToObj(cell -> cell + 0.0).toList());
            }
          });
    }
    return found;
  }

  @Override
  public HashSet<List<Double>> merge(HashSet<List<Double>> earlier, HashSet<List<Double>> later) {
    if (earlier.size() < enough) {
      earlier.addAll(later);
    }
    return earlier;
  }
}

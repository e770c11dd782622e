package io.mixtura.spark;

import com.google.common.collect.AbstractIterator;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.spi.Block;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Turns one partition's rows of (features, weight, label) into column blocks, up to the first bad
 * row.
 */
final class RowBlocks extends AbstractIterator<CachedBlock> {
  private final Iterator<Row> rows;
  private final Set<String> classes = new HashSet<>();
  private @Nullable Columns columns;
  private long done;
  private boolean refused;

  /** Without {@code columns}, the first row says how many there are. */
  RowBlocks(Iterator<Row> rows, @Nullable Columns columns) {
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  protected @Nullable CachedBlock computeNext() {
    long first = done;
    Data.Builder builder = null;
    for (; !refused && done - first < Block.CAPACITY && rows.hasNext(); done++) {
      Row row = rows.next();
      double[] cells = row.isNullAt(0) ? new double[0] : Features.cells(row.get(0));
      if (cells.length == 0) {
        return refuse("its features are null or empty; drop the row, or use NaN for missing cells");
      }
      if (row.isNullAt(1)) {
        return refuse("its weight is null; drop the row or give it a weight");
      }
      String label = Labels.text(row.get(2));
      if (label != null && classes.add(label) && classes.size() > Labels.MOST_CLASSES) {
        return refuse(
            ("its label is one of more than " + Labels.MOST_CLASSES + " distinct ones; choose a")
                + " labelCol that holds classes");
      }
      columns = columns == null ? Columns.numbered(cells.length) : columns;
      builder = builder == null ? Data.builder(columns) : builder;
      try {
        builder.add(cells, row.getDouble(1), label);
      } catch (DataException bad) {
        return refuse(bad.detail());
      }
    }
    return builder == null ? endOfData() : CachedBlock.of(first, builder.build());
  }

  private CachedBlock refuse(String detail) {
    refused = true;
    return CachedBlock.refused(done, columns == null ? 0 : columns.size(), detail);
  }
}

package io.mixtura.spark;

import com.google.common.collect.AbstractIterator;
import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.spi.Block;
import java.util.Iterator;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Turns one partition's rows of (features, weight) into column blocks, up to the first bad row. */
final class RowBlocks extends AbstractIterator<CachedBlock> {
  private final Iterator<Row> rows;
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
      double[] cells = row.isNullAt(0) ? new double[0] : row.<Vector>getAs(0).toArray();
      if (cells.length == 0) {
        return refuse("its features are null or empty; drop the row, or use NaN for missing cells");
      }
      if (row.isNullAt(1)) {
        return refuse("its weight is null; drop the row or give it a weight");
      }
      columns = columns == null ? Columns.numbered(cells.length) : columns;
      builder = builder == null ? Data.builder(columns) : builder;
      try {
        builder.add(cells, row.getDouble(1), null);
      } catch (DataException bad) {
        return refuse(bad.detail());
      }
    }
    return builder == null
        ? endOfData()
        : new CachedBlock(first, dimension(), builder.build().blocks().get(0), null);
  }

  private CachedBlock refuse(String detail) {
    refused = true;
    return new CachedBlock(done, dimension(), null, detail);
  }

  private int dimension() {
    return columns == null ? 0 : columns.size();
  }
}

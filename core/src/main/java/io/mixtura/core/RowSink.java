package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.internal.data.BlockWriter;
import io.mixtura.core.internal.data.Renumbering;
import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes rows one at a time, for a table in memory or on disk. Not thread-safe. */
public abstract sealed class RowSink permits Data.Builder, DiskData.Builder {
  private final Map<String, Integer> classes = new LinkedHashMap<>();
  private final BlockWriter writer;
  private Columns columns;
  private final Renumbering renumbering = new Renumbering();
  private @Nullable List<String> classOrder;
  private boolean finished;

  RowSink(Columns columns) {
    this.columns = columns;
    this.writer = new BlockWriter(columns);
  }

  /** Adds a row of weight 1 and unknown class. */
  public RowSink add(double... row) {
    return add(row, 1, null);
  }

  /**
   * Adds a row.
   *
   * @param row one value for each column: finite, or NaN for a missing cell
   * @param weight finite and not negative
   * @param label the known class, or null; classes are numbered in order of first appearance
   * @throws DataException naming the row, if any of that does not hold
   */
  public RowSink add(double[] row, double weight, @Nullable String label) {
    checkState(!finished, "this table is already built; start a new builder");
    writer.check(row, weight);
    if (writer.add(row, weight, BlockWriter.number(classes, label))) {
      accept(writer.take());
    }
    return this;
  }

  /**
   * Makes a column categorical, for levels that are known only once the rows have been read. A cell
   * that was added as c becomes level {@code newIndices[c]}.
   */
  public final void setLevels(String column, List<String> levels, int[] newIndices) {
    checkState(!finished, "this table is already built; start a new builder");
    checkArgument(
        Arrays.stream(newIndices).allMatch(index -> index >= 0 && index < levels.size()),
        "newIndices must lie in 0..%s",
        levels.size() - 1);
    columns = columns.withLevels(column, levels);
    renumbering.levels(columns.indexOf(column), newIndices);
  }

  /** Numbers the classes in this order, which must hold every label and may hold more. */
  public final void orderClasses(List<String> order) {
    checkState(!finished, "this table is already built; start a new builder");
    classOrder = List.copyOf(order);
  }

  abstract void accept(Block block);

  /** Ends the table and returns what must still be done to each of its blocks. */
  final Renumbering finish() {
    checkState(!finished, "this table is already built; start a new builder");
    checkArgument(writer.rows() > 0, "the data has no rows; give at least one");
    if (classOrder != null) {
      renumbering.classes(BlockWriter.renumber(List.copyOf(classes.keySet()), classOrder));
    }
    finished = true;
    if (writer.hasPending()) {
      accept(writer.take());
    }
    return renumbering;
  }

  final Columns columns() {
    return columns;
  }

  final List<String> classes() {
    return classOrder != null ? classOrder : List.copyOf(classes.keySet());
  }
}

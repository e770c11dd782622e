package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.internal.LateChanges;
import io.mixtura.core.internal.data.BlockWriter;
import io.mixtura.core.internal.data.Recoding;
import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes rows one at a time, for a table in memory or on disk. Not thread-safe. */
public abstract sealed class RowSink permits Data.Builder, DiskData.Builder {
  static {
    LateChanges.grant(sink -> sink.new Changes());
  }

  private final Map<String, Integer> classes = new LinkedHashMap<>();
  private final BlockWriter writer;
  private Columns columns;
  private final Recoding recoding;
  private @Nullable List<String> classOrder;
  private boolean finished;

  RowSink(Columns columns) {
    this.columns = columns;
    this.writer = new BlockWriter(columns);
    this.recoding = new Recoding(columns.size());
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
    checkOpen();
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
    checkOpen();
    checkArgument(
        Arrays.stream(newIndices).allMatch(index -> index >= 0 && index < levels.size()),
        "newIndices must lie in 0..%s",
        levels.size() - 1);
    columns = columns.withLevels(column, levels);
    int[] indices = newIndices.clone();
    recoding.cells(columns.indexOf(column), cell -> indices[(int) cell]);
  }

  /** Numbers the classes in this order, which must hold every label and may hold more. */
  public final void orderClasses(List<String> order) {
    checkOpen();
    classOrder = List.copyOf(order);
  }

  abstract void accept(Block block);

  /** Ends the table and returns what must still be done to each of its blocks. */
  final Recoding finish() {
    checkOpen();
    checkArgument(writer.rows() > 0, "the data has no rows; give at least one");
    if (classOrder != null) {
      recoding.classes(BlockWriter.renumber(List.copyOf(classes.keySet()), classOrder));
    }
    columns = recoding.apply(columns);
    finished = true;
    if (writer.hasPending()) {
      accept(writer.take());
    }
    return recoding;
  }

  final Columns columns() {
    return columns;
  }

  final List<String> classes() {
    return classOrder != null ? classOrder : List.copyOf(classes.keySet());
  }

  private void checkOpen() {
    checkState(!finished, "this table is already built; start a new builder");
  }

  private final class Changes extends LateChanges {
    @Override
    public void setBinary(String column, List<String> levels, double second) {
      columns = columns.withLevels(column, levels);
      recoding.cells(columns.indexOf(column), cell -> cell == second ? 1 : 0);
    }

    @Override
    public void omit(String column) {
      recoding.omit(columns.indexOf(column));
    }

    @Override
    public void scaleWeights(double factor) {
      recoding.scaleWeights(factor);
    }
  }
}

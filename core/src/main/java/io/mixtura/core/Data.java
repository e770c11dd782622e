package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.data.BlockWriter;
import io.mixtura.core.internal.data.ColumnMatch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable table in memory. A cell is finite, or NaN when missing. A row has a weight, which is
 * a frequency (3 equals three copies, 0 equals absent), and may have a known class.
 */
public final class Data implements Source {
  private final Columns columns;
  private final List<String> classes;
  private final List<Block> blocks;
  private final int rows;

  Data(Columns columns, List<String> classes, List<Block> blocks) {
    this.columns = columns;
    this.classes = List.copyOf(classes);
    this.blocks = List.copyOf(blocks);
    this.rows = Math.toIntExact(blocks.stream().mapToLong(Block::rows).sum());
  }

  /** Copies {@code rows[i][j]}, naming the columns x1, x2 and so on. */
  public static Data of(double[][] rows) {
    checkArgument(rows.length > 0, "the data has no rows; give at least one");
    return of(Columns.numbered(rows[0].length), rows);
  }

  /** Copies {@code rows[i][j]}. */
  public static Data of(Columns columns, double[][] rows) {
    Builder builder = builder(columns);
    for (double[] row : rows) {
      builder.add(row);
    }
    return builder.build();
  }

  /** Returns a builder for a table with these columns. */
  public static Builder builder(Columns columns) {
    return new Builder(columns);
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<String> classes() {
    return classes;
  }

  /** Returns the number of rows, those of weight 0 included. */
  public int rows() {
    return rows;
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    return blockOf(row).row(row % Block.CAPACITY);
  }

  /** Returns one cell. */
  public double get(int row, int column) {
    return blockOf(row).column(column)[row % Block.CAPACITY];
  }

  /** Returns one row's weight. */
  public double weight(int row) {
    return blockOf(row).weights()[row % Block.CAPACITY];
  }

  /** Returns one row's known class as an index into {@link #classes}, or -1. */
  public int label(int row) {
    return blockOf(row).label(row % Block.CAPACITY);
  }

  /** Returns the rows as blocks, all but the last full. Their arrays are the table's: only read. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Returns the same cells, not copied, with one new weight for each row. */
  public Data withWeights(double... weights) {
    checkArgument(weights.length == rows, "there are %s weights for %s rows", weights.length, rows);
    for (int i = 0; i < rows; i++) {
      BlockWriter.checkWeight(i, weights[i]);
    }
    return rewrap(classes, i -> weights[i], this::label);
  }

  /**
   * Returns the same cells, not copied, with a known class for each row; null means unknown.
   * Classes are numbered in order of first appearance.
   */
  public Data withLabels(List<? extends @Nullable String> labels) {
    checkArgument(labels.size() == rows, "there are %s labels for %s rows", labels.size(), rows);
    Map<String, Integer> numbers = new LinkedHashMap<>();
    int[] indices = new int[rows];
    int row = 0;
    for (String label : labels) {
      indices[row++] = BlockWriter.number(numbers, label);
    }
    return rewrap(List.copyOf(numbers.keySet()), this::weight, i -> indices[i]);
  }

  /**
   * Returns the same table with its labels renumbered to these classes, which must include its own.
   */
  public Data withClasses(List<String> names) {
    int[] numbers = BlockWriter.renumber(classes, names);
    return rewrap(names, this::weight, i -> label(i) < 0 ? -1 : numbers[label(i)]);
  }

  /** Returns the same cells, not copied, with no known classes. */
  public Data withoutLabels() {
    return rewrap(List.of(), this::weight, i -> -1);
  }

  /** Returns the columns at these positions, not copied. */
  public Data select(int... positions) {
    return new Data(
        columns.select(positions),
        classes,
        blocks.stream().map(block -> block.selectColumns(positions)).toList());
  }

  @Override
  public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
    return workers.run(pass, blocks.size(), blocks::get);
  }

  @Override
  public String toString() {
    return rows + " rows of " + columns;
  }

  /** Returns a model's columns of this table, in its order and with its level numbers. */
  Data alignedTo(Columns wanted) {
    return columns.equals(wanted)
        ? this
        : new Data(wanted, classes, ColumnMatch.align(this, wanted));
  }

  private Data rewrap(List<String> newClasses, IntToDoubleFunction weight, IntUnaryOperator label) {
    List<Block> wrapped = new ArrayList<>();
    for (Block block : blocks) {
      int from = wrapped.size() * Block.CAPACITY;
      int to = from + block.rows();
      wrapped.add(
          BlockWriter.wrap(
              from,
              block.columns(),
              IntStream.range(from, to).mapToDouble(weight).toArray(),
              IntStream.range(from, to).map(label).toArray()));
    }
    return new Data(columns, newClasses, wrapped);
  }

  private Block blockOf(int row) {
    return blocks.get(Objects.checkIndex(row, rows) / Block.CAPACITY);
  }

  /** Collects rows one at a time; each is copied. */
  public static final class Builder extends RowSink {
    private final List<Block> blocks = new ArrayList<>();

    private Builder(Columns columns) {
      super(columns);
    }

    @Override
    void accept(Block block) {
      blocks.add(block);
    }

    @Override
    public Builder add(double... row) {
      return add(row, 1, null);
    }

    @Override
    public Builder add(double[] row, double weight, @Nullable String label) {
      super.add(row, weight, label);
      return this;
    }

    /** Returns the table, which must have a row. The builder takes no more rows afterwards. */
    public Data build() {
      blocks.replaceAll(finish()::apply);
      return new Data(columns(), classes(), blocks);
    }
  }
}

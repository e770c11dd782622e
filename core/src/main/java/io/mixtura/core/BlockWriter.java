package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks rows and turns them into blocks. */
final class BlockWriter {
  private static final int FIRST_CAPACITY = 16;

  private final Columns columns;
  private final double[] weights = new double[Block.CAPACITY];
  private final int[] labels = new int[Block.CAPACITY];
  private final double[][] cells;
  private int pending;
  private long rows;

  BlockWriter(Columns columns) {
    this.columns = columns;
    this.cells = new double[columns.size()][FIRST_CAPACITY];
  }

  /** Returns the rows as a table; they are trusted, and their labels index {@code classes}. */
  static Data table(
      Columns columns, List<String> classes, List<double[]> rows, double[] weights, int[] labels) {
    BlockWriter writer = new BlockWriter(columns);
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (writer.add(rows.get(i), weights[i], labels[i]) || i == rows.size() - 1) {
        blocks.add(writer.take());
      }
    }
    return new Data(columns, classes, blocks);
  }

  /** Wraps cells, leaving out weights that are all 1 and labels that are all unknown. */
  static Block wrap(long firstRow, double[][] cells, double[] weights, int[] labels) {
    boolean weighted = false;
    boolean labelled = false;
    for (int i = 0; i < weights.length; i++) {
      weighted |= weights[i] != 1;
      labelled |= labels[i] >= 0;
    }
    return Block.wrap(
        firstRow, weights.length, cells, weighted ? weights : null, labelled ? labels : null);
  }

  static int number(Map<String, Integer> classes, @Nullable String label) {
    return label == null ? -1 : classes.computeIfAbsent(label, name -> classes.size());
  }

  /** Returns the position in a new order of each class. */
  static int[] renumber(List<String> classes, List<String> order) {
    Map<String, Integer> positions = new HashMap<>();
    order.forEach(name -> positions.put(name, positions.size()));
    checkArgument(
        positions.size() == order.size() && positions.keySet().containsAll(classes),
        "the classes %s must be distinct and include the data's %s",
        order,
        classes);
    return classes.stream().mapToInt(name -> requireNonNull(positions.get(name))).toArray();
  }

  static void checkWeight(long row, double weight) {
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw new DataException(
          row,
          "the weight is " + weight + "; a weight is a frequency, so make it finite and 0 or more");
    }
  }

  static void checkRow(long index, double[] row, Columns columns) {
    if (row.length != columns.size()) {
      throw new DataException(
          index,
          ("it has " + row.length + " values for the " + columns.size() + " columns " + columns)
              + "; give one value for each, and NaN for a missing one");
    }
    for (int j = 0; j < row.length; j++) {
      if (Double.isInfinite(row[j])) {
        throw DataException.cell(
            index,
            columns.name(j),
            row[j],
            "which cannot be fitted; correct it or mark it missing");
      }
    }
  }

  void check(double[] row, double weight) {
    checkRow(rows, row, columns);
    checkWeight(rows, weight);
  }

  /** Adds a row and returns whether a block is now full. */
  boolean add(double[] row, double weight, int label) {
    // Growing keeps a table of few rows and very many columns small.
    if (pending == cells[0].length) {
      Arrays.setAll(cells, j -> Arrays.copyOf(cells[j], 2 * pending));
    }
    for (int j = 0; j < row.length; j++) {
      cells[j][pending] = row[j];
    }
    weights[pending] = weight;
    labels[pending] = label;
    rows++;
    return ++pending == Block.CAPACITY;
  }

  long rows() {
    return rows;
  }

  boolean hasPending() {
    return pending > 0;
  }

  Block take() {
    int size = pending;
    pending = 0;
    double[][] copy = new double[cells.length][];
    Arrays.setAll(copy, j -> Arrays.copyOf(cells[j], size));
    return wrap(rows - size, copy, Arrays.copyOf(weights, size), Arrays.copyOf(labels, size));
  }
}

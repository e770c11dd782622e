package io.mixtura.core.internal.data;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks rows and turns them into blocks. */
public final class BlockWriter {
  /** Arrays start short and grow, so that a table of few rows and many columns stays small. */
  private static final int FIRST_CAPACITY = 16;

  private final Columns columns;
  private final double[] weights = new double[Block.CAPACITY];
  private final int[] labels = new int[Block.CAPACITY];
  private final double[][] cells;
  private int pending;
  private long rows;

  public BlockWriter(Columns columns) {
    this.columns = columns;
    this.cells = new double[columns.size()][FIRST_CAPACITY];
  }

  /** Wraps cells, leaving out weights that are all 1 and labels that are all unknown. */
  public static Block wrap(long firstRow, double[][] cells, double[] weights, int[] labels) {
    boolean weighted = false;
    boolean labelled = false;
    for (int i = 0; i < weights.length; i++) {
      weighted |= weights[i] != 1;
      labelled |= labels[i] >= 0;
    }
    return Block.wrap(
        firstRow, weights.length, cells, weighted ? weights : null, labelled ? labels : null);
  }

  public static int number(Map<String, Integer> classes, @Nullable String label) {
    return label == null ? -1 : classes.computeIfAbsent(label, name -> classes.size());
  }

  /** Returns the position in a new order of each class. */
  public static int[] renumber(List<String> classes, List<String> order) {
    Map<String, Integer> positions = new HashMap<>();
    order.forEach(name -> positions.put(name, positions.size()));
    checkArgument(
        positions.size() == order.size() && positions.keySet().containsAll(classes),
        "the classes %s must be distinct and include the data's %s",
        order,
        classes);
    return classes.stream().mapToInt(name -> requireNonNull(positions.get(name))).toArray();
  }

  public static void checkWeight(long row, double weight) {
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw new DataException(
          row,
          "the weight is " + weight + "; a weight is a frequency, so make it finite and 0 or more");
    }
  }

  public static void checkRow(long index, double[] row, Columns columns) {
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

  public void check(double[] row, double weight) {
    checkRow(rows, row, columns);
    checkWeight(rows, weight);
  }

  /** Adds a row and returns whether a block is now full. */
  public boolean add(double[] row, double weight, int label) {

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

  public long rows() {
    return rows;
  }

  public boolean hasPending() {
    return pending > 0;
  }

  public Block take() {
    int size = pending;
    pending = 0;
    double[][] copy = new double[cells.length][];
    Arrays.setAll(copy, j -> Arrays.copyOf(cells[j], size));
    return wrap(rows - size, copy, Arrays.copyOf(weights, size), Arrays.copyOf(labels, size));
  }
}

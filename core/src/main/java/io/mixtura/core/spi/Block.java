package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #CAPACITY} rows, stored column by column so that inner loops run along rows.
 *
 * <p>A block hands out its own arrays for speed: never write to them. They may be longer than
 * {@link #rows}.
 *
 * <p>Every block that reaches a {@link Scorer} or {@link Moments} has one pattern of missing cells:
 * a column is observed in all its rows or in none, and at least one column is observed. Only a
 * family that {@linkplain Family#handlesMissing handles missing cells} sees unobserved columns.
 * Scorers and moments can {@linkplain Scorer#handlesMixedPatterns ask for mixed patterns} instead.
 */
public final class Block implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most rows that a block holds. */
  public static final int CAPACITY = Kernels.MOST_ROWS;

  private static final double[] ONES = ones();

  private final long firstRow;
  private final int rows;
  private final double[][] columns;
  private final double @Nullable [] weights;
  private final int @Nullable [] labels;
  private final boolean complete;
  private transient volatile @Nullable Memo memo;

  private Block(
      long firstRow,
      int rows,
      double[][] columns,
      double @Nullable [] weights,
      int @Nullable [] labels,
      boolean complete) {
    this.firstRow = firstRow;
    this.rows = rows;
    this.columns = columns;
    this.weights = weights;
    this.labels = labels;
    this.complete = complete;
  }

  /**
   * Wraps arrays without copying them; the caller vouches for their values.
   *
   * @param firstRow the index of the first row in its source
   * @param rows how many rows, 1 to {@link #CAPACITY}
   * @param columns {@code [column][row]}; finite, or NaN for a missing cell
   * @param weights finite and not negative, or null for all 1
   * @param labels the known class of each row or -1, or null for none
   */
  public static Block wrap(
      long firstRow,
      int rows,
      double[][] columns,
      double @Nullable [] weights,
      int @Nullable [] labels) {
    checkArgument(rows >= 1 && rows <= CAPACITY, "rows must be in 1..%s: %s", CAPACITY, rows);
    return new Block(firstRow, rows, columns, weights, labels, hasNoGap(columns, rows));
  }

  /** Returns a block of one row, with weight 1. */
  public static Block of(double... row) {
    double[][] columns = new double[row.length][];
    for (int j = 0; j < row.length; j++) {
      columns[j] = new double[] {row[j]};
    }
    return wrap(0, 1, columns, null, null);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int dimension() {
    return columns.length;
  }

  /** Returns the index in its source of this block's first row. */
  public long firstRow() {
    return firstRow;
  }

  /** Returns one column's cells. */
  public double[] column(int column) {
    return columns[column];
  }

  /** Returns all cells as {@code [column][row]}. */
  public double[][] columns() {
    return columns;
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    double[] values = new double[columns.length];
    for (int j = 0; j < values.length; j++) {
      values[j] = columns[j][row];
    }
    return values;
  }

  /** Returns the rows' weights. */
  public double[] weights() {
    return weights == null ? ONES : weights;
  }

  /** Returns false if every weight is known to be 1. */
  public boolean isWeighted() {
    return weights != null;
  }

  /** Returns a row's known class, or -1. */
  public int label(int row) {
    return labels == null ? -1 : labels[row];
  }

  /** Returns false if no row has a known class. */
  public boolean isLabelled() {
    return labels != null;
  }

  /** Returns whether no cell is missing. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns whether a column is observed, in a block with one pattern of missing cells. */
  public boolean isObserved(int column) {
    return complete || !Double.isNaN(columns[column][0]);
  }

  /** Returns a view of the columns at these positions. */
  public Block selectColumns(int... positions) {
    double[][] selected = new double[positions.length][];
    for (int j = 0; j < positions.length; j++) {
      selected[j] = columns[positions[j]];
    }
    return new Block(
        firstRow, rows, selected, weights, labels, complete || hasNoGap(selected, rows));
  }

  /** Returns a copy of the rows at these positions. */
  public Block selectRows(int... positions) {
    double[][] selected = new double[columns.length][];
    for (int j = 0; j < selected.length; j++) {
      selected[j] = Matrices.select(columns[j], positions);
    }
    return wrap(
        firstRow + positions[0],
        positions.length,
        selected,
        weights == null ? null : Matrices.select(weights, positions),
        labels == null ? null : Arrays.stream(positions).map(this::label).toArray());
  }

  /**
   * Returns {@code derive.apply(this)}, remembered for the next pass. Meant for a form much smaller
   * than the block, such as packed bits. One result is kept, and the function is its key, so hold
   * the function in a constant.
   */
  public <T> T derived(Function<Block, T> derive) {
    Memo known = memo;
    if (known == null || !known.key.equals(derive)) {
      known = new Memo(derive, derive.apply(this));
      memo = known;
    }
    @SuppressWarnings("unchecked") // The key made the value.
    T value = (T) known.value;
    return value;
  }

  private record Memo(Object key, Object value) {}

  private static boolean hasNoGap(double[][] columns, int rows) {
    for (double[] column : columns) {
      for (int i = 0; i < rows; i++) {
        if (Double.isNaN(column[i])) {
          return false;
        }
      }
    }
    return true;
  }

  private static double[] ones() {
    double[] ones = new double[CAPACITY];
    Arrays.fill(ones, 1);
    return ones;
  }
}

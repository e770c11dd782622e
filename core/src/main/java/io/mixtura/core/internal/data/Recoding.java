package io.mixtura.core.internal.data;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The changes to a table that are known only at its end, such as the order of its levels. */
public final class Recoding {
  private final int width;
  private final Map<Integer, DoubleUnaryOperator> cells = new HashMap<>();
  private final BitSet omitted = new BitSet();
  private int @Nullable [] classes;
  private double weightFactor = 1;

  public Recoding(int width) {
    this.width = width;
  }

  /** Returns the number of columns that rows were added with. */
  public int width() {
    return width;
  }

  /** Changes each cell of a column that is not missing. */
  public void cells(int column, DoubleUnaryOperator change) {
    cells.put(column, change);
  }

  public void classes(int[] newIndices) {
    classes = newIndices;
  }

  public void omit(int column) {
    omitted.set(column);
  }

  public void scaleWeights(double factor) {
    weightFactor *= factor;
  }

  /** What is left keeps its names even if they were placeholders, since positions have shifted. */
  public Columns apply(Columns columns) {
    return omitted.isEmpty() ? columns : columns.select(kept());
  }

  /** Returns the changed block; the old one must not be used again. */
  public Block apply(Block block) {
    int n = block.rows();
    cells.forEach(
        (column, change) -> {
          double[] own = block.column(column);
          for (int i = 0; i < n; i++) {
            own[i] = Double.isNaN(own[i]) ? own[i] : change.applyAsDouble(own[i]);
          }
        });
    Block kept = omitted.isEmpty() ? block : block.selectColumns(kept());
    int[] newClasses = block.isLabelled() ? classes : null;
    if (newClasses == null && weightFactor == 1) {
      return kept;
    }
    int[] labels =
        IntStream.range(0, n)
            .map(block::label)
            .map(k -> k < 0 || newClasses == null ? k : newClasses[k])
            .toArray();
    double[] weights = Arrays.stream(block.weights(), 0, n).map(w -> w * weightFactor).toArray();
    return BlockWriter.wrap(block.firstRow(), kept.columns(), weights, labels);
  }

  private int[] kept() {
    return IntStream.range(0, width).filter(j -> !omitted.get(j)).toArray();
  }
}

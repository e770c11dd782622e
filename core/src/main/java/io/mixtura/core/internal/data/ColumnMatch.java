package io.mixtura.core.internal.data;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Brings a table into the columns of a model. */
public final class ColumnMatch {
  private ColumnMatch() {}

  /** Returns the model's columns of the data, in its order and with its level numbers. */
  public static List<Block> align(Data data, Columns wanted) {
    Columns given = data.columns();
    int[] positions = positions(given, wanted);
    List<Block> blocks = new ArrayList<>();
    for (Block block : data.blocks()) {
      double[][] cells = new double[positions.length][];
      Arrays.setAll(cells, j -> recode(block, given, positions[j], wanted.levels(j)));
      int[] labels = IntStream.range(0, block.rows()).map(block::label).toArray();
      double[] weights = Arrays.copyOf(block.weights(), block.rows());
      blocks.add(BlockWriter.wrap(block.firstRow(), cells, weights, labels));
    }
    return blocks;
  }

  /** Refuses a model whose columns are not the data's, in the same order. */
  public static void checkSame(Columns data, Columns model) {
    if (data.equals(model)) {
      return;
    }
    checkArgument(
        Arrays.equals(positions(data, model), IntStream.range(0, data.size()).toArray()),
        "the model is for the columns %s, but the data has %s; fit those columns, in that order",
        model,
        data);
    for (int j = 0; j < data.size(); j++) {
      checkArgument(
          data.levels(j).isEmpty()
              || model.levels(j).isEmpty()
              || data.levels(j).equals(model.levels(j)),
          "column '%s' has the levels %s in the model but %s in the data; use the model's",
          data.name(j),
          model.levels(j),
          data.levels(j));
    }
  }

  private static int[] positions(Columns given, Columns wanted) {
    if ((given.isAnonymous() || wanted.isAnonymous())
        && given.size() == wanted.size()
        && !new HashSet<>(given.names()).containsAll(wanted.names())) {
      return IntStream.range(0, given.size()).toArray();
    }
    Set<String> present = new HashSet<>(given.names());
    for (String name : wanted.names()) {
      checkArgument(
          present.contains(name),
          "the model needs the column '%s', but the data has %s; give it the columns %s",
          name,
          given,
          wanted);
    }
    return wanted.names().stream().mapToInt(given::indexOf).toArray();
  }

  private static double[] recode(Block block, Columns given, int column, List<String> wanted) {
    List<String> levels = given.levels(column);
    double[] cells = block.column(column);
    if (levels.isEmpty() || wanted.isEmpty() || levels.equals(wanted)) {
      return cells;
    }
    double[] recoded = cells.clone();
    for (int i = 0; i < block.rows(); i++) {
      if (!Double.isNaN(cells[i])) {
        String level = levels.get((int) cells[i]);
        recoded[i] = wanted.indexOf(level);
        if (recoded[i] < 0) {
          throw new DataException(
              block.firstRow() + i,
              ("column '" + given.name(column) + "' holds '" + level)
                  + ("', which is not among the model's levels " + wanted + "; mark it missing"));
        }
      }
    }
    return recoded;
  }
}

package io.mixtura.selection.internal;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Predicate;

/** Tells which rows a fit counts: those with weight, all their given cells and some other. */
public final class CountedRows implements Serializable {
  private static final long serialVersionUID = 1;

  private final boolean[] given;

  public CountedRows(Columns columns, Predicate<String> isGiven) {
    this.given = new boolean[columns.size()];
    for (int j = 0; j < given.length; j++) {
      given[j] = isGiven.test(columns.name(j));
    }
  }

  /** Takes the rows that a mixture is to be judged on, which must have its columns. */
  public static CountedRows of(Mixture<?> mixture, Source data) {
    checkArgument(
        data.columns().equals(mixture.columns()),
        "the rows have the columns %s, but the model has %s; read them with the model's columns and"
            + " levels, in its order",
        data.columns(),
        mixture.columns());
    return new CountedRows(data.columns(), mixture.family()::isGiven);
  }

  /** Returns the positions of a block's rows that count. */
  public int[] in(Block block) {
    int[] rows = new int[block.rows()];
    int size = 0;
    for (int i = 0; i < rows.length; i++) {
      if (counts(block, i)) {
        rows[size++] = i;
      }
    }
    return Arrays.copyOf(rows, size);
  }

  public boolean counts(Block block, int row) {
    if (block.isComplete()) {
      return block.weights()[row] > 0;
    }
    boolean modelled = false;
    for (int j = 0; j < given.length; j++) {
      boolean observed = !Double.isNaN(block.column(j)[row]);
      if (given[j] && !observed) {
        return false;
      }
      modelled |= observed && !given[j];
    }
    return modelled && block.weights()[row] > 0;
  }

  boolean isGiven(int column) {
    return given[column];
  }
}

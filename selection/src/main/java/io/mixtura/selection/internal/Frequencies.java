package io.mixtura.selection.internal;

import com.google.common.primitives.ImmutableIntArray;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The distinct rows of a table of whole numbers, with the weight of each. */
public final class Frequencies implements Serializable {
  private static final long serialVersionUID = 1;

  /** The cell of a pattern where the row has none. */
  public static final int MISSING = -1;

  // The table may take 24 MB, and a map entry takes about as much as 25 cells.
  private static final int MOST_CELLS = 6_000_000;
  private static final int ENTRY_CELLS = 25;

  /** In the order of first appearance, which keeps sums over them reproducible. */
  public final Map<ImmutableIntArray, Double> weights = new LinkedHashMap<>();

  private final int columns;
  private boolean tooLarge;

  private Frequencies(int columns) {
    this.columns = columns;
  }

  /** Returns nothing if the distinct rows are too many to hold, or a cell is no small count. */
  public static Optional<Frequencies> of(Source data, CountedRows counted, Workers workers) {
    return Optional.of(data.run(new Sweep(counted, data.columns().size()), workers))
        .filter(table -> !table.tooLarge);
  }

  /** Returns the largest cell of a column, or {@link #MISSING}. */
  int largest(int column) {
    return weights.keySet().stream().mapToInt(row -> row.get(column)).max().orElse(MISSING);
  }

  private void add(Block block, int row) {
    ImmutableIntArray.Builder pattern = ImmutableIntArray.builder(columns);
    for (int j = 0; j < columns; j++) {
      double cell = block.column(j)[row];
      tooLarge |= cell >= Integer.MAX_VALUE - 1;
      pattern.add(Double.isNaN(cell) ? MISSING : (int) cell);
    }
    add(pattern.build(), block.weights()[row]);
  }

  private void add(ImmutableIntArray pattern, double weight) {
    if (!tooLarge) {
      weights.merge(pattern, weight, Double::sum);
      tooLarge = weights.size() > MOST_CELLS / (columns + ENTRY_CELLS);
    }
  }

  private record Sweep(CountedRows counted, int columns) implements Pass<Frequencies> {
    @Override
    public Frequencies over(Iterable<Block> blocks) {
      Frequencies table = new Frequencies(columns);
      for (Block block : blocks) {
        for (int i : counted.in(block)) {
          table.add(block, i);
        }
      }
      return table;
    }

    @Override
    public Frequencies merge(Frequencies earlier, Frequencies later) {
      earlier.tooLarge |= later.tooLarge;
      later.weights.forEach(earlier::add);
      return earlier;
    }
  }
}

package io.mixtura.selection.internal;

import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Picks rows by their weights and indices alone, so that every source gives the same sample. */
public final class RowSample implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();

  private RowSample() {}

  /** Returns all rows that count if they are at most {@code size}, or else about so many. */
  public static Data of(
      Source data, CountedRows counted, ColumnTotals totals, int size, Workers workers) {
    double sureWeight = totals.rows <= size ? 0 : totals.weight / size;
    RowSample sample = data.run(new Sweep(counted, sureWeight), workers);
    Data.Builder table = Data.builder(data.columns());
    for (int i = 0; i < sample.rows.size(); i++) {
      table.add(sample.rows.get(i), sample.weights.get(i), null);
    }
    return table.build();
  }

  /** A row of {@code sureWeight} or more is always taken; 0 takes all rows as they are. */
  private record Sweep(CountedRows counted, double sureWeight) implements Pass<RowSample> {
    @Override
    public RowSample over(Iterable<Block> blocks) {
      RowSample sample = new RowSample();
      for (Block block : blocks) {
        for (int i : counted.in(block)) {
          double weight = block.weights()[i];
          if (new SplittableRandom(block.firstRow() + i).nextDouble() * sureWeight < weight) {
            sample.rows.add(block.row(i));
            sample.weights.add(sureWeight == 0 ? weight : Math.max(1, weight / sureWeight));
          }
        }
      }
      return sample;
    }

    @Override
    public RowSample merge(RowSample earlier, RowSample later) {
      earlier.rows.addAll(later.rows);
      earlier.weights.addAll(later.weights);
      return earlier;
    }
  }
}

package io.mixtura.core.internal.data;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import java.util.Arrays;

/** Sums the scatter of some columns about their means, in the layout of {@link Kernels#scatter}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ScatterPass(int[] columns, double[] means) implements SumPass {
  @Override
  public double[] over(Iterable<Block> blocks) {
    int d = columns.length;
    double[] sums = new double[1 + d + d * (d + 1) / 2];
    for (Block block : blocks) {
      Patterns.forEachWeighted(
          block,
          (part, rows) -> {
            double[][] cells = new double[d][];
            for (int j = 0; j < d; j++) {
              cells[j] = part.column(columns[j]);
              if (!part.isObserved(columns[j])) {
                cells[j] = new double[part.rows()];
                Arrays.fill(cells[j], means[j]);
              }
            }
            Kernels.get().scatter(cells, part.rows(), means, part.weights(), sums);
          });
    }
    return sums;
  }
}

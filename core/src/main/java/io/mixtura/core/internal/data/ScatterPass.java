package io.mixtura.core.internal.data;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import java.util.Arrays;

/** Sums the scatter of some columns about their means, in the layout of {@link Kernels#scatter}. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ScatterPass(int[] columns, double[] means) implements SumPass {
  @Override
  public double[] over(Iterable<Block> blocks) {
    int d = columns.length;
    double[] sums = new double[1 + d + d * (d + 1) / 2];
    double[] ones = new double[d];
    Arrays.fill(ones, 1);
    for (Block block : blocks) {
      Patterns.forEachWeighted(
          block,
          /* mixed= */ true,
          (part, rows) -> {
            // A missing cell counts as the mean.
            double[][] centred = Scratch.FAMILY.get(d);
            double[][] cells = part.selectColumns(columns).columns();
            Kernels.get()
                .standardizeObserved(
                    cells, part.rows(), means, ones, centred, Scratch.FAMILY_EXTRA.get(d));
            Kernels.get().scatter(centred, part.rows(), new double[d], part.weights(), sums);
          });
    }
    return sums;
  }
}

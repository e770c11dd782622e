package io.mixtura.core;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.util.Arrays;

/** Sums the scatter of some columns about their means, in the layout of {@link Kernels#scatter}. */
final class ScatterPass implements Pass<double[]> {
  private static final long serialVersionUID = 1;

  private final int[] columns;
  private final double[] means;

  ScatterPass(int[] columns, double[] means) {
    this.columns = columns;
    this.means = means;
  }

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

  @Override
  public double[] merge(double[] earlier, double[] later) {
    Matrices.add(later, later.length, earlier);
    return earlier;
  }
}

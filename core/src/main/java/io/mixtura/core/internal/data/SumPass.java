package io.mixtura.core.internal.data;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Pass;

/** A pass whose results are arrays of sums. */
public interface SumPass extends Pass<double[]> {
  @Override
  default double[] merge(double[] earlier, double[] later) {
    Matrices.add(later, later.length, earlier);
    return earlier;
  }
}

package io.mixtura.core.spi;

import java.util.stream.IntStream;

/**
 * A family's ability to give marginal and conditional components, which imputation and mixture
 * regression need. Such a family also {@linkplain Family#handlesMissing handles missing cells}.
 *
 * @param <C> the component type
 */
public interface Conditioning<C extends Component> extends Family<C> {
  /** Returns the distribution of the columns at these distinct positions, in that order. */
  C marginal(C component, int[] columns);

  /**
   * Returns the distribution of the row's NaN cells, in order, given its other cells. There is at
   * least one of each. The default suits independent columns.
   */
  default C conditional(C component, double[] row) {
    return marginal(
        component, IntStream.range(0, row.length).filter(j -> Double.isNaN(row[j])).toArray());
  }
}

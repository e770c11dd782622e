package io.mixtura.core.spi;

import io.mixtura.core.Parameters;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** One distribution of a mixture: immutable parameters, a log density and a sampler. */
public interface Component {
  /** Returns the number of columns. */
  int dimension();

  /** Returns the parameters from which {@link Family#component} rebuilds this component. */
  Parameters parameters();

  /**
   * Returns the log of the normalised density at one row: negative infinity where the density is 0,
   * never NaN. If the family handles missing cells, NaN cells are integrated out.
   */
  double logDensity(double[] row);

  /** Writes the log density of each row of the block. Override it to loop along columns. */
  default void logDensity(Block block, double[] out) {
    for (int i = 0; i < block.rows(); i++) {
      out[i] = logDensity(block.row(i));
    }
  }

  /** Draws one row. */
  double[] sample(RandomGenerator random);

  /**
   * Returns a positive yardstick for each number of {@code parameters().toArray()}. Acceleration
   * and the parameter tolerance measure steps against it, so it should follow the columns' units (a
   * mean's yardstick is its standard deviation). The default is each parameter's largest magnitude.
   */
  default double[] parameterScales() {
    Parameters parameters = parameters();
    double[] scales = parameters.toArray();
    int at = 0;
    for (String name : parameters.names()) {
      double[] values = parameters.values(name);
      double largest = 0;
      for (double value : values) {
        largest = Math.max(largest, Math.abs(value));
      }
      Arrays.fill(scales, at, at + values.length, largest > 0 ? largest : 1);
      at += values.length;
    }
    return scales;
  }
}

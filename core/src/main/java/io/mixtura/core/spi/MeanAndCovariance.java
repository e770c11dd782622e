package io.mixtura.core.spi;

/** A component's ability to state its first two moments. */
public interface MeanAndCovariance {
  /**
   * Returns the mean of each column.
   *
   * @throws IllegalStateException if it does not exist
   */
  double[] mean();

  /**
   * Returns the d x d covariance matrix.
   *
   * @throws IllegalStateException if it does not exist
   */
  double[][] covariance();
}

package io.mixtura.core.spi;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;

/**
 * What is known of the data before a run. Everything here ignores missing cells and rows of weight
 * 0, and follows a change of a column's units or origin. Thread-safe; not for implementing.
 */
public interface Summary {
  /** Returns the columns. */
  Columns columns();

  /** Returns the number of rows that have weight and an observed cell. */
  long rows();

  /** Returns the total weight of those rows. */
  double totalWeight();

  /** Returns whether no cell is missing. */
  boolean isComplete();

  /** Returns a column's smallest value. */
  double min(int column);

  /** Returns a column's largest value. */
  double max(int column);

  /** Returns a column's weighted mean. */
  double mean(int column);

  /** Returns a column's weighted variance, divided by the total weight. */
  double variance(int column);

  /**
   * Returns the smallest variance that a component should have along a column; always positive.
   *
   * <p>It comes from the gaps between neighbouring distinct values, so neither the distance between
   * clusters nor a gross outlier raises it.
   */
  double varianceFloor(int column);

  /**
   * Returns the d x d weighted covariance, divided by the total weight, with a missing cell taken
   * at its column's mean. The first call costs a pass.
   */
  double[][] covariance();

  /**
   * Returns the columns that are not constant but are, to within their floor, a linear function of
   * earlier ones. The first call costs O(d^2) for each row of the sample.
   */
  int[] dependentColumns();

  /** Returns the data if it is small, or else a bounded sample weighted to stand for all of it. */
  Data sample();

  /** Returns the summary of the columns at these positions. */
  Summary select(int... columns);
}

package io.mixtura.core;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Predictor;
import java.util.stream.IntStream;

/** What a mixture says of each row of a table. Immutable. */
public final class Predictions {
  private final Data data;
  private final double[] logDensities;
  private final double[][] responsibilities;

  Predictions(Model<?> model, Data data, Workers workers) {
    this.data = data;
    this.logDensities = new double[data.rows()];
    this.responsibilities = Predictor.all(model, data, workers, logDensities);
  }

  /** Returns the number of rows. */
  public int rows() {
    return logDensities.length;
  }

  /** Returns a row's most probable component, the first of equals. */
  public int label(int row) {
    return Matrices.argMax(responsibilities(row));
  }

  /** Returns every row's most probable component. */
  public int[] labels() {
    return IntStream.range(0, rows()).map(this::label).toArray();
  }

  /** Returns a row's posterior probability of each component. */
  public double[] responsibilities(int row) {
    double[] values = new double[responsibilities.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = responsibilities[k][row];
    }
    return values;
  }

  /** Returns all responsibilities as {@code [row][component]}. */
  public double[][] responsibilities() {
    return IntStream.range(0, rows()).mapToObj(this::responsibilities).toArray(double[][]::new);
  }

  /** Returns a row's log density; negative infinity where the density is 0. */
  public double logDensity(int row) {
    return logDensities[row];
  }

  /** Returns every row's log density. */
  public double[] logDensities() {
    return logDensities.clone();
  }

  double logLikelihood() {
    return IntStream.range(0, rows())
        .filter(i -> data.weight(i) > 0)
        .mapToDouble(i -> data.weight(i) * logDensities[i])
        .sum();
  }
}

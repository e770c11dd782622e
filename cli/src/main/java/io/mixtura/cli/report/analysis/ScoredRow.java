package io.mixtura.cli.report.analysis;

import io.mixtura.core.Data;
import io.mixtura.core.Predictions;

/**
 * A row and what the model says of it.
 *
 * @param index its place among the rows at hand
 * @param responsibilities those of the components, then that of the noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record ScoredRow(
    int index, double[] cells, double weight, double[] responsibilities, int component) {
  static ScoredRow of(Data data, int index, Predictions predictions, int place) {
    return new ScoredRow(
        index,
        data.row(index),
        data.weight(index),
        predictions.responsibilities(place),
        predictions.label(place));
  }

  public ScoredRow withCells(double[] other) {
    return new ScoredRow(index, other, weight, responsibilities, component);
  }

  public ScoredRow withWeight(double other) {
    return new ScoredRow(index, cells, other, responsibilities, component);
  }
}

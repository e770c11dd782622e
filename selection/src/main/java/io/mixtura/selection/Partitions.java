package io.mixtura.selection;

import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.Start;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import java.util.Arrays;

/** Turns a model into a start that a family of any kind can use. */
final class Partitions {
  /** In a discrete family a probability of exactly 0 could never be left again. */
  private static final double DISCRETE_BLUR = 0.01;

  private Partitions() {}

  /** Returns the start that shares out the rows as the mixture does. */
  static Start of(Mixture<?> mixture, Data data) {
    Predictions predictions = mixture.predict(data, Workers.of(1));
    int k = mixture.size();
    if (mixture.noise().isPresent() || mixture.family() instanceof Partitioning<?>) {
      int[] labels = predictions.labels();
      Arrays.setAll(labels, i -> labels[i] == k ? -1 : labels[i]);
      return Start.labels(labels).unordered();
    }
    double[][] shares = predictions.responsibilities();
    if (data.columns().names().stream()
        .anyMatch(name -> mixture.family().support(name) != Support.REAL)) {
      for (double[] row : shares) {
        Arrays.setAll(row, j -> row[j] + DISCRETE_BLUR * (1.0 / k - row[j]));
      }
    }
    return Start.responsibilities(shares).unordered();
  }
}

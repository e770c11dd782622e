package io.mixtura.core.internal.search.moves;

import io.mixtura.core.Data;
import io.mixtura.core.internal.model.Model;

/** Compares two models by the rows that their components win. */
final class Overlap {
  private Overlap() {}

  /**
   * Returns how unlike each of the donor's components is to all of the other model's: the square of
   * its least Jaccard distance to one of them.
   */
  static double[] novelty(Model<?> donor, Model<?> other, Data rows) {
    int[] given = Scores.labels(donor, rows);
    int[] own = Scores.labels(other, rows);
    int size = donor.weights.length;
    int[][] common = new int[size][size];
    int[] givenSizes = new int[size];
    int[] ownSizes = new int[size];
    for (int i = 0; i < given.length; i++) {
      common[given[i]][own[i]]++;
      givenSizes[given[i]]++;
      ownSizes[own[i]]++;
    }
    double[] novelty = new double[donor.size()];
    for (int k = 0; k < novelty.length; k++) {
      double closest = 0;
      for (int j = 0; j < other.size(); j++) {
        closest =
            Math.max(
                closest, common[k][j] / Math.max(1.0, givenSizes[k] + ownSizes[j] - common[k][j]));
      }
      novelty[k] = (1 - closest) * (1 - closest);
    }
    return novelty;
  }
}

package io.mixtura.selection;

import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Predictions;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Gating;
import java.util.Arrays;

/**
 * Undoes label switching: pairs another mixture's components with a reference's so that they share
 * as much of the data as possible. That needs no distance between parameters, so it suits any
 * family and any units.
 */
final class Matching {
  private final Mixture<?> reference;
  private final Data data;
  private final Predictions predicted;
  private final double totalWeight;

  Matching(Mixture<?> reference, Data data) {
    this.reference = reference;
    this.data = data;
    this.predicted = reference.predict(data, Workers.of(1));
    this.totalWeight = Rows.totalWeight(data);
  }

  /** Returns, for each component of the reference, its partner in the other mixture. */
  int[] order(Mixture<?> other, Workers workers) {
    int size = reference.size();
    Predictions otherPredicted = other.predict(data, workers);
    double[][] cost = new double[size][size];
    for (int i = 0; i < data.rows(); i++) {
      double[] ours = predicted.responsibilities(i);
      double[] theirs = otherPredicted.responsibilities(i);
      double weight = data.weight(i) / totalWeight;
      for (int k = 0; k < size; k++) {
        for (int j = 0; j < size; j++) {
          cost[k][j] -= weight * ours[k] * theirs[j];
        }
      }
    }
    for (int k = 0; k < size; k++) {
      for (int j = 0; j < size; j++) {
        // All overlaps together are at most 1, so this rules the pair out.
        cost[k][j] += k == j || mayStandFor(other, j, k) ? 0 : 2;
      }
    }
    return cheapest(cost);
  }

  /** A known class or a value that was held fixed ties a component to its number. */
  private boolean mayStandFor(Mixture<?> other, int j, int k) {
    if (Math.min(j, k) < data.classes().size()) {
      return false;
    }
    Parameters now = other.component(j).parameters();
    Parameters before = reference.component(j).parameters();
    Parameters target = reference.component(k).parameters();
    for (String name : now.names()) {
      double[] values = now.values(name);
      // The first component's logit is 0 by definition, which ties it to nothing.
      boolean isBaseline = other.family() instanceof Gating<?> && j == 0 && name.equals("logit");
      if (!isBaseline
          && Arrays.equals(values, before.values(name))
          && !Arrays.equals(values, target.values(name))) {
        return false;
      }
    }
    return other.weight(j) != reference.weight(j) || other.weight(j) == reference.weight(k);
  }

  /** Returns each row's column in the cheapest assignment, by the Hungarian method in O(n^3). */
  static int[] cheapest(double[][] cost) {
    int n = cost.length;
    double[] rowPrice = new double[n];
    double[] columnPrice = new double[n + 1];
    // Column n is a dummy that holds the row being added.
    int[] owner = new int[n + 1];
    Arrays.fill(owner, -1);
    for (int row = 0; row < n; row++) {
      owner[n] = row;
      double[] slack = new double[n];
      Arrays.fill(slack, Double.POSITIVE_INFINITY);
      int[] previous = new int[n];
      boolean[] reached = new boolean[n + 1];
      int column = n;
      while (owner[column] >= 0) {
        reached[column] = true;
        int from = owner[column];
        int nearest = -1;
        for (int j = 0; j < n; j++) {
          if (!reached[j]) {
            double reduced = cost[from][j] - rowPrice[from] - columnPrice[j];
            if (reduced < slack[j]) {
              slack[j] = reduced;
              previous[j] = column;
            }
            nearest = nearest < 0 || slack[j] < slack[nearest] ? j : nearest;
          }
        }
        double step = slack[nearest];
        for (int j = 0; j <= n; j++) {
          if (reached[j]) {
            rowPrice[owner[j]] += step;
            columnPrice[j] -= step;
          } else {
            slack[j] -= step;
          }
        }
        column = nearest;
      }
      for (; column != n; column = previous[column]) {
        owner[column] = owner[previous[column]];
      }
    }
    int[] columns = new int[n];
    for (int j = 0; j < n; j++) {
      columns[owner[j]] = j;
    }
    return columns;
  }
}

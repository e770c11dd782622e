package io.mixtura.core.internal.search.starts;

import java.util.Arrays;

/**
 * The exact k-means partition of points on a line, by dynamic programming (Bellman 1973). The best
 * start of the last segment never moves left as the end moves right, so divide and conquer takes
 * O(k n log n).
 */
final class Segmentation {
  // Over the first i points: the sums of weight, weight * x and weight * x^2.
  private final double[] weight;
  private final double[] sum;
  private final double[] squares;

  private final int[] labels;
  private final double leastCost;

  /** Takes at least as many points as segments, in ascending order and lying around 0. */
  Segmentation(double[] points, double[] weights, int segments) {
    int n = points.length;
    weight = new double[n + 1];
    sum = new double[n + 1];
    squares = new double[n + 1];
    for (int i = 0; i < n; i++) {
      weight[i + 1] = weight[i] + weights[i];
      sum[i + 1] = sum[i] + weights[i] * points[i];
      squares[i + 1] = squares[i] + weights[i] * points[i] * points[i];
    }
    // For the first 'end' points in s + 1 segments: the least cost, and where the last one starts.
    double[] costs = new double[n + 1];
    int[][] lastStart = new int[segments][n + 1];
    Arrays.setAll(costs, end -> cost(0, end));
    for (int s = 1; s < segments; s++) {
      double[] next = new double[n + 1];
      extend(costs, next, lastStart[s], s + 1, n, s, n - 1);
      costs = next;
    }
    leastCost = costs[n];
    labels = new int[n];
    for (int s = segments - 1, end = n; s > 0; s--) {
      Arrays.fill(labels, lastStart[s][end], end, s);
      end = lastStart[s][end];
    }
  }

  /** Returns each point's segment, counted from the left. */
  int[] labels() {
    return labels;
  }

  /** Returns the weighted sum of squares within the segments. */
  double squares() {
    return leastCost;
  }

  /** Adds a last segment for each end in a range, knowing a range for its best start. */
  private void extend(
      double[] before, double[] after, int[] starts, int lowEnd, int highEnd, int low, int high) {
    if (lowEnd > highEnd) {
      return;
    }
    int end = (lowEnd + highEnd) >>> 1;
    after[end] = Double.POSITIVE_INFINITY;
    starts[end] = low;
    for (int start = low; start <= Math.min(high, end - 1); start++) {
      double total = before[start] + cost(start, end);
      if (total < after[end]) {
        after[end] = total;
        starts[end] = start;
      }
    }
    extend(before, after, starts, lowEnd, end - 1, low, starts[end]);
    extend(before, after, starts, end + 1, highEnd, starts[end], high);
  }

  private double cost(int from, int to) {
    double total = weight[to] - weight[from];
    double first = sum[to] - sum[from];
    return total > 0 ? squares[to] - squares[from] - first * (first / total) : 0;
  }
}

package io.mixtura.core.internal.search;

import io.mixtura.core.internal.model.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** Centres in a {@link Space}, each row's nearest one, and the ways to seed and refine them. */
final class Centres {
  private final Space space;
  private final double[] weights;
  private final List<double[]> points = new ArrayList<>();
  private final int[] nearest;
  private final double[] distance;

  Centres(Space space) {
    this.space = space;
    this.weights = space.weights;
    this.nearest = new int[space.rows()];
    this.distance = new double[space.rows()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
  }

  int size() {
    return points.size();
  }

  double[] point(int centre) {
    return points.get(centre);
  }

  int nearest(int row) {
    return nearest[row];
  }

  double distance(int row) {
    return distance[row];
  }

  void add(double[] point) {
    add(point, space.distances(point));
  }

  /** Adds a random row that is not yet a centre. */
  void addRandom(RandomGenerator random) {
    double[] chances = new double[weights.length];
    Arrays.setAll(chances, i -> distance[i] > 0 ? weights[i] : 0);
    add(space.point(Randomness.index(chances, random)));
  }

  /**
   * Greedy k-means++ (Arthur and Vassilvitskii 2007): draws candidates by squared distance and
   * keeps the one that lowers the cost most.
   */
  void addSpread(int candidates, RandomGenerator random) {
    if (points.isEmpty()) {
      addRandom(random);
      return;
    }
    double[] chances = new double[weights.length];
    Arrays.setAll(chances, i -> weights[i] * distance[i]);
    double[] bestPoint = points.get(0);
    double[] bestDistances = distance;
    double lowest = Double.POSITIVE_INFINITY;
    for (int c = 0; c < candidates; c++) {
      double[] point = space.point(Randomness.index(chances, random));
      double[] distances = space.distances(point);
      double cost = 0;
      for (int i = 0; i < distances.length; i++) {
        cost += weights[i] * (distances[i] < distance[i] ? distances[i] : distance[i]);
      }
      if (cost < lowest) {
        lowest = cost;
        bestPoint = point;
        bestDistances = distances;
      }
    }
    add(bestPoint, bestDistances);
  }

  /** Moves each centre to the mean of its rows, until none changes or the sweeps are used up. */
  void refine(int sweeps) {
    int[] before = new int[0];
    for (int sweep = 0; sweep < sweeps && !Arrays.equals(before, nearest); sweep++) {
      before = nearest.clone();
      List<double[]> moved = space.means(nearest, points);
      points.clear();
      Arrays.fill(distance, Double.POSITIVE_INFINITY);
      moved.forEach(this::add);
    }
  }

  private void add(double[] point, double[] distances) {
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] < distance[i]) {
        distance[i] = distances[i];
        nearest[i] = points.size();
      }
    }
    points.add(point);
  }
}

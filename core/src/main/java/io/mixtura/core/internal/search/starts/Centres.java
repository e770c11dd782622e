package io.mixtura.core.internal.search.starts;

import io.mixtura.core.internal.model.Randomness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Centres in a {@link Space}, each row's nearest one, and the ways to seed and refine them. */
public final class Centres {
  /** Once a sweep moves no more than this part of the rows, EM can do the rest. */
  private static final double SETTLED = 0.002;

  private final Space space;
  private final double[] weights;
  private final List<double[]> points = new ArrayList<>();
  private final int[] nearest;
  private final double[] distance;

  public Centres(Space space) {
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

  /** Returns each row's nearest centre. */
  public int[] labels() {
    return nearest;
  }

  double distance(int row) {
    return distance[row];
  }

  void add(double[] point) {
    add(point, space.distances(point));
  }

  /** Adds a random row that is not yet a centre. */
  public void addRandom(RandomGenerator random) {
    double[] chances = new double[weights.length];
    Arrays.setAll(chances, i -> distance[i] > 0 ? weights[i] : 0);
    add(space.point(Randomness.index(chances, random)));
  }

  /**
   * Greedy k-means++ (Arthur and Vassilvitskii 2007): draws candidates by squared distance and
   * keeps the one that lowers the cost most.
   */
  public void addSpread(int candidates, RandomGenerator random) {
    if (points.isEmpty()) {
      addRandom(random);
      return;
    }
    double[] chances = new double[weights.length];
    Arrays.setAll(chances, i -> weights[i] * distance[i]);
    double[] bestPoint = points.get(0);
    double[] bestDistances = distance;
    double lowest = Double.POSITIVE_INFINITY;
    double[][] drawn = new double[candidates][];
    Arrays.setAll(drawn, c -> space.point(Randomness.index(chances, random)));
    double[][] ofDrawn = space.distances(drawn);
    for (int c = 0; c < candidates; c++) {
      double[] distances = ofDrawn[c];
      double cost = 0;
      for (int i = 0; i < distances.length; i++) {
        cost += weights[i] * (distances[i] < distance[i] ? distances[i] : distance[i]);
      }
      if (cost < lowest) {
        lowest = cost;
        bestPoint = drawn[c];
        bestDistances = distances;
      }
    }
    add(bestPoint, bestDistances);
  }

  /** Moves each centre to the mean of its rows, until few change or the sweeps are used up. */
  public void refine(int sweeps) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      int[] before = nearest.clone();
      List<double[]> moved = space.means(nearest, points);
      points.clear();
      points.addAll(moved);
      space.findNearest(points, nearest, distance);
      if (IntStream.range(0, before.length).filter(i -> before[i] != nearest[i]).count()
          <= SETTLED * before.length) {
        return;
      }
    }
  }

  /** Returns the same centres among other rows of the same coordinates. */
  Centres on(Space rows) {
    Centres same = new Centres(rows);
    same.points.addAll(points);
    rows.findNearest(points, same.nearest, same.distance);
    return same;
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

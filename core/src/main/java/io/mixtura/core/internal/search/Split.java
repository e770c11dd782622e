package io.mixtura.core.internal.search;

import io.mixtura.core.internal.kernel.Matrices;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A component's rows cut in two by 2-means, and how much they look like two clusters. */
final class Split {
  private static final int SWEEPS = 5;

  /** What a row of one Gaussian gains when that is cut at its mean and each half is fitted. */
  private static final double GAIN_WITHOUT_CLUSTERS = -Math.log(1 - 2 / Math.PI) / 2 - Math.log(2);

  private final BitSet second = new BitSet();
  private final double promise;

  /** Cuts the rows that have these weights; unrefined, it cuts between two random rows. */
  Split(Space whole, double[] weights, boolean refined, RandomGenerator random) {
    double threshold = 0.01 * Matrices.sum(weights) / weights.length;
    int[] rows = IntStream.range(0, weights.length).filter(i -> weights[i] > threshold).toArray();
    if (rows.length < 2) {
      promise = 0;
      return;
    }
    Space space = whole.select(rows, weights);
    Centres halves = new Centres(space);
    halves.addRandom(random);
    halves.addSpread(1, random);
    halves.refine(refined ? SWEEPS : 0);
    double[] along = space.distances(halves.point(0));
    double[] fromSecond = space.distances(halves.point(1));
    // For each half, the weighted sums of 1, the projection and its square.
    double[][] sums = new double[2][3];
    for (int i = 0; i < rows.length; i++) {
      double projection = along[i] - fromSecond[i];
      double[] half = sums[halves.nearest(i)];
      half[0] += space.weights[i];
      half[1] += space.weights[i] * projection;
      half[2] += space.weights[i] * projection * projection;
      second.set(rows[i], halves.nearest(i) == 1);
    }
    double[] both = sums[0].clone();
    Matrices.add(sums[1], both.length, both);
    double share = sums[0][0] / both[0];
    double entropy = -share * Math.log(share) - (1 - share) * Math.log(1 - share);
    double unexplained = Math.max(1e-6, (scatter(sums[0]) + scatter(sums[1])) / scatter(both));
    double gain = both[0] * (-Math.log(unexplained) / 2 - entropy - GAIN_WITHOUT_CLUSTERS);
    promise = Double.isFinite(gain) ? gain : 0;
  }

  boolean isInSecond(int row) {
    return second.get(row);
  }

  /** Returns roughly the log-likelihood that two clusters would gain along the cut's direction. */
  double promise() {
    return promise;
  }

  private static double scatter(double[] sums) {
    return sums[2] - sums[1] * sums[1] / sums[0];
  }
}

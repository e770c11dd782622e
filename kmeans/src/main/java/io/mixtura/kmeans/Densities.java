package io.mixtura.kmeans;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;

/** The log densities of the round Gaussians that the centres stand for. */
final class Densities implements Scorer {
  private final List<Centroid> centroids;
  private final Costs costs;
  private final double[] logPeaks = new double[Block.CAPACITY];

  Densities(List<Centroid> centroids) {
    this.centroids = centroids;
    this.costs = new Costs(centroids);
  }

  @Override
  public void score(Block block, double[][] out) {
    costs.score(block, out);
    for (int k = 0; k < centroids.size(); k++) {
      Centroid centroid = centroids.get(k);
      if (k == 0 || !centroid.hasSameSpread(centroids.get(k - 1))) {
        findPeaks(block, centroid);
      }
      double[] own = out[k];
      for (int i = 0; i < block.rows(); i++) {
        own[i] = centroid.logDensity(-own[i], logPeaks[i]);
      }
    }
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private void findPeaks(Block block, Centroid centroid) {
    Arrays.fill(logPeaks, centroid.logPeak(block.row(0)));
    for (int i = 1; !block.isComplete() && i < block.rows(); i++) {
      logPeaks[i] = centroid.logPeak(block.row(i));
    }
  }
}

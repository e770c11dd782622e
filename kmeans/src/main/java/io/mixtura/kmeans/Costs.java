package io.mixtura.kmeans;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Minus the cost of each row at each centre: by {@link CostProduct}, or by direct differences. */
final class Costs implements Scorer {
  // Below these sizes, centring the block costs more than the product saves.
  private static final int FEWEST_ROWS = 16;
  private static final int FEWEST_COLUMNS = 6;
  private static final int FEWEST_CENTRES = 4;

  private final List<Centroid> centroids;
  private boolean productPays;
  private @Nullable CostProduct product;

  Costs(List<Centroid> centroids) {
    this.centroids = centroids;
    productPays =
        centroids.size() >= FEWEST_CENTRES
            && centroids.get(0).dimension() >= FEWEST_COLUMNS
            && Centroid.shareUnits(centroids);
  }

  @Override
  public void score(Block block, double[][] out) {
    if (productPays && block.rows() >= FEWEST_ROWS) {
      productPays = product().score(block, out);
      if (productPays) {
        return;
      }
    }
    for (int k = 0; k < centroids.size(); k++) {
      scoreDirectly(block, centroids.get(k), out[k]);
    }
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  @Override
  public boolean findBest(Block block, int[] best, double[] scores) {
    if (!productPays || !block.isComplete() || block.rows() < FEWEST_ROWS) {
      return false;
    }
    productPays = product().findBest(block, best, scores);
    return productPays;
  }

  private CostProduct product() {
    if (product == null) {
      product = new CostProduct(centroids);
    }
    return product;
  }

  private static void scoreDirectly(Block block, Centroid centroid, double[] out) {
    int n = block.rows();
    int d = block.dimension();
    double[][] cells = block.columns();
    double[] centre = centroid.mean;
    if (!block.isComplete()) {
      double[] ones = new double[d];
      Arrays.fill(ones, 1);
      cells = Scratch.FAMILY.get(d);
      Kernels.get()
          .standardizeObserved(
              block.columns(), n, centre, ones, cells, Scratch.FAMILY_EXTRA.get(d));
      centre = new double[d];
    }
    Kernels.get().diagonalMahalanobis(cells, n, centre, centroid.inverseUnit, -1, 0, out);
  }
}

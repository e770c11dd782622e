package io.mixtura.gaussian.internal.factor;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.spurious.Shapes;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.List;

/**
 * Factor analysers for the rule on spurious components. Without d x d matrices, 2d directions are
 * examined: each column, and what the other columns leave unexplained of it.
 */
public final class FactorShapes implements Shapes {
  private final List<FactorModel> models;
  private final double[][] spreads;

  public FactorShapes(List<FactorModel> models) {
    this.models = models;
    spreads =
        models.stream()
            .map(model -> Doubles.concat(model.variances(), model.conditionalVariances()))
            .toArray(double[][]::new);
  }

  @Override
  public int dimension() {
    return models.get(0).dimension();
  }

  /** The factors alone fit any q + 1 rows. */
  @Override
  public double rowsNeeded() {
    return models.get(0).factors() + 2;
  }

  @Override
  public boolean isThin(int component, double[] factors) {
    double[] pooled = FactorModel.combine(spreads, factors);
    return Doubles.min(Packed.difference(spreads[component], pooled)) <= 0;
  }

  @Override
  public double squaredDistance(int component, int from) {
    return new Posterior(models.get(from), models.get(component).mean).distance;
  }
}

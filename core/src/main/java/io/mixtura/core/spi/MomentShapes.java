package io.mixtura.core.spi;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.spurious.Shapes;
import io.mixtura.core.internal.spurious.SpuriousRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Components as their means and variances show them, column by column. A column of positive numbers
 * is taken on the log scale, where a cluster of small values is not narrow for that reason alone.
 */
final class MomentShapes implements Shapes {
  private final double[][] centres;
  private final double[][] variances;

  private MomentShapes(List<? extends Component> components) {
    this.centres = new double[components.size()][];
    this.variances = new double[components.size()][];
    for (int k = 0; k < centres.length; k++) {
      MeanAndCovariance moments = (MeanAndCovariance) components.get(k);
      double[][] covariance = moments.covariance();
      centres[k] = moments.mean().clone();
      variances[k] =
          IntStream.range(0, covariance.length).mapToDouble(j -> covariance[j][j]).toArray();
    }
  }

  /** Applies the rule to continuous components, if they state their moments. */
  static List<Warning> spurious(List<? extends Component> components, double[] rows) {
    if (!SpuriousRule.anyIsSmall(components.get(0).dimension(), rows)
        || !components.stream().allMatch(MeanAndCovariance.class::isInstance)) {
      return List.of();
    }
    MomentShapes shapes;
    try {
      shapes = new MomentShapes(components);
    } catch (UnsupportedOperationException | IllegalStateException noMoments) {
      return List.of();
    }
    if (shapes.shareOneSpread()) {
      return List.of();
    }
    shapes.takeLogsWherePositive(components.get(0));
    return SpuriousRule.find(shapes, rows, "fit fewer components");
  }

  private boolean shareOneSpread() {
    return Arrays.stream(variances).allMatch(own -> Arrays.equals(own, variances[0]));
  }

  /** Uses the moments that the logarithm of a lognormal would have. */
  private void takeLogsWherePositive(Component first) {
    double[] mean = centres[0].clone();
    for (int j :
        IntStream.range(0, mean.length).filter(j -> isPositive(j, first, mean)).toArray()) {
      for (int k = 0; k < centres.length; k++) {
        variances[k][j] = Math.log1p(variances[k][j] / centres[k][j] / centres[k][j]);
        centres[k][j] = Math.log(centres[k][j]) - variances[k][j] / 2;
      }
    }
  }

  private boolean isPositive(int column, Component component, double[] mean) {
    double[] mirrored = mean.clone();
    mirrored[column] = -mean[column];
    return Arrays.stream(centres).allMatch(centre -> centre[column] > 0)
        && !(component.logDensity(mirrored) > Double.NEGATIVE_INFINITY);
  }

  @Override
  public int dimension() {
    return centres[0].length;
  }

  @Override
  public double rowsNeeded() {
    return 2;
  }

  @Override
  public boolean isThin(int component, double[] factors) {
    for (int j = 0; j < dimension(); j++) {
      double bound = 0;
      for (int k = 0; k < factors.length; k++) {
        bound += factors[k] * variances[k][j];
      }
      if (variances[component][j] < bound) {
        return true;
      }
    }
    return false;
  }

  @Override
  public double squaredDistance(int component, int from) {
    double sum = 0;
    for (int j = 0; j < dimension(); j++) {
      double gap = centres[component][j] - centres[from][j];
      sum += gap == 0 ? 0 : gap * gap / variances[from][j];
    }
    return sum;
  }
}

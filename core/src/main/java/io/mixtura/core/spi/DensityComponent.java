package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Parameters;
import io.mixtura.core.internal.density.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A component of any {@link DensityFamily}. Read its values by name from {@link #parameters}.
 *
 * @since 0.2.0
 */
public final class DensityComponent implements Component, MeanAndCovariance, Cumulative {
  private final DensityFamily family;
  final List<Distribution> columns;

  DensityComponent(DensityFamily family, List<Distribution> columns) {
    this.family = family;
    this.columns = columns;
  }

  /** Returns the family that made this component. */
  public DensityFamily family() {
    return family;
  }

  @Override
  public int dimension() {
    return columns.size();
  }

  @Override
  public Parameters parameters() {
    return Cells.byName(
        columns.stream().map(Distribution::parameters).toArray(double[][]::new),
        family.parameterNames());
  }

  @Override
  public double[] parameterScales() {
    int d = dimension();
    double[] scales = new double[family.ranges().size() * d];
    Arrays.setAll(scales, at -> columns.get(at % d).yardstick(at / d));
    return scales;
  }

  @Override
  public double logDensity(double[] row) {
    checkArgument(
        row.length == dimension(), "the row has %s values for %s columns", row.length, dimension());
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += Double.isNaN(row[j]) ? 0 : columns.get(j).logDensity(row[j]);
    }
    return sum;
  }

  @Override
  public void logDensity(Block block, double[] out) {
    Arrays.fill(out, 0, block.rows(), 0);
    for (int j = 0; j < columns.size(); j++) {
      Distribution column = columns.get(j);
      double[] cells = block.column(j);
      for (int i = 0; i < block.rows(); i++) {
        out[i] += Double.isNaN(cells[i]) ? 0 : column.logDensity(cells[i]);
      }
    }
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return columns.stream().mapToDouble(own -> family.draw(own.parameters(), random)).toArray();
  }

  @Override
  public double[] mean() {
    return columns.stream().mapToDouble(own -> family.mean(own.parameters())).toArray();
  }

  @Override
  public double[][] covariance() {
    double[][] covariance = new double[dimension()][dimension()];
    for (int j = 0; j < covariance.length; j++) {
      covariance[j][j] = family.variance(columns.get(j).parameters());
    }
    return covariance;
  }

  @Override
  public double cdf(double x) {
    checkState(dimension() == 1, "a distribution function needs one column; take a marginal first");
    return Double.isInfinite(x) ? (x > 0 ? 1 : 0) : family.cdf(columns.get(0).parameters(), x);
  }

  @Override
  public String toString() {
    return family.name() + parameters();
  }
}

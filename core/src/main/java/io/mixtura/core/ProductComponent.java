package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.MixtureStatistics;
import io.mixtura.core.internal.model.ProductPart;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** A component of a {@link Product}: one independent component for each part. */
public final class ProductComponent implements Component, MeanAndCovariance, Cumulative {
  private final List<ProductPart<?>> layout;
  private final List<Component> parts;

  ProductComponent(List<ProductPart<?>> layout, List<Component> parts) {
    this.layout = layout;
    this.parts = List.copyOf(parts);
    for (int p = 0; p < parts.size(); p++) {
      checkArgument(
          parts.get(p).dimension() == layout.get(p).positions.length,
          "the parameters '%s*' are for %s columns, but that part has %s",
          layout.get(p).prefix,
          parts.get(p).dimension(),
          layout.get(p).columns);
    }
  }

  /** Returns each part's component, in the order of {@link Product#families}. */
  public List<Component> parts() {
    return parts;
  }

  Component part(String prefix) {
    for (int p = 0; p < parts.size(); p++) {
      if (layout.get(p).prefix.equals(prefix)) {
        return parts.get(p);
      }
    }
    throw new IllegalArgumentException(
        "the component has no part '" + prefix + "*'; take it from the same product");
  }

  @Override
  public int dimension() {
    return parts.stream().mapToInt(Component::dimension).sum();
  }

  @Override
  public Parameters parameters() {
    Parameters all = Parameters.empty();
    for (int p = 0; p < parts.size(); p++) {
      all = all.withAll(parts.get(p).parameters().prefixed(layout.get(p).prefix));
    }
    return all;
  }

  @Override
  public double[] parameterScales() {
    return parts.stream().flatMapToDouble(part -> Arrays.stream(part.parameterScales())).toArray();
  }

  @Override
  public double logDensity(double[] row) {
    double sum = 0;
    for (int p = 0; p < parts.size(); p++) {
      if (layout.get(p).isObserved(j -> !Double.isNaN(row[j]))) {
        sum += parts.get(p).logDensity(Matrices.select(row, layout.get(p).positions));
      }
    }
    return sum;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return assemble(part -> part.sample(random));
  }

  @Override
  public double[] mean() {
    return assemble(part -> MixtureStatistics.ability(part, MeanAndCovariance.class).mean());
  }

  @Override
  public double[][] covariance() {
    double[][] covariance = new double[dimension()][dimension()];
    for (int p = 0; p < parts.size(); p++) {
      int[] at = layout.get(p).positions;
      double[][] own =
          MixtureStatistics.ability(parts.get(p), MeanAndCovariance.class).covariance();
      for (int a = 0; a < at.length; a++) {
        for (int b = 0; b < at.length; b++) {
          covariance[at[a]][at[b]] = own[a][b];
        }
      }
    }
    return covariance;
  }

  @Override
  public double cdf(double x) {
    checkState(dimension() == 1, "a distribution function needs one column; take a marginal first");
    return MixtureStatistics.ability(parts.get(0), Cumulative.class).cdf(x);
  }

  @Override
  public String toString() {
    return parameters().toString();
  }

  private double[] assemble(Function<Component, double[]> values) {
    double[] row = new double[dimension()];
    for (int p = 0; p < parts.size(); p++) {
      double[] own = values.apply(parts.get(p));
      for (int j = 0; j < own.length; j++) {
        row[layout.get(p).positions[j]] = own[j];
      }
    }
    return row;
  }
}

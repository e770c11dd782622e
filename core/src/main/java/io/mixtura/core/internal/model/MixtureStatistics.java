package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;

/** A mixture's moments, distribution function and quantiles. */
public final class MixtureStatistics {
  private MixtureStatistics() {}

  public static double[] mean(Model<?> model) {
    double[] weights = model.weights;
    double[] mean = new double[model.columns.size()];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        double[] own = moments(model, k).mean();
        for (int j = 0; j < mean.length; j++) {
          mean[j] += weights[k] * own[j];
        }
      }
    }
    return mean;
  }

  public static double[][] covariance(Model<?> model) {
    double[] weights = model.weights;
    double[] mean = mean(model);
    double[][] covariance = new double[mean.length][mean.length];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] > 0) {
        double[] own = moments(model, k).mean();
        double[][] within = moments(model, k).covariance();
        for (int a = 0; a < mean.length; a++) {
          for (int b = 0; b < mean.length; b++) {
            double between = (own[a] - mean[a]) * (own[b] - mean[b]);
            covariance[a][b] += weights[k] * (within[a][b] + between);
          }
        }
      }
    }
    return covariance;
  }

  public static double cdf(Model<?> model, double x) {
    checkState(
        model.columns.size() == 1,
        "a distribution function needs one column, not %s; take a marginal first",
        model.columns);
    checkArgument(!Double.isNaN(x), "x is NaN; give a number");
    double sum = 0;
    for (int k = 0; k < model.size(); k++) {
      sum += model.weights[k] * ability(model.component(k), Cumulative.class).cdf(x);
    }
    if (model.noise != null) {
      sum += model.weights[model.size()] * model.noise.cdf(x);
    }
    return Math.min(1, sum);
  }

  /** Bisects over the doubles themselves, so 64 steps are exact at any scale and for counts. */
  public static double quantile(Model<?> model, double probability) {
    checkArgument(
        probability > 0 && probability < 1,
        "probability must lie strictly between 0 and 1, not %s",
        probability);
    long above = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    long below = -above;
    while (below + 1 < above) {
      long middle = LongMath.mean(below, above);
      if (cdf(model, fromRank(middle)) >= probability) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return fromRank(above);
  }

  public static <T> T ability(Component component, Class<T> type) {
    if (!type.isInstance(component)) {
      throw new UnsupportedOperationException(
          (component.getClass().getSimpleName() + " does not implement " + type.getSimpleName())
              + "; estimate this from a sample instead");
    }
    return type.cast(component);
  }

  private static double fromRank(long rank) {
    return rank < 0 ? -Double.longBitsToDouble(-rank) : Double.longBitsToDouble(rank);
  }

  private static MeanAndCovariance moments(Model<?> model, int k) {
    return k < model.size()
        ? ability(model.component(k), MeanAndCovariance.class)
        : requireNonNull(model.noise);
  }
}

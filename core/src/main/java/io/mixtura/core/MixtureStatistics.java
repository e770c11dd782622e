package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.LongMath;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;

/** A mixture's moments, distribution function and quantiles. */
final class MixtureStatistics {
  private MixtureStatistics() {}

  static double[] mean(Mixture<?> mixture) {
    double[] shares = mixture.shares();
    double[] mean = new double[mixture.columns().size()];
    for (int k = 0; k < shares.length; k++) {
      if (shares[k] > 0) {
        double[] own = moments(mixture, k).mean();
        for (int j = 0; j < mean.length; j++) {
          mean[j] += shares[k] * own[j];
        }
      }
    }
    return mean;
  }

  static double[][] covariance(Mixture<?> mixture) {
    double[] shares = mixture.shares();
    double[] mean = mean(mixture);
    double[][] covariance = new double[mean.length][mean.length];
    for (int k = 0; k < shares.length; k++) {
      if (shares[k] > 0) {
        double[] own = moments(mixture, k).mean();
        double[][] within = moments(mixture, k).covariance();
        for (int a = 0; a < mean.length; a++) {
          for (int b = 0; b < mean.length; b++) {
            double between = (own[a] - mean[a]) * (own[b] - mean[b]);
            covariance[a][b] += shares[k] * (within[a][b] + between);
          }
        }
      }
    }
    return covariance;
  }

  static double cdf(Mixture<?> mixture, double x) {
    checkState(
        mixture.columns().size() == 1,
        "a distribution function needs one column, not %s; take a marginal first",
        mixture.columns());
    checkArgument(!Double.isNaN(x), "x is NaN; give a number");
    double sum = 0;
    for (int k = 0; k < mixture.size(); k++) {
      sum += mixture.weight(k) * ability(mixture.component(k), Cumulative.class).cdf(x);
    }
    if (mixture.noise().isPresent()) {
      Noise noise = mixture.noise().get();
      double share = (x - noise.lower()[0]) / (noise.upper()[0] - noise.lower()[0]);
      sum += noise.weight() * Math.max(0, Math.min(1, share));
    }
    return Math.min(1, sum);
  }

  /** Bisects over the doubles themselves, so 64 steps are exact at any scale and for counts. */
  static double quantile(Mixture<?> mixture, double probability) {
    checkArgument(
        probability > 0 && probability < 1,
        "probability must lie strictly between 0 and 1, not %s",
        probability);
    long above = Double.doubleToLongBits(Double.POSITIVE_INFINITY);
    long below = -above;
    while (below + 1 < above) {
      long middle = LongMath.mean(below, above);
      if (cdf(mixture, fromRank(middle)) >= probability) {
        above = middle;
      } else {
        below = middle;
      }
    }
    return fromRank(above);
  }

  static <T> T ability(Component component, Class<T> type) {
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

  private static MeanAndCovariance moments(Mixture<?> mixture, int k) {
    return k < mixture.size()
        ? ability(mixture.component(k), MeanAndCovariance.class)
        : new Uniform(mixture.noise().orElseThrow());
  }

  private record Uniform(Noise box) implements MeanAndCovariance {
    @Override
    public double[] mean() {
      double[] mean = box.lower();
      double[] upper = box.upper();
      Arrays.setAll(mean, j -> (mean[j] + upper[j]) / 2);
      return mean;
    }

    @Override
    public double[][] covariance() {
      double[] lower = box.lower();
      double[] upper = box.upper();
      double[][] covariance = new double[lower.length][lower.length];
      for (int j = 0; j < lower.length; j++) {
        covariance[j][j] = Math.pow(upper[j] - lower[j], 2) / 12;
      }
      return covariance;
    }
  }
}

package io.mixtura.selection;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Component;
import java.util.Locale;

/**
 * The result of {@link Bootstrap#likelihoodRatio}. Immutable.
 *
 * @param <C> the component type
 */
public final class LikelihoodRatio<C extends Component> {
  /** Below this much for each unit of row weight, a gain is only what the tolerance left over. */
  private static final double NO_GAIN = 1e-7;

  private final Fit<C> smaller;
  private final Fit<C> larger;
  private final Replicates<Double> results;

  LikelihoodRatio(Fit<C> smaller, Fit<C> larger, Replicates<Double> results) {
    this.smaller = smaller;
    this.larger = larger;
    this.results = results;
  }

  static double statistic(Fit<?> smaller, Fit<?> larger) {
    double gain = larger.logLikelihood() - smaller.logLikelihood();
    return gain > NO_GAIN * smaller.totalWeight() ? 2 * gain : 0;
  }

  /** Returns the fit with k components, from which the replicates were drawn. */
  public Fit<C> smaller() {
    return smaller;
  }

  /** Returns the fit with k + 1 components. */
  public Fit<C> larger() {
    return larger;
  }

  /** Returns twice the log-likelihood that the extra component gains; never negative. */
  public double statistic() {
    return statistic(smaller, larger);
  }

  /**
   * Returns (1 + r) / (1 + b), where r of the b successful replicates reach the statistic. A small
   * value speaks for k + 1 components.
   */
  public double pValue() {
    double observed = statistic();
    double reached = (double) results.values().stream().filter(value -> value >= observed).count();
    return (1 + reached) / (1 + replicates());
  }

  /** Returns the statistic of each successful replicate. */
  public double[] replicateStatistics() {
    return Doubles.toArray(results.values());
  }

  /** Returns how many replicates succeeded. */
  public int replicates() {
    return results.values().size();
  }

  /** Returns how many replicates failed or were degenerate, and were left out. */
  public int failed() {
    return results.failed();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d against %d components: statistic %.3f, p = %.4f from %d replicates (%d more failed)",
        smaller.mixture().size(),
        larger.mixture().size(),
        statistic(),
        pValue(),
        replicates(),
        failed());
  }
}

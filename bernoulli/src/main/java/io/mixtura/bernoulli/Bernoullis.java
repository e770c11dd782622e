package io.mixtura.bernoulli;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Support;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * Independent binary columns: P(x) = p^x (1 - p)^(1 - x), with one {@code probability} p from 0 to
 * 1 for each column.
 *
 * <p>The default is the maximum-likelihood fit, whose p is exactly 0 or 1 where all the rows of a
 * component agree. A row that disagrees then has log density negative infinity under it; {@link
 * #prior} avoids that.
 */
public final class Bernoullis extends ColumnFamily {
  private static final String PRIOR = "prior";
  private static final Bernoullis INDEPENDENT = new Bernoullis(1, 1);

  private final double alpha;
  private final double beta;

  private Bernoullis(double alpha, double beta) {
    // With 1 - x as a statistic of its own, a probability of 1 is as exact as one of 0.
    super("bernoulli", 2, "probability");
    this.alpha = alpha;
    this.beta = beta;
  }

  /** Returns the family, fitted by maximum likelihood. */
  public static Bernoullis independent() {
    return INDEPENDENT;
  }

  /**
   * Returns the family fitted by the posterior mode under a Beta prior on every probability: p =
   * (ones + alpha - 1) / (rows + alpha + beta - 2). Both are 1 or more; 2 and 2 give add-one
   * smoothing, and 1 and 1 no prior.
   */
  public Bernoullis prior(double alpha, double beta) {
    checkArgument(
        alpha >= 1 && beta >= 1 && Double.isFinite(alpha + beta),
        "a Beta prior needs finite alpha and beta of 1 or more to have a mode, not %s and %s",
        alpha,
        beta);
    return new Bernoullis(alpha, beta);
  }

  @Override
  public Map<String, String> settings() {
    return hasPrior() ? Map.of(PRIOR, alpha + "," + beta) : Map.of();
  }

  @Override
  public boolean accepts(String setting) {
    return setting.equals(PRIOR);
  }

  @Override
  public Bernoullis create(Map<String, String> settings) {
    String prior = settings.getOrDefault(PRIOR, "1,1");
    String[] pair = (prior.equals("default") ? "2,2" : prior).split(",", -1);
    String usage =
        "prior must be 'default' or a Beta's two numbers, as in 2,2, not '" + prior + "'";
    checkArgument(pair.length == 2, usage);
    try {
      return prior(Double.parseDouble(pair[0]), Double.parseDouble(pair[1]));
    } catch (NumberFormatException notNumbers) {
      throw new IllegalArgumentException(usage, notNumbers);
    }
  }

  @Override
  public Support support(String column) {
    return Support.BINARY;
  }

  @Override
  protected Optional<String> refusal(double x) {
    return x == 0 || x == 1
        ? Optional.empty()
        : Optional.of("which is neither 0 nor 1; binarize the column or choose another family");
  }

  @Override
  public void check(Block block, Columns columns) {
    for (double[] cells : block.columns()) {
      for (int i = 0; i < block.rows(); i++) {
        // One well-predicted test passes 0, 1 and NaN; the slow check then words the refusal.
        if (Math.abs(cells[i] * (1 - cells[i])) > 0) {
          super.check(block, columns);
        }
      }
    }
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
    out[1] = 1 - x;
  }

  @Override
  protected double logBase(double x) {
    return 0;
  }

  @Override
  protected double[] natural(double[] parameters) {
    double p = parameters[0];
    checkArgument(p >= 0 && p <= 1, "probability must lie from 0 to 1, not %s", p);
    return new double[] {Math.log(p), Math.log1p(-p)};
  }

  @Override
  protected double logPartition(double[] natural) {
    return Math.max(natural[0], natural[1])
        + Math.log1p(Math.exp(-Math.abs(natural[0] - natural[1])));
  }

  @Override
  protected double[] match(double[] meanStatistics) {
    double ones = meanStatistics[0];
    double zeros = meanStatistics[1];
    double p = ones / (ones + zeros);
    // Rounding must not rule out a value that was seen.
    return new double[] {p == 1 && zeros > 0 ? Math.nextDown(p) : p};
  }

  @Override
  protected double[] maximize(double[] meanStatistics, double weight, int column) {
    return hasPrior()
        ? match(
            new double[] {
              meanStatistics[0] * weight + (alpha - 1), meanStatistics[1] * weight + (beta - 1)
            })
        : match(meanStatistics);
  }

  @Override
  public double logPrior(List<ExponentialComponent> components) {
    if (!hasPrior()) {
      return 0;
    }
    double logBeta = LogBeta.value(alpha, beta);
    double sum = 0;
    for (ExponentialComponent component : components) {
      for (int j = 0; j < component.dimension(); j++) {
        double[] logs = component.natural(j);
        sum += (alpha > 1 ? (alpha - 1) * logs[0] : 0) + (beta > 1 ? (beta - 1) * logs[1] : 0);
        sum -= logBeta;
      }
    }
    return sum;
  }

  @Override
  public Scorer scorer(List<ExponentialComponent> components) {
    return new BitScorer(components);
  }

  @Override
  public Moments<ExponentialComponent> moments(List<ExponentialComponent> current) {
    return new BitMoments(super.moments(current), current.get(0).dimension());
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    return random.nextDouble() < parameters[0] ? 1 : 0;
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[0];
  }

  @Override
  protected double variance(double[] parameters) {
    return parameters[0] * (1 - parameters[0]);
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    return x < 0 ? 0 : x < 1 ? 1 - parameters[0] : 1;
  }

  private boolean hasPrior() {
    return alpha > 1 || beta > 1;
  }
}

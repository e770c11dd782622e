package io.mixtura.core;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.linear.TermSummary;
import io.mixtura.core.internal.model.CovariateLayout;
import io.mixtura.core.internal.model.MixtureStatistics;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A component of {@link Covariates}: one of the inner family, and the coefficients of its mixing
 * weight. Its parameters are the inner one's and {@code logit}. Immutable.
 *
 * <p>It has moments, a distribution function and a sampler only in a marginal or conditional
 * without covariates.
 *
 * @param <C> the inner component type
 * @since 0.2.0
 */
public final class CovariateComponent<C extends Component>
    implements Component, MeanAndCovariance, Cumulative {
  static final String LOGIT = "logit";

  final double[] logit;
  private final C inner;
  private final CovariateLayout layout;
  private final @Nullable TermSummary terms;

  CovariateComponent(C inner, double[] logit, CovariateLayout layout, @Nullable TermSummary terms) {
    this.inner = inner;
    this.logit = logit;
    this.layout = layout;
    this.terms = terms;
  }

  /** Returns the distribution of the modelled columns. */
  public C inner() {
    return inner;
  }

  /**
   * Returns the intercept and then a coefficient for each of the {@linkplain Covariates#terms
   * terms}. They give the log odds of this component against the first, so the exp of a coefficient
   * is an odds ratio.
   */
  public double[] logit() {
    return logit.clone();
  }

  @Override
  public int dimension() {
    return layout.columns().size();
  }

  @Override
  public Parameters parameters() {
    return layout.active() ? inner.parameters().with(LOGIT, logit) : inner.parameters();
  }

  @Override
  public double[] parameterScales() {
    if (!layout.active()) {
      return inner.parameterScales();
    }
    double[] ones = DoubleStream.generate(() -> 1).limit(logit.length).toArray();
    return Doubles.concat(inner.parameterScales(), terms == null ? ones : terms.scales(1));
  }

  /** Returns the inner component's log density; the covariates act only on the mixing weights. */
  @Override
  public double logDensity(double[] row) {
    double[] own = layout.inner().of(row);
    return Arrays.stream(own).allMatch(Double::isNaN) ? 0 : inner.logDensity(own);
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return alone(Component.class).sample(random);
  }

  @Override
  public double[] mean() {
    return alone(MeanAndCovariance.class).mean();
  }

  @Override
  public double[][] covariance() {
    return alone(MeanAndCovariance.class).covariance();
  }

  @Override
  public double cdf(double x) {
    return alone(Cumulative.class).cdf(x);
  }

  private <T> T alone(Class<T> ability) {
    if (layout.active()) {
      throw new UnsupportedOperationException(
          "the covariates have no distribution; give them values, or take a marginal without them");
    }
    return MixtureStatistics.ability(inner, ability);
  }

  @Override
  public String toString() {
    return parameters().toString();
  }
}

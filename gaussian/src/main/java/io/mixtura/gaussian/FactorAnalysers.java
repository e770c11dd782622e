package io.mixtura.gaussian;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.spurious.SpuriousRule;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.internal.FactorProvider;
import io.mixtura.gaussian.internal.factor.FactorModel;
import io.mixtura.gaussian.internal.factor.FactorMoments;
import io.mixtura.gaussian.internal.factor.FactorScorer;
import io.mixtura.gaussian.internal.factor.FactorShapes;
import io.mixtura.gaussian.internal.factor.NoiseFloor;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The family of {@link FactorAnalyser} components, each with its own mean, loadings and noise.
 * Immutable. A complete row costs O(dq) for each component, so it suits tables of many columns.
 *
 * <pre>{@code
 * Fit<FactorAnalyser> fit = Em.of(FactorAnalysers.of(2)).components(3).fit(data);
 * }</pre>
 *
 * <p>Rotating the factors changes no density, so rotations are not counted as parameters. Fitted
 * loadings L are turned so that L' diag(noise)^-1 L is diagonal, with the strongest factor first,
 * and signed so that a factor's large correlations with the columns are mostly positive. Noise
 * variances have a floor that follows the data's resolution.
 *
 * @since 0.2.0
 */
public final class FactorAnalysers implements Conditioning<FactorAnalyser> {
  private final int factors;
  private final boolean isotropic;
  private final @Nullable NoiseFloor floor;

  private FactorAnalysers(int factors, boolean isotropic, @Nullable NoiseFloor floor) {
    checkArgument(
        factors >= 1,
        "factors must be 1 or more, not %s; for none, fit Gaussians with covariance %s",
        factors,
        isotropic ? "spherical" : "diag");
    this.factors = factors;
    this.isotropic = isotropic;
    this.floor = floor;
  }

  /**
   * Returns factor analysis: q factors, and a noise variance for each column. A table of d columns
   * must have (d - q)^2 &ge; d + q and q &lt; d.
   */
  public static FactorAnalysers of(int factors) {
    return new FactorAnalysers(factors, false, null);
  }

  /**
   * Returns probabilistic PCA: q factors, and one noise variance for all columns. A table must have
   * more columns than factors.
   */
  public static FactorAnalysers ppca(int factors) {
    return new FactorAnalysers(factors, true, null);
  }

  /** Returns q, the number of factors of each component. */
  public int factors() {
    return factors;
  }

  @Override
  public String name() {
    return isotropic ? "ppca" : "factor-analysis";
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(FactorProvider.FACTORS, Integer.toString(factors));
  }

  /** Takes any number of factors and either form of noise, so that any such model is a start. */
  @Override
  public FactorAnalyser component(Parameters parameters) {
    return FactorAnalyser.of(parameters);
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public FactorAnalysers prepare(Summary data, int components, Consumer<Warning> warnings) {
    int d = data.columns().size();
    int most = FactorProvider.mostFactors(d, isotropic);
    checkArgument(
        factors <= most,
        "factors is %s, but %s can identify %s from %s; %sfit Gaussians with covariance full",
        factors,
        name(),
        most == 0 ? "none" : "at most " + most,
        d == 1 ? "1 column" : d + " columns",
        most == 0 ? "" : "lower it, or ");
    return new FactorAnalysers(
        factors, isotropic, new NoiseFloor(data, isotropic, components, warnings));
  }

  @Override
  public FactorAnalyser initial(Summary data) {
    checkState(floor != null, "the family has no floor yet; use the one that prepare() returns");
    return new FactorAnalyser(floor.initial(data, factors));
  }

  @Override
  public Scorer scorer(List<FactorAnalyser> components) {
    return new FactorScorer(models(components));
  }

  @Override
  public Moments<FactorAnalyser> moments(List<FactorAnalyser> current) {
    return new FactorMoments<>(models(current), factors, isotropic, floor, FactorAnalyser::new);
  }

  @Override
  public int freeParameters(List<FactorAnalyser> components) {
    int d = components.get(0).dimension();
    int rotations = factors * (factors - 1) / 2;
    return components.size() * (d + d * factors - rotations + (isotropic ? 1 : d));
  }

  @Override
  public List<Warning> spurious(List<FactorAnalyser> components, double[] rows) {
    return SpuriousRule.find(
        new FactorShapes(models(components)), rows, "fit fewer components or factors");
  }

  @Override
  public FactorAnalyser marginal(FactorAnalyser component, int[] columns) {
    return new FactorAnalyser(component.model.marginal(columns));
  }

  @Override
  public FactorAnalyser conditional(FactorAnalyser component, double[] row) {
    return new FactorAnalyser(component.model.conditional(row));
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  private static List<FactorModel> models(List<FactorAnalyser> components) {
    return components.stream().map(component -> component.model).toList();
  }
}

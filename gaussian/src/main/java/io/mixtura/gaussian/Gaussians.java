package io.mixtura.gaussian;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.internal.EllipticalFamily;
import io.mixtura.gaussian.internal.GaussianMoments;
import io.mixtura.gaussian.internal.GaussianProvider;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.density.NormalDensity;
import io.mixtura.gaussian.internal.mstep.CentredSums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The family of {@link Gaussian} components. Immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * Fit<Gaussian> fit = Em.of(Gaussians.full()).components(3).fit(data);
 * }</pre>
 *
 * <p>The fit is the exact maximum of the likelihood, missing cells included, unless a covariance
 * would fall below a floor that follows the data's resolution. Then it rests on the floor, and a
 * warning says why. A component's {@code mean}, its {@code covariance} or both can be fixed; a
 * fixed covariance takes no part in what the others share.
 */
public final class Gaussians implements Conditioning<Gaussian>, Constrainable<Gaussian> {
  final EllipticalFamily model;
  final double ridge;

  private Gaussians(EllipticalFamily model, double ridge) {
    this.model = model;
    this.ridge = ridge;
  }

  /** Returns components that each have a covariance of their own: {@link Covariance#VVV}. */
  public static Gaussians full() {
    return of("full");
  }

  /** Returns components with independent columns: {@link Covariance#VVI}. */
  public static Gaussians diagonal() {
    return of("diag");
  }

  /** Returns components that share one covariance: {@link Covariance#EEE}. */
  public static Gaussians tied() {
    return of("tied");
  }

  /** Returns components that each have one variance for all columns: {@link Covariance#VII}. */
  public static Gaussians spherical() {
    return of("spherical");
  }

  /** Returns components with this covariance structure. */
  public static Gaussians of(Covariance covariance) {
    return of(covariance.name());
  }

  /** Returns the structure named full, diag, tied, spherical or as a {@link Covariance} is. */
  public static Gaussians of(String covariance) {
    return new Gaussians(EllipticalFamily.of(NormalDensity.COVARIANCE, covariance), 0);
  }

  /** Fits the posterior mode under this prior, in place of the maximum of the likelihood. */
  public Gaussians prior(NormalInverseWishart prior) {
    return new Gaussians(model.withPrior(prior), ridge);
  }

  /**
   * Adds this much to every variance in the M-step, as scikit-learn's {@code reg_covar} does; 0 by
   * default. So that the objective never falls, the E-step lowers each log density by ridge *
   * tr(C^-1) / 2, which makes that M-step exact.
   */
  public Gaussians ridge(double ridge) {
    checkArgument(
        ridge >= 0 && Double.isFinite(ridge), "ridge must be finite and 0 or more, not %s", ridge);
    return new Gaussians(model, ridge);
  }

  /** Returns the covariance structure. */
  public Covariance covariance() {
    return model.structure();
  }

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = model.settings();
    if (ridge > 0) {
      settings.put(GaussianProvider.RIDGE, Double.toString(ridge));
    }
    return Collections.unmodifiableMap(settings);
  }

  /** Takes a covariance in any of its three forms, whatever the structure. */
  @Override
  public Gaussian component(Parameters parameters) {
    return Gaussian.of(parameters);
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public Gaussians prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Gaussians(model.prepare(data, components, warnings), ridge);
  }

  @Override
  public Gaussian initial(Summary data) {
    return new Gaussian(model.initial(data));
  }

  @Override
  public Scorer scorer(List<Gaussian> components) {
    return NormalDensity.scorer(ellipsoids(components), new double[components.size()]);
  }

  @Override
  public Moments<Gaussian> moments(List<Gaussian> current) {
    return moments(current, EllipticalFamily.noneFixed(current));
  }

  @Override
  public Moments<Gaussian> moments(List<Gaussian> current, List<Parameters> fixed) {
    List<Ellipsoid> ellipsoids = ellipsoids(current);
    Scorer penalised =
        ridge == 0
            ? null
            : NormalDensity.scorer(ellipsoids, NormalDensity.ridgePenalties(ellipsoids, ridge));
    return new GaussianMoments<>(model.sums(ellipsoids, fixed), this::maximize, penalised);
  }

  @Override
  public int freeParameters(List<Gaussian> components) {
    return freeParameters(components, EllipticalFamily.noneFixed(components));
  }

  @Override
  public int freeParameters(List<Gaussian> components, List<Parameters> fixed) {
    return model.freeParameters(components.get(0).dimension(), fixed);
  }

  /** Returns the log prior density up to a constant; 0 without a prior. */
  @Override
  public double logPrior(List<Gaussian> components) {
    return model.logPrior(ellipsoids(components));
  }

  @Override
  public List<Warning> spurious(List<Gaussian> components, double[] rows) {
    return model.spurious(ellipsoids(components), rows);
  }

  @Override
  public Gaussian marginal(Gaussian component, int[] columns) {
    return new Gaussian(component.ellipsoid.marginal(columns));
  }

  @Override
  public Gaussian conditional(Gaussian component, double[] row) {
    return new Gaussian(component.ellipsoid.conditional(row, 1));
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  private Estimate<Gaussian> maximize(CentredSums sums) {
    List<Warning> warnings = new ArrayList<>();
    List<Ellipsoid> next = model.maximization().run(sums, sums.weights(), ridge, warnings);
    return new Estimate<>(Lists.transform(next, Gaussian::new), warnings);
  }

  private static List<Ellipsoid> ellipsoids(List<Gaussian> components) {
    return List.copyOf(Lists.transform(components, component -> component.ellipsoid));
  }
}

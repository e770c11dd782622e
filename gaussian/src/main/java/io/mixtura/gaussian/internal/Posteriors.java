package io.mixtura.gaussian.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.density.NormalDensity;
import io.mixtura.gaussian.internal.mstep.CentredSums;
import io.mixtura.gaussian.internal.prior.Prior;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Mean-field variational Bayes as a family. With expected log densities in the E-step and -KL(q ||
 * prior) for a log prior, the driver's objective is the evidence lower bound, constants included.
 */
public final class Posteriors implements Family<Posteriors.Posterior> {
  private final EllipticalFamily model;

  /** Takes a structure whose components share all of their covariance or none of it. */
  public Posteriors(EllipticalFamily model) {
    Structure structure = Structure.of(model.structure(), 2);
    checkArgument(
        structure.isPooled() || structure.isSeparate(),
        "covariance %s has no conjugate prior; for variational Bayes use full, diag, tied,"
            + " spherical, EEI or EII",
        model.structure());
    this.model = model;
  }

  @Override
  public String name() {
    return "variational gaussian";
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public Posteriors prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Posteriors(model.prepare(data, components, warnings, true));
  }

  @Override
  public Posterior component(Parameters parameters) {
    double shrinkage = parameters.number(Prior.SHRINKAGE);
    double dof = parameters.number(Prior.DOF);
    checkArgument(
        shrinkage > 0 && dof > model.prior().order - 1,
        "shrinkage %s and dof %s are too small for a proper posterior",
        shrinkage,
        dof);
    return posterior(Ellipsoid.read(parameters, NormalDensity.COVARIANCE), shrinkage, dof);
  }

  @Override
  public Posterior initial(Summary data) {
    return updated(model.initial(data), data.totalWeight(), data.totalWeight());
  }

  @Override
  public Scorer scorer(List<Posterior> components) {
    return NormalDensity.scorer(
        ellipsoids(components), components.stream().mapToDouble(Posterior::logOffset).toArray());
  }

  @Override
  public Moments<Posterior> moments(List<Posterior> current) {
    CentredSums sums = model.sums(ellipsoids(current), EllipticalFamily.noneFixed(current));
    return new GaussianMoments<>(sums, this::maximize, null);
  }

  @Override
  public int freeParameters(List<Posterior> components) {
    return model.freeParameters(
        components.get(0).dimension(), EllipticalFamily.noneFixed(components));
  }

  /** Returns -KL(q || prior): of each Wishart block, and of each mean given its precision. */
  @Override
  public double logPrior(List<Posterior> components) {
    Prior prior = model.prior();
    int d = prior.mean.length;
    double blocks = (double) d / prior.order / prior.repeats;
    double ofPrior =
        blocks * multivariate(LogGamma::value, prior.dof)
            - prior.dof / 2 * prior.scale.logDeterminant() / prior.repeats;
    double divergence = -prior.logKernel(ellipsoids(components));
    for (Posterior component : components) {
      double dof = component.dof();
      double ofBlock =
          prior.order * (prior.dof * Math.log(dof) - dof) / 2
              - multivariate(LogGamma::value, dof)
              + (dof - prior.dof) / 2 * multivariate(Digamma::value, dof);
      double ratio = prior.shrinkage / component.shrinkage();
      divergence += prior.share * (ofPrior + blocks * ofBlock);
      divergence += d * (ratio - 1 - Math.log(ratio)) / 2;
    }
    return -divergence;
  }

  private Estimate<Posterior> maximize(CentredSums sums) {
    List<Warning> warnings = new ArrayList<>();
    double[] counts = sums.weights();
    List<Ellipsoid> next = model.maximization().run(sums, counts, 0, warnings);
    double total = Matrices.sum(counts);
    boolean pooled = model.prior().share < 1;
    List<Posterior> posteriors = new ArrayList<>();
    for (int k = 0; k < counts.length; k++) {
      posteriors.add(updated(next.get(k), counts[k], pooled ? total : counts[k]));
    }
    return new Estimate<>(posteriors, warnings);
  }

  private Posterior updated(Ellipsoid ellipsoid, double rowsOfMean, double rowsOfCovariance) {
    Prior prior = model.prior();
    return posterior(
        ellipsoid, prior.shrinkage + rowsOfMean, prior.dof + prior.repeats * rowsOfCovariance);
  }

  private Posterior posterior(Ellipsoid ellipsoid, double shrinkage, double dof) {
    // E[log |precision|] - log |E[precision]|, for each column.
    double gap = multivariate(Digamma::value, dof) / model.prior().order - Math.log(dof / 2);
    return new Posterior(
        ellipsoid, shrinkage, dof, ellipsoid.dimension() * (gap - 1 / shrinkage) / 2);
  }

  /** The multivariate form of a gamma function at dof / 2, but for a constant. */
  private double multivariate(DoubleUnaryOperator function, double dof) {
    double sum = 0;
    for (int i = 0; i < model.prior().order; i++) {
      sum += function.applyAsDouble((dof - i) / 2);
    }
    return sum;
  }

  private static List<Ellipsoid> ellipsoids(List<Posterior> components) {
    return components.stream().map(Posterior::ellipsoid).toList();
  }

  /**
   * The normal-Wishart posterior of one Gaussian's parameters. Its log density is the expected log
   * density, which is not normalised.
   *
   * @param ellipsoid the expected mean, and the inverse of the expected precision
   * @param shrinkage how many rows the mean is worth
   * @param dof the Wishart's degrees of freedom
   * @param logOffset the expected log density less that of the Gaussian on the ellipsoid
   */
  public record Posterior(Ellipsoid ellipsoid, double shrinkage, double dof, double logOffset)
      implements Component {
    @Override
    public int dimension() {
      return ellipsoid.dimension();
    }

    @Override
    public Parameters parameters() {
      return ellipsoid
          .parameters(NormalDensity.COVARIANCE)
          .with(Prior.SHRINKAGE, shrinkage)
          .with(Prior.DOF, dof);
    }

    @Override
    public double[] parameterScales() {
      return Doubles.concat(ellipsoid.scales(), new double[] {shrinkage, dof});
    }

    @Override
    public double logDensity(double[] row) {
      return logOffset + ellipsoid.evaluate(row, NormalDensity::logDensity);
    }

    @Override
    public double[] sample(RandomGenerator random) {
      return ellipsoid.sample(random, 1);
    }
  }
}

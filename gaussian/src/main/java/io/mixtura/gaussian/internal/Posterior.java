package io.mixtura.gaussian.internal;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.density.NormalDensity;
import io.mixtura.gaussian.internal.prior.Prior;
import java.util.random.RandomGenerator;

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

package io.mixtura.gaussian.internal.prior;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Summary;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Floor;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.Arrays;
import java.util.List;

/**
 * A normal-inverse-Wishart prior with every hyperparameter filled in, as the rows and the scatter
 * that it adds to each component.
 *
 * <p>A dispersion is made of independent inverse-Wishart blocks: one of order d if it is full, d of
 * order 1 if it is diagonal, and one of order 1 that is repeated d times if it is spherical. The
 * components of a pooled structure each carry an equal share of their one prior.
 */
public final class Prior {
  public static final String SHRINKAGE = "shrinkage";
  public static final String DOF = "dof";
  static final String SCALE = "scale";

  public final double[] mean;
  public final double shrinkage;
  public final double dof;
  public final Dispersion scale;

  /** The number of rows of each inverse-Wishart block. */
  public final int order;

  /** How many columns have the same block. */
  public final int repeats;

  /** Each component's share of the prior on its dispersion. */
  public final double share;

  /** What the prior adds to a component's count. */
  public final double pseudoCount;

  /**
   * Fills in the defaults: mclust's for the posterior mode, and scikit-learn's for variational
   * Bayes, whose M-step gives the inverse of the expected precision in place of the mode.
   */
  public Prior(
      Parameters given,
      boolean variational,
      Structure structure,
      Summary data,
      int components,
      double[] floor) {
    int d = floor.length;
    order = structure.isDense() ? d : 1;
    repeats = structure.isSpherical() ? d : 1;
    share = structure.isPooled() ? 1.0 / components : 1;
    mean = given.has(Ellipsoid.MEAN) ? given.vector(Ellipsoid.MEAN) : means(data);
    checkArgument(
        mean.length == d,
        "the prior's mean has %s entries for %s columns; give one for each",
        mean.length,
        d);
    shrinkage = given.has(SHRINKAGE) ? given.number(SHRINKAGE) : variational ? 1 : 0.01;
    dof = given.has(DOF) ? given.number(DOF) : variational ? d : d + 2;
    checkArgument(
        dof > order - 1, "the prior's dof is %s; make it more than %s", (Object) dof, order - 1);
    if (given.has(SCALE)) {
      Dispersion stated = PriorSettings.scale(given, d);
      scale = structure.isDense() ? stated : structure.diagonal(stated.entries(false));
    } else {
      double total = data.totalWeight();
      double unbiased = total >= 2 ? total / (total - 1) : 1;
      double narrowing = variational ? 1 : Math.pow(components, -2.0 / d);
      scale = dataCovariance(data, structure, variational, floor).times(unbiased * narrowing);
    }
    pseudoCount = variational ? share * dof / repeats : pseudoCountOfMode(structure, components);
  }

  /**
   * Returns the power of |dispersion|^(-1/2) in the prior density. The four structures named have
   * no conjugate prior, and take the power that mclust gives them.
   */
  private double pseudoCountOfMode(Structure structure, int components) {
    int d = mean.length;
    return switch (structure.toString()) {
      case "VEI" -> (dof + 3) / d;
      case "EVI" -> (dof + 2) / components;
      case "EEV" -> (dof + d + 2) / components;
      case "VEV" -> 0;
      default -> 1 + share * (dof + order + 1) / repeats;
    };
  }

  /** Returns the terms of the log prior that depend on the means and dispersions. */
  public double logKernel(List<Ellipsoid> components) {
    double sum = 0;
    Dispersion last = null;
    double trace = 0;
    for (Ellipsoid component : components) {
      Dispersion dispersion = component.dispersion;
      if (last == null || !last.hasSameValues(dispersion)) {
        trace = scale.traceUnder(dispersion);
        last = dispersion;
      }
      sum += pseudoCount * dispersion.logDeterminant() + share / repeats * trace;
      sum += shrinkage * dispersion.distance(component.centre, mean);
    }
    return -sum / 2;
  }

  public static double[] means(Summary data) {
    double[] means = new double[data.columns().size()];
    Arrays.setAll(means, data::mean);
    return means;
  }

  public static double[] variances(Summary data, double[] floor) {
    double[] variances = new double[floor.length];
    Arrays.setAll(variances, j -> Math.max(data.variance(j), floor[j]));
    return variances;
  }

  private static Dispersion dataCovariance(
      Summary data, Structure structure, boolean variational, double[] floor) {
    double[] variances = variances(data, floor);
    if (!structure.isDense()) {
      // mclust takes the mean variance for every column.
      return (variational ? structure : new Structure('V', 'I', 'I')).diagonal(variances);
    }
    double[] packed = Packed.pack(data.covariance());
    return Floor.clamp(packed, Floor.forPrecision(floor, variances, List.of()), true).dispersion();
  }
}

package io.mixtura.gaussian.internal.density;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.missing.MissingPattern;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A centre and a dispersion: all of a Gaussian, and most of a Student-t. Immutable. */
public final class Ellipsoid {
  /** The name of the centre among a component's parameters. */
  public static final String MEAN = "mean";

  /** Never written to. */
  public final double[] centre;

  public final Dispersion dispersion;

  public Ellipsoid(double[] centre, Dispersion dispersion) {
    this.centre = centre;
    this.dispersion = dispersion;
  }

  /** Reads the mean and the named matrix, and refuses what is not valid. */
  public static Ellipsoid read(Parameters parameters, String matrixName) {
    double[] centre = parameters.vector(MEAN);
    checkArgument(centre.length > 0, "parameter 'mean' is empty; give one entry for each column");
    return new Ellipsoid(centre, Dispersion.read(parameters, matrixName, centre.length));
  }

  /** Returns what {@link #read} reads. */
  public Parameters parameters(String matrixName) {
    return dispersion.addTo(Parameters.empty().with(MEAN, centre), matrixName);
  }

  /** Returns the natural size of each number of {@link #parameters}. */
  public double[] scales() {
    double[] deviations = dispersion.entries(false);
    Arrays.setAll(deviations, j -> Math.sqrt(deviations[j]));
    return Doubles.concat(deviations, dispersion.scales(deviations));
  }

  public int dimension() {
    return centre.length;
  }

  /** Returns the dispersion times a factor, as a d x d matrix. */
  public double[][] matrix(double factor) {
    return Packed.unpack(Packed.scaled(dispersion.entries(true), factor), dimension());
  }

  /** A log density as a function of the squared distance from an ellipsoid's centre. */
  @FunctionalInterface
  public interface Profile {
    /** Evaluates it for the ellipsoid of a row's observed columns. */
    double at(Ellipsoid observed, double distance);
  }

  /** Evaluates a profile on a row's observed cells; with none, the log density is 0. */
  public double evaluate(double[] row, Profile profile) {
    checkLength(row);
    double distance = dispersion.distance(row, centre);
    if (!Double.isNaN(distance)) {
      return profile.at(this, distance);
    }
    MissingPattern pattern = MissingPattern.of(row);
    if (pattern.missing.length == 0) {
      // Terms of opposite sign overflowed.
      return profile.at(this, Double.POSITIVE_INFINITY);
    }
    return pattern.observed.length == 0
        ? 0
        : observed(pattern).evaluate(pattern.observed(row), profile);
  }

  /** Returns the marginal of the observed columns, factored once for each pattern. */
  private Ellipsoid observed(MissingPattern pattern) {
    return new Ellipsoid(pattern.observed(centre), pattern.regression(dispersion).observed());
  }

  /** Returns the marginal of the columns at these distinct positions. */
  public Ellipsoid marginal(int[] columns) {
    checkPositions(columns, dimension());
    return new Ellipsoid(Matrices.select(centre, columns), dispersion.select(columns));
  }

  /** Refuses what are not distinct positions among d columns. */
  public static void checkPositions(int[] columns, int d) {
    checkArgument(
        columns.length > 0
            && Arrays.stream(columns).filter(j -> j >= 0 && j < d).distinct().count()
                == columns.length,
        "columns must be one or more distinct positions below %s, not %s",
        d,
        Arrays.toString(columns));
  }

  /** Returns the Gaussian conditional of a row's NaN cells, its dispersion times a factor. */
  public Ellipsoid conditional(double[] row, double factor) {
    checkLength(row);
    MissingPattern pattern = MissingPattern.of(row);
    checkArgument(
        pattern.missing.length > 0 && pattern.observed.length > 0,
        "the row needs a NaN cell to ask for and an observed cell to condition on");
    checkArgument(
        Double.isFinite(factor), "the row lies too far from the component to condition on");
    Dispersion.Regression regression = pattern.regression(dispersion);
    double[] known = pattern.observed(Packed.difference(row, centre));
    double[] expected = Matrices.select(centre, pattern.missing);
    for (int m = 0; m < regression.slopes().length; m++) {
      expected[m] += Kernels.get().dot(regression.slopes()[m], known, known.length);
    }
    Dispersion residual = regression.residual();
    return new Ellipsoid(expected, factor == 1 ? residual : residual.times(factor));
  }

  /** Draws from the Gaussian whose deviations from the centre are stretched by a factor. */
  public double[] sample(RandomGenerator random, double stretch) {
    double[] noise = new double[dimension()];
    // The JDK's own Gaussian draws differ between its versions.
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(random::nextLong);
    for (int j = 0; j < noise.length; j++) {
      noise[j] = normal.sample();
    }
    double[] row = centre.clone();
    Packed.addScaled(dispersion.colour(noise), stretch, row);
    return row;
  }

  /** Returns (x - centre) / deviation for an ellipsoid of one column. */
  public double standardize(double x) {
    if (dimension() != 1) {
      throw new IllegalStateException(
          "a distribution function needs one column, not " + dimension() + "; take a marginal");
    }
    checkArgument(!Double.isNaN(x), "x is NaN; give a number");
    return (x - centre[0]) / Math.sqrt(dispersion.get(0, 0));
  }

  private void checkLength(double[] row) {
    checkArgument(
        row.length == centre.length,
        "the row has %s cells, but the component has %s columns",
        row.length,
        centre.length);
  }
}

package io.mixtura.kmeans;

import static com.google.common.base.Preconditions.checkArgument;
import static io.mixtura.kmeans.Centroid.MEAN;
import static io.mixtura.kmeans.Centroid.UNIT;
import static io.mixtura.kmeans.Centroid.VARIANCE;

import io.mixtura.core.Fit;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * K-means: each row goes to its nearest {@link Centroid}, the first of equals, and each centre to
 * the weighted mean of its rows (Lloyd 1982).
 *
 * <p>A run lowers the inertia, the weighted sum of the rows' {@linkplain Centroid#cost costs},
 * which is minus {@link Fit#objective}. Missing cells cost nothing and move no centre.
 */
public final class KMeans
    implements Partitioning<Centroid>, Constrainable<Centroid>, Conditioning<Centroid> {
  private final boolean standardized;

  /** The columns' standard deviations, once a standardised family has been prepared. */
  private final double @Nullable [] units;

  private final double varianceFloor;

  private KMeans(boolean standardized, double @Nullable [] units, double varianceFloor) {
    this.standardized = standardized;
    this.units = units;
    this.varianceFloor = varianceFloor;
  }

  /** Returns k-means in the data's own units. */
  public static KMeans euclidean() {
    return new KMeans(false, null, Double.MIN_NORMAL);
  }

  /**
   * Returns k-means that measures each column in its standard deviation (weighted, divided by the
   * total weight; 1 for a constant column). The centres stay in the data's own units.
   */
  public static KMeans standardized() {
    return new KMeans(true, null, Double.MIN_NORMAL);
  }

  @Override
  public String name() {
    return "kmeans";
  }

  @Override
  public Map<String, String> settings() {
    return Map.of("standardize", Boolean.toString(standardized));
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  @Override
  public boolean handlesMissing() {
    return true;
  }

  @Override
  public KMeans prepare(Summary data, int components, Consumer<Warning> warnings) {
    double[] found = new double[data.columns().size()];
    double floor = Double.POSITIVE_INFINITY;
    for (int j = 0; j < found.length; j++) {
      boolean constant = data.min(j) == data.max(j);
      if (constant) {
        warnings.accept(
            Warning.of(
                Warning.Kind.CONSTANT_COLUMN,
                "column '" + data.columns().name(j) + "' has one value only; leave it out"));
      }
      checkArgument(
          constant || !standardized || data.variance(j) >= Double.MIN_NORMAL,
          "column '%s' is spread too narrowly to be squared in double precision; rescale it",
          data.columns().name(j));
      found[j] = standardized && !constant ? Math.sqrt(data.variance(j)) : 1;
      floor = Math.min(floor, data.varianceFloor(j) / (found[j] * found[j]));
    }
    return new KMeans(standardized, standardized ? found : null, floor);
  }

  @Override
  public double unit(int column) {
    return units == null ? 1 : units[column];
  }

  @Override
  public Centroid component(Parameters parameters) {
    checkArgument(
        standardized || !parameters.has(UNIT),
        "parameter 'unit' belongs to standardised k-means; leave it out or set standardize");
    return new Centroid(
        parameters.vector(MEAN),
        parameters.number(VARIANCE),
        standardized ? parameters.vector(UNIT) : null);
  }

  @Override
  public Centroid initial(Summary data) {
    double[] mean = new double[data.columns().size()];
    double variance = 0;
    for (int j = 0; j < mean.length; j++) {
      mean[j] = data.mean(j);
      variance += data.variance(j) / (unit(j) * unit(j)) / mean.length;
    }
    return new Centroid(mean, Math.max(variance, varianceFloor), units);
  }

  @Override
  public Scorer negativeCosts(List<Centroid> components) {
    return new Costs(components);
  }

  @Override
  public Scorer scorer(List<Centroid> components) {
    return new Densities(components);
  }

  @Override
  public Centroid moveTo(Centroid component, double[] row) {
    double[] mean = new double[row.length];
    Arrays.setAll(mean, j -> Double.isNaN(row[j]) ? component.mean[j] : row[j]);
    return new Centroid(mean, component.variance(), component.unit);
  }

  @Override
  public Moments<Centroid> moments(List<Centroid> current) {
    return moments(current, noneFixed(current));
  }

  @Override
  public Moments<Centroid> moments(List<Centroid> current, List<Parameters> fixed) {
    double[] next = standardized && units == null ? current.get(0).unit : units;
    return new CentroidMoments(current, fixed, next, varianceFloor);
  }

  @Override
  public int freeParameters(List<Centroid> components) {
    return freeParameters(components, noneFixed(components));
  }

  /** Counts the means and the one variance; units come from the data and are not counted. */
  @Override
  public int freeParameters(List<Centroid> components, List<Parameters> fixed) {
    int means = (int) fixed.stream().filter(own -> !own.has(MEAN)).count();
    int variances = fixed.stream().allMatch(own -> own.has(VARIANCE)) ? 0 : 1;
    return means * components.get(0).dimension() + variances;
  }

  @Override
  public Centroid marginal(Centroid component, int[] columns) {
    double[] unit = component.unit == null ? null : Matrices.select(component.unit, columns);
    return new Centroid(Matrices.select(component.mean, columns), component.variance(), unit);
  }

  private static List<Parameters> noneFixed(List<Centroid> components) {
    return Collections.nCopies(components.size(), Parameters.empty());
  }
}

package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Summary;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;

/**
 * A mixture's uniform component for outliers. Its density is one over the volume of a box, and
 * keeps that value outside the box, so that a new row beyond the training data counts as noise too.
 */
public final class Noise implements Serializable {
  private static final long serialVersionUID = 1;

  private final double weight;
  private final double[] lower;
  private final double[] upper;
  private final double[] logWidths;

  private Noise(double weight, double[] lower, double[] upper) {
    this.weight = weight;
    this.lower = lower;
    this.upper = upper;
    this.logWidths = new double[lower.length];
    Arrays.setAll(logWidths, j -> Math.log(upper[j] - lower[j]));
  }

  /** Returns noise with this mixing weight, 0 to 1, on the box between two corners. */
  public static Noise of(double weight, double[] lower, double[] upper) {
    checkArgument(weight >= 0 && weight <= 1, "the noise weight must be in 0..1, not %s", weight);
    checkArgument(
        lower.length == upper.length,
        "the noise box has %s lower and %s upper bounds; give one of each for every column",
        lower.length,
        upper.length);
    for (int j = 0; j < lower.length; j++) {
      checkArgument(
          lower[j] < upper[j] && Double.isFinite(upper[j] - lower[j]),
          "the noise box runs from %s to %s at index %s; give finite bounds with lower < upper",
          lower[j],
          upper[j],
          j);
    }
    return new Noise(weight, lower.clone(), upper.clone());
  }

  /** Returns the bounding box of the data, a constant column widened to its floor. */
  static Noise around(Summary data, double weight) {
    int d = data.columns().size();
    double[] lower = new double[d];
    double[] upper = new double[d];
    for (int j = 0; j < d; j++) {
      boolean constant = data.min(j) == data.max(j);
      double margin = constant ? Math.sqrt(2 * Math.PI * data.varianceFloor(j)) / 2 : 0;
      lower[j] = data.min(j) - margin;
      upper[j] = data.max(j) + margin;
    }
    return of(weight, lower, upper);
  }

  /** Returns the mixing weight. */
  public double weight() {
    return weight;
  }

  /** Returns the box's lower corner. */
  public double[] lower() {
    return lower.clone();
  }

  /** Returns the box's upper corner. */
  public double[] upper() {
    return upper.clone();
  }

  Noise withWeight(double newWeight) {
    return new Noise(newWeight, lower, upper);
  }

  Noise select(int[] columns) {
    return new Noise(weight, Matrices.select(lower, columns), Matrices.select(upper, columns));
  }

  double logDensity(IntPredicate observed) {
    double sum = 0;
    for (int j = 0; j < logWidths.length; j++) {
      sum -= observed.test(j) ? logWidths[j] : 0;
    }
    return sum;
  }

  double[] sample(RandomGenerator random) {
    double[] row = new double[lower.length];
    Arrays.setAll(row, j -> lower[j] + random.nextDouble() * (upper[j] - lower[j]));
    return row;
  }
}

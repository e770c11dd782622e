package io.mixtura.testkit;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A distribution of known density that roughly covers a component: each free column is logistic
 * about a regression on the earlier ones, and rounded if it holds whole numbers.
 */
final class Proposal {
  /** The interquartile range of the standard logistic distribution. */
  private static final double LOGISTIC_RANGE = 2 * Math.log(3);

  private static final double NARROWEST_DISCRETE = 0.25;

  private final SampleSpace space;
  private final int[] columns;
  private final double[] centres;
  private final double[] scales;

  /** {@code [c][earlier]}: the slope of column c on an earlier column's residual. */
  private final double[][] slopes;

  Proposal(SampleSpace space) {
    this.space = space;
    columns = space.freeColumns();
    centres = new double[columns.length];
    scales = new double[columns.length];
    slopes = new double[columns.length][columns.length];
    double[][] residuals = new double[columns.length][];
    for (int c = 0; c < columns.length; c++) {
      double[] residual = space.pilot(columns[c]);
      for (int earlier = 0; earlier < c; earlier++) {
        double slope = slope(residual, residuals[earlier]);
        double[] rest = minus(residual, slope, residuals[earlier]);
        if (range(rest) < range(residual)) {
          slopes[c][earlier] = slope;
          residual = rest;
        }
      }
      double centre = quantile(residual, 0.5);
      double narrowest = space.isContinuous(columns[c]) ? Math.ulp(centre) : NARROWEST_DISCRETE;
      centres[c] = centre;
      scales[c] = Math.max(range(residual) / LOGISTIC_RANGE, narrowest);
      residuals[c] = Arrays.stream(residual).map(value -> value - centre).toArray();
    }
  }

  /** Draws the free columns of a row. */
  double[] draw(RandomGenerator random) {
    double[] row = new double[space.pilot[0].length];
    double[] residuals = new double[columns.length];
    for (int c = 0; c < columns.length; c++) {
      double location = location(c, residuals);
      double u = random.nextDouble(Double.MIN_NORMAL, 1);
      double x = location + scales[c] * Math.log(u / (1 - u));
      row[columns[c]] = space.isContinuous(columns[c]) ? x : Math.floor(x + 0.5);
      residuals[c] = row[columns[c]] - location;
    }
    return row;
  }

  double logDensity(double[] row) {
    double sum = 0;
    double[] residuals = new double[columns.length];
    for (int c = 0; c < columns.length; c++) {
      residuals[c] = row[columns[c]] - location(c, residuals);
      double z = Math.abs(residuals[c]) / scales[c];
      double half = 0.5 / scales[c];
      sum +=
          space.isContinuous(columns[c])
              ? -z - 2 * Math.log1p(Math.exp(-z)) - Math.log(scales[c])
              : Math.log(logistic(half - z) - logistic(-half - z));
    }
    return sum;
  }

  static double logistic(double z) {
    return 1 / (1 + Math.exp(-z));
  }

  private double location(int c, double[] residuals) {
    double location = centres[c];
    for (int earlier = 0; earlier < c; earlier++) {
      location += slopes[c][earlier] * residuals[earlier];
    }
    return location;
  }

  private static double slope(double[] y, double[] x) {
    double centre = quantile(y, 0.5);
    double product = 0;
    double square = 0;
    for (int i = 0; i < x.length; i++) {
      product += x[i] * (y[i] - centre);
      square += x[i] * x[i];
    }
    return square > 0 ? product / square : 0;
  }

  private static double[] minus(double[] y, double slope, double[] x) {
    return IntStream.range(0, y.length).mapToDouble(i -> y[i] - slope * x[i]).toArray();
  }

  private static double range(double[] values) {
    return quantile(values, 0.75) - quantile(values, 0.25);
  }

  private static double quantile(double[] values, double share) {
    return Arrays.stream(values).sorted().toArray()[(int) (share * values.length)];
  }
}

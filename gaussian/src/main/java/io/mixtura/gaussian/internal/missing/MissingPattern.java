package io.mixtura.gaussian.internal.missing;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import java.util.Arrays;

/** Which cells of a row are observed. */
public final class MissingPattern {
  public final int[] observed;
  public final int[] missing;

  private MissingPattern(int[] observed, int[] missing) {
    this.observed = observed;
    this.missing = missing;
  }

  /** Returns the pattern of a row in which NaN is a missing cell. */
  public static MissingPattern of(double[] row) {
    int[] observed = new int[row.length];
    int[] missing = new int[row.length];
    int seen = 0;
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j])) {
        missing[j - seen] = j;
      } else {
        observed[seen++] = j;
      }
    }
    return new MissingPattern(
        Arrays.copyOf(observed, seen), Arrays.copyOf(missing, row.length - seen));
  }

  /** Returns the regression of the missing columns on the observed ones. */
  public Dispersion.Regression regression(Dispersion dispersion) {
    return dispersion.regression(observed, missing);
  }

  /** Returns the observed ones among a row's cells. */
  public double[] observed(double[] row) {
    return Matrices.select(row, observed);
  }

  static double[][] pick(double[][] columns, int[] positions) {
    double[][] picked = new double[positions.length][];
    for (int j = 0; j < picked.length; j++) {
      picked[j] = columns[positions[j]];
    }
    return picked;
  }
}

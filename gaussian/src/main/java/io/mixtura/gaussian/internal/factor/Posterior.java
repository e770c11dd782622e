package io.mixtura.gaussian.internal.factor;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The factors given one row's observed cells. With A the whitened loadings of those cells and u the
 * whitened cells, they are normal with the precision M = I + A'A and the mean M^-1 A'u.
 */
public final class Posterior {
  /** A pivot below this share of the sums that it comes from has lost more than four digits. */
  private static final double LEAST_PIVOT = 1e-4;

  /** The positions of the row's NaN cells. */
  final int[] missing;

  /** The whitened row, with each missing cell at its conditional mean. */
  final double[] filled;

  private final FactorModel model;
  private final int[] observed;
  private final double[] mean;

  /** The inverse of M's Cholesky factor, packed. */
  private final double[] inverseRoot;

  /** The squared Mahalanobis distance of the observed cells. */
  final double distance;

  public Posterior(FactorModel model, double[] row) {
    int d = model.dimension();
    int q = model.factors();
    checkArgument(
        row.length == d, "the row has %s cells, but the component has %s columns", row.length, d);
    this.model = model;
    filled = new double[d];
    int[] positions = new int[d];
    int known = 0;
    for (int j = 0; j < d; j++) {
      if (Double.isNaN(row[j])) {
        positions[d - 1 - (j - known)] = j;
      } else {
        positions[known++] = j;
        filled[j] = (row[j] - model.mean[j]) * model.whitening[j];
      }
    }
    observed = Arrays.copyOf(positions, known);
    missing = new int[d - known];
    Arrays.setAll(missing, m -> positions[d - 1 - m]);

    double[] solved = new double[q];
    double[] root = cholesky();
    if (root == null) {
      inverseRoot = Packed.invert(byRotations(solved), q);
    } else {
      inverseRoot = Packed.invert(root, q);
      Arrays.setAll(solved, a -> Axes.dot(model.whitened[a], filled));
      solved = Packed.times(inverseRoot, solved);
    }
    mean = FactorModel.combine(spread(), solved);

    // As a sum of squares; Woodbury's difference would cancel where the noise is small.
    double[] explained = FactorModel.combine(model.whitened, mean);
    for (int j : missing) {
      filled[j] = explained[j];
    }
    double[] residual = Packed.difference(filled, explained);
    distance = Axes.dot(residual, residual) + Axes.dot(mean, mean);
  }

  /** Returns the log density of the observed cells: 0 if there are none, and never NaN. */
  public double logDensity() {
    double sum = distance;
    for (int j : observed) {
      sum += model.logNoise[j];
    }
    for (int a = 0; a < mean.length; a++) {
      sum -= 2 * Math.log(inverseRoot[Packed.at(a, a)]);
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : 0 - sum / 2;
  }

  /** Returns the factors' mean. */
  public double[] scores() {
    checkArgument(
        Arrays.stream(mean).allMatch(Double::isFinite),
        "the row lies too far from the component to have factor scores; correct or drop it");
    return mean;
  }

  /** Returns q vectors v for which the factors' covariance is the sum of vv'. */
  double[][] spread() {
    double[][] rows = new double[model.factors()][model.factors()];
    for (int a = 0; a < rows.length; a++) {
      System.arraycopy(inverseRoot, Packed.size(a), rows[a], 0, a + 1);
    }
    return rows;
  }

  /** Factors M from the observed or the missing cells, whichever are fewer; null if it cancels. */
  private double @Nullable [] cholesky() {
    int q = model.factors();
    boolean fewGaps = missing.length <= observed.length;
    double[] precision = fewGaps ? model.factorPrecision.clone() : identity(q);
    double[] own = new double[q];
    for (int j : fewGaps ? missing : observed) {
      for (int a = 0, at = 0; a < q; a++) {
        own[a] = model.whitened[a][j];
        double signed = fewGaps ? -own[a] : own[a];
        for (int b = 0; b <= a; b++) {
          precision[at++] += signed * own[b];
        }
      }
    }
    double[] root = Packed.cholesky(precision, q, LEAST_PIVOT);
    for (int a = 0; root != null && fewGaps && a < q; a++) {
      int at = Packed.at(a, a);
      if (root[at] * root[at] < LEAST_PIVOT * model.factorPrecision[at]) {
        return null;
      }
    }
    return root;
  }

  /**
   * Returns M's Cholesky factor R and writes R^-1 A'u, by Givens rotations that take in one cell at
   * a time. They never square A, and so keep twice the digits.
   */
  private double[] byRotations(double[] solved) {
    int q = solved.length;
    double[] root = identity(q);
    double[] own = new double[q];
    for (int j : observed) {
      Arrays.setAll(own, a -> model.whitened[a][j]);
      double cell = filled[j];
      for (int a = 0; a < q; a++) {
        double pivot = root[Packed.at(a, a)];
        double length = Math.sqrt(pivot * pivot + own[a] * own[a]);
        double cosine = pivot / length;
        double sine = own[a] / length;
        for (int b = a; b < q; b++) {
          double entry = root[Packed.at(b, a)];
          root[Packed.at(b, a)] = cosine * entry + sine * own[b];
          own[b] = cosine * own[b] - sine * entry;
        }
        double earlier = solved[a];
        solved[a] = cosine * earlier + sine * cell;
        cell = cosine * cell - sine * earlier;
      }
    }
    return root;
  }

  private static double[] identity(int q) {
    double[] identity = new double[Packed.size(q)];
    for (int a = 0; a < q; a++) {
      identity[Packed.at(a, a)] = 1;
    }
    return identity;
  }
}

package io.mixtura.gaussian.internal.mstep;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.List;

/**
 * The part of an M-step that couples dispersions: minimise the sum of {@code counts[k] * (log |C_k|
 * + tr(C_k^-1 matrices[k]))} over the C_k of a structure that lie above a floor.
 *
 * @param matrices packed if dense, or else diagonals
 * @param counts not negative, and not all 0
 * @param ceiling the largest variance under an equal volume, in units of the floor
 * @param previous where iterations begin; they need not obey the structure or the floor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Scatters(
    double[][] matrices,
    boolean dense,
    double[] counts,
    double[] floor,
    double ceiling,
    List<Dispersion> previous) {
  int size() {
    return counts.length;
  }

  int dimension() {
    return floor.length;
  }

  /** Returns log |C| + tr(C^-1 matrices[k]), which is -2 Q for each row but for a constant. */
  double cost(int k, Dispersion candidate) {
    return candidate.logDeterminant() + candidate.traceAgainst(matrices[k]);
  }

  /** Returns the same problem for variances along given axes. */
  Scatters alongAxes(double[][] variances, double[] axisFloor) {
    return new Scatters(variances, false, counts, axisFloor, ceiling, previous);
  }

  /** Returns the count-weighted mean of the matrices. */
  double[] pooled() {
    return pooled(Packed.filled(size(), 1));
  }

  /** Returns the count-weighted mean of the matrices, each divided by its volume. */
  double[] pooled(double[] volumes) {
    double total = Matrices.sum(counts);
    double[] mean = new double[matrices[0].length];
    for (int k = 0; k < counts.length; k++) {
      Packed.addScaled(matrices[k], counts[k] / total / volumes[k], mean);
    }
    return mean;
  }
}

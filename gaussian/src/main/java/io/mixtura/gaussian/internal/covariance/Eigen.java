package io.mixtura.gaussian.internal.covariance;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** The eigenvalues of a symmetric matrix, largest first, and its unit eigenvectors. */
public final class Eigen {
  public final double[] values;
  public final double[][] vectors;

  public Eigen(double[] packed, int d) {
    double unit = Double.MIN_NORMAL;
    for (double entry : packed) {
      unit = Math.max(unit, Math.abs(entry));
    }
    SymmetricQRAlgorithmDecomposition_DDRM solver =
        new SymmetricQRAlgorithmDecomposition_DDRM(true);
    checkState(
        solver.decompose(new DMatrixRMaj(Packed.unpack(Packed.scaled(packed, 1 / unit), d))),
        "the eigenvalues of a covariance did not converge; rescale the columns");
    values = new double[d];
    vectors = new double[d][];
    for (int i = 0; i < d; i++) {
      double value = unit * solver.getEigenvalue(i).real;
      int at = i;
      for (; at > 0 && values[at - 1] < value; at--) {
        values[at] = values[at - 1];
        vectors[at] = vectors[at - 1];
      }
      values[at] = value;
      vectors[at] = requireNonNull(solver.getEigenVector(i)).data;
    }
  }

  /** Decomposes F^-1/2 S F^-1/2 for a diagonal F, and multiplies the vectors by F^1/2. */
  public static Eigen relativeTo(double[] diagonal, double[] packed) {
    int d = diagonal.length;
    double[] roots = new double[d];
    double[] relative = new double[packed.length];
    for (int a = 0, at = 0; a < d; a++) {
      roots[a] = Math.sqrt(diagonal[a]);
      for (int b = 0; b <= a; b++, at++) {
        relative[at] = packed[at] / roots[a] / roots[b];
      }
    }
    Eigen eigen = new Eigen(relative, d);
    for (double[] vector : eigen.vectors) {
      for (int j = 0; j < d; j++) {
        vector[j] *= roots[j];
      }
    }
    return eigen;
  }
}

package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** {@link Kernels#addCombinations}: four arrays at a time are added to two others. */
final class VectorCombinations {
  private VectorCombinations() {}

  static void add(double[][] x, int n, double[][] coefficients, double[][] out) {
    int whole = n - n % WIDTH;
    for (int k = 0; k < out.length; k += 2) {
      int second = Math.min(k + 1, out.length - 1);
      for (int i = 0; i < x.length; i += 4) {
        tile(x, i, whole, coefficients[k], coefficients[second], out[k], out[second]);
      }
    }
    for (int k = 0; whole < n && k < out.length; k++) {
      for (int j = whole; j < n; j++) {
        double sum = out[k][j];
        for (int i = 0; i < x.length; i++) {
          sum += coefficients[k][i] * x[i][j];
        }
        out[k][j] = sum;
      }
    }
  }

  /**
   * Past the last array, that one is repeated with the coefficient 0. Both outputs are read before
   * either is written, so they may be the same.
   */
  private static void tile(
      double[][] x, int i, int n, double[] first, double[] second, double[] out0, double[] out1) {
    int last = x.length - 1;
    double[] x0 = x[i];
    double[] x1 = x[Math.min(i + 1, last)];
    double[] x2 = x[Math.min(i + 2, last)];
    double[] x3 = x[Math.min(i + 3, last)];
    DoubleVector c00 = broadcast(LANES, first[i]);
    DoubleVector c01 = broadcast(LANES, i + 1 <= last ? first[i + 1] : 0);
    DoubleVector c02 = broadcast(LANES, i + 2 <= last ? first[i + 2] : 0);
    DoubleVector c03 = broadcast(LANES, i + 3 <= last ? first[i + 3] : 0);
    DoubleVector c10 = broadcast(LANES, second[i]);
    DoubleVector c11 = broadcast(LANES, i + 1 <= last ? second[i + 1] : 0);
    DoubleVector c12 = broadcast(LANES, i + 2 <= last ? second[i + 2] : 0);
    DoubleVector c13 = broadcast(LANES, i + 3 <= last ? second[i + 3] : 0);
    for (int j = 0; j < n; j += WIDTH) {
      DoubleVector u0 = fromArray(LANES, x0, j);
      DoubleVector u1 = fromArray(LANES, x1, j);
      DoubleVector u2 = fromArray(LANES, x2, j);
      DoubleVector u3 = fromArray(LANES, x3, j);
      DoubleVector s0 =
          u3.fma(c03, u2.fma(c02, u1.fma(c01, u0.fma(c00, fromArray(LANES, out0, j)))));
      DoubleVector s1 =
          u3.fma(c13, u2.fma(c12, u1.fma(c11, u0.fma(c10, fromArray(LANES, out1, j)))));
      s0.intoArray(out0, j);
      s1.intoArray(out1, j);
    }
  }
}

package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.ROOMY;
import static io.mixtura.core.internal.kernel.Lanes.STEP;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** Products of a packed triangle and centred rows, in the manner of {@link VectorProducts}. */
final class VectorTriangles {
  private VectorTriangles() {}

  static void mahalanobis(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double factor,
      double offset,
      double[] out) {
    int d = x.length;
    double[] panel = Scratch.panel(d * STEP);
    double[] squares = Scratch.lanes();
    for (int i = 0; i < n; i += STEP) {
      centre(x, i, centre, panel);
      firstSquares(panel, d % 4, w, squares);
      for (int a = d % 4; a < d; a += 4) {
        addFourSquares(panel, a, w, squares);
      }
      for (int v = 0; v < STEP; v += WIDTH) {
        fromArray(LANES, squares, v)
            .fma(broadcast(LANES, factor), broadcast(LANES, offset))
            .intoArray(out, i + v);
      }
    }
  }

  static void whiten(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    int d = x.length;
    double[] panel = Scratch.panel(d * STEP);
    for (int i = 0; i < n; i += STEP) {
      centre(x, i, centre, panel);
      for (int a = 0; a < d; a++) {
        VectorProducts.one(panel, a + 1, w, a * (a + 1) / 2, 0, out[a], i);
      }
    }
  }

  private static void centre(double[][] x, int i, double[] centre, double[] panel) {
    for (int j = 0; j < x.length; j++) {
      double[] column = x[j];
      DoubleVector c = broadcast(LANES, centre[j]);
      fromArray(LANES, column, i).sub(c).intoArray(panel, j * STEP);
      fromArray(LANES, column, i + WIDTH).sub(c).intoArray(panel, j * STEP + WIDTH);
      if (ROOMY) {
        fromArray(LANES, column, i + 2 * WIDTH).sub(c).intoArray(panel, j * STEP + 2 * WIDTH);
        fromArray(LANES, column, i + 3 * WIDTH).sub(c).intoArray(panel, j * STEP + 3 * WIDTH);
      }
    }
  }

  /** Starts the sum of squares with the triangle's first rows, which leave a multiple of four. */
  private static void firstSquares(double[] panel, int rows, double[] w, double[] squares) {
    for (int v = 0; v < STEP; v += WIDTH) {
      DoubleVector sum = zero(LANES);
      for (int a = 0, entry = 0; a < rows; a++) {
        DoubleVector z = zero(LANES);
        for (int b = 0; b <= a; b++) {
          z = fromArray(LANES, panel, b * STEP + v).fma(broadcast(LANES, w[entry++]), z);
        }
        sum = z.fma(z, sum);
      }
      sum.intoArray(squares, v);
    }
  }

  /** Adds the squares of outputs a to a + 3 of the triangular product. */
  private static void addFourSquares(double[] panel, int a, double[] w, double[] squares) {
    int row0 = a * (a + 1) / 2;
    int row1 = row0 + a + 1;
    int row2 = row1 + a + 2;
    int row3 = row2 + a + 3;
    DoubleVector z00 = zero(LANES);
    DoubleVector z01 = z00;
    DoubleVector z02 = z00;
    DoubleVector z03 = z00;
    DoubleVector z10 = zero(LANES);
    DoubleVector z11 = z10;
    DoubleVector z12 = z10;
    DoubleVector z13 = z10;
    DoubleVector z20 = zero(LANES);
    DoubleVector z21 = z20;
    DoubleVector z22 = z20;
    DoubleVector z23 = z20;
    DoubleVector z30 = zero(LANES);
    DoubleVector z31 = z30;
    DoubleVector z32 = z30;
    DoubleVector z33 = z30;
    for (int b = 0; b <= a; b++) {
      int at = b * STEP;
      DoubleVector c0 = broadcast(LANES, w[row0 + b]);
      DoubleVector c1 = broadcast(LANES, w[row1 + b]);
      DoubleVector c2 = broadcast(LANES, w[row2 + b]);
      DoubleVector c3 = broadcast(LANES, w[row3 + b]);
      DoubleVector u0 = fromArray(LANES, panel, at);
      z00 = u0.fma(c0, z00);
      z10 = u0.fma(c1, z10);
      z20 = u0.fma(c2, z20);
      z30 = u0.fma(c3, z30);
      DoubleVector u1 = fromArray(LANES, panel, at + WIDTH);
      z01 = u1.fma(c0, z01);
      z11 = u1.fma(c1, z11);
      z21 = u1.fma(c2, z21);
      z31 = u1.fma(c3, z31);
      if (ROOMY) {
        DoubleVector u2 = fromArray(LANES, panel, at + 2 * WIDTH);
        z02 = u2.fma(c0, z02);
        z12 = u2.fma(c1, z12);
        z22 = u2.fma(c2, z22);
        z32 = u2.fma(c3, z32);
        DoubleVector u3 = fromArray(LANES, panel, at + 3 * WIDTH);
        z03 = u3.fma(c0, z03);
        z13 = u3.fma(c1, z13);
        z23 = u3.fma(c2, z23);
        z33 = u3.fma(c3, z33);
      }
    }
    DoubleVector w11 = broadcast(LANES, w[row1 + a + 1]);
    DoubleVector w21 = broadcast(LANES, w[row2 + a + 1]);
    DoubleVector w22 = broadcast(LANES, w[row2 + a + 2]);
    DoubleVector w31 = broadcast(LANES, w[row3 + a + 1]);
    DoubleVector w32 = broadcast(LANES, w[row3 + a + 2]);
    DoubleVector w33 = broadcast(LANES, w[row3 + a + 3]);
    int corner = (a + 1) * STEP;
    DoubleVector p0 = fromArray(LANES, panel, corner);
    DoubleVector q0 = fromArray(LANES, panel, corner + STEP);
    z10 = p0.fma(w11, z10);
    z20 = q0.fma(w22, p0.fma(w21, z20));
    z30 = fromArray(LANES, panel, corner + 2 * STEP).fma(w33, q0.fma(w32, p0.fma(w31, z30)));
    z00 = z10.fma(z10, z00.fma(z00, fromArray(LANES, squares, 0)));
    z30.fma(z30, z20.fma(z20, z00)).intoArray(squares, 0);
    DoubleVector p1 = fromArray(LANES, panel, corner + WIDTH);
    DoubleVector q1 = fromArray(LANES, panel, corner + STEP + WIDTH);
    z11 = p1.fma(w11, z11);
    z21 = q1.fma(w22, p1.fma(w21, z21));
    z31 =
        fromArray(LANES, panel, corner + 2 * STEP + WIDTH).fma(w33, q1.fma(w32, p1.fma(w31, z31)));
    z01 = z11.fma(z11, z01.fma(z01, fromArray(LANES, squares, WIDTH)));
    z31.fma(z31, z21.fma(z21, z01)).intoArray(squares, WIDTH);
    if (ROOMY) {
      DoubleVector p2 = fromArray(LANES, panel, corner + 2 * WIDTH);
      DoubleVector q2 = fromArray(LANES, panel, corner + STEP + 2 * WIDTH);
      z12 = p2.fma(w11, z12);
      z22 = q2.fma(w22, p2.fma(w21, z22));
      z32 =
          fromArray(LANES, panel, corner + 2 * STEP + 2 * WIDTH)
              .fma(w33, q2.fma(w32, p2.fma(w31, z32)));
      z02 = z12.fma(z12, z02.fma(z02, fromArray(LANES, squares, 2 * WIDTH)));
      z32.fma(z32, z22.fma(z22, z02)).intoArray(squares, 2 * WIDTH);
      DoubleVector p3 = fromArray(LANES, panel, corner + 3 * WIDTH);
      DoubleVector q3 = fromArray(LANES, panel, corner + STEP + 3 * WIDTH);
      z13 = p3.fma(w11, z13);
      z23 = q3.fma(w22, p3.fma(w21, z23));
      z33 =
          fromArray(LANES, panel, corner + 2 * STEP + 3 * WIDTH)
              .fma(w33, q3.fma(w32, p3.fma(w31, z33)));
      z03 = z13.fma(z13, z03.fma(z03, fromArray(LANES, squares, 3 * WIDTH)));
      z33.fma(z33, z23.fma(z23, z03)).intoArray(squares, 3 * WIDTH);
    }
  }
}

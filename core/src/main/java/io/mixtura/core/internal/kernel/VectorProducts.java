package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.ROOMY;
import static io.mixtura.core.internal.kernel.Lanes.STEP;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/**
 * Matrix products along rows. The rows of one tile are first copied into a panel, column after
 * column, that stays in the first-level cache; then four outputs at a time are summed in registers.
 */
final class VectorProducts {
  private VectorProducts() {}

  static void linear(
      double[][] x, int n, double[][] coefficients, double[] offsets, double[][] out) {
    int d = x.length;
    double[] panel = Scratch.panel(d * STEP);
    for (int i = 0; i < n; i += STEP) {
      copy(x, i, panel);
      int k = 0;
      for (; k + 4 <= coefficients.length; k += 4) {
        four(panel, d, coefficients, offsets, k, out, i);
      }
      for (; k < coefficients.length; k++) {
        one(panel, d, coefficients[k], 0, offsets[k], out[k], i);
      }
    }
  }

  static void bestLinear(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double[][] coefficients,
      double[] offsets,
      int[] best,
      double[] largest,
      double[] norms) {
    int d = x.length;
    double[] panel = Scratch.panel(d * STEP);
    double[] indices = Scratch.KERNEL.atLeast(1)[0];
    Scratch.lanes()[0] = touch(x, n);
    Arrays.fill(largest, 0, n, Double.NEGATIVE_INFINITY);
    Arrays.fill(indices, 0, n, 0);
    for (int i = 0; i < n; i += STEP) {
      standardize(x, i, centre, w, panel, norms);
      for (int k = 0; k < coefficients.length; k += 4) {
        keepBestOfFour(panel, d, coefficients, offsets, k, indices, largest, i);
      }
    }
    for (int i = 0; i < n; i++) {
      best[i] = (int) indices[i];
    }
  }

  /** Reads one cell of each cache line in memory order, which tiles across many columns do not. */
  private static double touch(double[][] x, int n) {
    long bits = 0;
    for (double[] column : x) {
      for (int i = 0; i < n; i += 8) {
        bits ^= Double.doubleToRawLongBits(column[i]);
      }
    }
    return (double) bits;
  }

  private static void standardize(
      double[][] x, int i, double[] centre, double[] w, double[] panel, double[] norms) {
    for (int v = 0; v < STEP; v += 2 * WIDTH) {
      DoubleVector q0 = zero(LANES);
      DoubleVector q1 = zero(LANES);
      for (int j = 0; j < x.length; j++) {
        DoubleVector c = broadcast(LANES, centre[j]);
        DoubleVector scale = broadcast(LANES, w[j]);
        DoubleVector z0 = fromArray(LANES, x[j], i + v).sub(c).mul(scale);
        DoubleVector z1 = fromArray(LANES, x[j], i + v + WIDTH).sub(c).mul(scale);
        z0.intoArray(panel, j * STEP + v);
        z1.intoArray(panel, j * STEP + v + WIDTH);
        q0 = z0.fma(z0, q0);
        q1 = z1.fma(z1, q1);
      }
      q0.intoArray(norms, i + v);
      q1.intoArray(norms, i + v + WIDTH);
    }
  }

  /** Not by vectors: once this is inlined, JDK 17 often puts each of them on the heap. */
  private static void copy(double[][] x, int i, double[] panel) {
    for (int j = 0; j < x.length; j++) {
      System.arraycopy(x[j], i, panel, j * STEP, STEP);
    }
  }

  private static void four(
      double[] panel,
      int d,
      double[][] coefficients,
      double[] offsets,
      int k,
      double[][] out,
      int i) {
    double[] row0 = coefficients[k];
    double[] row1 = coefficients[k + 1];
    double[] row2 = coefficients[k + 2];
    double[] row3 = coefficients[k + 3];
    DoubleVector z00 = broadcast(LANES, offsets[k]);
    DoubleVector z01 = z00;
    DoubleVector z02 = z00;
    DoubleVector z03 = z00;
    DoubleVector z10 = broadcast(LANES, offsets[k + 1]);
    DoubleVector z11 = z10;
    DoubleVector z12 = z10;
    DoubleVector z13 = z10;
    DoubleVector z20 = broadcast(LANES, offsets[k + 2]);
    DoubleVector z21 = z20;
    DoubleVector z22 = z20;
    DoubleVector z23 = z20;
    DoubleVector z30 = broadcast(LANES, offsets[k + 3]);
    DoubleVector z31 = z30;
    DoubleVector z32 = z30;
    DoubleVector z33 = z30;
    for (int j = 0; j < d; j++) {
      int at = j * STEP;
      DoubleVector c0 = broadcast(LANES, row0[j]);
      DoubleVector c1 = broadcast(LANES, row1[j]);
      DoubleVector c2 = broadcast(LANES, row2[j]);
      DoubleVector c3 = broadcast(LANES, row3[j]);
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
    z00.intoArray(out[k], i);
    z10.intoArray(out[k + 1], i);
    z20.intoArray(out[k + 2], i);
    z30.intoArray(out[k + 3], i);
    z01.intoArray(out[k], i + WIDTH);
    z11.intoArray(out[k + 1], i + WIDTH);
    z21.intoArray(out[k + 2], i + WIDTH);
    z31.intoArray(out[k + 3], i + WIDTH);
    if (ROOMY) {
      z02.intoArray(out[k], i + 2 * WIDTH);
      z12.intoArray(out[k + 1], i + 2 * WIDTH);
      z22.intoArray(out[k + 2], i + 2 * WIDTH);
      z32.intoArray(out[k + 3], i + 2 * WIDTH);
      z03.intoArray(out[k], i + 3 * WIDTH);
      z13.intoArray(out[k + 1], i + 3 * WIDTH);
      z23.intoArray(out[k + 2], i + 3 * WIDTH);
      z33.intoArray(out[k + 3], i + 3 * WIDTH);
    }
  }

  /** Past the last output, that one is repeated, and loses the tie. */
  private static void keepBestOfFour(
      double[] panel,
      int d,
      double[][] coefficients,
      double[] offsets,
      int k,
      double[] indices,
      double[] largest,
      int i) {
    int last = coefficients.length - 1;
    double[] row0 = coefficients[k];
    double[] row1 = coefficients[Math.min(k + 1, last)];
    double[] row2 = coefficients[Math.min(k + 2, last)];
    double[] row3 = coefficients[Math.min(k + 3, last)];
    DoubleVector z00 = broadcast(LANES, offsets[k]);
    DoubleVector z01 = z00;
    DoubleVector z02 = z00;
    DoubleVector z03 = z00;
    DoubleVector z10 = broadcast(LANES, offsets[Math.min(k + 1, last)]);
    DoubleVector z11 = z10;
    DoubleVector z12 = z10;
    DoubleVector z13 = z10;
    DoubleVector z20 = broadcast(LANES, offsets[Math.min(k + 2, last)]);
    DoubleVector z21 = z20;
    DoubleVector z22 = z20;
    DoubleVector z23 = z20;
    DoubleVector z30 = broadcast(LANES, offsets[Math.min(k + 3, last)]);
    DoubleVector z31 = z30;
    DoubleVector z32 = z30;
    DoubleVector z33 = z30;
    for (int j = 0; j < d; j++) {
      int at = j * STEP;
      DoubleVector c0 = broadcast(LANES, row0[j]);
      DoubleVector c1 = broadcast(LANES, row1[j]);
      DoubleVector c2 = broadcast(LANES, row2[j]);
      DoubleVector c3 = broadcast(LANES, row3[j]);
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
    DoubleVector k0 = broadcast(LANES, (double) k);
    DoubleVector k1 = broadcast(LANES, k + 1.0);
    DoubleVector k2 = broadcast(LANES, k + 2.0);
    DoubleVector k3 = broadcast(LANES, k + 3.0);
    VectorMask<Double> second0 = z00.lt(z10);
    VectorMask<Double> fourth0 = z20.lt(z30);
    z00 = z00.blend(z10, second0);
    z20 = z20.blend(z30, fourth0);
    VectorMask<Double> later0 = z00.lt(z20);
    z00 = z00.blend(z20, later0);
    DoubleVector top0 = fromArray(LANES, largest, i);
    VectorMask<Double> better0 = top0.lt(z00);
    top0.blend(z00, better0).intoArray(largest, i);
    DoubleVector at0 = k0.blend(k1, second0).blend(k2.blend(k3, fourth0), later0);
    fromArray(LANES, indices, i).blend(at0, better0).intoArray(indices, i);
    VectorMask<Double> second1 = z01.lt(z11);
    VectorMask<Double> fourth1 = z21.lt(z31);
    z01 = z01.blend(z11, second1);
    z21 = z21.blend(z31, fourth1);
    VectorMask<Double> later1 = z01.lt(z21);
    z01 = z01.blend(z21, later1);
    DoubleVector top1 = fromArray(LANES, largest, i + WIDTH);
    VectorMask<Double> better1 = top1.lt(z01);
    top1.blend(z01, better1).intoArray(largest, i + WIDTH);
    DoubleVector at1 = k0.blend(k1, second1).blend(k2.blend(k3, fourth1), later1);
    fromArray(LANES, indices, i + WIDTH).blend(at1, better1).intoArray(indices, i + WIDTH);
    if (ROOMY) {
      VectorMask<Double> second2 = z02.lt(z12);
      VectorMask<Double> fourth2 = z22.lt(z32);
      z02 = z02.blend(z12, second2);
      z22 = z22.blend(z32, fourth2);
      VectorMask<Double> later2 = z02.lt(z22);
      z02 = z02.blend(z22, later2);
      DoubleVector top2 = fromArray(LANES, largest, i + 2 * WIDTH);
      VectorMask<Double> better2 = top2.lt(z02);
      top2.blend(z02, better2).intoArray(largest, i + 2 * WIDTH);
      DoubleVector at2 = k0.blend(k1, second2).blend(k2.blend(k3, fourth2), later2);
      fromArray(LANES, indices, i + 2 * WIDTH)
          .blend(at2, better2)
          .intoArray(indices, i + 2 * WIDTH);
      VectorMask<Double> second3 = z03.lt(z13);
      VectorMask<Double> fourth3 = z23.lt(z33);
      z03 = z03.blend(z13, second3);
      z23 = z23.blend(z33, fourth3);
      VectorMask<Double> later3 = z03.lt(z23);
      z03 = z03.blend(z23, later3);
      DoubleVector top3 = fromArray(LANES, largest, i + 3 * WIDTH);
      VectorMask<Double> better3 = top3.lt(z03);
      top3.blend(z03, better3).intoArray(largest, i + 3 * WIDTH);
      DoubleVector at3 = k0.blend(k1, second3).blend(k2.blend(k3, fourth3), later3);
      fromArray(LANES, indices, i + 3 * WIDTH)
          .blend(at3, better3)
          .intoArray(indices, i + 3 * WIDTH);
    }
  }

  static void one(
      double[] panel, int d, double[] coefficients, int from, double offset, double[] out, int i) {
    DoubleVector z00 = broadcast(LANES, offset);
    DoubleVector z01 = broadcast(LANES, offset);
    DoubleVector z02 = broadcast(LANES, offset);
    DoubleVector z03 = broadcast(LANES, offset);
    for (int j = 0; j < d; j++) {
      int at = j * STEP;
      DoubleVector c0 = broadcast(LANES, coefficients[from + j]);
      DoubleVector u0 = fromArray(LANES, panel, at);
      z00 = u0.fma(c0, z00);
      DoubleVector u1 = fromArray(LANES, panel, at + WIDTH);
      z01 = u1.fma(c0, z01);
      if (ROOMY) {
        DoubleVector u2 = fromArray(LANES, panel, at + 2 * WIDTH);
        z02 = u2.fma(c0, z02);
        DoubleVector u3 = fromArray(LANES, panel, at + 3 * WIDTH);
        z03 = u3.fma(c0, z03);
      }
    }
    z00.intoArray(out, i);
    z01.intoArray(out, i + WIDTH);
    if (ROOMY) {
      z02.intoArray(out, i + 2 * WIDTH);
      z03.intoArray(out, i + 3 * WIDTH);
    }
  }
}

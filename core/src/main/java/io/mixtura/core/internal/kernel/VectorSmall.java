package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static io.mixtura.core.internal.kernel.Lanes.total;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** The full-covariance kernels for two columns, which fit in registers. */
final class VectorSmall {
  private VectorSmall() {}

  static void mahalanobis(
      double[] x,
      double[] y,
      int n,
      double[] centre,
      double[] w,
      double factor,
      double offset,
      double[] out) {
    DoubleVector cx = broadcast(LANES, centre[0]);
    DoubleVector cy = broadcast(LANES, centre[1]);
    DoubleVector wxx = broadcast(LANES, w[0]);
    DoubleVector wyx = broadcast(LANES, w[1]);
    DoubleVector wyy = broadcast(LANES, w[2]);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector u = fromArray(LANES, x, i).sub(cx);
      DoubleVector first = u.mul(wxx);
      DoubleVector second = fromArray(LANES, y, i).sub(cy).fma(wyy, u.mul(wyx));
      first
          .fma(first, second.mul(second))
          .fma(broadcast(LANES, factor), broadcast(LANES, offset))
          .intoArray(out, i);
    }
  }

  static void scatter(
      double[] x, double[] y, int n, double[] centre, double[] weights, double[] sums) {
    double[] lanes = Scratch.lanes();
    DoubleVector cx = broadcast(LANES, centre[0]);
    DoubleVector cy = broadcast(LANES, centre[1]);
    DoubleVector total = zero(LANES);
    DoubleVector sx = zero(LANES);
    DoubleVector sy = zero(LANES);
    DoubleVector sxx = zero(LANES);
    DoubleVector syx = zero(LANES);
    DoubleVector syy = zero(LANES);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector weight = fromArray(LANES, weights, i);
      DoubleVector u = fromArray(LANES, x, i).sub(cx);
      DoubleVector v = fromArray(LANES, y, i).sub(cy);
      DoubleVector wu = u.mul(weight);
      DoubleVector wv = v.mul(weight);
      total = total.add(weight);
      sx = sx.add(wu);
      sy = sy.add(wv);
      sxx = wu.fma(u, sxx);
      syx = wv.fma(u, syx);
      syy = wv.fma(v, syy);
    }
    total.intoArray(lanes, 0);
    sx.intoArray(lanes, WIDTH);
    sy.intoArray(lanes, 2 * WIDTH);
    sxx.intoArray(lanes, 3 * WIDTH);
    syx.intoArray(lanes, 4 * WIDTH);
    syy.intoArray(lanes, 5 * WIDTH);
    for (int s = 0; s < 6; s++) {
      sums[s] += total(lanes, s * WIDTH);
    }
  }
}

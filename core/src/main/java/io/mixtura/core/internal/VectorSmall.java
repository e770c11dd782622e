package io.mixtura.core.internal;

import static io.mixtura.core.internal.Lanes.WIDTH;
import static io.mixtura.core.internal.Lanes.all;
import static io.mixtura.core.internal.Lanes.load;
import static io.mixtura.core.internal.Lanes.total;
import static io.mixtura.core.internal.Lanes.zero;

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
    DoubleVector cx = all(centre[0]);
    DoubleVector cy = all(centre[1]);
    DoubleVector wxx = all(w[0]);
    DoubleVector wyx = all(w[1]);
    DoubleVector wyy = all(w[2]);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector u = load(x, i).sub(cx);
      DoubleVector first = u.mul(wxx);
      DoubleVector second = load(y, i).sub(cy).fma(wyy, u.mul(wyx));
      first.fma(first, second.mul(second)).fma(all(factor), all(offset)).intoArray(out, i);
    }
  }

  static void scatter(
      double[] x, double[] y, int n, double[] centre, double[] weights, double[] sums) {
    double[] lanes = Scratch.lanes();
    DoubleVector cx = all(centre[0]);
    DoubleVector cy = all(centre[1]);
    DoubleVector total = zero();
    DoubleVector sx = zero();
    DoubleVector sy = zero();
    DoubleVector sxx = zero();
    DoubleVector syx = zero();
    DoubleVector syy = zero();
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector weight = load(weights, i);
      DoubleVector u = load(x, i).sub(cx);
      DoubleVector v = load(y, i).sub(cy);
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

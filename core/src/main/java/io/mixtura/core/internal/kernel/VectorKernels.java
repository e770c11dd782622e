package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.MASKS;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/**
 * The kernels on the Vector API, for a number of rows that is a multiple of {@link Lanes#STEP};
 * {@link PaddedKernels} sees to that.
 */
final class VectorKernels implements Kernels {
  private static final Kernels PLAIN = PlainKernels.INSTANCE;

  /** Whether the processor has vectors of at least two doubles, and of as many longs. */
  static boolean isFast() {
    return WIDTH >= 2 && LongVector.SPECIES_PREFERRED.length() == WIDTH;
  }

  @Override
  public String description() {
    return "Vector API, " + LANES.vectorBitSize() + " bits";
  }

  @Override
  public void mahalanobis(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double factor,
      double offset,
      double[] out) {
    if (x.length == 1) {
      diagonalMahalanobis(x, n, centre, w, factor, offset, out);
    } else if (x.length == 2) {
      VectorSmall.mahalanobis(x[0], x[1], n, centre, w, factor, offset, out);
    } else {
      VectorTriangles.mahalanobis(x, n, centre, w, factor, offset, out);
    }
  }

  @Override
  public void diagonalMahalanobis(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double factor,
      double offset,
      double[] out) {
    for (int i = 0; i < n; i += 2 * WIDTH) {
      DoubleVector q0 = zero(LANES);
      DoubleVector q1 = zero(LANES);
      for (int j = 0; j < x.length; j++) {
        DoubleVector c = broadcast(LANES, centre[j]);
        DoubleVector scale = broadcast(LANES, w[j]);
        DoubleVector z0 = fromArray(LANES, x[j], i).sub(c).mul(scale);
        DoubleVector z1 = fromArray(LANES, x[j], i + WIDTH).sub(c).mul(scale);
        q0 = z0.fma(z0, q0);
        q1 = z1.fma(z1, q1);
      }
      q0.fma(broadcast(LANES, factor), broadcast(LANES, offset)).intoArray(out, i);
      q1.fma(broadcast(LANES, factor), broadcast(LANES, offset)).intoArray(out, i + WIDTH);
    }
  }

  @Override
  public void whiten(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    VectorTriangles.whiten(x, n, centre, w, out);
  }

  @Override
  public void standardize(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    for (int j = 0; j < x.length; j++) {
      shift(x[j], n, centre[j], w[j], out[j]);
    }
  }

  @Override
  public void standardizeObserved(
      double[][] x, int n, double[] centre, double[] w, double[][] out, double[][] gaps) {
    if (!MASKS) {
      PLAIN.standardizeObserved(x, n, centre, w, out, gaps);
      return;
    }
    for (int j = 0; j < x.length; j++) {
      shiftObserved(x[j], n, centre[j], w[j], out[j], gaps[j]);
    }
  }

  @Override
  public void scatter(double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    if (x.length == 1) {
      diagonalScatter(x, n, centre, weights, sums);
    } else if (x.length == 2) {
      VectorSmall.scatter(x[0], x[1], n, centre, weights, sums);
    } else {
      VectorSums.scatter(x, n, centre, weights, sums);
    }
  }

  @Override
  public void diagonalScatter(
      double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    VectorSums.diagonalScatter(x, n, centre, weights, sums);
  }

  @Override
  public void linear(
      double[][] x, int n, double[][] coefficients, double[] offsets, double[][] out) {
    VectorProducts.linear(x, n, coefficients, offsets, out);
  }

  @Override
  public void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at) {
    if (VectorRowSums.suits(x.length, n, weights)) {
      VectorRowSums.weightedSums(x, n, weights, sums, at);
    } else {
      VectorSums.weightedSums(x, n, weights, sums, at);
    }
  }

  @Override
  public void softmax(
      double[][] scores, int n, double[] offsets, double[] weights, double[] logTotals) {
    if (MASKS) {
      VectorExp.softmax(scores, n, offsets, weights, logTotals);
    } else {
      PLAIN.softmax(scores, n, offsets, weights, logTotals);
    }
  }

  @Override
  public void argMax(double[][] scores, int n, double[] offsets, int[] best, double[] largest) {
    if (!MASKS) {
      PLAIN.argMax(scores, n, offsets, best, largest);
      return;
    }
    double[] indices = Scratch.KERNEL.atLeast(1)[0];
    for (int i = 0; i < n; i += 2 * WIDTH) {
      DoubleVector top0 = broadcast(LANES, Double.NEGATIVE_INFINITY);
      DoubleVector top1 = top0;
      DoubleVector at0 = zero(LANES);
      DoubleVector at1 = zero(LANES);
      DoubleVector index = zero(LANES);
      for (int k = 0; k < scores.length; k++) {
        DoubleVector offset = broadcast(LANES, offsets[k]);
        DoubleVector s0 = fromArray(LANES, scores[k], i).add(offset);
        DoubleVector s1 = fromArray(LANES, scores[k], i + WIDTH).add(offset);
        VectorMask<Double> above0 = top0.lt(s0);
        VectorMask<Double> above1 = top1.lt(s1);
        top0 = top0.blend(s0, above0);
        top1 = top1.blend(s1, above1);
        at0 = at0.blend(index, above0);
        at1 = at1.blend(index, above1);
        index = index.add(broadcast(LANES, 1.0));
      }
      top0.intoArray(largest, i);
      top1.intoArray(largest, i + WIDTH);
      at0.intoArray(indices, i);
      at1.intoArray(indices, i + WIDTH);
    }
    for (int i = 0; i < n; i++) {
      best[i] = (int) indices[i];
    }
  }

  @Override
  public void bestLinear(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double[][] coefficients,
      double[] offsets,
      int[] best,
      double[] largest,
      double[] norms) {
    if (MASKS) {
      VectorProducts.bestLinear(x, n, centre, w, coefficients, offsets, best, largest, norms);
    } else {
      PLAIN.bestLinear(x, n, centre, w, coefficients, offsets, best, largest, norms);
    }
  }

  @Override
  public void nibbleSums(long[] words, double[] table, int lanes, double[] sums) {
    int lane = 0;
    for (; lane + WIDTH < lanes; lane += 2 * WIDTH) {
      VectorLookups.addTwoVectors(words, table, lanes, lane, sums);
    }
    if (lane < lanes) {
      VectorLookups.addOneVector(words, table, lanes, lane, sums);
    }
  }

  @Override
  public void log1p(double[] values, int n, double[] out) {
    VectorExp.log1p(values, n, out);
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    return VectorSums.dot(a, b, n);
  }

  @Override
  public void dots(double[][] a, double[][] b, int n, double[][] out) {
    VectorSums.dots(a, b, n, out);
  }

  @Override
  public void addCombinations(double[][] x, int n, double[][] coefficients, double[][] out) {
    VectorCombinations.add(x, n, coefficients, out);
  }

  @Override
  public double sum(double[] values, int n) {
    return VectorSums.sum(values, n);
  }

  private static void shiftObserved(
      double[] x, int n, double centre, double factor, double[] out, double[] gaps) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector cells = fromArray(LANES, x, i);
      VectorMask<Double> observed = cells.eq(cells);
      DoubleVector shifted = cells.sub(broadcast(LANES, centre)).mul(broadcast(LANES, factor));
      zero(LANES).blend(shifted, observed).intoArray(out, i);
      broadcast(LANES, 1.0).blend(zero(LANES), observed).intoArray(gaps, i);
    }
  }

  private static void shift(double[] x, int n, double centre, double factor, double[] out) {
    for (int i = 0; i < n; i += WIDTH) {
      fromArray(LANES, x, i)
          .sub(broadcast(LANES, centre))
          .mul(broadcast(LANES, factor))
          .intoArray(out, i);
    }
  }
}

package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static io.mixtura.core.internal.kernel.Lanes.total;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/** The exponential and the logarithm as polynomials, good to about one unit in the last place. */
final class VectorExp {
  private static final double LN2_HIGH = 0x1.62e42fee00000p-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double LOG2_E = 0x1.71547652b82fep0;

  /** Adding this rounds to a whole number, and leaves it with the exponent bias in the low bits. */
  private static final double ROUNDER = 0x1.8p52 + 1023;

  private static final long SQRT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));
  private static final long ONE_BITS = Double.doubleToLongBits(1);
  private static final long TWO_TO_52_BITS = Double.doubleToLongBits(0x1p52);
  private static final int MANTISSA_BITS = 52;

  private VectorExp() {}

  static void softmax(
      double[][] scores, int n, double[] offsets, double[] weights, double[] logTotals) {
    double[][] scratch = Scratch.KERNEL.atLeast(2);
    double[] totals = scratch[0];
    double[] factors = scratch[1];
    largest(scores, n, offsets, logTotals);
    Arrays.fill(totals, 0, n, 0);
    for (int k = 0; k < scores.length; k++) {
      exponentiate(scores[k], n, offsets[k], logTotals, totals);
    }
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector total = fromArray(LANES, totals, i);
      fromArray(LANES, weights, i).div(total).intoArray(factors, i);
      total.sub(broadcast(LANES, 1.0)).intoArray(totals, i);
    }
    for (double[] row : scores) {
      multiply(row, n, factors);
    }
    logOnePlus(totals, n, totals);
    for (int i = 0; i < n; i += WIDTH) {
      fromArray(LANES, logTotals, i).add(fromArray(LANES, totals, i)).intoArray(logTotals, i);
    }
  }

  static void log1p(double[] values, int n, double[] out) {
    if (VectorSums.sum(values, n) < 1e300) {
      logOnePlus(values, n, out);
    } else {
      PlainKernels.INSTANCE.log1p(values, n, out);
    }
  }

  private static void largest(double[][] scores, int n, double[] offsets, double[] out) {
    for (int i = 0; i < n; i += 2 * WIDTH) {
      DoubleVector top0 = broadcast(LANES, Double.NEGATIVE_INFINITY);
      DoubleVector top1 = top0;
      for (int k = 0; k < scores.length; k++) {
        DoubleVector offset = broadcast(LANES, offsets[k]);
        DoubleVector s0 = fromArray(LANES, scores[k], i).add(offset);
        DoubleVector s1 = fromArray(LANES, scores[k], i + WIDTH).add(offset);
        top0 = top0.blend(s0, top0.lt(s0));
        top1 = top1.blend(s1, top1.lt(s1));
      }
      top0.intoArray(out, i);
      top1.intoArray(out, i + WIDTH);
    }
  }

  /** With x = m ln 2 + r and |r| at most (ln 2) / 2, e^x is 2^m times a Taylor polynomial in r. */
  private static void exponentiate(
      double[] scores, int n, double offset, double[] largest, double[] totals) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector gap =
          fromArray(LANES, scores, i)
              .add(broadcast(LANES, offset))
              .sub(fromArray(LANES, largest, i));
      VectorMask<Double> negligible = gap.lt(broadcast(LANES, PlainKernels.SMALLEST_EXPONENT));
      DoubleVector x = gap.blend(zero(LANES), negligible);
      DoubleVector rounded = x.fma(broadcast(LANES, LOG2_E), broadcast(LANES, ROUNDER));
      DoubleVector m = rounded.sub(broadcast(LANES, ROUNDER));
      DoubleVector r = m.fma(broadcast(LANES, -LN2_LOW), m.fma(broadcast(LANES, -LN2_HIGH), x));
      DoubleVector p = r.fma(broadcast(LANES, 1.0 / 479001600), broadcast(LANES, 1.0 / 39916800));
      p =
          p.fma(r, broadcast(LANES, 1.0 / 3628800))
              .fma(r, broadcast(LANES, 1.0 / 362880))
              .fma(r, broadcast(LANES, 1.0 / 40320));
      p =
          p.fma(r, broadcast(LANES, 1.0 / 5040))
              .fma(r, broadcast(LANES, 1.0 / 720))
              .fma(r, broadcast(LANES, 1.0 / 120));
      p =
          p.fma(r, broadcast(LANES, 1.0 / 24))
              .fma(r, broadcast(LANES, 1.0 / 6))
              .fma(r, broadcast(LANES, 0.5));
      p = p.fma(r, broadcast(LANES, 1.0)).fma(r, broadcast(LANES, 1.0));
      DoubleVector power =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
              .reinterpretAsDoubles();
      DoubleVector term = p.mul(power).blend(zero(LANES), negligible);
      term.intoArray(scores, i);
      fromArray(LANES, totals, i).add(term).intoArray(totals, i);
    }
  }

  /** With 1 + v = 2^e (1 + f) and s = f / (2 + f), the log is e ln 2 + 2 atanh(s). */
  private static void logOnePlus(double[] values, int n, double[] out) {
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector v = fromArray(LANES, values, i);
      LongVector exponent =
          v.add(broadcast(LANES, 1.0))
              .reinterpretAsLongs()
              .sub(SQRT_HALF_BITS)
              .lanewise(VectorOperators.LSHR, MANTISSA_BITS);
      DoubleVector e =
          exponent.add(TWO_TO_52_BITS).reinterpretAsDoubles().sub(broadcast(LANES, 0x1p52));
      DoubleVector inverse =
          LongVector.broadcast(LongVector.SPECIES_PREFERRED, ONE_BITS)
              .sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
              .reinterpretAsDoubles();
      DoubleVector f = v.fma(inverse, inverse.sub(broadcast(LANES, 1.0)));
      DoubleVector s = f.div(f.add(broadcast(LANES, 2.0)));
      DoubleVector z = s.mul(s);
      DoubleVector p =
          z.fma(broadcast(LANES, 2.0 / 19), broadcast(LANES, 2.0 / 17))
              .fma(z, broadcast(LANES, 2.0 / 15));
      p =
          p.fma(z, broadcast(LANES, 2.0 / 13))
              .fma(z, broadcast(LANES, 2.0 / 11))
              .fma(z, broadcast(LANES, 2.0 / 9));
      p =
          p.fma(z, broadcast(LANES, 2.0 / 7))
              .fma(z, broadcast(LANES, 2.0 / 5))
              .fma(z, broadcast(LANES, 2.0 / 3))
              .fma(z, broadcast(LANES, 2.0));
      e.fma(broadcast(LANES, LN2_HIGH + LN2_LOW), p.mul(s)).intoArray(out, i);
    }
  }

  private static void multiply(double[] values, int n, double[] factors) {
    for (int i = 0; i < n; i += WIDTH) {
      fromArray(LANES, values, i).mul(fromArray(LANES, factors, i)).intoArray(values, i);
    }
  }
}

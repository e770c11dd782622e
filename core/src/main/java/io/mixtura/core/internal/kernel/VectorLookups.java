package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The table look-ups of {@link Kernels#nibbleSums}, a byte of each word at a time. */
final class VectorLookups {
  private VectorLookups() {}

  static void addTwoVectors(long[] words, double[] table, int lanes, int lane, double[] sums) {
    for (int i = 0; i < words.length; i++) {
      long word = words[i];
      int to = i * Kernels.MOST_LANES + lane;
      DoubleVector first = fromArray(LANES, sums, to);
      DoubleVector second = fromArray(LANES, sums, to + WIDTH);
      for (int b = 0; b < Long.BYTES; b++, word >>>= Byte.SIZE) {
        int low = (32 * b + ((int) word & 15)) * lanes + lane;
        int high = (32 * b + 16 + (((int) word >> 4) & 15)) * lanes + lane;
        first = first.add(fromArray(LANES, table, low).add(fromArray(LANES, table, high)));
        second =
            second.add(
                fromArray(LANES, table, low + WIDTH).add(fromArray(LANES, table, high + WIDTH)));
      }
      first.intoArray(sums, to);
      second.intoArray(sums, to + WIDTH);
    }
  }

  static void addOneVector(long[] words, double[] table, int lanes, int lane, double[] sums) {
    for (int i = 0; i < words.length; i++) {
      long word = words[i];
      int to = i * Kernels.MOST_LANES + lane;
      DoubleVector sum = fromArray(LANES, sums, to);
      for (int b = 0; b < Long.BYTES; b++, word >>>= Byte.SIZE) {
        int low = (32 * b + ((int) word & 15)) * lanes + lane;
        int high = (32 * b + 16 + (((int) word >> 4) & 15)) * lanes + lane;
        sum = sum.add(fromArray(LANES, table, low).add(fromArray(LANES, table, high)));
      }
      sum.intoArray(sums, to);
    }
  }
}

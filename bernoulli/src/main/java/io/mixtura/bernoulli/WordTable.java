package io.mixtura.bernoulli;

import java.util.Arrays;

/**
 * Sums 64 terms, each chosen by one bit of a word, with 8 look-ups: the "four Russians" method.
 * Four such sums run side by side, in lanes, to share the work of finding an entry.
 *
 * <p>It only ever adds, so terms of negative infinity stay exact.
 */
final class WordTable {
  static final int LANES = 4;

  private static final int PER_BYTE = 256 * LANES;
  static final int ENTRIES = Long.BYTES * PER_BYTE;

  /** Entry (byte position, byte value, lane). */
  private final double[] sums = new double[ENTRIES];

  /**
   * Tabulates the terms {@code from} to at most {@code from + 63}; a word's bits at {@code end} and
   * beyond must be 0.
   *
   * @param ifClear {@code [lane][term]}, for a bit of 0
   * @param ifSet the same for a bit of 1
   */
  void fill(double[][] ifClear, double[][] ifSet, int from, int end) {
    for (int position = 0; position < Long.BYTES; position++) {
      int start = position * PER_BYTE;
      int first = from + position * Byte.SIZE;
      Arrays.fill(sums, start, start + LANES, 0);
      for (int term = first; term < Math.min(end, first + Byte.SIZE); term++) {
        extend(start, LANES << (term - first), ifClear, ifSet, term);
      }
    }
  }

  /** Doubles a byte's entries so that they cover one more bit. */
  private void extend(int start, int size, double[][] ifClear, double[][] ifSet, int term) {
    double[] t = sums;
    for (int lane = 0; lane < LANES; lane++) {
      double clear = ifClear[lane][term];
      double set = ifSet[lane][term];
      for (int at = start + lane; at < start + size; at += LANES) {
        double sum = t[at];
        t[at] = sum + clear;
        t[at + size] = sum + set;
      }
    }
  }

  /** Adds the sum of each word to {@code out[lane][word's index]}. */
  void addSums(long[] words, double[][] out) {
    double[] t = sums;
    double[] out0 = out[0];
    double[] out1 = out[1];
    double[] out2 = out[2];
    double[] out3 = out[3];
    for (int i = 0; i < words.length; i++) {
      long word = words[i];
      int a = entry(word, 0);
      int b = entry(word, 1);
      int c = entry(word, 2);
      int d = entry(word, 3);
      double sum0 = (t[a] + t[b]) + (t[c] + t[d]);
      double sum1 = (t[a + 1] + t[b + 1]) + (t[c + 1] + t[d + 1]);
      double sum2 = (t[a + 2] + t[b + 2]) + (t[c + 2] + t[d + 2]);
      double sum3 = (t[a + 3] + t[b + 3]) + (t[c + 3] + t[d + 3]);
      a = entry(word, 4);
      b = entry(word, 5);
      c = entry(word, 6);
      d = entry(word, 7);
      out0[i] += sum0 + ((t[a] + t[b]) + (t[c] + t[d]));
      out1[i] += sum1 + ((t[a + 1] + t[b + 1]) + (t[c + 1] + t[d + 1]));
      out2[i] += sum2 + ((t[a + 2] + t[b + 2]) + (t[c + 2] + t[d + 2]));
      out3[i] += sum3 + ((t[a + 3] + t[b + 3]) + (t[c + 3] + t[d + 3]));
    }
  }

  /** Returns {@link #LANES} arrays from {@code first} on, with a spare for those past the count. */
  static double[][] lanes(double[][] arrays, int first, int count, double[] spare) {
    double[][] lanes = new double[LANES][];
    Arrays.setAll(lanes, lane -> first + lane < count ? arrays[first + lane] : spare);
    return lanes;
  }

  private static int entry(long word, int position) {
    return position * PER_BYTE + ((int) (word >>> (position * Byte.SIZE)) & 0xFF) * LANES;
  }
}

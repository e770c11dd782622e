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

  private static final int NIBBLE = 4;
  private static final int PER_NIBBLE = 16 * LANES;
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
    double[] low = new double[PER_NIBBLE];
    double[] high = new double[PER_NIBBLE];
    for (int position = 0; position < Long.BYTES; position++) {
      int first = from + position * Byte.SIZE;
      fillNibble(ifClear, ifSet, first, end, low);
      fillNibble(ifClear, ifSet, first + NIBBLE, end, high);
      for (int h = 0; h < PER_NIBBLE; h += LANES) {
        join(low, high, h, position * PER_BYTE + (h << NIBBLE));
      }
    }
  }

  /** Each further bit doubles the entries. */
  private static void fillNibble(
      double[][] ifClear, double[][] ifSet, int first, int end, double[] out) {
    Arrays.fill(out, 0, LANES, 0);
    for (int term = first; term < Math.min(end, first + NIBBLE); term++) {
      int size = LANES << (term - first);
      for (int lane = 0; lane < LANES; lane++) {
        double clear = ifClear[lane][term];
        double set = ifSet[lane][term];
        for (int at = lane; at < size; at += LANES) {
          out[at + size] = out[at] + set;
          out[at] += clear;
        }
      }
    }
  }

  /** Writes the entries of all bytes that have one high nibble. */
  private void join(double[] low, double[] high, int h, int start) {
    double[] t = sums;
    double high0 = high[h];
    double high1 = high[h + 1];
    double high2 = high[h + 2];
    double high3 = high[h + 3];
    for (int l = 0; l < PER_NIBBLE; l += LANES) {
      t[start + l] = low[l] + high0;
      t[start + l + 1] = low[l + 1] + high1;
      t[start + l + 2] = low[l + 2] + high2;
      t[start + l + 3] = low[l + 3] + high3;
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

package io.mixtura.bernoulli;

import io.mixtura.core.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * Sums 64 terms, each chosen by one bit of a word, with 16 look-ups: the "four Russians" method. Up
 * to {@link #LANES} such sums run side by side. Look-ups go by nibble, since a table by byte would
 * not stay in the first-level cache.
 *
 * <p>It only ever adds, so terms of negative infinity stay exact.
 */
final class WordTable {
  static final int LANES = Kernels.MOST_LANES;

  private static final int NIBBLE = 4;
  private static final int VALUES = 1 << NIBBLE;
  static final int ENTRIES = Long.SIZE / NIBBLE * VALUES;

  private final int lanes;

  /** In the layout of {@link Kernels#nibbleSums}. */
  private final double[] entries;

  WordTable(int lanes) {
    this.lanes = lanes;
    this.entries = new double[ENTRIES * lanes + LANES];
  }

  /** Returns the arrays of one group of lanes, from {@code first} to at most {@code count}. */
  static double[][] group(double[][] arrays, int first, int count) {
    return Arrays.copyOfRange(arrays, first, Math.min(count, first + LANES));
  }

  /** Moves the sums of {@code count} words to {@code out[lane][word]}, leaving them 0. */
  static void drain(double[] sums, int count, double[][] out) {
    for (int lane = 0; lane < out.length; lane++) {
      double[] own = out[lane];
      for (int i = 0; i < count; i++) {
        own[i] = sums[i * LANES + lane];
      }
    }
    Arrays.fill(sums, 0, count * LANES, 0);
  }

  /**
   * Tabulates the terms {@code from} to at most {@code from + 63}; a word's bits at {@code end} and
   * beyond must be 0.
   *
   * @param ifClear {@code [lane][term]}, for a bit of 0
   * @param ifSet the same for a bit of 1
   */
  void fill(double[][] ifClear, double[][] ifSet, int from, int end) {
    for (int lane = 0; lane < lanes; lane++) {
      for (int bit = 0; bit < Long.SIZE; bit += NIBBLE) {
        fillNibble(
            ifClear[lane], ifSet[lane], from + bit, end, bit / NIBBLE * VALUES * lanes + lane);
      }
    }
  }

  /** Adds the sums of word i to {@code sums[i * LANES + lane]}. */
  void addSums(long[] words, double[] sums) {
    Kernels.get().nibbleSums(words, entries, lanes, sums);
  }

  private void fillNibble(double[] ifClear, double[] ifSet, int first, int end, int start) {
    double low0 = pair(ifClear, ifClear, first, end);
    double low1 = pair(ifSet, ifClear, first, end);
    double low2 = pair(ifClear, ifSet, first, end);
    double low3 = pair(ifSet, ifSet, first, end);
    for (int high = 0, at = start; high < 4; high++, at += 4 * lanes) {
      double rest =
          pair(high % 2 == 0 ? ifClear : ifSet, high < 2 ? ifClear : ifSet, first + 2, end);
      entries[at] = low0 + rest;
      entries[at + lanes] = low1 + rest;
      entries[at + 2 * lanes] = low2 + rest;
      entries[at + 3 * lanes] = low3 + rest;
    }
  }

  private static double pair(double[] lower, double[] upper, int term, int end) {
    return (term < end ? lower[term] : 0) + (term + 1 < end ? upper[term + 1] : 0);
  }
}

package io.mixtura.bernoulli;

import static io.mixtura.bernoulli.WordTable.LANES;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Moments;
import java.util.Arrays;
import java.util.Collections;

/**
 * Counts ones and zeros into the sums of the general moments, which then make the M-step. In a wide
 * block, a column's weight of ones is a sum of one look-up for every 4 rows.
 */
final class BitMoments implements Moments<ExponentialComponent> {
  /** With fewer columns, a table of the rows' weights is not used enough to pay for itself. */
  private static final int FEWEST_COLUMNS = 192;

  /** A difference below this share of the total may be nothing but rounding. */
  private static final double ROUNDING = 1e-12;

  private static final double[] ZEROS = new double[Block.CAPACITY];
  private static final double[][] ZERO_LANES =
      Collections.nCopies(LANES, ZEROS).toArray(double[][]::new);

  private final Moments<ExponentialComponent> general;
  private final int dimension;
  private final double[][] ones;
  private final long[] weightedRows = new long[Bits.words(Block.CAPACITY)];
  private final WordTable table;
  private final double[] wordSums;

  BitMoments(Moments<ExponentialComponent> general, int dimension) {
    this.general = general;
    this.dimension = dimension;
    int lanes = Math.min(LANES, general.sums().length);
    boolean wide = dimension >= FEWEST_COLUMNS;
    this.ones = new double[lanes][dimension];
    this.table = new WordTable(wide ? lanes : 0);
    this.wordSums = new double[wide ? dimension * LANES : 0];
  }

  @Override
  public double[][] sums() {
    return general.sums();
  }

  @Override
  public Estimate<ExponentialComponent> maximize(double[] counts) {
    return general.maximize(counts);
  }

  @Override
  public void add(Block block, double[][] weights) {
    long[][] words = Bits.of(block).ofColumns;
    for (int first = 0; first < weights.length; first += LANES) {
      int end = Math.min(weights.length, first + LANES);
      double[][] lanes = WordTable.group(weights, first, end);
      if (dimension >= FEWEST_COLUMNS) {
        weighByTable(words, block.rows(), lanes);
      } else {
        for (double[] lane : ones) {
          Arrays.fill(lane, 0);
        }
        Kernels.get().weightedSums(zeroFilled(block), block.rows(), lanes, ones, 0);
      }
      for (int k = first; k < end; k++) {
        count(block, words, weights[k], ones[k - first], general.sums()[k]);
      }
    }
  }

  private void weighByTable(long[][] words, int rows, double[][] weights) {
    double[][] lanes = ZERO_LANES.clone();
    System.arraycopy(weights, 0, lanes, 0, weights.length);
    for (int w = 0; w < words.length; w++) {
      table.fill(ZERO_LANES, lanes, w * Long.SIZE, rows);
      table.addSums(words[w], wordSums);
    }
    WordTable.drain(wordSums, dimension, ones);
  }

  /**
   * The weight of the zeros is the rest of the total. Where rounding could hide whether there is
   * any, the bits decide, so that a probability is exactly 1 if and only if it should be.
   */
  private void count(
      Block block, long[][] words, double[] weights, double[] ofOnes, double[] sums) {
    double total = Kernels.get().sum(weights, block.rows());
    if (total == 0) {
      return;
    }

    double lightest = Double.NaN;
    for (int j = 0; j < dimension; j++) {
      if (block.isObserved(j)) {
        double ofZeros = total - ofOnes[j];
        if (ofZeros <= ROUNDING * total) {
          lightest = Double.isNaN(lightest) ? markWeighted(weights, block.rows()) : lightest;
          ofZeros = hasWeightedZero(words, j) ? Math.max(ofZeros, lightest) : 0;
        }
        sums[2 * j] += ofOnes[j];
        sums[2 * j + 1] += ofZeros;
        sums[2 * dimension + j] += total;
      }
    }
  }

  /** Marks the rows that have weight, and returns the least that any of them has. */
  private double markWeighted(double[] weights, int rows) {
    Arrays.fill(weightedRows, 0);
    double lightest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rows; i++) {
      if (weights[i] > 0) {
        weightedRows[i / Long.SIZE] |= 1L << i;
        lightest = Math.min(lightest, weights[i]);
      }
    }
    return lightest;
  }

  private boolean hasWeightedZero(long[][] words, int column) {
    long zeros = 0;
    for (int w = 0; w < words.length; w++) {
      zeros |= weightedRows[w] & ~words[w][column];
    }
    return zeros != 0;
  }

  private static double[][] zeroFilled(Block block) {
    if (block.isComplete()) {
      return block.columns();
    }
    double[][] columns = new double[block.dimension()][];
    Arrays.setAll(columns, j -> block.isObserved(j) ? block.column(j) : ZEROS);
    return columns;
  }
}

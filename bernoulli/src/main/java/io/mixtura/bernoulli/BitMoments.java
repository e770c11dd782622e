package io.mixtura.bernoulli;

import static io.mixtura.bernoulli.WordTable.LANES;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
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
  private final double[][] zeros;
  private final long[] weightedRows = new long[Bits.words(Block.CAPACITY)];
  private final WordTable table;
  private final double[] oneSums;
  private final double[] zeroSums;

  BitMoments(Moments<ExponentialComponent> general, int dimension) {
    this.general = general;
    this.dimension = dimension;
    int lanes = Math.min(LANES, general.sums().length);
    boolean wide = dimension >= FEWEST_COLUMNS;
    this.ones = new double[lanes][dimension];
    this.zeros = new double[lanes][dimension];
    this.table = new WordTable(wide ? lanes : 0);
    this.oneSums = new double[wide ? dimension * LANES : 0];
    this.zeroSums = new double[oneSums.length];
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
    for (int first = 0; first < weights.length; first += LANES) {
      int end = Math.min(weights.length, first + LANES);
      double[][] lanes = WordTable.group(weights, first, end);
      if (dimension >= FEWEST_COLUMNS) {
        weighByTable(block, lanes);
      } else if (block.isComplete()) {
        weighByProduct(block.columns(), block.rows(), lanes, ones);
      } else {
        weighByProduct(indicators(block, 1), block.rows(), lanes, ones);
        weighByProduct(indicators(block, 0), block.rows(), lanes, zeros);
      }
      for (int k = first; k < end; k++) {
        if (block.isComplete()) {
          countComplete(block, weights[k], ones[k - first], general.sums()[k]);
        } else {
          for (int j = 0; j < dimension; j++) {
            count(j, ones[k - first][j], zeros[k - first][j], general.sums()[k]);
          }
        }
      }
    }
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private void weighByTable(Block block, double[][] weights) {
    double[][] lanes = ZERO_LANES.clone();
    System.arraycopy(weights, 0, lanes, 0, weights.length);
    for (int w = 0; w < Bits.words(block.rows()); w++) {
      table.fill(ZERO_LANES, lanes, w * Long.SIZE, block.rows());
      table.addSums(Bits.ones(block).ofColumns[w], oneSums);
      if (!block.isComplete()) {
        table.addSums(Bits.zeros(block).ofColumns[w], zeroSums);
      }
    }
    WordTable.drain(oneSums, dimension, ones);
    if (!block.isComplete()) {
      WordTable.drain(zeroSums, dimension, zeros);
    }
  }

  private static void weighByProduct(
      double[][] cells, int rows, double[][] weights, double[][] out) {
    for (double[] lane : out) {
      Arrays.fill(lane, 0);
    }
    Kernels.get().weightedSums(cells, rows, weights, out, 0);
  }

  /** Returns scratch columns that are 1 where the block has this value, and 0 elsewhere. */
  private double[][] indicators(Block block, int value) {
    double[] origin = new double[dimension];
    double[] direction = new double[dimension];
    Arrays.fill(origin, 1 - value);
    Arrays.fill(direction, 2 * value - 1);
    double[][] cells = Scratch.FAMILY.get(dimension);
    Kernels.get()
        .standardizeObserved(
            block.columns(),
            block.rows(),
            origin,
            direction,
            cells,
            Scratch.FAMILY_EXTRA.get(dimension));
    return cells;
  }

  /**
   * The weight of the zeros is the rest of the total. Where rounding could hide whether there is
   * any, the bits decide, so that a probability is exactly 1 if and only if it should be.
   */
  private void countComplete(Block block, double[] weights, double[] ofOnes, double[] sums) {
    long[][] words = Bits.ones(block).ofColumns;
    double total = Kernels.get().sum(weights, block.rows());
    if (total == 0) {
      return;
    }

    double lightest = Double.NaN;
    for (int j = 0; j < dimension; j++) {
      double ofZeros = total - ofOnes[j];
      if (ofZeros <= ROUNDING * total) {
        lightest = Double.isNaN(lightest) ? markWeighted(weights, block.rows()) : lightest;
        ofZeros = hasWeightedZero(words, j) ? Math.max(ofZeros, lightest) : 0;
      }
      count(j, ofOnes[j], ofZeros, sums);
    }
  }

  private void count(int column, double ofOnes, double ofZeros, double[] sums) {
    sums[2 * column] += ofOnes;
    sums[2 * column + 1] += ofZeros;
    sums[2 * dimension + column] += ofOnes + ofZeros;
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
}

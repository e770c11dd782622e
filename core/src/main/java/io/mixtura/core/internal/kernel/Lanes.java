package io.mixtura.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape.
 *
 * <p>The vector kernels repeat themselves on purpose: the JIT keeps a vector in a register only
 * while it stays in a local variable of one method, and in a large method it inlines the Vector API
 * itself but no helper. They avoid {@code reduceLanes} and the built-in {@code EXP} and {@code
 * LOG}, whose results change when the code is compiled.
 */
final class Lanes {
  static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  static final int WIDTH = LANES.length();

  /**
   * Whether there are 32 registers (AVX-512, NEON), enough for tiles of 4 x 4 vectors, not 4 x 2.
   */
  static final boolean ROOMY = WIDTH != 4;

  /** Whether comparisons are known to be compiled; on two lanes they may be emulated. */
  static final boolean MASKS = WIDTH >= 4;

  /** The rows of one tile. */
  static final int STEP = (ROOMY ? 4 : 2) * WIDTH;

  private Lanes() {}

  /** Sums the lanes of the vector stored at a position, in a fixed order. */
  static double total(double[] lanes, int at) {
    if (WIDTH == 2) {
      return lanes[at] + lanes[at + 1];
    }
    double sum = (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
    for (int lane = 4; lane < WIDTH; lane += 4) {
      sum +=
          (lanes[at + lane] + lanes[at + lane + 1]) + (lanes[at + lane + 2] + lanes[at + lane + 3]);
    }
    return sum;
  }
}

package io.mixtura.core.internal.kernel;

import io.mixtura.core.spi.Block;
import java.util.Arrays;

/**
 * Reusable block-sized arrays, one set for each thread, so that a pass allocates almost nothing.
 * What a slot holds lasts until the same thread asks for that slot again.
 */
public enum Scratch {
  /** The driver's scores and responsibilities. */
  DRIVER,
  /** For a family, within one call of a scorer or of moments. */
  FAMILY,
  /** A second set for a family. */
  FAMILY_EXTRA,
  /** For the kernels. */
  KERNEL,

  /** For the kernels' padded copy of the cells. */
  PADDED_CELLS,
  /** For the kernels' other padded arrays. */
  PADDED_OTHER;

  // Only the JDK's own types are kept, so that a pooled thread cannot pin this class's loader.
  private static final ThreadLocal<double[][][]> ARRAYS =
      ThreadLocal.withInitial(() -> new double[values().length][0][]);
  private static final ThreadLocal<double[][]> FLAT =
      ThreadLocal.withInitial(() -> new double[][] {new double[2 * Block.CAPACITY], {}});
  private static final ThreadLocal<int[]> INDICES =
      ThreadLocal.withInitial(() -> new int[Block.CAPACITY]);

  /** Returns exactly {@code count} arrays of {@link Block#CAPACITY} numbers, with any content. */
  public double[][] get(int count) {
    double[][] arrays = atLeast(count);
    return arrays.length == count ? arrays : Arrays.copyOf(arrays, count);
  }

  /** As {@link #get}, but there may be more arrays; it never allocates once they exist. */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double[][] atLeast(int count) {
    double[][][] slots = ARRAYS.get();
    double[][] arrays = slots[ordinal()];
    if (arrays.length < count) {
      int old = arrays.length;
      arrays = Arrays.copyOf(arrays, count);
      for (int j = old; j < count; j++) {
        arrays[j] = new double[Block.CAPACITY];
      }
      slots[ordinal()] = arrays;
    }
    return arrays;
  }

  /** Returns room to store the accumulators of one tile. */
  static double[] lanes() {
    return FLAT.get()[0];
  }

  /** Returns one array of at least this size. */
  static double[] panel(int size) {
    double[][] flat = FLAT.get();
    if (flat[1].length < size) {
      flat[1] = new double[size];
    }
    return flat[1];
  }

  /** Returns room for the positions of a block's rows. */
  static int[] indices() {
    return INDICES.get();
  }
}

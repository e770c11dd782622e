package io.mixtura.core.internal;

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
  /** A second set for the kernels. */
  KERNEL_EXTRA;

  private static final ThreadLocal<double[][][]> ARRAYS =
      ThreadLocal.withInitial(() -> new double[values().length][0][]);

  /** Returns exactly {@code count} arrays of {@link Block#CAPACITY} numbers, with any content. */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double[][] get(int count) {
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
    return arrays.length == count ? arrays : Arrays.copyOf(arrays, count);
  }
}

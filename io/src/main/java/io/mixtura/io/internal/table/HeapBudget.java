package io.mixtura.io.internal.table;

import io.mixtura.core.spi.Block;
import io.mixtura.io.internal.TooLargeException;

/** Tells early, from the rows read so far, that a table will not fit in the heap. */
public final class HeapBudget {
  private static final long MEGABYTE = 1 << 20;

  // The table may fill this much of the heap; the fit and the garbage collector need the rest.
  private static final double USABLE_SHARE = 0.85;
  // A forecast is imprecise, so it waits for many rows and refuses only what is clearly too large.
  private static final double SHARE_OF_HEAP_BEFORE_FORECAST = 0.05;
  private static final double FORECAST_MARGIN = 1.3;
  // The bytes that an array and a block take besides their cells, on a 64-bit JVM.
  private static final int ARRAY_OVERHEAD = 24;
  private static final int BLOCK_OVERHEAD = 80;

  private final String file;
  private final long heap;
  private final double bytesPerRow;

  public HeapBudget(String file, ColumnRoles roles, long heap) {
    this.file = file;
    this.heap = heap;
    int arrays = roles.positions.length + (roles.weights == ColumnRoles.NONE ? 0 : 1);
    boolean labelled = roles.labels != ColumnRoles.NONE || roles.startLabels != ColumnRoles.NONE;
    this.bytesPerRow =
        (double) arrays * Double.BYTES
            + (labelled ? Integer.BYTES : 0)
            + ((double) arrays * ARRAY_OVERHEAD + BLOCK_OVERHEAD) / Block.CAPACITY;
  }

  /** Checks the rows so far; {@code progress} is their share of the file, or NaN if unknown. */
  public void check(long rows, double progress) {
    double held = (double) rows * bytesPerRow;
    double usable = USABLE_SHARE * (double) heap;
    double forecast = held / progress;
    boolean foreseen =
        held > SHARE_OF_HEAP_BEFORE_FORECAST * (double) heap && forecast > FORECAST_MARGIN * usable;
    if (foreseen || held > usable || rows > Integer.MAX_VALUE - Block.CAPACITY) {
      throw refuse(forecast > held ? " needs about " + (long) forecast / MEGABYTE + " MB and" : "");
    }
  }

  public IllegalArgumentException refuse(String need) {
    return new TooLargeException(
        file + ": the table" + need + " will not fit in the heap of " + heap / MEGABYTE + " MB");
  }
}

package io.mixtura.core.internal.kernel;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reusable block-sized arrays, one set for each thread, so that a pass allocates almost nothing.
 * The thread holds them weakly, so they go once no fit uses them.
 *
 * <p>A constant's arrays are overwritten when the thread next asks for that constant. Code that
 * calls a family while it holds arrays must therefore {@link #borrow} them instead.
 */
public enum Scratch {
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

  private static final double[][] NONE = {};
  private static final ThreadLocal<@Nullable WeakReference<Store>> STORE = new ThreadLocal<>();

  /** Returns exactly {@code count} arrays of {@link Kernels#MOST_ROWS} numbers, of any content. */
  public double[][] get(int count) {
    double[][] arrays = atLeast(count);
    return arrays.length == count ? arrays : Arrays.copyOf(arrays, count);
  }

  /** As {@link #get}, but there may be more arrays; it does not allocate once they exist. */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public double[][] atLeast(int count) {
    double[][][] sets = store().sets;
    if (sets[ordinal()].length < count) {
      sets[ordinal()] = grown(sets[ordinal()], count);
    }
    return sets[ordinal()];
  }

  /** Lends {@code count} arrays to some work; nothing that the work calls can get the same ones. */
  public static <T> T borrow(int count, Function<double[][], T> work) {
    Store store = store();
    double[][] arrays =
        store.lendable.length < count ? grown(store.lendable, count) : store.lendable;
    store.lendable = NONE;
    try {
      return work.apply(Arrays.copyOf(arrays, count));
    } finally {
      store.lendable = arrays;
    }
  }

  /** Returns at least {@code count} arrays of exactly this length, for a family to hold rows in. */
  public static double[][] rows(int count, int length) {
    Store store = store();
    if (store.rows.length < count || store.rows[0].length != length) {
      store.rows = new double[count][length];
    }
    return store.rows;
  }

  /** Returns room to store the accumulators of one tile. */
  static double[] lanes() {
    return store().lanes;
  }

  /** Returns one array of at least this size. */
  static double[] panel(int size) {
    Store store = store();
    if (store.panel.length < size) {
      store.panel = new double[size];
    }
    return store.panel;
  }

  /** Returns room for the positions of a block's rows. */
  static int[] indices() {
    return store().indices;
  }

  private static double[][] grown(double[][] old, int count) {
    double[][] arrays = new double[count][];
    Arrays.setAll(arrays, j -> j < old.length ? old[j] : new double[Kernels.MOST_ROWS]);
    return arrays;
  }

  private static Store store() {
    WeakReference<Store> held = STORE.get();
    Store store = held == null ? null : held.get();
    if (store == null) {
      store = new Store();
      STORE.set(new WeakReference<>(store));
    }
    return store;
  }

  private static final class Store {
    final double[][][] sets = new double[values().length][0][];
    final double[] lanes = new double[2 * Kernels.MOST_ROWS];
    final int[] indices = new int[Kernels.MOST_ROWS];
    double[] panel = {};
    double[][] rows = NONE;
    double[][] lendable = NONE;
  }
}

package io.mixtura.io.internal.table;

import com.google.common.primitives.Ints;

/** The rows' names, packed, for as many rows as a small part of the heap holds. */
final class RowNames {
  private static final int PARTS_OF_HEAP = 64;
  private static final long MOST_BYTES = 1 << 30;

  /** A longer text is a remark rather than a name. */
  private static final int LONGEST = 200;

  private final long budget;
  private final StringBuilder text = new StringBuilder();
  private int[] ends = {};
  private int size;
  private boolean full;

  RowNames(long heap) {
    this.budget = Math.min(MOST_BYTES, heap / PARTS_OF_HEAP);
  }

  void add(String name) {
    full |= text.length() + (long) Integer.BYTES * size > budget;
    if (!full) {
      boolean cut = name.length() > LONGEST && name.codePointCount(0, name.length()) > LONGEST;
      text.append(cut ? name.substring(0, name.offsetByCodePoints(0, LONGEST)) + "..." : name);
      ends = Ints.ensureCapacity(ends, size + 1, size / 2);
      ends[size++] = text.length();
    }
  }

  /** Returns a row's name, or an empty text if it was not kept. */
  String get(long row) {
    int i = (int) Math.min(row, size);
    return i < size ? text.substring(i == 0 ? 0 : ends[i - 1], ends[i]) : "";
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return full;
  }
}

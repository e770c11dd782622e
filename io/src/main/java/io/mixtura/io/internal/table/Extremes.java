package io.mixtura.io.internal.table;

import io.mixtura.io.internal.format.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The few lowest and highest distinct values of a column, with how often each occurs. */
final class Extremes {
  /**
   * Three codes for missing, as for "refused", "does not know" and "not asked", and a real value.
   */
  private static final int KEPT = 4;

  // A gap is far if it is this many times the range of the other values. Less will do before a
  // number that is spelled like a code, unless that has one digit, as the tail of a count may.
  private static final double FAR = 3;
  private static final double FAR_FOR_A_DIGIT = 1;
  private static final double FAR_FOR_A_CODE = 0.5;
  private static final Pattern CODE = Pattern.compile("-?(?:9+[6-9]?|8+|7+)(?:\\.9+)?|-1");

  private final Tail low = new Tail();

  /** Holds the values negated. */
  private final Tail high = new Tail();

  /** The lowest values, in ascending order. */
  private static final class Tail {
    final double[] values = new double[KEPT];
    final long[] counts = new long[KEPT];
    int size;

    Tail() {
      Arrays.fill(values, Double.POSITIVE_INFINITY);
    }

    void add(double value) {
      int at = 0;
      while (values[at] < value) {
        at++;
      }
      if (values[at] != value) {
        System.arraycopy(values, at, values, at + 1, KEPT - 1 - at);
        System.arraycopy(counts, at, counts, at + 1, KEPT - 1 - at);
        values[at] = value;
        counts[at] = 0;
        size = Math.min(KEPT, size + 1);
      }
      counts[at]++;
    }
  }

  /** Takes a cell; NaN is ignored. */
  void add(double value) {
    if (value <= low.values[KEPT - 1]) {
      low.add(value);
    }
    if (-value <= high.values[KEPT - 1]) {
      high.add(-value);
    }
  }

  /**
   * Returns the column's values in ascending order if there are exactly two, and otherwise none.
   */
  double[] pair() {
    return Arrays.copyOf(low.values, low.size == 2 ? 2 : 0);
  }

  /** Returns the values that are repeated and lie far from all others, as codes for missing do. */
  List<Double> outlyingRepeats() {
    List<Double> most = List.of();
    for (int below = 0; below < low.size; below++) {
      for (int above = 0; above < high.size; above++) {
        double range = -high.values[above] - low.values[below];
        if (range > 0 && isApart(low, below, 1, range) && isApart(high, above, -1, range)) {
          List<Double> found = new ArrayList<>(repeats(low, below, 1));
          found.addAll(repeats(high, above, -1));
          most = found.size() > most.size() ? found : most;
        }
      }
    }
    return most;
  }

  /** Whether a tail's first values lie apart from the rest, which span this range. */
  private static boolean isApart(Tail tail, int count, int sign, double range) {
    if (count == 0) {
      return true;
    }
    double nearest = sign * tail.values[count - 1];
    double gap = tail.values[count] - tail.values[count - 1];
    if (!CODE.matcher(Numbers.format(nearest)).matches()) {
      return gap > FAR * range;
    }
    boolean onlyNegative = sign > 0 && nearest < 0 && tail.values[count] >= 0;
    double far = Math.abs(nearest) < 10 ? FAR_FOR_A_DIGIT : FAR_FOR_A_CODE;
    return !continuesScale(tail, count, nearest) && (onlyNegative || gap >= far * range);
  }

  /** Whether a value is just the next step, as the 8 of 4, 5, 6, 8 and the 9 of 3, 6, 9 are. */
  private static boolean continuesScale(Tail tail, int count, double nearest) {
    double gap = tail.values[count] - tail.values[count - 1];
    return gap <= (nearest > 0 ? 2 : 1)
        || (count + 1 < tail.size && gap == tail.values[count + 1] - tail.values[count]);
  }

  private static List<Double> repeats(Tail tail, int count, int sign) {
    return IntStream.range(0, count)
        .filter(i -> tail.counts[i] > 1)
        .mapToObj(i -> sign * tail.values[i] + 0.0)
        .toList();
  }
}

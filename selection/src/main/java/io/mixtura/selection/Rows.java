package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Block;
import io.mixtura.selection.internal.CountedRows;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What selection and the bootstrap need to know about a table's rows. */
final class Rows {
  /** Up to here a double holds every whole number. */
  private static final double MOST_UNITS = 0x1p53;

  private Rows() {}

  /**
   * Returns the table with weight 0 and harmless cells in each row that adds nothing to a fit, so
   * that all can be scored and resampled. Rows keep their numbers, which messages name.
   */
  static Data tidy(Data data, Predicate<String> isGiven) {
    CountedRows counted = new CountedRows(data.columns(), isGiven);
    IntPredicate isCounted =
        i -> counted.counts(data.blocks().get(i / Block.CAPACITY), i % Block.CAPACITY);
    int[] used = IntStream.range(0, data.rows()).filter(isCounted).toArray();
    if (used.length == data.rows()) {
      return data;
    }
    checkArgument(
        used.length > 0,
        "every row has weight 0 or no observed cell; give a row a value and a positive weight");
    double[] standIn = data.row(used[0]);
    Data.Builder tidy = Data.builder(data.columns());
    for (int i = 0; i < data.rows(); i++) {
      boolean counts = isCounted.test(i);
      tidy.add(counts ? data.row(i) : standIn, counts ? data.weight(i) : 0, className(data, i));
    }
    return tidy.build().withClasses(data.classes());
  }

  /** Copies the rows whose new weight is positive. */
  static Data copy(Data data, IntToDoubleFunction newWeight) {
    Data.Builder kept = Data.builder(data.columns());
    for (int i = 0; i < data.rows(); i++) {
      double weight = newWeight.applyAsDouble(i);
      if (weight > 0) {
        kept.add(data.row(i), weight, className(data, i));
      }
    }
    return kept.build().withClasses(data.classes());
  }

  /** Draws rows of about this total weight, each with a chance in proportion to its own. */
  static Data sample(Data data, long size, RandomGenerator random) {
    double threshold = totalWeight(data) / (double) size;
    return copy(
        data,
        i -> {
          double probability = data.weight(i) / threshold;
          return random.nextDouble() < probability ? Math.max(1, probability) : 0;
        });
  }

  static @Nullable String className(Data data, int row) {
    return data.label(row) < 0 ? null : data.classes().get(data.label(row));
  }

  static double totalWeight(Data data) {
    return IntStream.range(0, data.rows()).mapToDouble(data::weight).sum();
  }

  /**
   * Returns how many observations each row stands for: its weight, rounded up. They share the
   * weight equally.
   */
  static long[] units(Data data) {
    checkArgument(
        totalWeight(data) <= MOST_UNITS,
        "the weights sum to %s, too many rows to resample; a weight is a frequency, so rescale"
            + " them",
        totalWeight(data));
    long[] units = new long[data.rows()];
    Arrays.setAll(units, i -> (long) Math.ceil(data.weight(i)));
    return units;
  }
}

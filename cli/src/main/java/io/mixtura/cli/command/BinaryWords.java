package io.mixtura.cli.command;

import io.mixtura.core.spi.Support;
import io.mixtura.io.Batch;
import io.mixtura.io.TableReader;
import io.mixtura.io.internal.format.Cells;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words, such as y and n, in which a file writes each of its binary columns. */
final class BinaryWords {
  private static final List<List<String>> PAIRS =
      List.of(List.of("no", "yes"), List.of("n", "y"), List.of("false", "true"), List.of("f", "t"));

  private final TableReader reader;

  /** For each column, the first cell that was 0 and the first that was 1; null until then. */
  private final @Nullable String[][] seen;

  BinaryWords(TableReader reader) {
    this.reader = reader;
    this.seen = new String[reader.columns().size()][2];
  }

  /** Returns whether a column is binary and has no levels, which would be its words. */
  boolean appliesTo(int column) {
    return reader.support(column) == Support.BINARY && reader.columns().levels(column).isEmpty();
  }

  /** Looks for the cells that have not been seen yet. */
  void learn(Batch batch) {
    for (int j = 0; j < seen.length; j++) {
      for (int i = 0; appliesTo(j) && i < batch.rows(); i++) {
        double value = batch.data().get(i, j);
        if (!Double.isNaN(value) && seen[j][(int) value] == null) {
          seen[j][(int) value] = Cells.clean(batch.cells(i).get(reader.position(j)));
        }
      }
    }
  }

  /**
   * Returns a binary column's word for a value, or nothing if it holds numbers. A word that the
   * column has not shown follows its other word, or else the first column that has any.
   */
  Optional<String> word(int column, boolean value) {
    return Stream.concat(
            Stream.of(seen[column][value ? 1 : 0], seen[column][value ? 0 : 1]),
            Arrays.stream(seen).flatMap(Arrays::stream))
        .filter(Objects::nonNull)
        .findFirst()
        .flatMap(example -> inStyleOf(example, value));
  }

  private static Optional<String> inStyleOf(String example, boolean value) {
    String lower = example.toLowerCase(Locale.ROOT);
    return PAIRS.stream()
        .filter(pair -> pair.contains(lower))
        .findFirst()
        .map(pair -> withCaseOf(example, pair.get(value ? 1 : 0)));
  }

  private static String withCaseOf(String example, String word) {
    int capitals =
        Character.isUpperCase(example.charAt(example.length() - 1))
            ? word.length()
            : Character.isUpperCase(example.charAt(0)) ? 1 : 0;
    return word.substring(0, capitals).toUpperCase(Locale.ROOT) + word.substring(capitals);
  }
}

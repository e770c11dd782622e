package io.mixtura.io.internal.grid;

import com.google.common.base.Splitter;
import io.mixtura.io.internal.format.Schema.Content;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells the columns that only identify rows, by their names and by their values. */
final class Identifiers {
  /** Words that mean an identifier wherever they stand in a name. */
  private static final Set<String> CLEAR_WORDS =
      Set.of(
          "id",
          "ids",
          "uid",
          "uuid",
          "guid",
          "identifier",
          "rownames",
          "rowname",
          "rowid",
          "rownum",
          "seqn");

  /** Words that also name measurements, as in "price index" or "cell number". */
  private static final Set<String> VAGUE_WORDS =
      Set.of(
          "index",
          "idx",
          "key",
          "no",
          "nr",
          "num",
          "number",
          "#",
          "code",
          "seq",
          "serial",
          "row",
          "obs",
          "observation",
          "case",
          "record",
          "sample",
          "subject",
          "subj",
          "respondent",
          "participant",
          "patient",
          "person",
          "customer",
          "student",
          "user",
          "unit");

  private static final Splitter WORDS =
      Splitter.onPattern("[^\\p{L}#]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=ID)(?=\\p{Lu}\\p{Ll})")
          .omitEmptyStrings();

  // Fewer numbers could differ, or run on, by chance.
  private static final int FEWEST_NAMED = 3;
  private static final int FEWEST_UNNAMED = 8;

  /** A table of records has a few twice. */
  private static final double SHARE_DISTINCT = 0.9;

  /** A counter with rows taken out still has one number in this many. */
  private static final int SPARSEST_COUNTER = 4;

  private Identifiers() {}

  static boolean isClearName(String name) {
    return words(name).stream().anyMatch(word -> CLEAR_WORDS.contains(word) || isJoined(word));
  }

  /** Takes the first cells of a column of whole numbers. */
  static Content ofNumbers(String name, double[] values) {
    if (values.length < FEWEST_NAMED) {
      return Content.NUMBERS;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    long distinct =
        1 + IntStream.range(1, sorted.length).filter(i -> sorted[i] > sorted[i - 1]).count();
    if (isClearName(name)) {
      return distinct >= SHARE_DISTINCT * values.length
          ? Content.ROW_NUMBERS
          : Content.GROUP_NUMBERS;
    }
    double span = sorted[sorted.length - 1] - sorted[0] + 1;
    boolean unbroken = distinct == values.length && span == values.length;
    boolean rising = IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
    boolean many = values.length >= FEWEST_UNNAMED;
    if (isVagueName(name)
        && (unbroken || (many && rising && span <= SPARSEST_COUNTER * values.length))) {
      return Content.ROW_NUMBERS;
    }
    double step = values[1] - values[0];
    boolean even =
        step != 0
            && IntStream.range(1, values.length).allMatch(i -> values[i] - values[i - 1] == step);
    return many && (unbroken || even) ? Content.SEQUENCE : Content.NUMBERS;
  }

  /** R names its row numbers X when it reads its own file again. */
  private static boolean isVagueName(String name) {
    List<String> words = words(name);
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    return VAGUE_WORDS.contains(last)
        || last.endsWith("id")
        || last.endsWith("#")
        || name.matches("X(\\.\\d)?");
  }

  /** Such as "userid", but not "lipid". */
  private static boolean isJoined(String word) {
    return word.endsWith("id") && VAGUE_WORDS.contains(word.substring(0, word.length() - 2));
  }

  private static List<String> words(String name) {
    return WORDS.splitToStream(name).map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }
}

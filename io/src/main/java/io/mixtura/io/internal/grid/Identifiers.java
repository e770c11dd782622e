package io.mixtura.io.internal.grid;

import com.google.common.base.Splitter;
import com.google.common.collect.Sets;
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
      setOf("id ids uid uuid guid identifier rownames rowname rowid rownum seqn");

  // The other words also name measurements, as in "price index" or "cost per patient".
  private static final Set<String> NUMBERS = setOf("no nr nbr num number # code");
  private static final Set<String> PEOPLE = setOf("subject subj respondent participant patient");
  private static final Set<String> RECORDS =
      Sets.union(
          PEOPLE,
          setOf("row obs observation case record sample person customer student user unit"));
  private static final Set<String> VAGUE_WORDS =
      Sets.union(Sets.union(NUMBERS, RECORDS), setOf("index idx key seq serial"));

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
    List<String> words = words(name);
    return words.stream().anyMatch(word -> CLEAR_WORDS.contains(word) || isJoined(word))
        || namesARecordsNumber(words);
  }

  /** Such as "Patient No." or "Sample code number". */
  private static boolean namesARecordsNumber(List<String> words) {
    return words.size() > 1
        && RECORDS.contains(words.get(0))
        && NUMBERS.containsAll(words.subList(1, words.size()));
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
    // A column "patient" of two values, or with zeros, is an indicator or a count.
    boolean numbersPeople =
        PEOPLE.contains(name.toLowerCase(Locale.ROOT)) && distinct > 2 && sorted[0] > 0;
    if (isClearName(name) || numbersPeople) {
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

  private static Set<String> setOf(String words) {
    return Set.copyOf(Splitter.on(' ').splitToList(words));
  }
}

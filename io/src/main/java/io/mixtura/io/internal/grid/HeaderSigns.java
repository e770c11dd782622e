package io.mixtura.io.internal.grid;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.mixtura.io.internal.format.Cells.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** What marks a row as names when its cells are of the same kinds as those below. */
final class HeaderSigns {
  // In fewer rows, a pattern among texts could well be chance.
  private static final int ROWS_TO_TRUST_TEXT = 20;

  // Numbers that count on from here or above are years or wavelengths, and hardly measurements.
  private static final int FIRST_YEAR = 100;

  private final TopSample sample;
  private final List<Row> rows;

  HeaderSigns(TopSample sample) {
    this.sample = sample;
    this.rows = sample.rows;
  }

  /** A row of numbers is a header if only it is quoted, or if it leaves a row counter unnamed. */
  boolean isMarkedAsNames(Row top, List<Row> below) {
    Row next = below.get(0);
    IntPredicate quotedAboveBare =
        j -> !Double.isNaN(top.plain(j, '.')) && next.kind(j) == Kind.NUMBER && !next.isQuoted(j);
    boolean quoted =
        IntStream.range(0, top.filledSize()).allMatch(top::isQuoted)
            && IntStream.range(0, sample.size).anyMatch(quotedAboveBare);
    double origin = next.plain(0, '.');
    boolean counting =
        IntStream.range(0, below.size()).allMatch(i -> below.get(i).plain(0, '.') == origin + i);
    return quoted || (top.isEmpty(0) && (origin == 0 || origin == 1) && counting);
  }

  /** Whether a row is like Amp1,Amp2,1,2 or country,2019,2020, and not a row with a stray word. */
  boolean mixesWordsAndNumberedNames(int index) {
    Row top = rows.get(index);
    int[] words = IntStream.range(0, sample.size).filter(j -> top.kind(j) == Kind.WORD).toArray();
    if (words.length == 0 || IntStream.of(words).anyMatch(j -> sample.recurs(index, j))) {
      return false;
    }
    List<Row> below = rows.subList(index + 1, rows.size());
    long aboveNumbers =
        IntStream.of(words).filter(j -> sample.numeric[j]).mapToObj(top::text).distinct().count();
    double[] numbers =
        IntStream.range(0, sample.size)
            .mapToDouble(j -> top.plain(j, '.'))
            .filter(Double::isFinite)
            .toArray();
    boolean counting =
        numbers.length > 1
            && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    boolean years = counting && numbers[0] >= FIRST_YEAR;
    return aboveNumbers > 1
        || (aboveNumbers == 1 && counting)
        || years
        || NumberedNames.fit(top, below, sample.numeric);
  }

  /** In a table of text, a row's cells come again further down, and names do not. */
  boolean standsOutFromText(int index) {
    int recurring = 0;
    int rare = 0;
    int words = 0;
    for (int j = 0; j < sample.size; j++) {
      if (rows.get(index).kind(j) != Kind.MISSING) {
        words++;
        if (sample.recurs(index, j)) {
          recurring++;
        } else if (isUsuallyRepeated(j)) {
          rare++;
        }
      }
    }
    return words > 0 && (recurring == 0 || rare > recurring);
  }

  /** Whether, of many rows, this one alone has no cell that comes again in its column. */
  boolean standsAlone(int index) {
    List<Row> table = rows.subList(index, rows.size());
    List<Row> unique = new ArrayList<>(table);
    for (int j = 0; j < sample.size; j++) {
      int column = j;
      Multiset<String> cells = HashMultiset.create(Lists.transform(table, row -> row.text(column)));
      unique.removeIf(row -> cells.count(row.text(column)) > 1);
    }
    return table.size() > ROWS_TO_TRUST_TEXT && unique.equals(List.of(rows.get(index)));
  }

  private boolean isUsuallyRepeated(int column) {
    return rows.stream().map(row -> row.text(column)).distinct().count() * 2 <= rows.size() + 2L;
  }
}

package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Schema.Content;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Judges what each column of a table holds, from its first rows. */
record ContentDetector(
    List<Row> sample,
    List<String> header,
    boolean hasHeader,
    RowSource source,
    ReadSettings settings) {
  // Fewer texts could all differ by chance and still be the levels of a category.
  private static final int FEWEST_IDENTIFIERS = 30;

  // More numbers beside a word are measurements with a fault, and not the levels of a category.
  private static final int MOST_MIXED_LEVELS = 20;

  List<Content> detect() {
    return IntStream.range(0, header.size()).mapToObj(this::content).toList();
  }

  private Content content(int column) {
    long filled = sample.stream().filter(row -> !row.isEmpty(column)).count();
    boolean atEdge = column == 0 || column == header.size() - 1;
    boolean unnamed = hasHeader ? name(column).isEmpty() : atEdge;
    if (header.size() > 1 && filled == 0 && unnamed) {
      return Content.NOTHING;
    }
    if (header.size() > 1 && hasIndexName(column)) {
      return Content.INDEX;
    }
    if (header.size() > 1 && hasHeader && unnamed && 2 * filled < sample.size()) {
      return Content.NOTES;
    }
    ColumnProfile profile = new ColumnProfile();
    sample.forEach(row -> profile.add(row, column));
    if (profile.isEmpty()) {
      return Content.NUMBERS;
    }
    if (profile.holdsNumbers()) {
      return source.holdsCategories(column) || mixesLevels(column, Numbers::isNumber)
          ? ofTexts(column)
          : ofNumbers(column);
    }
    boolean booleans =
        profile.holdsBooleans() && !mixesLevels(column, text -> !Double.isNaN(Cells.truth(text)));
    return booleans ? Content.BOOLEANS : ofTexts(column);
  }

  private Content ofNumbers(int column) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (Row row : sample) {
      double value = row.plain(column, '.');
      if (value == Math.rint(value)) {
        values.add(value);
      } else if (!Double.isNaN(value) || row.kind(column) != Cells.Kind.MISSING) {
        return Content.NUMBERS;
      }
    }
    return Identifiers.ofNumbers(name(column), values.build().toArray());
  }

  private Content ofTexts(int column) {
    List<String> texts = texts(column);
    int distinct = Set.copyOf(texts).size();
    if (distinct == texts.size()
        && (distinct >= FEWEST_IDENTIFIERS || Identifiers.isClearName(name(column)))) {
      return Content.IDENTIFIERS;
    }
    return distinct == 2 ? Content.TWO_TEXTS : Content.TEXT;
  }

  /** Whether a column that is left to be guessed has a few levels, not all of the usual kind. */
  private boolean mixesLevels(int column, Predicate<String> usual) {
    if (!settings.guesses(name(column))) {
      return false;
    }
    List<String> texts = texts(column);
    Set<String> levels = Set.copyOf(texts);
    return levels.size() <= Math.min(MOST_MIXED_LEVELS, texts.size() / 2)
        && !levels.stream().allMatch(usual.or(Cells::isMissingNumber));
  }

  private List<String> texts(int column) {
    return sample.stream()
        .map(row -> Cells.level(row.text(column)))
        .filter(text -> !Cells.isMissingText(text))
        .toList();
  }

  /** An index has no name, or the one that pandas or readr gave it on saving a second time. */
  private boolean hasIndexName(int column) {
    return IntStream.rangeClosed(0, column)
        .mapToObj(this::name)
        .allMatch(name -> name.isEmpty() || name.startsWith("Unnamed: 0") || name.equals("...1"));
  }

  private String name(int column) {
    return Cells.clean(header.get(column));
  }
}

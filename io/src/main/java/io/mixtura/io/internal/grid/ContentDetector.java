package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Schema.Content;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Judges what each column of a text table holds, from its first rows. */
record ContentDetector(Collection<Row> sample, List<String> header, boolean hasHeader) {
  // Fewer texts could all differ by chance and still be the levels of a category.
  private static final int FEWEST_IDENTIFIERS = 30;

  List<Content> detect() {
    return IntStream.range(0, header.size()).mapToObj(this::content).toList();
  }

  private Content content(int column) {
    boolean blank = sample.stream().allMatch(row -> row.isEmpty(column));
    boolean atEdge = column == 0 || column == header.size() - 1;
    boolean unnamed = hasHeader ? Cells.clean(header.get(column)).isEmpty() : atEdge;
    if (header.size() > 1 && blank && unnamed) {
      return Content.NOTHING;
    }
    if (header.size() > 1 && IntStream.rangeClosed(0, column).allMatch(this::hasIndexName)) {
      return Content.INDEX;
    }
    ColumnProfile profile = new ColumnProfile();
    sample.forEach(row -> profile.add(row, column));
    if (profile.isEmpty() || profile.holdsNumbers()) {
      return Content.NUMBERS;
    }
    if (profile.holdsBooleans()) {
      return Content.BOOLEANS;
    }
    List<String> texts =
        sample.stream().map(row -> row.text(column)).filter(text -> !text.isEmpty()).toList();
    boolean distinct =
        texts.size() >= FEWEST_IDENTIFIERS && Set.copyOf(texts).size() == texts.size();
    return distinct ? Content.IDENTIFIERS : Content.TEXT;
  }

  /** An index has no name, or the one that pandas or readr gave it on saving a second time. */
  private boolean hasIndexName(int column) {
    String name = Cells.clean(header.get(column));
    return name.isEmpty() || name.startsWith("Unnamed: 0") || name.equals("...1");
  }
}

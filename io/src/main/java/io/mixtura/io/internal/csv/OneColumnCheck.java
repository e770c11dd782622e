package io.mixtura.io.internal.csv;

import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.grid.Row;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Checks whether lines that a comma or a space would split are really the cells of one column.
 *
 * @param lines the first records, not split and without comments
 * @param delimiter the comma or space that would split them
 */
record OneColumnCheck(String file, List<Row> lines, char delimiter, ReadSettings settings) {
  private static final String KEEP = "--delimiter ';' keeps each line whole";
  private static final Pattern PADDED = Pattern.compile("[, ]0\\d");

  /** Returns whether one name stands above lines such as 3,6 or 9 172 or Room 12. */
  boolean haveOneName() {
    return isOneNameAboveNumbers() || isOneNameAbovePhrases();
  }

  /** Gives a notice if the lines could each be one cell, and refuses them if that is likely. */
  void checkSplit() {
    if (lines.size() < 2 || lines.stream().anyMatch(line -> line.size() > 1)) {
      return;
    }
    // A name such as "Length, cm" splits as the numbers do.
    boolean named = delimiter == ',' && lines.get(0).text(0).matches("[^,\\d]++, [^,\\d]++");
    List<Row> rows = lines.subList(named ? 1 : 0, lines.size());
    if (lines.stream().allMatch(line -> line.isQuoted(0) && line.text(0).contains(","))) {
      settings.notices.accept(
          (file + ": each line is quoted as a whole, as is ")
              + (Messages.quote(lines.get(0).text(0))
                  + ", and so is one cell; take off the quotes if it is several"));
    } else if (rows.stream().allMatch(this::isSplitNumber)) {
      checkNumbers(rows);
    } else if (isSinglySpaced() && lines.stream().skip(1).allMatch(OneColumnCheck::isHalfWords)) {
      settings.notices.accept(file + ": its text is split into columns at each space; " + KEEP);
    }
  }

  private void checkNumbers(List<Row> rows) {
    for (Row row : rows) {
      // Whole numbers are seldom written as 05, but decimals and thousands often are.
      if (PADDED.matcher(row.text(0)).find()) {
        throw Messages.refuse(
            file,
            row.line(),
            (Messages.quote(row.text(0)) + " could be one number or several; " + KEEP)
                + (", and --delimiter '" + delimiter + "' splits it"));
      }
    }
    settings.notices.accept(
        (file + ": a line such as " + Messages.quote(rows.get(0).text(0)) + " could be one")
            + (" number, but is split into columns; " + KEEP));
  }

  private boolean isSplitNumber(Row line) {
    String text = line.text(0);
    return !line.isQuoted(0)
        && text.indexOf(delimiter) >= 0
        && (settings.decimal == ReadSettings.DETECT
            ? Numbers.isNumber(text)
            : !Double.isNaN(Numbers.parse(text, settings.decimal)));
  }

  private boolean isSinglySpaced() {
    return delimiter == ' '
        && lines.stream().allMatch(line -> line.size() == 1 && !line.isQuoted(0))
        && lines.stream()
            .map(line -> line.text(0))
            .noneMatch(t -> t.contains("  ") || t.contains("\t"));
  }

  private static boolean isHalfWords(Row line) {
    List<String> parts = List.of(line.text(0).split(" ", -1));
    return 2 * parts.stream().filter(part -> Cells.kind(part) == Cells.Kind.WORD).count()
        >= parts.size();
  }

  /** A second line without digits may be the header of a table under a one-word title. */
  private boolean isOneNameAbovePhrases() {
    return lines.size() > 1
        && isSinglySpaced()
        && !lines.get(0).text(0).contains(" ")
        && lines.get(1).text(0).chars().anyMatch(Character::isDigit)
        && lines.stream().allMatch(line -> line.kind(0) == Cells.Kind.MISSING || isPhrase(line));
  }

  private static boolean isPhrase(Row line) {
    return Character.isLetter(line.text(0).codePointAt(0)) && isHalfWords(line);
  }

  private boolean isOneNameAboveNumbers() {
    int first = 0;
    while (first < lines.size() && lines.get(first).kind(0) != Cells.Kind.NUMBER) {
      first++;
    }
    int name = first - 1;
    while (name >= 0 && lines.get(name).kind(0) == Cells.Kind.MISSING) {
      name--;
    }
    if (name < 0 || first == lines.size() || lines.get(name).text(0).indexOf(delimiter) >= 0) {
      return false;
    }
    int numbers = 0;
    int words = 0;
    boolean split = false;
    boolean counting = lines.size() - first > 1;
    for (int i = first; i < lines.size(); i++) {
      Row line = lines.get(i);
      String cell = line.text(0);
      boolean number = line.size() == 1 && Numbers.isNumber(cell);
      numbers += number ? 1 : 0;
      words += number || Cells.isMissingNumber(cell) ? 0 : 1;
      split |= number && !line.isQuoted(0) && cell.indexOf(delimiter) >= 0;
      // R leaves its column of row numbers without a name.
      counting &= cell.startsWith(Integer.toString(i - first + 1) + delimiter);
    }
    return split && !counting && words <= 1 && numbers > words;
  }
}

package io.mixtura.io.internal.arff;

import com.google.common.primitives.Ints;
import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.arff.ArffTokens.Kind;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.grid.Row;
import io.mixtura.io.internal.grid.RowSource;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of an ARFF file, dense or sparse, under the attributes that its header declares. */
public final class ArffRows implements RowSource {
  private static final Set<String> NUMERIC = Set.of("numeric", "real", "integer");
  private static final Set<String> TEXTUAL = Set.of("string", "date");

  /**
   * A column.
   *
   * @param omitted what a sparse row means by leaving it out
   */
  private record Attribute(String name, boolean numeric, String omitted) {}

  private final Input input;
  private final ArffTokens tokens;
  private final List<Attribute> attributes = new ArrayList<>();
  private final Row row = new Row();

  /** Reads the header of text that follows this many lines. */
  public ArffRows(Input input, Reader text, long linesBefore) throws IOException {
    this.input = input;
    this.tokens = new ArffTokens(input, text, linesBefore);
    for (String keyword = keyword(); !keyword.equals("@data"); keyword = keyword()) {
      if (keyword.equals("@attribute")) {
        attributes.add(attribute());
      } else if (!keyword.equals("@relation")) {
        throw tokens.refuse(
            Messages.quote(tokens.text())
                + " is no part of an ARFF header; put @data above the rows");
      }
      skipLine();
    }
    if (attributes.isEmpty()) {
      throw tokens.refuse("no column is declared; add an @attribute line for each");
    }
    skipLine();
  }

  /** Returns whether the first line of a text that is not blank or a comment names a relation. */
  public static boolean starts(String text) {
    return text.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("%"))
        .findFirst()
        .filter(line -> line.matches("(?is)@relation(\\s.*)?"))
        .isPresent();
  }

  private String keyword() throws IOException {
    Kind kind = tokens.next();
    while (kind == Kind.LINE_END || kind == Kind.COMMENT) {
      kind = tokens.next();
    }
    if (kind == Kind.FILE_END) {
      throw input.refuse("the ARFF header has no @data line; check that the file is whole");
    }
    return tokens.text().toLowerCase(Locale.ROOT);
  }

  private Attribute attribute() throws IOException {
    if (attributes.size() == Limits.COLUMNS) {
      throw tokens.refuse(
          "it is beyond the limit of " + Limits.COLUMNS + " columns; leave some out");
    }
    boolean named = isValue(tokens.next());
    String name = tokens.text();
    Kind kind = named ? tokens.next() : Kind.LINE_END;
    String type = tokens.text().toLowerCase(Locale.ROOT);
    if (kind == Kind.OPEN && isValue(tokens.next())) {
      return new Attribute(name, false, tokens.text());
    }
    if (kind == Kind.WORD && (NUMERIC.contains(type) || TEXTUAL.contains(type))) {
      return new Attribute(name, NUMERIC.contains(type), NUMERIC.contains(type) ? "0" : "");
    }
    throw tokens.refuse(
        ("the attribute " + Messages.quote(name) + " has no type that can be read; declare it")
            + " numeric, string, date or a list of levels in braces");
  }

  private void skipLine() throws IOException {
    Kind kind;
    do {
      kind = tokens.next();
    } while (kind != Kind.LINE_END && kind != Kind.FILE_END);
  }

  @Override
  public @Nullable Row next() throws IOException {
    Kind kind = tokens.next();
    if (kind == Kind.FILE_END) {
      return null;
    }
    row.begin(tokens.line());
    if (kind == Kind.COMMENT) {
      row.add(tokens.text().toCharArray(), 0, tokens.text().length(), false);
    } else if (kind == Kind.OPEN) {
      addSparse();
      kind = tokens.next();
    } else {
      for (; isValue(kind); kind = tokens.next()) {
        add(tokens.text(), kind);
      }
      checkSize();
    }
    if (kind == Kind.COMMENT) {
      skipLine();
    } else if (kind != Kind.LINE_END && kind != Kind.FILE_END) {
      throw tokens.refuse(
          "something follows the row's cells; give a weight a column of its own, for --weights");
    }
    return row;
  }

  private void addSparse() throws IOException {
    for (Kind kind = tokens.next(); kind != Kind.CLOSE; kind = tokens.next()) {
      Integer index = kind == Kind.WORD ? Ints.tryParse(tokens.text()) : null;
      Kind value = index == null ? kind : tokens.next();
      if (index == null || index < row.size() || index >= attributes.size() || !isValue(value)) {
        throw tokens.refuse(
            "a sparse row lists an index and a value for each cell, in rising order from 0 to "
                + (attributes.size() - 1 + ", and ends with a brace; correct it"));
      }
      addOmitted(index);
      add(tokens.text(), value);
    }
    addOmitted(attributes.size());
  }

  private void addOmitted(int end) {
    while (row.size() < end) {
      add(attributes.get(row.size()).omitted(), Kind.WORD);
    }
  }

  private void add(String text, Kind kind) {
    row.add(text.toCharArray(), 0, text.length(), kind == Kind.QUOTED);
  }

  private void checkSize() {
    if (row.size() > 0 && row.size() != attributes.size()) {
      throw tokens.refuse(
          ("it has " + Messages.count(row.size(), "field") + ", but the header declares ")
              + (attributes.size() + "; write ? for a missing cell, and quote text with spaces"));
    }
  }

  private static boolean isValue(Kind kind) {
    return kind == Kind.WORD || kind == Kind.QUOTED;
  }

  @Override
  public List<String> names() {
    return attributes.stream().map(Attribute::name).toList();
  }

  @Override
  public boolean holdsCategories(int column) {
    return !attributes.get(column).numeric();
  }

  @Override
  public boolean isComment(Row candidate) {
    return !candidate.isQuoted(0) && candidate.text(0).startsWith("%");
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public double progress() {
    return input.progress();
  }

  /** Leaves the input open, since it belongs to the caller. */
  @Override
  public void close() {}
}

package io.mixtura.io;

/** The delimiter, decimal mark and line end of a text table. Immutable. */
public final class Dialect {
  private static final Dialect CSV = new Dialect(',', '.', "\n");
  private static final Dialect TSV = new Dialect('\t', '.', "\n");

  private final char delimiter;
  private final char decimal;
  final String lineEnd;

  Dialect(char delimiter, char decimal, String lineEnd) {
    this.delimiter = delimiter;
    this.decimal = decimal;
    this.lineEnd = lineEnd;
  }

  /** Returns commas, decimal points and line feeds. */
  public static Dialect csv() {
    return CSV;
  }

  /** Returns tabs, decimal points and line feeds. */
  public static Dialect tsv() {
    return TSV;
  }

  /** Returns the character between fields. */
  public char delimiter() {
    return delimiter;
  }

  /** Returns the decimal mark. */
  public char decimal() {
    return decimal;
  }
}

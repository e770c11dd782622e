package io.mixtura.io.internal.arff;

import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.grid.Row;
import java.io.IOException;
import java.io.Reader;

/** Cuts ARFF text into tokens, line by line, as Weka does: commas and spaces both part them. */
final class ArffTokens {
  enum Kind {
    WORD,
    QUOTED,
    OPEN,
    CLOSE,
    /** From a percent sign to the end of the line. */
    COMMENT,
    LINE_END,
    FILE_END
  }

  private static final int NONE = -2;

  private final Input input;
  private final Reader in;
  private final char[] buffer = new char[Limits.BUFFER];
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int limit;
  private int pushedBack = NONE;
  private long line;
  private boolean lineEnded = true;

  ArffTokens(Input input, Reader in, long linesBefore) {
    this.input = input;
    this.in = in;
    this.line = linesBefore;
  }

  /** Returns the line of the last token. */
  long line() {
    return line;
  }

  /** Returns the last word, quoted text or comment. */
  String text() {
    return text.toString();
  }

  Kind next() throws IOException {
    line += lineEnded ? 1 : 0;
    lineEnded = false;
    text.setLength(0);
    int c = read();
    while (c == ',' || c == ' ' || c == '\t') {
      c = read();
    }
    return switch (c) {
      case -1 -> Kind.FILE_END;
      case '\n', '\r' -> endLine(c);
      case '{' -> Kind.OPEN;
      case '}' -> Kind.CLOSE;
      case '"', '\'' -> quoted(c);
      case '%' -> until("\r\n", c, Kind.COMMENT);
      default -> until(", \t\r\n{}%", c, Kind.WORD);
    };
  }

  IllegalArgumentException refuse(String problem) {
    return input.refuse(line, problem);
  }

  private Kind endLine(int c) throws IOException {
    if (c == '\r') {
      int following = read();
      pushedBack = following == '\n' ? NONE : following;
    }
    lineEnded = true;
    return Kind.LINE_END;
  }

  private Kind until(String ends, int first, Kind kind) throws IOException {
    int c = first;
    for (; c >= 0 && ends.indexOf(c) < 0; c = read()) {
      append(c);
    }
    pushedBack = c;
    return kind;
  }

  private Kind quoted(int quote) throws IOException {
    for (int c = read(); c != quote; c = read()) {
      boolean escaped = c == '\\';
      int meant = escaped ? read() : c;
      if (meant < 0 || meant == '\n' || meant == '\r') {
        throw refuse("a quote is opened and never closed; close or remove it");
      }
      int control = escaped ? "nrt".indexOf(meant) : -1;
      append(control < 0 ? meant : "\n\r\t".charAt(control));
    }
    return Kind.QUOTED;
  }

  private void append(int c) {
    if (text.length() == Limits.FIELD_CHARS) {
      throw refuse(Row.TOO_LONG + "; shorten it");
    }
    text.append((char) c);
  }

  private int read() throws IOException {
    if (pushedBack != NONE) {
      int c = pushedBack;
      pushedBack = NONE;
      return c;
    }
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return position < limit ? buffer[position++] : -1;
  }
}

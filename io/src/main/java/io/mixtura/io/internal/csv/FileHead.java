package io.mixtura.io.internal.csv;

import io.mixtura.io.internal.format.Cells;
import java.io.IOException;
import java.io.Reader;

/**
 * The start of a text file, from which its dialect is judged.
 *
 * @param text what follows the skipped lines; it may stop in the middle of a line
 * @param whole whether the file ends with it
 * @param linesBefore how many lines were skipped
 * @param declared the delimiter of Excel's {@code sep=;} line, or 0
 * @param comment the last of the skipped comments, from its #, or empty
 */
public record FileHead(
    String text, boolean whole, long linesBefore, char declared, String comment) {
  // The head has at least this many characters and, up to a bound on its memory, this many lines,
  // so that the delimiter of a wide table is still judged on several rows.
  private static final int CHARS = 1 << 16;
  private static final int LINES = 30;
  private static final int MOST_CHARS = 1 << 22;

  /** Passes over {@code skip} lines and then comments, before a quote in them can be misread. */
  public static FileHead read(Reader in, int skip) throws IOException {
    LineBuffer buffered = new LineBuffer(in);
    long lines = 0;
    char declared = 0;
    String comment = "";
    while (buffered.fill()) {
      String line = buffered.line();
      String bare = line.strip().replace("\"", "");
      if (lines >= skip) {
        if (line.regionMatches(true, line.startsWith("\"") ? 1 : 0, "sep=", 0, 4)
            && bare.length() <= 5) {
          declared = bare.length() == 5 ? bare.charAt(4) : line.contains("\t") ? '\t' : ' ';
        } else if (isComment(line.strip())) {
          comment = line.strip();
        } else if (!line.isBlank()) {
          break;
        }
      }
      buffered.dropLine();
      lines++;
    }
    return new FileHead(buffered.take(), buffered.ended, lines, declared, comment);
  }

  /** A row may start with # too: order #1001, the colour #ff0000, or a spreadsheet's error. */
  private static boolean isComment(String line) {
    return line.startsWith("#")
        && !line.matches("(?s)#(\\d|\\p{XDigit}{6}\\b|#++[,;\t]).*")
        && !Cells.isSpreadsheetError(line.split("[,;|\\s]", 2)[0]);
  }

  /** Returns the lines that are complete, or the start of the only one. */
  String lines() {
    int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    return whole || end < 0 ? text : text.substring(0, end);
  }

  String lineEnd() {
    int at = text.indexOf('\n');
    return at > 0 && text.charAt(at - 1) == '\r' ? "\r\n" : "\n";
  }

  private static final class LineBuffer {
    private final Reader in;
    private final StringBuilder text = new StringBuilder();
    private final char[] buffer = new char[CHARS];
    private int start;
    private boolean ended;

    LineBuffer(Reader in) {
      this.in = in;
    }

    /** Reads until the first line is complete or too long; returns false if there is none. */
    boolean fill() throws IOException {
      while (!ended && lineEnd() >= text.length() - 1 && text.length() - start < MOST_CHARS) {
        more();
      }
      return start < text.length();
    }

    String line() {
      return text.substring(start, lineEnd());
    }

    void dropLine() throws IOException {
      while (!ended && lineEnd() >= text.length() - 1) {
        start = lineEnd();
        more();
      }
      int end = lineEnd();
      boolean pair =
          end + 1 < text.length() && text.charAt(end) == '\r' && text.charAt(end + 1) == '\n';
      start = Math.min(text.length(), end + (pair ? 2 : 1));
    }

    /** Returns enough lines to judge by, the same however the bytes happen to arrive. */
    String take() throws IOException {
      text.delete(0, start);
      start = 0;
      while (!ended
          && text.length() < MOST_CHARS
          && (text.length() < CHARS
              || text.chars().filter(c -> c == '\n' || c == '\r').count() < 2 * LINES)) {
        more();
      }
      return text.toString();
    }

    private int lineEnd() {
      int at = start;
      while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
        at++;
      }
      return at;
    }

    private void more() throws IOException {
      text.delete(0, start);
      start = 0;
      int size = 0;
      while (!ended && size < buffer.length) {
        int read = in.read(buffer, size, buffer.length - size);
        ended = read < 0;
        size += Math.max(read, 0);
      }
      text.append(buffer, 0, size);
    }
  }
}

package io.mixtura.io.internal.format;

import io.mixtura.io.internal.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Counts the lines of a file that become neither its header nor a row, so that none vanishes. */
public final class PassedOver {
  private long above;
  private long comments;
  private String firstComment = "";
  private long blank;
  private long empty;

  public void addAbove(long lines) {
    above += lines;
  }

  public void addComment(long line, String text) {
    if (comments++ == 0) {
      firstComment = Messages.quote(text) + " on line " + line;
    }
  }

  public void addBlank(long lines) {
    blank += lines;
  }

  /** Counts rows whose cells are all empty. */
  public void addEmpty(long rows) {
    empty += rows;
  }

  public long empty() {
    return empty;
  }

  public long total() {
    return above + comments + blank + empty;
  }

  /** Says what was passed over, unless that was only blank lines, which can hide no row. */
  public Optional<String> sentence(String unit) {
    List<String> parts = new ArrayList<>();
    if (above > 0) {
      parts.add(above + " above the table");
    }
    if (blank + empty > 0) {
      parts.add((blank + empty) + " empty");
    }
    if (comments > 0) {
      parts.add(
          Messages.count(comments, "comment") + (comments > 1 ? ", first " : ", ") + firstComment);
    }
    String subject = Messages.count(total(), unit) + (total() == 1 ? " is" : " are");
    return total() == blank
        ? Optional.empty()
        : Optional.of(subject + " passed over: " + String.join("; ", parts));
  }
}

package io.mixtura.io.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.stream.Collectors;

/** Phrases that refusals and notices share. */
public final class Messages {
  public static final String INFINITE =
      ", which is infinite and cannot be fitted; correct it or mark it missing";

  public static final String NOT_BINARY =
      ", which is not binary; write 0 or 1, true or false, yes or no";

  // Enough to recognise a cell or a header, while a message stays a few lines long.
  private static final int SHOWN_CHARS = 40;
  private static final int SHOWN_NAMES = 12;

  private Messages() {}

  public static IllegalArgumentException refuse(String file, String problem) {
    return new IllegalArgumentException(file + ": " + problem);
  }

  public static IllegalArgumentException refuse(String file, long line, String problem) {
    return refuse(file + ", line " + line, problem);
  }

  /** Quotes a file's text, shortened and without characters that a terminal would act on. */
  public static String quote(String text) {
    boolean cut = text.length() > SHOWN_CHARS;
    return "'" + printable(cut ? text.substring(0, SHOWN_CHARS) + "..." : text) + "'";
  }

  public static String quote(List<String> names) {
    String shown =
        names.stream().limit(SHOWN_NAMES).map(Messages::quote).collect(Collectors.joining(", "));
    int rest = names.size() - SHOWN_NAMES;
    return rest > 0 ? shown + " and " + rest + " more" : shown;
  }

  public static String columns(List<String> names) {
    return (names.size() == 1 ? "column " : "columns ") + quote(names);
  }

  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i])) {
        chars[i] = Character.isWhitespace(chars[i]) ? ' ' : '?';
      }
    }
    return new String(chars);
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the cause of a failure; the JDK's own message is often the bare path. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or directory; check the path";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied; check the permissions or choose another path";
    }
    return failure instanceof FileSystemException known && known.getReason() != null
        ? known.getReason()
        : String.valueOf(failure.getMessage());
  }
}

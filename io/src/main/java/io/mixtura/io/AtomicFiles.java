package io.mixtura.io;

import io.mixtura.io.internal.bytes.AtomicWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes a file whole or not at all: to a temporary neighbour, which then takes its name.
 *
 * <p>A new file gets the usual permissions, and one that is replaced keeps its own and its group.
 * It keeps its owner too, unless a user other than root replaces someone else's file. A file that
 * cannot be replaced like this, such as a bind-mounted one, is refused. A symbolic link is followed
 * and stays a link. A device, a pipe or {@code /dev/stdout} is written directly.
 */
public final class AtomicFiles {

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to {@code out}. Flush or close any writer that is wrapped around it. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /** Writes a file. If anything fails, an existing one is left as it was. */
  public static void write(Path file, Content content) throws IOException {
    AtomicWriter.write(file, content::writeTo);
  }

  /** Refuses a path that {@link #write} would refuse, so that long work is not done in vain. */
  public static void checkWritable(Path file) throws IOException {
    AtomicWriter.rehearse(file);
  }
}

package io.mixtura.io;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file whole or not at all: to a temporary neighbour, which then takes its name.
 *
 * <p>A new file gets the usual permissions, and one that is replaced keeps its own. A symbolic link
 * is followed and stays a link. A device, a pipe or {@code /dev/stdout} is written directly.
 */
public final class AtomicFiles {
  private static final int MOST_LINKS = 40;

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to {@code out}. Flush or close any writer that is wrapped around it. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /** Writes a file. If anything fails, an existing one is left as it was. */
  public static void write(Path file, Content content) throws IOException {
    Path target = resolve(file);
    if (target == null) {
      writeDirectly(file, content);
      return;
    }
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".mixtura-" + random + ".tmp");
    Thread cleaner = new Thread(() -> discard(temporary));
    boolean hooked = setHook(cleaner, true);
    try {
      try (FileChannel channel = create(file, temporary, target)) {
        pour(file, content, Channels.newOutputStream(channel));
        naming(file, () -> channel.force(true));
      }
      naming(file, () -> Files.move(temporary, target, ATOMIC_MOVE));
    } finally {
      discard(temporary);
      if (hooked) {
        setHook(cleaner, false);
      }
    }
  }

  /** Refuses a path that {@link #write} would refuse, so that long work is not done in vain. */
  public static void checkWritable(Path file) throws IOException {
    resolve(file);
  }

  private static void writeDirectly(Path file, Content content) throws IOException {
    Path stdout = file.getFileSystem().getPath("/dev/stdout");
    if (Files.exists(stdout) && Files.isSameFile(file, stdout)) {
      // Opened anew it would have its own position, and later output would overwrite this.
      System.out.flush();
      pour(file, content, new FileOutputStream(FileDescriptor.out));
    } else {
      try (OutputStream out = Files.newOutputStream(file, WRITE, APPEND)) {
        pour(file, content, out);
      }
    }
  }

  /** Returns the regular file to replace, or null if the path must be written directly. */
  private static @Nullable Path resolve(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("cannot write " + file + ": it is a directory; give a file name");
    }
    boolean exists = Files.exists(file);
    if (exists && !Files.isWritable(file)) {
      throw cannotWrite(file, new AccessDeniedException(file.toString()));
    }
    if (exists && !Files.isRegularFile(file)) {
      return null;
    }
    Path target = file.toAbsolutePath();
    for (int links = 0; links < MOST_LINKS; links++) {
      Path parent = target.getParent();
      if (parent == null || !Files.isDirectory(parent)) {
        throw new IOException(
            "cannot write " + file + ": there is no directory " + parent + "; create it first");
      }
      Path directory = parent.toRealPath();
      // An open descriptor may lead to a regular file, which the shell still holds.
      if (exists && (directory.startsWith("/proc") || directory.startsWith("/dev/fd"))) {
        return null;
      }
      if (!Files.isSymbolicLink(target)) {
        if (!Files.isWritable(directory)) {
          throw cannotWrite(file, new AccessDeniedException(directory.toString()));
        }
        return target;
      }
      target = directory.resolve(Files.readSymbolicLink(target));
    }
    throw new IOException("cannot write " + file + ": its links form a loop; choose another path");
  }

  private static FileChannel create(Path file, Path temporary, Path target) throws IOException {
    try {
      FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE);
      keepPermissions(target, temporary, channel);
      return channel;
    } catch (IOException failure) {
      throw cannotWrite(file, failure);
    }
  }

  private static void keepPermissions(Path target, Path temporary, FileChannel opened)
      throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    try {
      if (view != null && Files.exists(target)) {
        Files.setPosixFilePermissions(temporary, view.readAttributes().permissions());
      }
    } catch (IOException failure) {
      opened.close();
      throw failure;
    }
  }

  /** Failures of the file name it; the content's own, such as a failed read, pass unchanged. */
  private static void pour(Path file, Content content, OutputStream target) throws IOException {
    OutputStream named =
        new FilterOutputStream(target) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            naming(file, () -> target.write(bytes, offset, length));
          }

          @Override
          public void close() {}
        };
    OutputStream buffered = new BufferedOutputStream(named, 1 << 16);
    content.writeTo(buffered);
    buffered.flush();
  }

  private interface Step {
    void run() throws IOException;
  }

  private static void naming(Path file, Step step) throws IOException {
    try {
      step.run();
    } catch (IOException failure) {
      throw cannotWrite(file, failure);
    }
  }

  private static IOException cannotWrite(Path file, IOException cause) {
    return new IOException("cannot write " + file + ": " + Messages.reason(cause), cause);
  }

  /** Removes the temporary file on Ctrl-C. A file may also be written during shutdown. */
  private static boolean setHook(Thread cleaner, boolean on) {
    try {
      if (on) {
        Runtime.getRuntime().addShutdownHook(cleaner);
      } else {
        Runtime.getRuntime().removeShutdownHook(cleaner);
      }
      return true;
    } catch (IllegalStateException shuttingDown) {
      return false;
    }
  }

  private static void discard(Path temporary) {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException failure) {
      System.getLogger("io.mixtura.io")
          .log(System.Logger.Level.WARNING, "cannot delete " + temporary, failure);
    }
  }
}

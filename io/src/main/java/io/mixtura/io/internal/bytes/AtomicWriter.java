package io.mixtura.io.internal.bytes;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Does the work of the public {@code AtomicFiles}, which says what is promised. */
public final class AtomicWriter {
  // Linux gives up after as many symbolic links.
  private static final int MOST_LINKS = 40;

  /** What goes into a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicWriter() {}

  public static void write(Path file, Content content) throws IOException {
    Path target = resolve(file);
    if (target == null) {
      writeDirectly(file, content);
      return;
    }
    withNeighbour(
        file,
        target,
        (temporary, channel) -> {
          writeContent(file, content, Channels.newOutputStream(channel));
          runNamingFile(file, () -> channel.force(true));
          channel.close();
          runNamingFile(file, () -> Files.move(temporary, target, ATOMIC_MOVE));
        });
  }

  /** Takes every step of {@link #write} short of writing, and leaves nothing behind. */
  public static void rehearse(Path file) throws IOException {
    Path target = resolve(file);
    if (target != null) {
      withNeighbour(file, target, (temporary, channel) -> {});
    }
  }

  private interface NeighbourUse {
    void accept(Path temporary, FileChannel channel) throws IOException;
  }

  /** Lends an empty file that can take the target's place, and deletes it unless it has. */
  private static void withNeighbour(Path file, Path target, NeighbourUse use) throws IOException {
    String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary = target.resolveSibling(".mixtura-" + random + ".tmp");
    Thread cleaner = new Thread(() -> discard(temporary));
    boolean hooked = setHook(cleaner, true);
    try (FileChannel channel = create(file, temporary)) {
      runNamingFile(file, () -> Replacement.prepare(temporary, target));
      use.accept(temporary, channel);
    } finally {
      discard(temporary);
      if (hooked) {
        setHook(cleaner, false);
      }
    }
  }

  private static void writeDirectly(Path file, Content content) throws IOException {
    Path stdout = file.getFileSystem().getPath("/dev/stdout");
    if (Files.exists(stdout) && Files.isSameFile(file, stdout)) {
      // A second descriptor would have its own position, so later output would overwrite this.
      System.out.flush();
      writeContent(file, content, new FileOutputStream(FileDescriptor.out));
    } else {
      try (OutputStream out = Files.newOutputStream(file, WRITE, APPEND)) {
        writeContent(file, content, out);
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
      // A path such as /dev/fd/3 may lead to a regular file that the shell holds open.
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

  private static FileChannel create(Path file, Path temporary) throws IOException {
    try {
      return FileChannel.open(temporary, CREATE_NEW, WRITE);
    } catch (IOException failure) {
      throw cannotWrite(file, failure);
    }
  }

  /** A failure to write gets the file's name. The content's own failures pass unchanged. */
  private static void writeContent(Path file, Content content, OutputStream target)
      throws IOException {
    OutputStream named =
        new FilterOutputStream(target) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            runNamingFile(file, () -> target.write(bytes, offset, length));
          }

          @Override
          public void close() {}
        };
    OutputStream buffered = new BufferedOutputStream(named, Limits.BUFFER);
    content.writeTo(buffered);
    buffered.flush();
  }

  private interface Step {
    void run() throws IOException;
  }

  private static void runNamingFile(Path file, Step step) throws IOException {
    try {
      step.run();
    } catch (IOException failure) {
      throw cannotWrite(file, failure);
    }
  }

  private static IOException cannotWrite(Path file, IOException cause) {
    String reason =
        cause instanceof ClosedByInterruptException
            ? "the thread was interrupted"
            : Messages.reason(cause);
    return new IOException("cannot write " + file + ": " + reason, cause);
  }

  /** Adds or removes the hook that cleans up on Ctrl-C; returns false during shutdown. */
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

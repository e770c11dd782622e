package io.mixtura.io.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import io.mixtura.io.internal.Messages;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or stream, unpacked if they are gzipped. */
public final class Input extends InputStream {
  // Enough for any magic number, and to tell UTF-16 by its zero bytes.
  private static final int PEEK_BYTES = 512;
  private static final String GZIP_MAGIC = "\u001f\u008b";

  public final String name;
  private final CountingInputStream counter;
  private final long size;
  private PushbackInputStream bytes;
  private @Nullable Path plainFile;
  private @Nullable Path copy;

  private Input(String name, InputStream source, @Nullable Path file) throws IOException {
    this.name = name;
    this.counter = new CountingInputStream(source);
    this.size = file == null ? 0 : Files.size(file);
    this.bytes = new PushbackInputStream(counter, PEEK_BYTES);
    this.plainFile = file;
    if (peek().startsWith(GZIP_MAGIC)) {
      plainFile = null;
      try {
        bytes = new PushbackInputStream(WholeGzip.of(bytes), PEEK_BYTES);
      } catch (ZipException | EOFException damaged) {
        throw damagedGzip();
      }
    }
  }

  public static Input of(Path file) throws IOException {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new FileSystemException(name, null, "it is a directory; give a file");
    }
    InputStream source;
    try {
      source = Files.newInputStream(file);
    } catch (NoSuchFileException absent) {
      throw new NoSuchFileException(name, null, Messages.reason(absent));
    } catch (AccessDeniedException denied) {
      throw new AccessDeniedException(name, null, Messages.reason(denied));
    }
    return of(name, source, Files.isRegularFile(file) ? file : null);
  }

  public static Input of(InputStream source, String name) throws IOException {
    return of(name, source, null);
  }

  private static Input of(String name, InputStream source, @Nullable Path file) throws IOException {
    try {
      return new Input(name, source, file);
    } catch (IOException | RuntimeException failure) {
      source.close();
      throw failure;
    }
  }

  /** Returns the next few hundred bytes, one character each, and leaves them to be read. */
  public String peek() throws IOException {
    byte[] first = readNBytes(PEEK_BYTES);
    bytes.unread(first);
    return new String(first, ISO_8859_1);
  }

  /** Returns the file, if it is a regular one that holds these very bytes. */
  public @Nullable Path plainFile() {
    return plainFile;
  }

  /**
   * Returns a regular file of these bytes, for a format that must seek: the file itself, or else a
   * temporary copy that lasts until {@link #close}. Call it before anything is read.
   */
  public Path file() throws IOException {
    if (plainFile == null) {
      copy = Files.createTempFile("mixtura-", ".table");
      try (OutputStream out = Files.newOutputStream(copy)) {
        transferTo(out);
      }
      plainFile = copy;
    }
    return plainFile;
  }

  /** Returns the share of the file that has been read, or NaN if its size is unknown. */
  public double progress() {
    return size > 0 ? (double) counter.getCount() / size : Double.NaN;
  }

  @Override
  public int read() throws IOException {
    byte[] one = readNBytes(1);
    return one.length == 1 ? Byte.toUnsignedInt(one[0]) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      return bytes.read(into, offset, length);
    } catch (ZipException | EOFException damaged) {
      throw damagedGzip();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      bytes.close();
    } finally {
      if (copy != null) {
        Files.deleteIfExists(copy);
      }
    }
  }

  public IllegalArgumentException refuse(String problem) {
    return Messages.refuse(name, problem);
  }

  public IllegalArgumentException refuse(long line, String problem) {
    return Messages.refuse(name, line, problem);
  }

  private IllegalArgumentException damagedGzip() {
    return refuse("the gzip data is damaged or cut short; copy or pack it again");
  }
}

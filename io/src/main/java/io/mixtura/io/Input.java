package io.mixtura.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or stream, unpacked if they are gzipped. */
final class Input extends InputStream {
  private static final int PEEK = 512;
  private static final int BUFFER = 1 << 16;

  final String name;
  private final Counter counter;
  private final long size;
  private PushbackInputStream bytes;
  private @Nullable Path plainFile;

  private Input(String name, InputStream source, @Nullable Path file) throws IOException {
    this.name = name;
    this.counter = new Counter(source);
    this.size = file == null ? 0 : Files.size(file);
    this.bytes = new PushbackInputStream(counter, PEEK);
    this.plainFile = file;
    if (peek().startsWith("\u001f\u008b")) {
      plainFile = null;
      try {
        bytes = new PushbackInputStream(new GZIPInputStream(bytes, BUFFER), PEEK);
      } catch (ZipException | EOFException damaged) {
        throw damagedGzip();
      }
    }
  }

  static Input of(Path file) throws IOException {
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

  static Input of(InputStream source, String name) throws IOException {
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
  String peek() throws IOException {
    byte[] first = readNBytes(PEEK);
    bytes.unread(first);
    return new String(first, ISO_8859_1);
  }

  /** Returns the file, if it is a regular one that holds these very bytes. */
  @Nullable Path plainFile() {
    return plainFile;
  }

  /** Returns the share of the file that has been read, or NaN if its size is unknown. */
  double progress() {
    return size > 0 ? (double) counter.count / size : Double.NaN;
  }

  @Override
  public int read() throws IOException {
    return readOne(this);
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
    bytes.close();
  }

  private IllegalArgumentException damagedGzip() {
    return Messages.refuse(name, "the gzip data is damaged or cut short; copy or pack it again");
  }

  private static int readOne(InputStream in) throws IOException {
    byte[] one = new byte[1];
    return in.readNBytes(one, 0, 1) == 1 ? Byte.toUnsignedInt(one[0]) : -1;
  }

  private static final class Counter extends InputStream {
    private final InputStream source;
    private long count;

    Counter(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      return readOne(this);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = source.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /** GZIPInputStream would otherwise stop between two members whenever a pipe runs dry. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}

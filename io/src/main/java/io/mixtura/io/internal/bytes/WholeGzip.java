package io.mixtura.io.internal.bytes;

import com.google.common.io.ByteStreams;
import io.mixtura.io.internal.Limits;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Unpacks gzip data of one or more members. The JDK's stream ends in silence at a member whose
 * header is damaged or cut; this one fails if anything but zero padding follows the last it read.
 */
final class WholeGzip extends GZIPInputStream {
  private static final int TRAILER_BYTES = 8;

  private final Packed packed;

  /** How many packed bytes had been read when the inflater last got some. */
  private long filledTo;

  private WholeGzip(Packed packed) throws IOException {
    super(packed, Limits.BUFFER);
    this.packed = packed;
  }

  static InputStream of(InputStream packed) throws IOException {
    return new WholeGzip(new Packed(packed));
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    filledTo = packed.count;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int read = super.read(into, offset, length);
    if (read < 0) {
      ByteStreams.exhaust(packed);
      if (packed.endOfContent > filledTo - inf.getRemaining() + TRAILER_BYTES) {
        throw new ZipException("bytes follow the last whole member");
      }
    }
    return read;
  }

  private static final class Packed extends FilterInputStream {
    long count;

    /** The count at the last byte that was not zero. */
    long endOfContent;

    Packed(InputStream in) {
      super(in);
    }

    /** Without this, the JDK would stop between two members when a pipe runs dry. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public int read() throws IOException {
      byte[] one = readNBytes(1);
      return one.length == 1 ? Byte.toUnsignedInt(one[0]) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      int content = read;
      while (content > 0 && into[offset + content - 1] == 0) {
        content--;
      }
      endOfContent = content > 0 ? count + content : endOfContent;
      count += Math.max(0, read);
      return read;
    }
  }
}

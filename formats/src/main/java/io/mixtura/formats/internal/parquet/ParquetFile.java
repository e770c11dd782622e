package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import io.mixtura.formats.internal.Refusal;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/** The bytes of a Parquet file, and its footer. */
final class ParquetFile implements Closeable {
  static final String ENCRYPTED = "the Parquet file is encrypted; save it without encryption";

  // A file ends with the footer's length and the magic number.
  private static final int TAIL_BYTES = 8;
  private static final int HEADER_BUFFER = 1 << 10;

  private final FileChannel channel;
  private final long size;

  ParquetFile(Path file) throws IOException {
    this.channel = FileChannel.open(file);
    this.size = channel.size();
  }

  FileMetaData footer() throws IOException {
    byte[] tail = bytes(size - TAIL_BYTES, TAIL_BYTES);
    String magic = new String(tail, Integer.BYTES, Integer.BYTES, ISO_8859_1);
    if (magic.equals(ParquetFormat.ENCRYPTED_MAGIC)) {
      throw new Refusal(ENCRYPTED);
    }
    check(magic.equals(ParquetFormat.MAGIC), "no magic number at the end");
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
    check(length > 0 && length < size - TAIL_BYTES, "a footer longer than the file");
    // Given the length, the parser believes no list or text that claims to be longer.
    return Util.readFileMetaData(streamFrom(size - TAIL_BYTES - length), length);
  }

  /** Returns a stream that is valid until the next one is asked for. It must not be closed. */
  CountingInputStream streamFrom(long position) throws IOException {
    return new CountingInputStream(
        new BufferedInputStream(
            Channels.newInputStream(channel.position(position)), HEADER_BUFFER));
  }

  byte[] bytes(long position, int count) throws IOException {
    check(position >= 0 && count >= 0 && count <= size - position, "bytes outside the file");
    ByteBuffer bytes = ByteBuffer.allocate(count);
    while (bytes.hasRemaining()) {
      check(channel.read(bytes, position + bytes.position()) >= 0, "the file has shrunk");
    }
    return bytes.array();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
